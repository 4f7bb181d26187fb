using SimilarityForecast.Adjusting;
using SimilarityForecast.Internal;
using SimilarityForecast.Pool;
using SimilarityForecast.Search;
using static System.FormattableString;

namespace SimilarityForecast;

/// <summary>Series in which <see cref="AutoKnn"/> looks for windows like the one it forecasts from. Safe to share between threads.</summary>
/// <remarks>
/// The pool is indexed at the first forecast of each period and horizon, and keeps the four indexes used last. A series of the pool
/// counts as the one being forecast when either is a prefix of the other, and is then left out of the search.
/// </remarks>
public sealed class SeriesPool
{
    private readonly double[][] _series;
    private readonly RecentCache<(int? Period, int Horizon), PoolIndex> _indexes;

    private SeriesPool(double[][] series)
    {
        _series = series;
        _indexes = new(key => new PoolIndex(series, key.Period, key.Horizon));
    }

    /// <summary>The number of series. <see cref="Neighbor.Series"/> counts them from 0, in the order given.</summary>
    public int Count => _series.Length;

    /// <summary>Copies series into a pool. They may differ in length and scale, but should share a frequency.</summary>
    /// <param name="series">Each with evenly spaced, finite values, oldest first; at most 10,000,000 values in all.</param>
    /// <exception cref="ArgumentException">There is no series, or one is null or empty or holds NaN, infinity or a value beyond ±1e120.</exception>
    public static SeriesPool From(IEnumerable<double[]> series)
    {
        List<double[]> copies = [];
        long total = 0;
        foreach (double[]? values in Guard.NotNull(series, "a list of at least one series"))
        {
            try
            {
                Guard.Series(Guard.NotNull(values, "an array of values", nameof(series)), name: nameof(series));
            }
            catch (ArgumentException refusal)
            {
                throw Checks.InContext(Invariant($"At index {copies.Count} of the pool"), refusal);
            }

            total += values.Length;
            copies.Add(total <= Limits.PoolValues ? [.. values] : throw new ArgumentException(
                Invariant($"series has {total} values by index {copies.Count}; a pool holds at most {Limits.PoolValues} in all."), nameof(series)));
        }

        return copies.Count > 0 ? new SeriesPool([.. copies]) : throw new ArgumentException("series is empty; a pool needs at least one.", nameof(series));
    }

    /// <summary>The number of series in the pool.</summary>
    public override string ToString() => Invariant($"Pool of {Count} series");

    /// <summary>The windows of other series that are nearest to the end of this one, for each window length that has any.</summary>
    /// <param name="series">The series being forecast, up to the origin.</param>
    /// <param name="adjusted">Its latest values without their season.</param>
    /// <param name="period">The period that the pool is adjusted by, or null for each series' own.</param>
    /// <param name="horizon">The number of values that must follow a window.</param>
    internal Analogs[] Search(ReadOnlySpan<double> series, AdjustedSeries adjusted, int? period, int horizon)
    {
        // Left out whole: its season, level and scale in the index all come from values after the origin too.
        HashSet<int> itself = [];
        for (int i = 0; i < _series.Length; i++)
        {
            int shared = Math.Min(series.Length, _series[i].Length);
            if (series[0] == _series[i][0] && series[..shared].SequenceEqual(_series[i].AsSpan(0, shared)))
            {
                itself.Add(i);
            }
        }

        return _indexes[(period, horizon)].Search(adjusted, itself);
    }
}
