using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>
/// Visits the points of a <see cref="BoxTree"/> that lie within a shrinking limit, nearest boxes first (Arya and Mount's priority search).
/// A subclass takes the points and lowers the limit. One object serves search after search, on one thread.
/// </summary>
internal abstract class TreeWalk
{
    /// <summary>What waits is a place and its height above the leaves, in one number.</summary>
    private const int HeightBits = 3;

    private readonly Frontier _waiting = new();
    private readonly float[] _query = new float[BoxTree.MostAxes];
    private BoxTree _tree = null!;
    private float _slack;
    private float _squaredComplexity;

    /// <summary>The leaves read in this walk.</summary>
    protected int Leaves { get; private set; }

    /// <summary>The nodes opened in this walk.</summary>
    protected int Nodes { get; private set; }

    /// <summary>The largest gap that is still of interest.</summary>
    protected float Limit { get; set; }

    /// <summary>Whether leaves too wait their turn. That costs more than it prunes, but a walk that stops early has read the best.</summary>
    protected bool KeepsOrder { get; set; }

    /// <summary>Whether to stop early.</summary>
    protected abstract bool IsSpent { get; }

    /// <summary>Walks until nothing is left within the limit.</summary>
    /// <param name="tree">The points.</param>
    /// <param name="query">The point to search from, in their space's frame.</param>
    /// <param name="squaredComplexity">The query's.</param>
    /// <param name="slack">What is taken off each gap, for its rounding.</param>
    [MethodImpl(Jit.Kernel)]
    protected void Walk(WindowTree tree, ReadOnlySpan<double> query, float squaredComplexity, float slack)
    {
        tree.Axes.Project(query, _query);
        (_tree, _slack, _squaredComplexity, Leaves, Nodes) = (tree.Points, slack, squaredComplexity, 0, 0);
        _waiting.Clear();
        int next = _tree.Top + 1;
        for (bool more = _tree.Count > 0; more; more = _waiting.TryTake(Limit, out next) && !IsSpent)
        {
            if (Vector512.IsHardwareAccelerated)
            {
                Enter<Floats512>(next & ((1 << HeightBits) - 1), next >> HeightBits);
            }
            else
            {
                Enter<Floats>(next & ((1 << HeightBits) - 1), next >> HeightBits);
            }
        }

        _tree = null!;
    }

    /// <summary>Takes a point within the limit.</summary>
    protected abstract void Visit(int label);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enter<T>(int height, int place)
        where T : unmanaged, IFloatLanes<T>
    {
        if (height == 0)
        {
            Read<T>(place);
        }
        else
        {
            Open<T>(height - 1, place);
        }
    }

    /// <summary>Goes down into a node's nearest child at once, which lowers the limit before the others are queued.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Open<T>(int level, int node)
        where T : unmanaged, IFloatLanes<T>
    {
        Span<float> gaps = stackalloc float[BoxTree.Fanout];
        Nodes++;
        float least = _tree.BoxGaps<T>(level, node, _query, _slack, ref gaps[0]);
        if (least > Limit)
        {
            return;
        }

        int nearest = BitOperations.TrailingZeroCount(Within<T>(gaps, least)), first = node * BoxTree.Fanout;
        Enter<T>(level, first + nearest);
        for (uint others = Within<T>(gaps, Limit) & ~(1u << nearest); others != 0; others &= others - 1)
        {
            int child = BitOperations.TrailingZeroCount(others);
            if (level > 0 || KeepsOrder)
            {
                _waiting.Add(((first + child) << HeightBits) + level, gaps[child]);
            }
            else if (gaps[child] <= Limit)
            {
                Read<T>(first + child);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Read<T>(int leaf)
        where T : unmanaged, IFloatLanes<T>
    {
        Leaves++;
        uint lanes = _tree.PointsWithin<T>(leaf, _query, _slack, _squaredComplexity, Limit);
        for (; lanes != 0; lanes &= lanes - 1)
        {
            Visit(_tree.Label(leaf, BitOperations.TrailingZeroCount(lanes)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Within<T>(Span<float> gaps, float limit)
        where T : unmanaged, IFloatLanes<T>
    {
        uint within = 0;
        for (int lane = 0; lane < BoxTree.Fanout; lane += T.Count)
        {
            within |= T.WhereAtMost(T.Load(ref MemoryMarshal.GetReference(gaps), (nuint)lane), limit) << lane;
        }

        return within;
    }
}
