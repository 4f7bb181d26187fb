using SimilarityForecast.Complexity;
using SimilarityForecast.Distances;

namespace SimilarityForecast.Tests.Support;

/// <summary>The built-in members by the names that they print. Properties are found by reflection, so that a new one cannot go untested.</summary>
internal static class Catalog
{
    public static IReadOnlyDictionary<string, IDistance> Distances { get; } = Members<IDistance>(
        typeof(DistanceMeasure),
        DistanceMeasure.Minkowski(3),
        DistanceMeasure.Minkowski(0.5),
        DistanceMeasure.DtwWithBand(3),
        DistanceMeasure.DifferenceError(2),
        DistanceMeasure.ShapeError(2));

    public static IReadOnlyDictionary<string, IComplexityEstimate> Estimates { get; } = Members<IComplexityEstimate>(
        typeof(ComplexityEstimate), ComplexityEstimate.PermutationEntropyWithOrder(5), ComplexityEstimate.CompressionWithAlphabet(4));

    private static Dictionary<string, T> Members<T>(Type catalog, params T[] adjustable) =>
        catalog.GetProperties().Select(property => (T)property.GetValue(null)!).Concat(adjustable).ToDictionary(member => $"{member}");
}
