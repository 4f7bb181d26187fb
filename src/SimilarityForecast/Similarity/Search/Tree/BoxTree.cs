using System.Numerics;
using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>Points in leaves, under nodes that hold a bounding box for each of their 16 children. It has no links: a place gives its parent's.</summary>
/// <remarks>
/// A point is its coordinates, a squared complexity and a label. A leaf has a row for each of those, and a node two rows for each axis,
/// so that one vector measures many children. The gap of a point or a box is its squared distance from a query.
/// </remarks>
/// <param name="axes">The number of coordinates, from <see cref="AxesFor"/>.</param>
internal sealed class BoxTree(int axes)
{
    public const int Fanout = 16;

    public const int LeafSize = WindowBatch.Size;

    /// <summary>As many as keep a tree within 64 bytes a window.</summary>
    public const int MostAxes = 10;

    private const int FanoutBits = 4;

    /// <summary>Level 0 holds the boxes of the leaves.</summary>
    private readonly float[][] _levels = [[], [], [], [], [], [], []];
    private readonly int _width = axes + 2;
    private float[] _points = [];
    private int _leaves;
    private int _firstLeaves;

    /// <summary>Writes a new leaf's points one after the other: each one's coordinates, and then the rest by <see cref="Complete"/>.</summary>
    public delegate void Source(int leaf, Span<float> points);

    public int Count => _leaves * LeafSize;

    /// <summary>The level whose node 0 is the root.</summary>
    public int Top => BitOperations.Log2((uint)Math.Max(1, _leaves - 1)) / FanoutBits;

