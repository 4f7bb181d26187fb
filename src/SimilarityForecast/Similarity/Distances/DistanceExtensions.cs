using SimilarityForecast.Complexity;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Distances;

/// <summary>Builds complexity-invariant distances.</summary>
public static class DistanceExtensions
{
    /// <summary>Multiplies a distance by the larger of the two windows' complexities over the smaller.</summary>
    /// <remarks>
    /// Corrected by <see cref="ComplexityEstimate.SquaredDifference"/>, the Euclidean distance is CID and DTW is CIDDTW.
    /// <see cref="KnnTspi"/> applies its own <see cref="KnnTspi.Complexity"/> on top, so set that to <see cref="ComplexityEstimate.None"/>.
    /// </remarks>
    /// <param name="distance">Any distance.</param>
    /// <param name="estimate">Any complexity estimate.</param>
    public static IDistance CorrectedBy(this IDistance distance, IComplexityEstimate estimate) => new CorrectedDistance(
        Guard.NotNull(distance, "a distance such as DistanceMeasure.Euclidean"),
        Guard.NotNull(estimate, "an estimate such as ComplexityEstimate.SquaredDifference"));
}
