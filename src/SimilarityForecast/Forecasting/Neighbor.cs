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

    /// <summary>The date of the window's first value, if its series has dates.</summary>
    public DateTime? Timestamp { get; init; }

    /// <summary>
    /// Its share in this step; a step's shares sum to 1. It is 0 with the papers' predictors, which leave that to their ensemble function.
    /// </summary>
    public double Weight { get; init; }

    /// <summary>
    /// What the learned similarity's linear model adds to <see cref="Next"/>, for the ways in which now differs from then; otherwise 0.
    /// </summary>
    public double Adjustment { get; init; }
}
