namespace SimilarityForecast.Complexity;

/// <summary>How complex a window is. A distance is multiplied by the ratio of two windows' estimates.</summary>
/// <remarks>An implementation must give the same result for the same window, and be safe to call from several threads.</remarks>
public interface IComplexityEstimate
{
    /// <summary>Estimates a window's complexity.</summary>
    /// <param name="window">The values. <see cref="KnnTspi"/> passes them z-normalized.</param>
    /// <returns>A number that is not negative.</returns>
    double Estimate(ReadOnlySpan<double> window);
}
