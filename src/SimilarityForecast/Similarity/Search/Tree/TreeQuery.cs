using System.Runtime.CompilerServices;

namespace SimilarityForecast.Search;

/// <summary>What one search of a tree asks for.</summary>
/// <param name="Ties">Which distances count as equal.</param>
/// <param name="Candidates">Only windows that start before this are searched.</param>
internal readonly record struct TreeQuery(Ties Ties, int Candidates)
{
    /// <summary>The query's complexity estimate.</summary>
    public double Complexity { get; init; } = 1;

    /// <inheritdoc cref="Query.Exclusion"/>
    public int Exclusion { get; init; }

    /// <inheritdoc cref="Query.Scope"/>
    public SearchScope? Scope { get; init; }

    /// <summary>If set, only the starts that it accepts are searched. It is asked only about windows that could be picked.</summary>
    public Predicate<int>? Admits { get; init; }

    /// <summary>Starts that are likely to be near. They are measured first, and change only the work.</summary>
    public int[] Hints { get; init; } = [];

    /// <summary>Past this work, counted in the time that reading a leaf takes, the search gives up.</summary>
    public long MostWork { get; init; } = long.MaxValue;

    /// <summary>The most that the axes are taken to show of a pick's squared distance. Below 1 the search is no longer exact.</summary>
    public double AxesShare { get; init; } = 1;

    /// <summary>Past this many leaves, the search settles for the nearest windows so far, if they are enough.</summary>
    public int MostLeaves { get; init; } = int.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsCandidate(int start) => (uint)start < Candidates && Scope?.Admits(start) != false;
}
