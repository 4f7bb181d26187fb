namespace SimilarityForecast;

/// <summary>A past window that resembles the query, and what followed it.</summary>
/// <param name="Start">The index of the window's first value.</param>
/// <param name="Distance">Its distance from the query, the complexity factor included.</param>
/// <param name="Last">Its last value, on the query's scale.</param>
/// <param name="Next">What it forecasts for this step: the value that followed it, on the query's scale.</param>
public readonly record struct Neighbor(int Start, double Distance, double Last, double Next)
{
    /// <summary>The number of values in the window.</summary>
    public int Length { get; init; }

    /// <summary>The index in the pool of the series that holds the window, or null for the series being forecast.</summary>
    public int? Series { get; init; }
}
