using System.Numerics.Tensors;
using SimilarityForecast.Numerics;

namespace SimilarityForecast.Learning;

/// <summary>
/// A robust ridge regression on the features, and on the same over the root of the step. It extrapolates where neighbors cannot.
/// </summary>
internal sealed class Ridge
{
    private const int Folds = Preprocessing.TimeBlocks.Folds;

    /// <summary>The first round only finds the outliers, for which this many rows do.</summary>
    private const int RoughRows = 3000;

    /// <summary>The penalties that are tried, for each unit of weight.</summary>
    private static readonly double[] Penalties = [0.003, 0.03, 0.3, 3, 30];

    private readonly float[] _coefficients;
    private readonly float[][] _withoutFold = [];

    /// <summary>Fits it, with the penalty that predicts best across folds of whole blocks of time.</summary>
    public Ridge(Examples examples, CancellationToken cancellationToken)
    {
        Example[] rows = examples.Rows;
        int size = (2 * examples.Inputs.Length) + 2;
        double[] errors = Array.ConvertAll(rows, row => (double)row.Outcome), weights = LeastSquares.HuberWeights(errors, multiple: 3);
        (_coefficients, Fits) = (new float[size - 1], new float[rows.Length]);
        int choice = 1;
        for (int round = 0; round < 2; round++)
        {
            double[][] parts = Grams(examples, weights, round == 0 ? (rows.Length + RoughRows - 1) / RoughRows : 1, cancellationToken);
            double[] whole = new double[size * size];
            Array.ForEach(parts, part => TensorPrimitives.Add(whole, part, whole));
            Array.ForEach(parts, part => TensorPrimitives.Subtract(whole, part, part));

            // The error falls and then rises with the penalty, so a walk finds the best.
            Dictionary<int, (double Loss, float[] Fits, float[][] Coefficients)> tried = [];
            double Loss(int index) => (uint)index >= Penalties.Length ? double.PositiveInfinity
                : (tried.TryGetValue(index, out var trial) ? trial : tried[index] = Try(examples, parts, Penalties[index], cancellationToken)).Loss;
            for (int direction = round == 0 ? 0 : Loss(choice + 1) < Loss(choice) ? 1 : -1; Loss(choice + direction) < Loss(choice);)
            {
                choice += direction;
            }

            (_, Fits, _withoutFold) = tried[choice];
            _coefficients = round == 0 ? _coefficients : Solve(whole, size, Penalties[choice]);
            for (int row = 0; row < rows.Length; row++)
            {
                errors[row] = rows[row].Outcome - Fits[row];
            }

            weights = LeastSquares.HuberWeights(errors, multiple: 1.5);
        }
    }

    /// <summary>Each example's prediction, from the folds that it is not in.</summary>
    public float[] Fits { get; }

    public float Predict(ReadOnlySpan<float> features, int step) => Predict(_coefficients, features, step);

    /// <summary>A prediction from the folds that a block is not in.</summary>
    public float PredictWithout(int block, ReadOnlySpan<float> features, int step) => Predict(_withoutFold[block % Folds], features, step);

    /// <summary>What some of the features add to a prediction.</summary>
    public double Contribution(ReadOnlySpan<float> features, int step, int[] indexes)
    {
        double plain = 0, fading = 0;
        foreach (int j in indexes)
        {
            (plain, fading) =
                (plain + (features[j] * _coefficients[1 + j]), fading + (features[j] * _coefficients[1 + features.Length + j]));
        }

        return plain + (fading / Math.Sqrt(step));
    }

    private static float Predict(float[] coefficients, ReadOnlySpan<float> features, int step) => coefficients[0]
        + TensorPrimitives.Dot(features, coefficients.AsSpan(1, features.Length))
        + (TensorPrimitives.Dot(features, coefficients.AsSpan(1 + features.Length)) / MathF.Sqrt(step));

    /// <summary>Each fold's matrix of 1, the features, the same over the root of the step, and the outcome.</summary>
    private static double[][] Grams(Examples examples, double[] weights, int stride, CancellationToken cancellationToken)
    {
        int count = examples.Inputs.Length;
        Gram[] grams = [.. Enumerable.Range(0, Folds).Select(_ => new Gram((2 * count) + 2))];
        float[] columns = new float[(2 * count) + 2];
        columns[0] = 1;
        for (int i = 0; i < weights.Length; i += stride)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Example row = examples.Rows[i];
            examples[i].CopyTo(columns.AsSpan(1));
            TensorPrimitives.Multiply(examples[i], 1 / MathF.Sqrt(row.Step), columns.AsSpan(1 + count, count));
            columns[^1] = row.Outcome;
            grams[row.Block % Folds].Add(columns, weights[i]);
        }

        return Array.ConvertAll(grams, gram => gram.ToMatrix());
    }

    private static (double Loss, float[] Fits, float[][] Coefficients) Try(
        Examples examples, double[][] others, double penalty, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        float[][] coefficients = Array.ConvertAll(others, gram => Solve(gram, (2 * examples.Inputs.Length) + 2, penalty));
        float[] fits = new float[examples.Rows.Length];
        double loss = 0;
        for (int i = 0; i < fits.Length; i++)
        {
            Example row = examples.Rows[i];
            fits[i] = Predict(coefficients[row.Block % Folds], examples[i], row.Step);
            loss += Math.Abs(row.Outcome - fits[i]);
        }

        return (loss, fits, coefficients);
    }

    private static float[] Solve(double[] gram, int size, double penalty) =>
        Array.ConvertAll(
            LeastSquares.Ridge(gram, [.. Enumerable.Repeat(penalty * Math.Max(1, gram[0]), size - 1)]), coefficient => (float)coefficient);
}
