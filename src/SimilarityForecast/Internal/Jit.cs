using System.Runtime.CompilerServices;

namespace SimilarityForecast.Internal;

/// <summary>How hot code is compiled.</summary>
internal static class Jit
{
    /// <summary>
    /// Optimized from the first call, since lanes are very slow until their operators are inlined. Never inlined itself, since a caller
    /// could run out of the budget for inlining those.
    /// </summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
