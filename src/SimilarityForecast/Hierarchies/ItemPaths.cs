using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Uncertainty;

namespace SimilarityForecast.Hierarchies;

/// <summary>The paths of one item. They are too many to keep for all items, so they are drawn again whenever they are needed.</summary>
/// <param name="forecast">Its own forecast.</param>
/// <param name="grid">The origins that all items share, which give them a common future.</param>
internal sealed class ItemPaths(Forecast forecast, OriginGrid grid)
{
    /// <summary>Multiples of the golden ratio's fraction, which are spread evenly from 0 to 1 in any stretch.</summary>
    private static readonly double[] Dither = [.. Enumerable.Range(0, 2 * Scenarios.Count).Select(i => i * 0.6180339887498949 % 1)];

    /// <summary>Fills a table with the paths of its own forecast, and gives their mean absolute deviation.</summary>
    public double DrawOwn(double[][] table, CancellationToken cancellationToken)
    {
        PathSampler.Draw(forecast, DependenceEstimator.Of(forecast, grid), table, cancellationToken);
        return table.Average(step => Sample.MeanDeviation(step, Sample.Mean(step)));
    }

    /// <summary>Fills a table with its reconciled paths, which keep to its bounds and its whole numbers.</summary>
    /// <param name="table">For each step, room for the paths.</param>
    /// <param name="weight">How freely it moves.</param>
    /// <param name="pulls">For each of its groups, how far a unit of weight moves at each step of each path.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public void DrawReconciled(double[][] table, double weight, double[][][] pulls, CancellationToken cancellationToken)
    {
        StepDependence dependence = DependenceEstimator.Of(forecast, grid);
        PathSampler.Draw(forecast, dependence, table, cancellationToken);
        Bounds bounds = forecast.Distribution.Bounds;
        for (int step = 0; step < table.Length; step++)
        {
            double[] values = table[step];
            foreach (double[][] pull in pulls)
            {
                TensorPrimitives.MultiplyAdd(pull[step], weight, values, values);
            }

            (double least, double most) = bounds.At(forecast.Dates.ModelStep(forecast.Values.Length - table.Length + step));
            Raise(values, least);
            if (dependence.IsWhole)
            {
                Round(values, (int)(RandomScores.Mix((ulong)dependence.Seed + (ulong)step) % Scenarios.Count));
            }

            TensorPrimitives.Max(values, least, values);
            TensorPrimitives.Min(values, most, values);
            if (bounds.NeverFalls && step > 0)
            {
                TensorPrimitives.Max(values, table[step - 1], values);
            }
        }
    }

    /// <summary>Lifts values to a floor and keeps their mean. Cutting alone would inflate every sum of slow sellers.</summary>
    private static void Raise(double[] values, double least)
    {
        if (TensorPrimitives.Min<double>(values) >= least)
        {
            return;
        }

        double wanted = Sample.Mean(values) - least;
        TensorPrimitives.Subtract(values, least, values);
        TensorPrimitives.Max(values, 0, values);
        TensorPrimitives.Multiply(values, wanted > 0 ? wanted / Sample.Mean(values) : 0, values);
        TensorPrimitives.Add(values, least, values);
    }

    /// <summary>
    /// Rounds up with the probability of the fraction, which keeps the mean where rounding to the nearest would undo a small move.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static void Round(double[] values, int start)
    {
        for (int path = 0; path < values.Length; path++)
        {
            values[path] = Math.Floor(values[path] + Dither[start + path]);
        }
    }
}
