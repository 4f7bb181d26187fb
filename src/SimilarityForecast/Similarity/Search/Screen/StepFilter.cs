using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>Correlates a query with many windows in single precision, within a known error.</summary>
/// <remarks>
/// <para>
/// A normalized query sums to 0, so its dot product with a window is <c>-Σ C[i] step[i]</c> (summation by parts), where <c>C</c> is
/// the query's running sum. Steps carry no level, which is why <see cref="float"/> is enough. With segments of more than one value,
/// the same holds for the steps between the segments' means, and gives the part of the correlation that those means explain.
/// </para>
/// <para>
/// Steps and windows are dealt, a segment at a time, into four phases (a polyphase filter). A vector of steps then serves a window
/// of each phase in turn, so a load feeds four multiply-adds rather than one, and loads no longer set the pace.
/// </para>
/// </remarks>
internal sealed class StepFilter
{
    /// <summary>The number of a block's windows in each phase.</summary>
    public const int PhaseSize = Block.Size / 4;

    /// <summary>The relative error of rounding to <see cref="float"/>, 2^-24.</summary>
    private const double Rounding = 1.0 / (1 << 24);

    /// <summary>About 2^80. Steps beyond it belong to windows that are not screened.</summary>
    private const double LargestStep = 1.2e24;

    /// <summary>A step is raised to this unless it is 0, so that its square is not lost. In single precision it is 0.</summary>
    private const double SmallestStep = 1e-100;

    private readonly float[][] _phases = [[], [], [], []];

    /// <summary>The window of a block that each slot stands for.</summary>
    private readonly byte[] _windows = new byte[Block.Size];
    private readonly int _length;
    private readonly int _shift;
    private readonly int _segments;
    private float[] _scales = [];

    /// <param name="length">The number of values in a window.</param>
    /// <param name="segment">A power of two up to <see cref="PhaseSize"/>. Values left over at a window's end belong to no segment.</param>
    public StepFilter(int length, int segment)
    {
        _length = length;
        _shift = BitOperations.Log2((uint)segment);
        _segments = length / segment;
        for (int window = 0; window < Block.Size; window++)
        {
            _windows[Slot(window)] = (byte)window;
        }
    }

    public int Segment => 1 << _shift;

    /// <summary>The number of coefficients: one for each step between a window's segments, and a zero if that makes it even.</summary>
    public int Taps => _segments & ~1;

    /// <summary>Each window's inverse deviation in the steps' unit, by slot. At 0 its correlation comes out as 0.</summary>
    public float[] Scales => _scales;

    /// <summary>Where a window stands among the results: block by block, and within a block phase by phase.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Slot(int window) =>
        (window & -Block.Size) + (((window >> _shift) & 3) * PhaseSize) + ((window & (Block.Size - 1)) >> (_shift + 2) << _shift) + (window & (Segment - 1));

    /// <summary>Makes room for so many blocks.</summary>
    public void Reserve(int blocks)
    {
        Growth.Reserve(ref _scales, blocks * Block.Size);
        for (int phase = 0; phase < _phases.Length; phase++)
        {
            Growth.Reserve(ref _phases[phase], (blocks * PhaseSize) + (((Taps / 4) + 1) * Segment));
        }
    }

    /// <summary>Takes in the steps of a stretch, in a unit that keeps most of them near 1, and finds its windows' spreads in that unit.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Take(in Stretch stretch, double unit)
    {
        Span<double> values = stretch.Values, steps = stretch.Steps;
        int segment = Segment, length = stretch.Count + ((_segments - 2) * segment);
        VectorLanes factor = 1 / (unit * segment);
        for (int t = 0; t < length; t += VectorLanes.Count)
        {
            VectorLanes sum = 0;
            for (int i = t; i < t + segment; i++)
            {
                sum += Lanes.Load<VectorLanes>(values, i + segment) - Lanes.Load<VectorLanes>(values, i);
            }

            VectorLanes step = VectorLanes.Max(VectorLanes.Min(sum * factor, LargestStep), -LargestStep);
            Lanes.Store(VectorLanes.IfAtMost(VectorLanes.Abs(step), 1 / LargestStep, VectorLanes.IfAtMost(VectorLanes.Abs(sum), 0, 0, SmallestStep), step), steps, t);
        }

        // The windows before these have brought all but the last step of each.
        int known = stretch.First == 0 ? 0 : length - stretch.Count;
        Deal(steps[known..length], stretch.First + known, _phases, PhaseSize, apart: 0);
        SlidingSpread.Compute(stretch, _segments - 1, segment);
    }

