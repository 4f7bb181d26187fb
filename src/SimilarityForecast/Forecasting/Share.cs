namespace SimilarityForecast;

/// <summary>A named part of a whole.</summary>
/// <param name="Name">A method, a covariate or a season.</param>
/// <param name="Weight">Its part, from 0 to 1.</param>
public readonly record struct Share(string Name, double Weight);
