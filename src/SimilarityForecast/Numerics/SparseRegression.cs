using System.Numerics.Tensors;

namespace SimilarityForecast.Numerics;

/// <summary>
/// Ridge regression in which each column has a penalty of its own, learned from the data: automatic relevance determination
/// (MacKay, 1992; Tipping, 2001). All columns are updated together, so their order does not matter.
/// </summary>
internal static class SparseRegression
{
    private const int Rounds = 24;

    /// <summary>The first penalty, and the least, as shares of a column's sum of squares.</summary>
    private const double FirstPenalty = 0.03, LeastPenalty = 1e-5;

    /// <summary>A column is dropped once its penalty is this many times its sum of squares.</summary>
    private const double Hopeless = 20;

    /// <summary>The coefficients, which are 0 for the columns that show no effect.</summary>
    /// <param name="gram">The sums of products of the columns, the outcome last.</param>
    /// <param name="rows">The number of rows behind them.</param>
    /// <param name="thresholds">For each column, the square of the t statistic below which it is dropped.</param>
    public static double[] Solve(double[] gram, int rows, double[] thresholds)
    {
        int size = thresholds.Length + 1;
        double Squares(int column) => gram[(column * size) + column];

        double[] coefficients = new double[thresholds.Length];
        double[] penalties = [.. Enumerable.Range(0, thresholds.Length).Select(column => FirstPenalty * Squares(column))];
        int[] active = [.. Enumerable.Range(0, thresholds.Length).Where(column => Squares(column) > 1e-12 * rows)];
        for (int round = 0; round <= Rounds && active.Length > 0; round++)
        {
            (double[] means, double[] determined, double variance) = Posterior(gram, size, rows, active, penalties);
            for (int i = 0; i < active.Length; i++)
            {
                // The threshold selects. The last update is MacKay's own, which shrinks what was selected by 1 / t² only.
                int column = active[i];
                double caution = round < Rounds - 1 ? thresholds[column] : 1;
                double penalty = caution * determined[i] * variance / ((means[i] * means[i]) + double.Epsilon);
                penalties[column] = Math.Max(penalty, LeastPenalty * Squares(column));
                coefficients[column] = round == Rounds ? means[i] : 0;
            }

            active = Array.FindAll(active, column => penalties[column] < Hopeless * Squares(column));
        }

        return coefficients;
    }

    /// <summary>
    /// The coefficients of some columns, the share of each that the data and not its penalty determine, and the noise's variance.
    /// </summary>
    private static (double[] Means, double[] Determined, double Variance) Posterior(
        double[] gram, int size, int rows, int[] active, double[] penalties)
    {
        int count = active.Length;
        double[] matrix = new double[count * count], products = new double[count];
        for (int i = 0; i < count; i++)
        {
            ReadOnlySpan<double> row = gram.AsSpan(active[i] * size, size);
            for (int j = 0; j <= i; j++)
            {
                matrix[(i * count) + j] = row[active[j]];
            }

            matrix[(i * count) + i] += penalties[active[i]];
            products[i] = row[^1];
        }

        var cholesky = new Cholesky(matrix, count);
        double[] means = cholesky.Solve(products), determined = cholesky.InverseDiagonal();
        double residual = gram[^1] - TensorPrimitives.Dot<double>(means, products);
        for (int i = 0; i < count; i++)
        {
            determined[i] = Math.Clamp(1 - (penalties[active[i]] * determined[i]), 1e-9, 1);
            residual -= penalties[active[i]] * means[i] * means[i];
        }

        double freedom = Math.Max(1, rows - TensorPrimitives.Sum<double>(determined));
        return (means, determined, Math.Max(residual, 1e-6 * gram[^1]) / freedom);
    }
}
