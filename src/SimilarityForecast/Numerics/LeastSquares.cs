using System.Numerics.Tensors;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Numerics;

/// <summary>Pieces of regression. A Gram matrix holds the sums of products of every two columns, the outcome last.</summary>
internal static class LeastSquares
{
    /// <summary>The coefficients of ridge regression.</summary>
    /// <param name="gram">The Gram matrix.</param>
    /// <param name="penalties">What is added to the diagonal for each column but the outcome; all above 0.</param>
    public static double[] Ridge(ReadOnlySpan<double> gram, ReadOnlySpan<double> penalties)
    {
        int count = penalties.Length, size = count + 1;
        using var matrix = new Rented<double>(count * count);
        for (int i = 0; i < count; i++)
        {
            gram.Slice(i * size, i + 1).CopyTo(matrix.Span[(i * count)..]);
            matrix.Array[(i * count) + i] += penalties[i];
        }

        return new Cholesky(matrix.Array, count).Solve(gram.Slice(count * size, count));
    }

    /// <summary>Huber's weights: 1 up to a multiple of the median absolute error, and falling as 1 / error beyond it.</summary>
    public static double[] HuberWeights(double[] errors, double multiple)
    {
        double[] weights = new double[errors.Length];
        TensorPrimitives.Abs<double>(errors, weights);
        double limit = multiple * Math.Max(Median.Of(weights), 0.1 * TensorPrimitives.Average<double>(weights));
        for (int i = 0; i < weights.Length; i++)
        {
            double size = Math.Abs(errors[i]);
            weights[i] = size > limit ? limit / size : 1;
        }

        return weights;
    }

    /// <summary>The squared t statistic that the best of some useless candidates passes about one time in fifty.</summary>
    public static double Significant(double candidates) => (2 * Math.Log(candidates)) + 4;
}
