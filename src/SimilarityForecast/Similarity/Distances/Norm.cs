namespace SimilarityForecast.Distances;

/// <summary>A norm of two windows' differences.</summary>
internal enum Norm
{
    Sum,
    Euclidean,
    Largest,
}
