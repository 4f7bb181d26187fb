using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Search;

/// <summary>The least that the gap of each window of one block can be, complexity factor included. See <see cref="ScreenSelector"/>.</summary>
internal sealed class BlockGaps
{
    private const nuint Phase = StepFilter.PhaseSize;

    /// <summary>In the slots of the fine filter: the gaps, then the squared factors.</summary>
    private readonly float[] _slots = new float[2 * Block.Size];

    /// <summary>For each slot, its window's bit in the low half of a set of windows; then the same for the high half.</summary>
    private readonly uint[] _bits = new uint[2 * Block.Size];

    public BlockGaps()
    {
        var fine = new StepFilter(length: 2, segment: 1);
        for (int window = 0; window < Block.Size; window++)
        {
            _bits[(window / 32 * Block.Size) + fine.Slot(window)] = 1u << (window % 32);
        }
    }

    private static nuint Width => (nuint)Vector<float>.Count;

    /// <summary>Computes the gaps of some of a block's windows, and returns the least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Load(CorrelationScreen screen, int block, ulong windows, float[] coefficients, float error, float squaredComplexity)
    {
        StepFilter.Kernel kernel = screen.Fine.With(coefficients);
        ref float slots = ref MemoryMarshal.GetArrayDataReference(_slots);
        for (nuint first = 0; first < Phase; first += Width)
        {
            kernel.Correlate((nuint)block, first, new(1 - error), out Vector<float> g0, out Vector<float> g1, out Vector<float> g2, out Vector<float> g3);
            g0.StoreUnsafe(ref slots, first);
            g1.StoreUnsafe(ref slots, first + Phase);
            g2.StoreUnsafe(ref slots, first + (2 * Phase));
            g3.StoreUnsafe(ref slots, first + (3 * Phase));
        }

        ref float complexities = ref screen.SquaredComplexities[block * Block.Size];
        ref uint bits = ref MemoryMarshal.GetArrayDataReference(_bits);
        Vector<uint> low = new((uint)windows), high = new((uint)(windows >> 32));
        Vector<float> infinity = new(float.PositiveInfinity), query = new(squaredComplexity), least = infinity;
        for (nuint slot = 0; slot < Block.Size; slot += Width)
        {
            Vector<float> window = Vector.LoadUnsafe(ref complexities, slot), factor = Native.Max(window, query) / Native.Min(window, query);
            Vector<float> gap = Native.Max(Vector.LoadUnsafe(ref slots, slot), Vector<float>.Zero) * factor;
            if (windows != ulong.MaxValue)
            {
                Vector<uint> bit = (low & Vector.LoadUnsafe(ref bits, slot)) | (high & Vector.LoadUnsafe(ref bits, Block.Size + slot));
                gap = Vector.ConditionalSelect(Vector.AsVectorSingle(Vector.Equals(bit, Vector<uint>.Zero)), infinity, gap);
            }

            gap.StoreUnsafe(ref slots, slot);
            factor.StoreUnsafe(ref slots, Block.Size + slot);
            least = Native.Min(least, gap);
        }

        return Native.Least(least);
    }

    /// <summary>The loaded windows whose gap can be as low as the nearest window's can be high.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Contenders(float error, float slack)
    {
        ref float slots = ref MemoryMarshal.GetArrayDataReference(_slots);
        Vector<float> highest = new(float.PositiveInfinity), spread = new(2 * error);
        for (nuint slot = 0; slot < Block.Size; slot += Width)
        {
            highest = Native.Min(highest, Native.MultiplyAdd(spread, Vector.LoadUnsafe(ref slots, Block.Size + slot), Vector.LoadUnsafe(ref slots, slot)));
        }

        ref uint bits = ref MemoryMarshal.GetArrayDataReference(_bits);
        var limit = new Vector<float>(Native.Least(highest) * (1 + slack));
        Vector<uint> low = default, high = default;
        for (nuint slot = 0; slot < Block.Size; slot += Width)
        {
            Vector<uint> within = Vector.AsVectorUInt32(Vector.LessThanOrEqual(Vector.LoadUnsafe(ref slots, slot), limit));
            low |= within & Vector.LoadUnsafe(ref bits, slot);
            high |= within & Vector.LoadUnsafe(ref bits, Block.Size + slot);
        }

        return Vector.Sum(low) | ((ulong)Vector.Sum(high) << 32);
    }
}
