using SimilarityForecast.Complexity;
using SimilarityForecast.Distances;
using SimilarityForecast.Ensembles;
using SimilarityForecast.Search;

namespace SimilarityForecast;

/// <summary>What sets the four kNN predictors apart. <see cref="KnnModel"/> runs them all.</summary>
/// <param name="Window">The number of values in a window.</param>
/// <param name="Neighbors">The most neighbors that a step uses.</param>
/// <param name="Distance">The distance between two windows.</param>
/// <param name="Threads">The most threads that a search uses; null for every core.</param>
internal sealed record KnnSettings(int Window, int Neighbors, IDistance Distance, int? Threads)
{
    public IComplexityEstimate Complexity { get; init; } = ComplexityEstimate.None;

    public IEnsembleFunction Ensemble { get; init; } = EnsembleFunction.Mean;

    /// <summary>If set, windows are z-normalized, and neighbors are put back on the query's scale by this rule.</summary>
    public Rescaling? Rescaling { get; init; }

    /// <summary>A candidate starts at least this far before the query.</summary>
    public int Lag { get; init; } = 1;

    /// <summary>Neighbors start more than this far apart; at 0 they may overlap.</summary>
    public int Exclusion { get; init; }

    /// <summary>Whether appended values become candidates, or only move the query.</summary>
    public bool Learns { get; init; } = true;

    /// <summary>If set, windows whose uncentered correlation with the query is above it come first.</summary>
    public double? Threshold { get; init; }

    /// <summary>Whether the query's last position is left out of the distance once it holds a forecast.</summary>
    public bool AvoidBias { get; init; }

    /// <summary>The fewest values that give a candidate.</summary>
    public int Shortest => Window + Lag;

    public Dissimilarity ToDissimilarity() => new(Distance, Complexity, normalized: Rescaling is not null);
}
