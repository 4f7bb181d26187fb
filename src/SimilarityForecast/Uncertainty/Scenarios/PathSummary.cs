using System.Numerics.Tensors;

namespace SimilarityForecast.Uncertainty;

/// <summary>Makes a forecast of paths: its values are their means, and its bands their quantiles.</summary>
internal static class PathSummary
{
    /// <summary>The forecast, which does not keep the table.</summary>
    /// <param name="table">For each step, the value of each path.</param>
    /// <param name="levels">The levels of its bands.</param>
    /// <param name="paths">Gives the same paths again.</param>
    public static Forecast Of(double[][] table, IEnumerable<double> levels, Func<CancellationToken, Scenarios> paths)
    {
        int count = QuantileFunction.Scores.Length;
        double[] means = Array.ConvertAll(table, step => Sample.Mean(step));
        double[] knots = new double[table.Length * count], scratch = new double[Scenarios.Count];
        (double least, double most) = (double.MaxValue, double.MinValue);
        for (int step = 0; step < table.Length; step++)
        {
            table[step].CopyTo(scratch, 0);
            Sample.Quantiles(scratch, QuantileFunction.Probabilities, knots.AsSpan(step * count, count));
            least = Math.Min(least, TensorPrimitives.Min<double>(scratch));
            most = Math.Max(most, TensorPrimitives.Max<double>(scratch));
        }

        (QuantileFunction quantiles, Bounds bounds) = (QuantileFunction.FromTable(knots), new(least, most));
        return new Forecast(means)
        {
            Distribution = new() { Quantiles = quantiles, Bounds = bounds, Paths = paths, Intervals = [.. levels.Select(Band)] },
        };

        // A band holds the forecast, which as a mean can lie outside a narrow one.
        PredictionInterval Band(double level)
        {
            double score = QuantileFunction.Score((1 - level) / 2);
            double[][] ends = quantiles.At([score, -score], bounds);
            return new(level, [.. ends[0].Zip(means, Math.Min)], [.. ends[1].Zip(means, Math.Max)]);
        }
    }
}