    /// <summary>Puts a number for each window from a start on in its slot.</summary>
    public void Deal(ReadOnlySpan<double> numbers, int first, float[] bySlot) => Deal(numbers, first, [bySlot, bySlot, bySlot, bySlot], Block.Size, PhaseSize);

    /// <summary>Writes the coefficients of a z-normalized query, and returns the most that a correlation can be off with them.</summary>
    [MethodImpl(Jit.Kernel)]
    public float Design(ReadOnlySpan<double> query, Span<float> coefficients)
    {
        double total = 0;
        foreach (double value in query[..(_segments * Segment)])
        {
            total += value;
        }

        double mean = total / _segments, share = 1.0 / (_length - 1), running = 0, squares = 0;
        coefficients[Taps - 1] = 0;
        for (int tap = 0; tap < _segments - 1; tap++)
        {
            foreach (double value in query.Slice(tap * Segment, Segment))
            {
                running += value;
            }

            running -= mean;
            squares += running * running;
            coefficients[tap] = (float)(running * share);
        }

        // Each product is rounded fewer than Taps + 8 times. By Cauchy-Schwarz the products' magnitudes sum to at most |C| |step|,
        // and |step| <= 2 sd sqrt((l - 1) / segment). The constant covers the arithmetic around the sum, and the tie band.
        return (float)((1.01 * (Taps + 8) * Rounding * 2 * Math.Sqrt(squares * share / Segment)) + 1e-6);
    }

    /// <summary>The filter's arrays, for a loop to hold in registers.</summary>
    /// <param name="coefficients">From <see cref="Design"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Kernel With(float[] coefficients) => new(this, coefficients);

    /// <summary>Deals numbers into four phases, a segment at a time.</summary>
    /// <param name="numbers">One for each index from the first on.</param>
    /// <param name="first">That index.</param>
    /// <param name="phases">The array of each phase.</param>
    /// <param name="perBlock">How far a phase's places move from one block to the next.</param>
    /// <param name="apart">How far they move from one phase to the next.</param>
    [MethodImpl(Jit.Kernel)]
    private void Deal(ReadOnlySpan<double> numbers, int first, ReadOnlySpan<float[]> phases, int perBlock, int apart)
    {
        for (int i = 0; i < numbers.Length;)
        {
            (int block, int within) = ((first + i) / Block.Size, (first + i) % Block.Size);
            if (within > 0 || numbers.Length - i < Block.Size)
            {
                int slot = Slot(within);
                phases[slot / PhaseSize][(block * perBlock) + (slot / PhaseSize * apart) + (slot % PhaseSize)] = (float)numbers[i++];
                continue;
            }

            for (int phase = 0; phase < phases.Length; phase++)
            {
                ReadOnlySpan<byte> windows = _windows.AsSpan(phase * PhaseSize, PhaseSize);
                Span<float> places = phases[phase].AsSpan((block * perBlock) + (phase * apart), PhaseSize);
                for (int place = 0; place < PhaseSize; place++)
                {
                    places[place] = (float)numbers[i + windows[place]];
                }
            }

            i += Block.Size;
        }
    }

