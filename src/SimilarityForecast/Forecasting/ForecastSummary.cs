namespace SimilarityForecast;

/// <summary>What a web API sends of a forecast: plain values that any serializer writes and reads.</summary>
/// <param name="Timestamps">The date of each step; empty without regular dates. They are UTC if there is a zone.</param>
/// <param name="Zone">The id of the series' zone, or null.</param>
/// <param name="Values">The value of each step.</param>
/// <param name="Intervals">A band for each level.</param>
/// <param name="Notes">Each thing that the method set aside, assumed or simplified.</param>
public sealed record ForecastSummary(DateTime[] Timestamps, string? Zone, double[] Values, IntervalSummary[] Intervals, string[] Notes);

/// <summary>A band of a <see cref="ForecastSummary"/>.</summary>
/// <param name="Level">The share of actual values that it should hold, between 0 and 1.</param>
/// <param name="Lower">The lower bound of each step.</param>
/// <param name="Upper">The upper bound of each step.</param>
public sealed record IntervalSummary(double Level, double[] Lower, double[] Upper);
