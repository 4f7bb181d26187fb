namespace SimilarityForecast;

/// <summary>A covariate at a past moment, beside its value now. NaN is a gap.</summary>
/// <remarks>
/// For one that is known ahead, both are means over the horizon that follows, and for categories the most frequent code.
/// A past covariate is read at the moment itself.
/// </remarks>
/// <param name="Name">The covariate.</param>
/// <param name="Then">Its value at the past moment.</param>
/// <param name="Now">Its value in the forecast.</param>
public readonly record struct CovariateMatch(string Name, double Then, double Now);
