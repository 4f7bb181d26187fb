using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Search;

namespace SimilarityForecast.Pool;

/// <summary>A pool as the forecasts from one origin see it, with what they share.</summary>
internal sealed class PoolView(Observations[] series)
{
    private readonly RecentCache<(int? Period, int Horizon), PoolIndex> _indexes = new();
    private readonly RecentCache<string, object?> _learned = new(capacity: 6);

    /// <summary>The series in the pool's order. One that has nothing to show is empty.</summary>
    public Observations[] Series => series;

    /// <summary>Gives the series at an index, and holds on to nothing that they share.</summary>
    public Func<int, Observations> Reader { get; } = ReaderOf(series);

    /// <summary>Whether it is cut by date.</summary>
    public bool IsCut { get; init; }

    /// <summary>The median length of the series that are not empty.</summary>
    public int TypicalLength { get; } = series.Select(one => one.Length).Where(length => length > 0).Order().ToArray() is [_, ..] lengths
        ? lengths[lengths.Length / 2]
        : 0;

    /// <summary>The windows of other series that are nearest to the end of one, for each window length that has any.</summary>
    /// <param name="adjusted">Its latest values without their season.</param>
    /// <param name="itself">
    /// The series that count as it. They are left out whole, since their season, level and scale come from later values too.
    /// </param>
    /// <param name="period">The period that the pool is adjusted by, or null for each series' own.</param>
    /// <param name="horizon">The number of values that must follow a window.</param>
    /// <param name="cancellationToken">Stops the indexing.</param>
    public Analogs[] Search(AdjustedSeries adjusted, HashSet<int> itself, int? period, int horizon, CancellationToken cancellationToken) =>
        _indexes.Get((period, horizon), () => new PoolIndex(Array.ConvertAll(series, ValuesOf), period, horizon, cancellationToken), cancellationToken).Search(adjusted, itself);

    /// <summary>What the neighbors of a forecast lie in, whose windows end at its origin.</summary>
    /// <param name="series">The series that was forecast.</param>
    /// <param name="pool">Its pool, or null.</param>
    public static Past PastOf(Observations series, PoolView? pool) =>
        new(series) { Iterated = false, Pool = pool?.Reader, PoolCount = pool?.Series.Length ?? 0 };

    /// <summary>A model of the pool, which is learned once for each description of it.</summary>
    public T? Learned<T>(string description, Func<T?> learn, CancellationToken cancellationToken)
        where T : class => (T?)_learned.Get(description, learn, cancellationToken);

    private static Func<int, Observations> ReaderOf(Observations[] all) => index => all[index];

    /// <summary>A lone value has no shape to be found, and keeps an empty series' place.</summary>
    private static double[] ValuesOf(Observations one) =>
        one.Length == 0 ? [0] : one.Length == one.Store.Length ? one.Store : one.Values.ToArray();
}