    /// <summary>The inner loop. It reads unchecked, so the caller keeps to blocks that it has taken in.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ref struct Kernel(StepFilter filter, float[] coefficients)
    {
        private readonly ref float _phase0 = ref MemoryMarshal.GetArrayDataReference(filter._phases[0]);
        private readonly ref float _phase1 = ref MemoryMarshal.GetArrayDataReference(filter._phases[1]);
        private readonly ref float _phase2 = ref MemoryMarshal.GetArrayDataReference(filter._phases[2]);
        private readonly ref float _phase3 = ref MemoryMarshal.GetArrayDataReference(filter._phases[3]);
        private readonly ref float _scales = ref MemoryMarshal.GetArrayDataReference(filter._scales);
        private readonly ref float _coefficients = ref MemoryMarshal.GetArrayDataReference(coefficients);
        private readonly nuint _taps = (nuint)filter.Taps;
        private readonly nuint _stride = (nuint)filter.Segment;
        private readonly int _places = filter._phases[0].Length;

        /// <summary>A constant minus the correlation, for a vector of windows in each phase from a place within a block on.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Correlate<T>(nuint block, nuint first, T constant, out T r0, out T r1, out T r2, out T r3)
            where T : unmanaged, IFloatLanes<T>
        {
            nuint place = (block * PhaseSize) + first, slot = (block * Block.Size) + first;
            Debug.Assert((int)(place + (((_taps / 4) + 1) * _stride)) + T.Count <= _places, "The steps exist.");

            // Even and odd taps sum apart, so that eight multiply-adds are in flight.
            T v0 = T.Load(ref _phase0, place), v1 = T.Load(ref _phase1, place), v2 = T.Load(ref _phase2, place), v3 = T.Load(ref _phase3, place);
            T coefficient = _coefficients, a0 = coefficient * v0, a1 = coefficient * v1, a2 = coefficient * v2, a3 = coefficient * v3;
            place += _stride;
            v0 = T.Load(ref _phase0, place);
            coefficient = Unsafe.Add(ref _coefficients, 1);
            T b0 = coefficient * v1, b1 = coefficient * v2, b2 = coefficient * v3, b3 = coefficient * v0;
            for (nuint tap = 2; tap != _taps; tap += 2)
            {
                v1 = T.Load(ref _phase1, place);
                Accumulate(tap, v2, v3, v0, v1, ref a0, ref a1, ref a2, ref a3);
                v2 = T.Load(ref _phase2, place);
                Accumulate(tap + 1, v3, v0, v1, v2, ref b0, ref b1, ref b2, ref b3);
                if ((tap += 2) == _taps)
                {
                    break;
                }

                v3 = T.Load(ref _phase3, place);
                Accumulate(tap, v0, v1, v2, v3, ref a0, ref a1, ref a2, ref a3);
                place += _stride;
                v0 = T.Load(ref _phase0, place);
                Accumulate(tap + 1, v1, v2, v3, v0, ref b0, ref b1, ref b2, ref b3);
            }

            r0 = T.MultiplyAdd(a0 + b0, T.Load(ref _scales, slot), constant);
            r1 = T.MultiplyAdd(a1 + b1, T.Load(ref _scales, slot + PhaseSize), constant);
            r2 = T.MultiplyAdd(a2 + b2, T.Load(ref _scales, slot + (2 * PhaseSize)), constant);
            r3 = T.MultiplyAdd(a3 + b3, T.Load(ref _scales, slot + (3 * PhaseSize)), constant);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Accumulate<T>(nuint tap, T v0, T v1, T v2, T v3, ref T s0, ref T s1, ref T s2, ref T s3)
            where T : unmanaged, IFloatLanes<T>
        {
            T coefficient = Unsafe.Add(ref _coefficients, tap);
            T.AddProduct(ref s0, coefficient, v0);
            T.AddProduct(ref s1, coefficient, v1);
            T.AddProduct(ref s2, coefficient, v2);
            T.AddProduct(ref s3, coefficient, v3);
        }
    }
}
