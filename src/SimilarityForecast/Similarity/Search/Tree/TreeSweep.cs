using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>Finds all points of a <see cref="BoxTree"/> within a shrinking limit, a group of boxes at a time.</summary>
/// <remarks>
/// Box by box, each one's cache misses and branches would wait for those of the one before. Here a group of one height is measured with
/// no branch on a result, so its loads overlap. The lowest full group goes first, which brings points that lower the limit; without
/// one, the highest boxes do. One object serves search after search, on one thread.
/// </remarks>
internal sealed class TreeSweep
{
    /// <summary>The sizes of the groups of boxes.</summary>
    private const int Leaves = 16, Nodes = 8;

    /// <summary>Until there is a limit, every child of a box has to wait, so the groups of boxes are small.</summary>
    private const int WithoutLimit = 2;

    private const int Fanout = BoxTree.Fanout;

    /// <summary>By height: the points, the leaves, and the nodes of each level. None is added to while it holds a full group.</summary>
    private readonly WaitingList[] _waiting =
        [.. Enumerable.Range(0, BoxTree.Levels + 2).Select(_ => new WaitingList(Leaves * (Fanout + 1)))];
    private readonly float[] _gaps = new float[Leaves * Fanout];
    private readonly uint[] _within = new uint[Leaves];
    private readonly int[] _places = new int[Leaves];
    private float _limit;
    private int _top;
    private int _points;

    /// <summary>The leaves read and twice the nodes opened, since the start.</summary>
    public long Work { get; private set; }

    /// <summary>Starts over at a tree's root.</summary>
    /// <param name="tree">The tree.</param>
    /// <param name="points">The size of a group of points, at most that of a leaf.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start(BoxTree tree, int points)
    {
        _top = tree.Top + 2;
        _points = points;
        _limit = float.MaxValue;
        Work = 0;
        for (int height = 0; height <= _top; height++)
        {
            _waiting[height].Clear();
        }

        _waiting[_top].Add(0, 0, wanted: tree.Count > 0);
    }

    /// <summary>Goes on to the next group of points within the limit. It is empty once there is none, or the work is spent.</summary>
    [MethodImpl(Jit.Kernel)]
    public ReadOnlySpan<int> Next(BoxTree tree, TreePoint point, in TreeQuery query, float limit, long mostWork)
    {
        for (int height = 0; limit < _limit && height < _top; height++)
        {
            _waiting[height].Narrow(limit);
        }

        _limit = limit;
        while (Work <= mostWork)
        {
            int height = NextHeight();
            Span<int> places = _waiting[height].Take(_places.AsSpan(0, GroupAt(height)));
            if (height == 0)
            {
                return places;
            }

            if (Vector512.IsHardwareAccelerated)
            {
                Enter<Floats512>(tree, point, query, height, places);
            }
            else
            {
                Enter<Floats>(tree, point, query, height, places);
            }
        }

        return [];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int GroupAt(int height) => height == 0 ? _points : _limit == float.MaxValue ? WithoutLimit : height == 1 ? Leaves : Nodes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextHeight()
    {
        int highest = 0;
        for (int height = 0; height <= _top; height++)
        {
            int count = _waiting[height].Count;
            if (count >= GroupAt(height))
            {
                return height;
            }

            highest = count > 0 ? height : highest;
        }

        return highest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enter<T>(BoxTree tree, TreePoint point, in TreeQuery query, int height, ReadOnlySpan<int> places)
        where T : unmanaged, IFloatLanes<T>
    {
        if (height == 1)
        {
            Read<T>(tree, point, query, places);
        }
        else
        {
            Open<T>(tree, point, height, places);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Open<T>(BoxTree tree, TreePoint point, int height, ReadOnlySpan<int> nodes)
        where T : unmanaged, IFloatLanes<T>
    {
        (float[] gaps, uint[] within, WaitingList below) = (_gaps, _within, _waiting[height - 1]);
        for (int i = 0; i < nodes.Length; i++)
        {
            within[i] = tree.BoxesWithin<T>(height - 2, nodes[i], point, _limit, ref gaps[i * Fanout]);
        }

        for (int i = 0; i < nodes.Length; i++)
        {
            for (uint children = within[i]; children != 0; children &= children - 1)
            {
                int child = BitOperations.TrailingZeroCount(children);
                below.Add((nodes[i] * Fanout) + child, gaps[(i * Fanout) + child]);
            }
        }

        Work += 2 * nodes.Length;
    }

    [MethodImpl(Jit.Kernel)]
    private void Read<T>(BoxTree tree, TreePoint point, in TreeQuery query, ReadOnlySpan<int> leaves)
        where T : unmanaged, IFloatLanes<T>
    {
        (float[] gaps, uint[] within, WaitingList points) = (_gaps, _within, _waiting[0]);
        uint holding = 0;
        for (int i = 0; i < leaves.Length; i++)
        {
            within[i] = tree.PointsWithin<T>(leaves[i], point, _limit, ref gaps[i * Fanout]);
            holding |= (within[i] != 0 ? 1u : 0) << i;
        }

        for (; holding != 0; holding &= holding - 1)
        {
            int i = BitOperations.TrailingZeroCount(holding);
            ReadOnlySpan<int> labels = tree.Labels(leaves[i]);
            for (uint lanes = within[i]; lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes), label = labels[lane];
                points.Add(label, gaps[(i * Fanout) + lane], query.IsCandidate(label));
            }
        }

        Work += leaves.Length;
    }
}
