using SimilarityForecast.Internal;
using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Pool;

/// <summary>The windows of a pool that are searched: all, or of a large pool a repeatable sample that is evenly spread.</summary>
internal sealed class PoolSample
{
    /// <summary>Whole series are left out first, which spares adjusting them, but not so many that the rest lack variety.</summary>
    private const int FewestSeries = 1024;

    /// <param name="series">The pool.</param>
    /// <param name="period">The period that it is adjusted by, or null for each series' own.</param>
    /// <param name="horizon">The number of values that must follow a window.</param>
    /// <param name="firstEnds">For each window length, shortest first, the earliest index that a window can end at.</param>
    /// <param name="most">About the most windows.</param>
    /// <param name="cancellationToken">Checked before each series.</param>
    public PoolSample(double[][] series, int? period, int horizon, int[] firstEnds, int most, CancellationToken cancellationToken)
    {
        PoolSeries?[] adjusted = Adjust(series, period, horizon, most, cancellationToken);
        Sources = Array.ConvertAll(adjusted, one => one?.Values ?? []);
        Windows = Collect(adjusted, [.. firstEnds, int.MaxValue], horizon, most);
    }

    /// <summary>Each series without its season; empty if it is left out.</summary>
    public double[][] Sources { get; }

    /// <summary>Those that serve only the shorter lengths come first.</summary>
    public PoolWindow[] Windows { get; }

    /// <summary>The series without their seasons, and null for one that is too short or not in the sample.</summary>
    private static PoolSeries?[] Adjust(double[][] series, int? period, int horizon, int most, CancellationToken cancellationToken)
    {
        int[] usable = [.. Enumerable.Range(0, series.Length).Where(i => series[i].Length > horizon)];
        double share = most / Math.Max(1, usable.Sum(i => (double)series[i].Length - horizon));
        double kept = Math.Max(FewestSeries, share * usable.Length);
        var adjusted = new PoolSeries?[series.Length];
        foreach (int i in usable.Where((_, rank) => Golden.Index(rank, usable.Length) < kept))
        {
            cancellationToken.ThrowIfCancellationRequested();
            adjusted[i] = new(AdjustedSeries.Fit(series[i], Logs.Of(series[i]), period ?? Seasonality.SeasonFinder.Detect(series[i])));
        }

        return adjusted;
    }

    /// <summary>
    /// The windows that a horizon follows, in bands by their end. In a band the first series comes last, so that a tie goes to it.
    /// </summary>
    private static PoolWindow[] Collect(PoolSeries?[] series, int[] bands, int horizon, int most)
    {
        int[] ends = Array.ConvertAll(series, one => one is { HasShape: true } ? one.Values.Length - horizon : 0);
        int all = ends.Sum(end => Math.Max(0, end - bands[0])), seen = 0;
        List<PoolWindow> windows = new(Math.Min(all, most));
        foreach ((int from, int to) in bands.Zip(bands[1..]))
        {
            for (int i = series.Length - 1; i >= 0; i--)
            {
                for (int end = from; end < Math.Min(to, ends[i]); end++)
                {
                    if (Golden.Index(seen++, all) < most)
                    {
                        windows.Add(new(series[i]!, i, end));
                    }
                }
            }
        }

        return [.. windows];
    }
}
