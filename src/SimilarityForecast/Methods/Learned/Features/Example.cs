namespace SimilarityForecast.Learning;

/// <summary>A past moment that is learned from. Its values are measured from the level at its origin, in the scale there.</summary>
/// <param name="Track">The index of its track.</param>
/// <param name="Target">The index of its outcome in that track's series.</param>
/// <param name="Step">The steps from its origin to its outcome.</param>
/// <param name="Block">Its stretch of time. Moments in one share outcomes, so folds and trees take them together.</param>
internal readonly record struct Example(int Track, int Target, int Step, int Block)
{
    /// <summary>The value at its origin, without events.</summary>
    public float Last { get; init; }

    /// <summary>What followed, without events.</summary>
    public float Outcome { get; init; }

    /// <summary>What events added to that.</summary>
    public float Event { get; init; }
}