    /// <summary>The axes for points that span so many dimensions: such that a point fills whole vectors of four.</summary>
    public static int AxesFor(int rank) => Math.Min(((rank + 5) & -4) - 2, MostAxes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Complete(Span<float> point, float squaredComplexity, int label) =>
        (point[^2], point[^1]) = (squaredComplexity, BitConverter.Int32BitsToSingle(label));

    /// <summary>Grows to so many leaves.</summary>
    /// <remarks>
    /// New leaves are sorted together with the latest ones, as a counter in base 4 carries (Bentley and Saxe, 1980). So they form few
    /// trees of their own, and a point is sorted only a logarithmic number of times.
    /// </remarks>
    [MethodImpl(Jit.Kernel)]
    public void Extend(int leaves, Source source, CancellationToken cancellationToken)
    {
        // The first sorting is disturbed only in proportion to what has been added since.
        int old = _leaves;
        _firstLeaves = old == 0 ? leaves : _firstLeaves;
        int carry = Math.Min(BitOperations.TrailingZeroCount(leaves), BitOperations.Log2((uint)(leaves - _firstLeaves)) + 1) & -2;
        int first = Math.Min(old, leaves - (1 << carry));
        Growth.Reserve(ref _points, (old == 0 ? leaves + (leaves / 32) : leaves) * LeafSize * _width);
        Transpose(first, old, _width, LeafSize);
        for (int leaf = old; leaf < leaves; leaf++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            source(leaf, _points.AsSpan(leaf * LeafSize * _width, LeafSize * _width));
        }

        int sorted = (leaves - first) * LeafSize;
        Span<double> keys = sorted <= 1024 ? stackalloc double[sorted] : GC.AllocateUninitializedArray<double>(sorted);
        new KdOrder(_points.AsSpan(first * LeafSize * _width, sorted * _width), _width, axes).Sort(LeafSize, keys);
        Transpose(first, leaves, LeafSize, _width);
        _leaves = leaves;
        Enclose(first);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Label(int leaf, int lane) => BitConverter.SingleToInt32Bits(_points[(((leaf * _width) + axes + 1) * LeafSize) + lane]);

    /// <summary>Writes the gaps of a node's children, less a slack, and returns the least. A child that it lacks is at infinity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float BoxGaps<T>(int level, int node, ReadOnlySpan<float> query, float slack, ref float gaps)
        where T : unmanaged, IFloatLanes<T>
    {
        ref float box = ref _levels[level][node * 2 * axes * Fanout];
        T least = float.PositiveInfinity;
        for (nuint lane = 0; lane < Fanout; lane += (nuint)T.Count)
        {
            T gap = -slack;
            nuint row = lane;
            foreach (float coordinate in query[..axes])
            {
                T at = coordinate, outside = at - T.Max(T.Min(at, T.Load(ref box, row + Fanout)), T.Load(ref box, row));
                gap += outside * outside;
                row += 2 * Fanout;
            }

            T.Store(gap, ref gaps, lane);
            least = T.Min(least, gap);
        }

        return T.Least(least);
    }

    /// <summary>A bit for each point of a leaf whose gap, less a slack and times the squared complexity factor, is within the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint PointsWithin<T>(int leaf, ReadOnlySpan<float> query, float slack, float squaredComplexity, float limit)
        where T : unmanaged, IFloatLanes<T>
    {
        ref float points = ref _points[leaf * _width * LeafSize];
        uint within = 0;
        for (nuint lane = 0; lane < LeafSize; lane += (nuint)T.Count)
        {
            T gap = -slack;
            ref float row = ref Unsafe.Add(ref points, lane);
            foreach (float coordinate in query[..axes])
            {
                T difference = coordinate - T.Load(ref row, 0);
                gap += difference * difference;
                row = ref Unsafe.Add(ref row, LeafSize);
            }

            T complexity = T.Load(ref row, 0);
            within |= T.WhereAtMost(gap * (T.Max(complexity, squaredComplexity) / T.Min(complexity, squaredComplexity)), limit) << (int)lane;
        }

        return within;
    }

    /// <summary>Turns each of some leaves between a point to a row, in which they are sorted, and a point to a lane.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Transpose(int first, int end, int rows, int columns)
    {
        Span<float> copy = stackalloc float[rows * columns];
        for (int leaf = first; leaf < end; leaf++)
        {
            Span<float> cells = _points.AsSpan(leaf * copy.Length, copy.Length);
            cells.CopyTo(copy);
            for (int row = 0; row < rows; row++)
            {
                ref float cell = ref cells[row];
                ReadOnlySpan<float> values = copy.Slice(row * columns, columns);
                for (int column = 0; column < values.Length; column++)
                {
                    Unsafe.Add(ref cell, column * rows) = values[column];
                }
            }
        }
    }

    /// <summary>Computes the boxes around the leaves from one on, and around the nodes above them.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Enclose(int first)
    {
        for (int level = 0, children = _leaves; level <= Top; level++, first /= Fanout, children = (children + Fanout - 1) / Fanout)
        {
            int slots = (children + Fanout - 1) & -Fanout;
            first = _levels[level].Length == 0 ? 0 : first;
            Growth.Reserve(ref _levels[level], slots * 2 * axes);
            for (int child = first; child < slots; child++)
            {
                Span<float> box = _levels[level].AsSpan(((child & -Fanout) * 2 * axes) + (child % Fanout));
                for (int axis = 0; axis < axes; axis++)
                {
                    (box[2 * axis * Fanout], box[((2 * axis) + 1) * Fanout]) =
                        child >= children ? (float.PositiveInfinity, float.NegativeInfinity)
                        : level == 0 ? Range(_points, ((child * _width) + axis) * LeafSize, 0, LeafSize)
                        : Range(_levels[level - 1], ((child * axes) + axis) * 2 * Fanout, Fanout, Fanout);
                }
            }
        }
    }

    /// <summary>The least of a row of lows, and the greatest of the row of highs that starts an offset after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (float Low, float High) Range(float[] rows, int start, int offset, int length)
    {
        Floats low = float.PositiveInfinity, high = float.NegativeInfinity;
        for (int lane = start; lane < start + length; lane += Floats.Count)
        {
            low = Floats.Min(low, Floats.Load(ref rows[lane], 0));
            high = Floats.Max(high, Floats.Load(ref rows[lane + offset], 0));
        }

        return (Floats.Least(low), -Floats.Least(0 - high));
    }
}
