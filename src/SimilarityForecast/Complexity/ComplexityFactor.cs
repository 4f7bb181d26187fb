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
}
