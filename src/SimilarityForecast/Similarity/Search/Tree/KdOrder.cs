using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Search;

/// <summary>Sorts points as a k-d tree would, so that each aligned run of a power of two of them is a cell of space.</summary>
/// <param name="points">The points, one after the other.</param>
/// <param name="width">The number of floats in a point: a multiple of four.</param>
/// <param name="axes">How many of those, from the first, are coordinates.</param>
internal readonly ref struct KdOrder(Span<float> points, int width, int axes)
{
    /// <summary>The bits that a <see cref="double"/> has beyond a <see cref="float"/>. A key keeps its point's index there.</summary>
    private const int IndexMask = (1 << 29) - 1;

    /// <summary>Enough points to tell which axis is widest.</summary>
    private const int Samples = 32;

    private readonly Span<float> _points = points;

    /// <summary>Sorts down to cells of so many points.</summary>
    /// <param name="cell">A power of two.</param>
    /// <param name="keys">Working space, one for each point.</param>
    [MethodImpl(Jit.Kernel)]
    public void Sort(int cell, Span<double> keys)
    {
        if (keys.Length <= cell)
        {
            return;
        }

        int left = 1 << BitOperations.Log2((uint)keys.Length - 1), axis = WidestAxis(keys.Length);
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(_points[(i * width) + axis]) | (long)i);
        }

        Median.Select(keys, left);
        Exchange(keys, left);
        new KdOrder(_points[..(left * width)], width, axes).Sort(cell, keys[..left]);
        new KdOrder(_points[(left * width)..], width, axes).Sort(cell, keys[left..]);
    }

    private static int IndexOf(double key) => (int)BitConverter.DoubleToInt64Bits(key) & IndexMask;

    /// <summary>Moves the keys of the points that lie on one side of an index to the front, without a branch to mispredict, and counts them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Keep(Span<double> keys, int index, bool before)
    {
        int count = 0;
        foreach (double key in keys)
        {
            keys[count] = key;
            count += IndexOf(key) < index == before ? 1 : 0;
        }

        return count;
    }

    /// <summary>Exchanges the points that lie on the other side than their keys do.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Exchange(Span<double> keys, int left)
    {
        Keep(keys[..left], left, before: false);
        for (int i = Keep(keys[left..], left, before: true) - 1; i >= 0; i--)
        {
            Span<Vector4> first = Point(IndexOf(keys[i])), second = Point(IndexOf(keys[left + i]));
            for (int j = 0; j < first.Length; j++)
            {
                (first[j], second[j]) = (second[j], first[j]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector4> Point(int index) => MemoryMarshal.Cast<float, Vector4>(_points.Slice(index * width, width));

    [MethodImpl(Jit.Kernel)]
    private int WidestAxis(int count)
    {
        int stride = Math.Max(1, count / Samples) * width, samples = Math.Min(count, Samples), widest = 0;
        float most = 0;
        for (int first = 0; first < axes; first += 4)
        {
            // A label's bits are no number to reckon with.
            Vector128<float> mask = Vector128.LessThan(Vector128.Create(0, 1, 2, 3), Vector128.Create(axes - first)).AsSingle();
            Vector128<float> origin = Vector128.Create<float>(_points[first..]) & mask, sum = default, squares = default;
            for (int i = 1; i < samples; i++)
            {
                Vector128<float> offset = (Vector128.Create<float>(_points[((i * stride) + first)..]) & mask) - origin;
                sum += offset;
                squares += offset * offset;
            }

            Vector128<float> spreads = squares - (sum / samples * sum);
            for (int lane = 0; lane < 4; lane++)
            {
                (most, widest) = spreads[lane] > most ? (spreads[lane], first + lane) : (most, widest);
            }
        }

        return widest;
    }
}
