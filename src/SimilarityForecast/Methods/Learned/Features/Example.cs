namespace SimilarityForecast.Learning;

/// <summary>A past moment that is learned from. Its values are measured in its <see cref="Frame"/>.</summary>
/// <param name="Series">The index of its series among those that were learned from.</param>
/// <param name="Target">The index of its outcome in the whole of that series.</param>
/// <param name="Step">The steps from its origin to its outcome.</param>
/// <param name="Block">The block of time that holds its outcome.</param>
internal readonly record struct Example(int Series, int Target, int Step, int Block)
{
    /// <summary>The value at its origin, without events.</summary>
    public float Last { get; init; }

    /// <summary>What followed, without the events that were fitted without its fold.</summary>
    public float Outcome { get; init; }

    /// <summary>What those events add.</summary>
    public float Event { get; init; }
}
