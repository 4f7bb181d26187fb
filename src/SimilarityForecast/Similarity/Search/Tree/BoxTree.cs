using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>Points in leaves, under nodes that hold a bounding box for each of their 16 children. It has no links: a place gives its parent's.</summary>
/// <remarks>
/// A point is its coordinates, a squared complexity and a label. A leaf has a row for each of those, and a node two rows for each axis,
/// so that one vector measures many children. The gap of a point or a box is its squared distance from a query, less a slack.
/// </remarks>
/// <param name="axes">The number of coordinates, from <see cref="AxesFor"/>.</param>
internal sealed class BoxTree(int axes)
{
    public const int Fanout = 16;

    public const int LeafSize = WindowBatch.Size;

    /// <summary>As many as keep a tree within 64 bytes a window.</summary>
    public const int MostAxes = 10;

    /// <summary>As many as the longest series needs.</summary>
    public const int Levels = 7;

    private const int FanoutBits = 4;

    /// <summary>So many leaves are sorted without an allocation.</summary>
    private const int LeavesOnStack = 16;

    /// <summary>Level 0 holds the boxes of the leaves.</summary>
    private readonly AlignedFloats[] _levels = new AlignedFloats[Levels];
    private readonly int _width = axes + 2;
    private LeafStore _store = null!;
    private int _leaves;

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
        int old = _leaves, size = LeafSize * _width;
        _store = old == 0 ? new(leaves, size) : _store;
        _store.Reserve(leaves);

        // The first sorting is disturbed only in proportion to what has been added since.
        int carry = Math.Min(BitOperations.TrailingZeroCount(leaves), BitOperations.Log2((uint)(leaves - _store.FirstLeaves)) + 1) & -2;
        int first = Math.Min(old, leaves - (1 << carry)), count = leaves - first;

        // Points are sorted a point to a row, and kept a point to a lane. The first build sorts them where they will lie.
        Span<float> points = old == 0 ? _store.First
            : count <= LeavesOnStack ? stackalloc float[count * size]
            : GC.AllocateUninitializedArray<float>(count * size);
        for (int leaf = first; leaf < old; leaf++)
        {
            Transpose(_store[leaf], points.Slice((leaf - first) * size, size), _width, LeafSize);
        }

        for (int leaf = old; leaf < leaves; leaf++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            source(leaf, points.Slice((leaf - first) * size, size));
        }

        Span<double> keys = count <= LeavesOnStack
            ? stackalloc double[count * LeafSize]
            : GC.AllocateUninitializedArray<double>(count * LeafSize);
        new KdOrder(points, _width, axes).Sort(LeafSize, keys);
        Span<float> copy = stackalloc float[size];
        for (int leaf = first; leaf < leaves; leaf++)
        {
            points.Slice((leaf - first) * size, size).CopyTo(copy);
            Transpose(copy, _store[leaf], LeafSize, _width);
        }

        _leaves = leaves;
        Enclose(first);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Labels(int leaf) => MemoryMarshal.Cast<float, int>(_store[leaf][^LeafSize..]);

    /// <summary>
    /// Writes the gaps of a node's children, and returns a bit for each within the limit. One that it lacks is at infinity.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint BoxesWithin<T>(int level, int node, TreePoint query, float limit, ref float gaps)
        where T : unmanaged, IFloatLanes<T>
    {
        ref float box = ref Node(level, node)[0];
        uint within = 0;
        for (nuint lane = 0; lane < Fanout; lane += (nuint)T.Count)
        {
            T gap = -query.Slack;
            nuint row = lane;
            foreach (float coordinate in query.Coordinates.AsSpan(0, axes))
            {
                T at = coordinate, outside = at - T.Max(T.Min(at, T.Load(ref box, row + Fanout)), T.Load(ref box, row));
                gap += outside * outside;
                row += 2 * Fanout;
            }

            T.Store(gap, ref gaps, lane);
            within |= T.WhereAtMost(gap, limit) << (int)lane;
        }

        return within;
    }

    /// <summary>
    /// Writes the gaps of a leaf's points, times their squared complexity factors, and returns a bit for each within the limit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint PointsWithin<T>(int leaf, TreePoint query, float limit, ref float gaps)
        where T : unmanaged, IFloatLanes<T>
    {
        ref float points = ref _store[leaf][0];
        uint within = 0;
        for (nuint lane = 0; lane < LeafSize; lane += (nuint)T.Count)
        {
            T gap = -query.Slack;
            ref float row = ref Unsafe.Add(ref points, lane);
            foreach (float coordinate in query.Coordinates.AsSpan(0, axes))
            {
                T difference = coordinate - T.Load(ref row, 0);
                gap += difference * difference;
                row = ref Unsafe.Add(ref row, LeafSize);
            }

            T complexity = T.Load(ref row, 0), ofQuery = query.SquaredComplexity;
            gap *= T.Max(complexity, ofQuery) / T.Min(complexity, ofQuery);
            T.Store(gap, ref gaps, lane);
            within |= T.WhereAtMost(gap, limit) << (int)lane;
        }

        return within;
    }

    [MethodImpl(Jit.Kernel)]
    private static void Transpose(ReadOnlySpan<float> source, Span<float> target, int rows, int columns)
    {
        target = target[..(rows * columns)];
        for (int row = 0; row < rows; row++)
        {
            ref float cell = ref target[row];
            ReadOnlySpan<float> values = source.Slice(row * columns, columns);
            for (int column = 0; column < values.Length; column++)
            {
                Unsafe.Add(ref cell, column * rows) = values[column];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<float> Node(int level, int node) => _levels[level].Slice(node * 2 * axes * Fanout, 2 * axes * Fanout);

    /// <summary>Computes the boxes around the leaves from one on, and around the nodes above them.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Enclose(int first)
    {
        for (int level = 0, children = _leaves; level <= Top; level++, first /= Fanout, children = (children + Fanout - 1) / Fanout)
        {
            int slots = (children + Fanout - 1) & -Fanout;
            first = _levels[level].Length == 0 ? 0 : first;
            _levels[level] = _levels[level].Reserve(slots * 2 * axes);
            for (int child = first; child < slots; child++)
            {
                Span<float> box = Node(level, child / Fanout)[(child % Fanout)..];
                Span<float> inside = child >= children ? [] : level == 0 ? _store[child] : Node(level - 1, child);
                for (int axis = 0; axis < axes; axis++)
                {
                    (box[2 * axis * Fanout], box[((2 * axis) + 1) * Fanout]) =
                        inside.IsEmpty ? (float.PositiveInfinity, float.NegativeInfinity)
                        : level == 0 ? Range(inside, axis * LeafSize, 0, LeafSize)
                        : Range(inside, axis * 2 * Fanout, Fanout, Fanout);
                }
            }
        }
    }

    /// <summary>The least of a row of lows, and the greatest of the row of highs that starts an offset after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (float Low, float High) Range(Span<float> rows, int start, int offset, int length)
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
