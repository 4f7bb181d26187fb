using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>What one search asks for.</summary>
/// <param name="Values">The latest window, as observed.</param>
/// <param name="Candidates">Only windows that start before this are searched.</param>
internal readonly record struct Query(ReadOnlyMemory<double> Values, int Candidates)
{
    /// <summary>Neighbors start more than this far apart; at 0 they may overlap.</summary>
    public int Exclusion { get; init; }

    /// <summary>If set, only windows whose uncentered correlation with <see cref="Values"/> is above it are searched.</summary>
    public double? Threshold { get; init; }

    /// <summary>The frame that z-normalizes <see cref="Values"/>, for a search of normalized windows.</summary>
    public Frame<OneLane> Frame { get; init; }

    /// <summary>The most threads to use; null for every core.</summary>
    public int? Threads { get; init; }

    /// <summary>If set, only the candidates that it admits are searched.</summary>
    public SearchScope? Scope { get; init; }
}

/// <summary>A window that a search picked.</summary>
internal readonly record struct Match(int Start, double Distance);
