using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Numerics;

/// <summary>
/// Sorts each lane of some vectors by Batcher's merge exchange (Knuth, Algorithm 5.2.2M), which never branches on a value.
/// </summary>
internal static class SortingNetwork
{
    private static readonly ConcurrentDictionary<int, (int Low, int High)[]> Networks = new();

    [MethodImpl(Jit.Kernel)]
    public static void Sort(Span<Vector<double>> rows)
    {
        foreach ((int low, int high) in Networks.GetOrAdd(rows.Length, Comparators))
        {
            (Vector<double> first, Vector<double> second) = (rows[low], rows[high]);
            rows[low] = Native.Min(first, second);
            rows[high] = Native.Max(first, second);
        }
    }

    private static (int, int)[] Comparators(int count)
    {
        List<(int, int)> pairs = [];
        int top = (int)BitOperations.RoundUpToPowerOf2((uint)count) / 2;
        for (int p = top; p > 0; p /= 2)
        {
            for (int q = top, r = 0, d = p; d > 0; d = q - p, q /= 2, r = p)
            {
                pairs.AddRange(Enumerable.Range(0, count - d).Where(i => (i & p) == r).Select(i => (i, i + d)));
            }
        }

        return [.. pairs];
    }
}
