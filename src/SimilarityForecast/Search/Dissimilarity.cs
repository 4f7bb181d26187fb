using System.Numerics;
using System.Runtime.CompilerServices;
using SimilarityForecast.Complexity;
using SimilarityForecast.Distances;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>How a search compares windows: raw or z-normalized, by a distance, times a factor for each complexity estimate.</summary>
internal sealed class Dissimilarity
{
    /// <summary>Distances this close, relative to the best, are tied, so that rounding and vector width do not choose.</summary>
    private const double TieBand = 1e-9;

    /// <summary>Below this distance the tie band stops narrowing, because the rounding error does.</summary>
    private readonly double _tieFloor;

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
        VectorDistance = distance as VectorDistance;
        Estimates = [.. estimates];
        IsNormalized = normalized;
        FactorsOnlyRaise = estimates.Count == 0 || (normalized && estimates.TrueForAll(e => e is BuiltInEstimate));
        _tieFloor = normalized || distance is BuiltInDistance { IsAngular: true } ? 1 : 0;
    }

    public IDistance Distance { get; }

    /// <summary>The same distance, if it can measure many windows at once.</summary>
    public VectorDistance? VectorDistance { get; }

    public IComplexityEstimate[] Estimates { get; }

    public bool IsNormalized { get; }

    /// <summary>Whether every factor is at least 1. It is not where one estimate is 0 and the other below 1e-12.</summary>
    public bool FactorsOnlyRaise { get; }

    /// <summary>Whether a <see cref="CorrelationScreen"/> can bound it, and would be fast here.</summary>
    public bool CanBeScreened => Vector.IsHardwareAccelerated && IsNormalized && FactorsOnlyRaise && DistanceMeasure.Euclidean.Equals(Distance);

    /// <summary>The largest distance that ties with the best one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double TiedUpTo(double best) => Native.Min(best + (TieBand * Native.Max(best, _tieFloor)), double.MaxValue);
}
