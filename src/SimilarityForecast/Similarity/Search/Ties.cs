using System.Runtime.CompilerServices;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>Which distances count as equal, so that rounding and vector width do not choose. Of tied windows, the latest is picked.</summary>
/// <param name="Floor">Below this distance the band stops narrowing, because the rounding error does.</param>
/// <param name="Band">How close a distance must be, relative to the best.</param>
internal readonly record struct Ties(double Floor, double Band = 1e-9)
{
    /// <summary>The largest distance that ties with the best one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double UpTo(double best) => Native.Min(best + (Band * Native.Max(best, Floor)), double.MaxValue);
}
