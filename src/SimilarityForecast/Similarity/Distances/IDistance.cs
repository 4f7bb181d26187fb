namespace SimilarityForecast.Distances;

/// <summary>How unlike two windows are.</summary>
/// <remarks>An implementation must give the same result for the same windows, and be safe to call from several threads.</remarks>
public interface IDistance
{
    /// <summary>Measures a candidate window against the query.</summary>
    /// <param name="query">The latest window. <see cref="KnnTspi"/> passes both windows z-normalized.</param>
    /// <param name="candidate">A past window of the same length.</param>
    /// <returns>A number that is not negative; smaller is nearer.</returns>
    double Measure(ReadOnlySpan<double> query, ReadOnlySpan<double> candidate);
}
