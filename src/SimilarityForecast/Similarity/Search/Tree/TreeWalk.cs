using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>
/// Visits the points of a <see cref="BoxTree"/> that lie within a shrinking limit, nearest boxes first (Arya and Mount's priority search).
/// It is slower than a <see cref="TreeSweep"/>, but if it stops early it has read the best leaves.
/// A subclass takes the points and lowers the limit. One object serves search after search, on one thread.
/// </summary>
internal abstract class TreeWalk
{
    /// <summary>What waits is a place and its height above the leaves, in one number.</summary>
    private const int HeightBits = 3;

    private readonly Frontier _waiting = new();
    private BoxTree _tree = null!;

    /// <summary>The point to search from.</summary>
    protected TreePoint Point { get; } = new();

    /// <summary>The leaves read in this walk.</summary>
    protected int Leaves { get; private set; }

    /// <summary>The largest gap that is still of interest.</summary>
    protected float Limit { get; set; }

    /// <summary>Whether to stop early.</summary>
    protected abstract bool IsSpent { get; }

    /// <summary>Walks until nothing is left within the limit.</summary>
    [MethodImpl(Jit.Kernel)]
    protected void Walk(BoxTree tree)
    {
        (_tree, Leaves) = (tree, 0);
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
        if (_tree.BoxesWithin<T>(level, node, Point, Limit, ref gaps[0]) == 0)
        {
            return;
        }

        int nearest = BitOperations.TrailingZeroCount(Within<T>(gaps, Least<T>(gaps))), first = node * BoxTree.Fanout;
        Enter<T>(level, first + nearest);
        for (uint others = Within<T>(gaps, Limit) & ~(1u << nearest); others != 0; others &= others - 1)
        {
            int child = BitOperations.TrailingZeroCount(others);
            _waiting.Add(((first + child) << HeightBits) + level, gaps[child]);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Read<T>(int leaf)
        where T : unmanaged, IFloatLanes<T>
    {
        Leaves++;
        Span<float> gaps = stackalloc float[BoxTree.LeafSize];
        uint lanes = _tree.PointsWithin<T>(leaf, Point, Limit, ref gaps[0]);
        for (; lanes != 0; lanes &= lanes - 1)
        {
            Visit(_tree.Labels(leaf)[BitOperations.TrailingZeroCount(lanes)]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Least<T>(Span<float> gaps)
        where T : unmanaged, IFloatLanes<T>
    {
        T least = float.PositiveInfinity;
        for (int lane = 0; lane < BoxTree.Fanout; lane += T.Count)
        {
            least = T.Min(least, T.Load(ref MemoryMarshal.GetReference(gaps), (nuint)lane));
        }

        return T.Least(least);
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
