using System.Numerics;
using SimilarityForecast.Complexity;
using SimilarityForecast.Distances;

namespace SimilarityForecast.Search;

/// <summary>How a search compares windows: raw or z-normalized, by a distance, times a factor for each complexity estimate.</summary>
internal sealed class Dissimilarity
{
    public Dissimilarity(IDistance distance, IComplexityEstimate estimate, bool normalized)
    {
        List<IComplexityEstimate> estimates = [estimate];
        while (distance is CorrectedDistance corrected)
        {
            estimates.Insert(0, corrected.Estimate);
            distance = corrected.Distance;
        }

        estimates.RemoveAll(ComplexityEstimate.None.Equals);
        Distance = distance;
        Estimates = [.. estimates];
        HasDefaultEstimate = estimates is [var only] && ComplexityEstimate.SquaredDifference.Equals(only);
        HasUsersEstimate = !estimates.TrueForAll(e => e is BuiltInEstimate);
        IsNormalized = normalized;
        FactorsOnlyRaise = estimates.Count == 0 || (normalized && !HasUsersEstimate);
        Ties = new(Floor: normalized || distance is BuiltInDistance { IsAngular: true } ? 1 : 0);
    }

    public IDistance Distance { get; }

    public IComplexityEstimate[] Estimates { get; }

    /// <summary>Whether the one estimate is <see cref="ComplexityEstimate.SquaredDifference"/>, which runs on lanes.</summary>
    public bool HasDefaultEstimate { get; }

    public bool HasUsersEstimate { get; }

    public bool IsNormalized { get; }

    /// <summary>Whether every factor is at least 1. It is not where one estimate is 0 and the other below 1e-12.</summary>
    public bool FactorsOnlyRaise { get; }

    public Ties Ties { get; }

    /// <summary>Whether a <see cref="CorrelationScreen"/> can bound it, and would be fast here.</summary>
    public bool CanBeScreened => IsNormalized && IsEuclidean;

    /// <summary>Whether a <see cref="WindowTree"/> can serve it, and would be fast here.</summary>
    public bool CanBeIndexed => IsEuclidean && Estimates.Length <= 1;

    /// <summary>The norm by which a <see cref="RawScreen"/> can bound it, if that would be fast here.</summary>
    public Norm? RawNorm => Vector.IsHardwareAccelerated && !IsNormalized && FactorsOnlyRaise ? (Distance as BuiltInDistance)?.AtLeast : null;

    private bool IsEuclidean => Vector.IsHardwareAccelerated && FactorsOnlyRaise && DistanceMeasure.Euclidean.Equals(Distance);
}
