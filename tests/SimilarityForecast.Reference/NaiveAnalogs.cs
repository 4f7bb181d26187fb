namespace SimilarityForecast.Reference;

/// <summary>The parts of the automatic forecaster, each straight from its definition.</summary>
public static class NaiveAnalogs
{
    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    /// <summary>One step from a series' own past: the median continuation of the nearest windows that reach it, and their starts.</summary>
    public static (double Value, int[] Starts) FromPast(
        double[] x, double[] origins, int length, int stride, double agePenalty, int most, double share, int step)
    {
        int last = x.Length - 1;
        double Distance(int end) =>
            Enumerable.Range(0, length).Sum(i => Math.Abs(x[last - i] - origins[last] - (x[end - i] - origins[end])))
            * (1 + (agePenalty * (last - end) / x.Length));

        int[] candidates = [.. Enumerable.Range(0, last).Reverse().Where(end => end >= length - 1 && (last - end) % stride == 0 && end + step <= last)];
        int[] nearest = [.. candidates.OrderBy(Distance).Take(Math.Min(most, (int)Math.Ceiling(share * candidates.Length)))];
        return (origins[last] + Median(nearest.Select(end => x[end + step] - origins[end])), [.. nearest.Select(end => end + 1 - length)]);
    }

    /// <summary>Every window of a pool that a horizon follows, nearest first, with its continuation on the query's scale.</summary>
    public static IEnumerable<(int Series, int End, double Distance, double[] Continuation)> FromPool(
        (double[] Values, double[] Levels)[] pool, (double[] Values, double[] Levels) query, int length, int horizon)
    {
        (double[] wanted, double wantedDrift, double wantedScale) = Describe(query, query.Values.Length - 1, length, horizon);
        List<(int Series, int End, double Distance, double[] Continuation)> windows = [];
        foreach ((int index, (double[] Values, double[] Levels) series) in pool.Select((series, index) => (index, series)))
        {
            for (int end = series.Values.Length - 1 - horizon; 2 * (end + 1) >= length && series.Values.Distinct().Skip(1).Any(); end--)
            {
                (double[] window, double drift, double scale) = Describe(series, end, length, horizon);
                double squares = Enumerable.Range(0, length).Average(i => (0.5 + (i / (length - 1.0))) * Math.Pow(window[i] - wanted[i], 2));
                double[] continuation = Generated.Of(
                    horizon, i => query.Levels[^1] + ((series.Values[end + 1 + i] - series.Levels[end]) / scale * wantedScale));
                windows.Add((index, end, Math.Sqrt(squares + Math.Pow(0.3 * (drift - wantedDrift), 2)), continuation));
            }
        }

        return windows.OrderBy(window => window.Distance);
    }

    /// <summary>The seasonal pattern at each index that has a centered moving average.</summary>
    public static double[] Pattern(double[] x, int period, double decay)
    {
        int reach = period / 2;
        double Weight(int offset) => period % 2 == 0 && Math.Abs(offset) == reach ? 0.5 / period : 1.0 / period;
        double[] deviations = Generated.Of(
            x.Length - (2 * reach), i => x[i + reach] - Enumerable.Range(-reach, (2 * reach) + 1).Sum(offset => Weight(offset) * x[i + reach + offset]));
        double mean = deviations.Average();
        IEnumerable<int> SamePhase(int i) => Enumerable.Range(0, deviations.Length).Where(j => (j - i) % period == 0);
        double[] phaseMeans = Generated.Of(deviations.Length, i => SamePhase(i).Average(j => deviations[j]));
        double limit = 2 * deviations.Zip(phaseMeans, (a, b) => Math.Abs(a - b)).Average();
        double Clipped(int j) => Math.Clamp(deviations[j], phaseMeans[j] - limit, phaseMeans[j] + limit) - mean;
        double Near(int i, int j) => Math.Pow(decay, Math.Abs(i - j) / period);
        return Generated.Of(deviations.Length, i => SamePhase(i).Sum(j => Near(i, j) * Clipped(j)) / SamePhase(i).Sum(j => Near(i, j)));
    }

    private static (double[] Window, double Drift, double Scale) Describe((double[] Values, double[] Levels) series, int end, int length, int horizon)
    {
        (double[] x, double level) = (series.Values, series.Levels[end]);
        double[] window = Generated.Of(length, i => x[Math.Max(0, end + 1 - length + i)] - level);
        double scale = window.Average(Math.Abs) + (x.Zip(x.Skip(1), (a, b) => Math.Abs(a - b)).Average() / 2);
        return ([.. window.Select(value => value / scale)], Math.Clamp((level - x[0]) / scale * horizon / (end + 1), -4, 4), scale);
    }
}
