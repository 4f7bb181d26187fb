using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>The least that the gap of each window of one block can be, complexity factor included. See <see cref="ScreenSelector"/>.</summary>
internal sealed class BlockGaps
{
    private const nuint Phase = StepFilter.PhaseSize;

    /// <summary>In the slots of the fine filter.</summary>
    private readonly float[] _gaps = new float[Block.Size];

    /// <summary>The most that the nearest window's gap can be.</summary>
    private float _highest;

    /// <summary>Computes the gaps of some of a block's windows, and returns the least.</summary>
    [MethodImpl(Jit.Kernel)]
    public float Load<T>(CorrelationScreen screen, int block, ulong windows, float[] coefficients, float error, float squaredComplexity)
        where T : unmanaged, IFloatLanes<T>
    {
        StepFilter.Kernel kernel = screen.Fine.With(coefficients);
        ref float complexities = ref screen.SquaredComplexities[block * Block.Size];
        ulong slots = SlotsOf(windows);
        T query = squaredComplexity, spread = 2 * error, least = float.PositiveInfinity, highest = least;
        for (nuint first = 0; first < Phase; first += (nuint)T.Count)
        {
            kernel.Correlate<T>((nuint)block, first, 1 - error, out T g0, out T g1, out T g2, out T g3);
            Keep(g0, first, slots, ref complexities, query, spread, ref least, ref highest);
            Keep(g1, first + Phase, slots, ref complexities, query, spread, ref least, ref highest);
            Keep(g2, first + (2 * Phase), slots, ref complexities, query, spread, ref least, ref highest);
            Keep(g3, first + (3 * Phase), slots, ref complexities, query, spread, ref least, ref highest);
        }

        _highest = T.Least(highest);
        return T.Least(least);
    }

    /// <summary>The least gap of some of the loaded windows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Least<T>(ulong windows)
        where T : unmanaged, IFloatLanes<T>
    {
        ulong slots = SlotsOf(windows);
        T infinity = float.PositiveInfinity, least = infinity;
        for (int slot = 0; slot < Block.Size; slot += T.Count)
        {
            least = T.Min(least, T.Select((uint)(slots >> slot), T.Load(ref MemoryMarshal.GetArrayDataReference(_gaps), (nuint)slot), infinity));
        }

        return T.Least(least);
    }

    /// <summary>The loaded windows whose gap can be as low as the nearest window's can be high.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Contenders<T>(float slack)
        where T : unmanaged, IFloatLanes<T>
    {
        T limit = _highest * (1 + slack);
        ulong slots = 0;
        for (int slot = 0; slot < Block.Size; slot += T.Count)
        {
            slots |= (ulong)T.WhereAtMost(T.Load(ref MemoryMarshal.GetArrayDataReference(_gaps), (nuint)slot), limit) << slot;
        }

        return WindowsOf(slots);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Keep<T>(T gap, nuint slot, ulong slots, ref float complexities, T query, T spread, ref T least, ref T highest)
        where T : unmanaged, IFloatLanes<T>
    {
        T window = T.Load(ref complexities, slot), factor = T.Max(window, query) / T.Min(window, query);
        gap = T.Select((uint)(slots >> (int)slot), T.Max(gap, 0) * factor, float.PositiveInfinity);
        T.Store(gap, ref MemoryMarshal.GetArrayDataReference(_gaps), slot);
        least = T.Min(least, gap);
        highest = T.Min(highest, T.MultiplyAdd(spread, factor, gap));
    }

    /// <summary>Moves window <c>4 place + phase</c> to slot <c>16 phase + place</c>, by exchanging pairs of an index's six bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong SlotsOf(ulong windows) => SwapUpper(SwapLower(windows));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong WindowsOf(ulong slots) => SwapLower(SwapUpper(slots));

    /// <summary>Exchanges an index's bits 0 and 1 with its bits 2 and 3.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong SwapLower(ulong set) => Swap(Swap(set, 0x0A0A_0A0A_0A0A_0A0A, 3), 0x00CC_00CC_00CC_00CC, 6);

    /// <summary>Exchanges an index's bits 2 and 3 with its bits 4 and 5.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong SwapUpper(ulong set) => Swap(Swap(set, 0x0000_F0F0_0000_F0F0, 12), 0x0000_0000_FF00_FF00, 24);

    /// <summary>Exchanges the bits under a mask with those a distance above them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Swap(ulong set, ulong mask, int distance)
    {
        ulong differing = (set ^ (set >> distance)) & mask;
        return set ^ differing ^ (differing << distance);
    }
}
