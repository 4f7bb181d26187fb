using System.Numerics.Tensors;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Numerics;

/// <summary>Regressions from a <see cref="Gram"/> matrix whose last column is the outcome.</summary>
internal static class LeastSquares
{
    /// <summary>A column that keeps less than this share of its squares beside those chosen is a copy of them, to the precision of floats.</summary>
    private const double Collinear = 1e-3;

    /// <summary>With fewer degrees of freedom left, nothing is known of the noise.</summary>
    private const int FewestFreedom = 10;

    /// <summary>The ridge's coefficients, by Cholesky's method. Math.NET's takes several times as long at this size, and starts threads above it.</summary>
    /// <param name="gram">The matrix.</param>
    /// <param name="penalties">What is added to the diagonal for each column but the outcome; all above 0.</param>
    public static double[] Ridge(ReadOnlySpan<double> gram, ReadOnlySpan<double> penalties)
    {
        int count = penalties.Length, size = count + 1;
        using var rented = new Rented<double>(size * size);
        Span<double> lower = rented.Span;

        // Factoring the outcome's row with the others is the forward substitution.
        for (int i = 0; i < size; i++)
        {
            Span<double> row = lower.Slice(i * size, size);
            for (int j = 0; j <= Math.Min(i, count - 1); j++)
            {
                double rest = gram[(i * size) + j] - TensorPrimitives.Dot<double>(row[..j], lower.Slice(j * size, j));
                row[j] = j < i ? rest * lower[(j * size) + j] : 1 / Math.Sqrt(Math.Max(rest, 0) + penalties[i]);
            }
        }

        double[] coefficients = lower.Slice(count * size, count).ToArray();
        for (int i = count - 1; i >= 0; i--)
        {
            coefficients[i] *= lower[(i * size) + i];
            TensorPrimitives.MultiplyAdd(lower.Slice(i * size, i), -coefficients[i], coefficients.AsSpan(0, i), coefficients.AsSpan(0, i));
        }

        return coefficients;
    }

    /// <summary>Forward selection by the sweep operator (Goodnight, 1979): adds the column that explains most, while any is significant.</summary>
    /// <param name="gram">The matrix, which is overwritten.</param>
    /// <param name="rows">The number of rows behind it.</param>
    /// <param name="thresholds">For each column, the likelihood ratio statistic that it must reach, which with many rows is the square of t.</param>
    /// <returns>The coefficients, which are 0 for the columns left out.</returns>
    public static double[] Stepwise(double[] gram, int rows, double[] thresholds)
    {
        int count = thresholds.Length, size = count + 1;
        double[] squares = [.. Enumerable.Range(0, size).Select(j => gram[(j * size) + j])];
        bool[] chosen = new bool[count];
        for (int freedom = rows - 1; freedom > Math.Max(rows / 2, FewestFreedom); freedom--)
        {
            (int best, double bestGain) = (-1, 0);
            for (int j = 0; j < count; j++)
            {
                double own = gram[(j * size) + j], gain = gram[(j * size) + count] * gram[(j * size) + count] / own;
                if (!chosen[j] && own > Collinear * squares[j] && gain > bestGain && freedom * Math.Log(1 + (gain / Math.Max(gram[^1] - gain, 1e-5 * squares[count]))) > thresholds[j])
                {
                    (best, bestGain) = (j, gain);
                }
            }

            if (best < 0)
            {
                break;
            }

            chosen[best] = true;
            Span<double> pivot = gram.AsSpan(best * size, size);
            TensorPrimitives.Divide(pivot, pivot[best], pivot);
            for (int i = 0; i < size; i++)
            {
                Span<double> row = gram.AsSpan(i * size, size);
                TensorPrimitives.MultiplyAdd(pivot, i == best ? 0 : -row[best], row, row);
            }
        }

        return [.. Enumerable.Range(0, count).Select(j => chosen[j] ? gram[(j * size) + count] : 0)];
    }

    /// <summary>Huber's weights: 1 up to a multiple of the median error, and falling beyond it.</summary>
    public static double[] RobustWeights(double[] errors, double multiple)
    {
        double[] weights = Array.ConvertAll(errors, Math.Abs);
        double limit = multiple * Math.Max(Median.Of(weights), 0.1 * weights.Average());
        for (int i = 0; i < weights.Length; i++)
        {
            weights[i] = Math.Abs(errors[i]) > limit ? limit / Math.Abs(errors[i]) : 1;
        }

        return weights;
    }

    /// <summary>The squared t statistic that the best of some useless candidates passes about one time in fifty.</summary>
    public static double Significant(double candidates) => (2 * Math.Log(candidates)) + 4;
}
