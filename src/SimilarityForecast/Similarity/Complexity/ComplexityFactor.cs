using System.Runtime.CompilerServices;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Complexity;

/// <summary>The correction of the complexity-invariant distance (Batista et al.).</summary>
internal static class ComplexityFactor
{
    /// <summary>Multiplies a distance by the larger estimate over the smaller, or by 1 if both are 0. The result is finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Apply<T>(T distance, T first, T second)
        where T : unmanaged, ILanes<T>
    {
        T high = T.Max(first, second);
        T factor = T.Min(Lanes.Ratio(high, T.Min(first, second)), double.MaxValue);
        return T.Min(distance * T.IfAtMost(high, 0, 1, factor), double.MaxValue);
    }

    /// <summary>Corrects the distances of many windows from one query.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Apply(Span<double> distances, double query, ReadOnlySpan<double> complexities)
    {
        int i = 0;
        for (; Lanes.FillsVector(distances.Length - i); i += VectorLanes.Count)
        {
            Lanes.Store(Apply(Lanes.Load<VectorLanes>(distances, i), query, Lanes.Load<VectorLanes>(complexities, i)), distances, i);
        }

        for (; i < distances.Length; i++)
        {
            distances[i] = Apply<OneLane>(distances[i], query, complexities[i]).Value;
        }
    }

    /// <summary>The square of an estimate, for a bound in single precision. A 0 is raised as a divisor would be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Squared(double estimate) => (float)Native.Max(estimate * estimate, Lanes.Tiny * Lanes.Tiny);
}
