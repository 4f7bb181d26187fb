using SimilarityForecast.Data;

namespace SimilarityForecast;

/// <summary>What a forecast's neighbors lie in, and how they are to be read.</summary>
/// <param name="Series">The series that was forecast.</param>
internal sealed record Past(Observations Series)
{
    /// <summary>The pool's series at an index, as far as the forecast could see it.</summary>
    public Func<int, Observations>? Pool { get; init; }

    /// <summary>The number of series in the pool.</summary>
    public int PoolCount { get; init; }

    /// <summary>
    /// The index from which the series is whole. Before it, one that has crossed the wire has only what its neighbors read.
    /// </summary>
    public int WholeFrom { get; init; }

    /// <summary>
    /// Whether each step's windows are followed by that step at once, as when a forecast joins the query, or end at the origin.
    /// </summary>
    public bool Iterated { get; init; } = true;

    /// <summary>The shares of a step's neighbors that do not state their own; null for equal ones.</summary>
    public Func<IReadOnlyList<Neighbor>, double[]>? Weigh { get; init; }

    /// <summary>Whether a neighbor needs its date, or another index, before a user sees it.</summary>
    public bool NeedsPlacing => Pool is not null || Series.ClockStore is not null || Series.FirstEntry != 0;

    public Observations? Source(int? series) => series is int index ? Pool?.Invoke(index) : Series;

    /// <summary>A neighbor with its date, and its index in the series that the user gave.</summary>
    public Neighbor Place(Neighbor neighbor) => Source(neighbor.Series) is { Length: > 0 } source
        ? neighbor with { Start = source.Entry(neighbor.Start), Timestamp = source.Timestamp(neighbor.Start) }
        : neighbor;
}
