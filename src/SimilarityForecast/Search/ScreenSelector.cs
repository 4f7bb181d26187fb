using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Search;

/// <summary>The search for the normalized Euclidean distance: it screens every window in single precision, and measures only a few.</summary>
/// <remarks>
/// Two z-normalized windows with correlation <c>r</c> are <c>sqrt(2 (l - 1) (1 - r))</c> apart, and a complexity factor only adds to that.
/// The gap of a window is its <c>1 - r</c>, times the square of that factor once it is known.
/// </remarks>
internal sealed class ScreenSelector : NeighborSelector
{
    /// <summary>Covers the rounding of a gap's few single-precision products.</summary>
    private const float Slack = 1e-5f;

    private static readonly Vector<int> LaneBits = new([.. Enumerable.Range(0, Vector<int>.Count).Select(lane => 1 << lane)]);

    [ThreadStatic]
    private static ScreenSelector? t_idle;

    private readonly double[] _distances = new double[Block.Size];
    private readonly float[] _gaps = new float[Block.Size];
    private CorrelationScreen _screen = null!;
    private float[] _fine = [];
    private float[] _coarse = [];
    private float _fineError;
    private float _coarseError;
    private float _residual;

    protected override int WorkPerWindow => (_screen.Coarse ?? _screen.Fine).Taps + 2;

    /// <summary>Searches for a query that is not flat.</summary>
    public static int Find(WindowTable table, CorrelationScreen screen, in Query query, Span<Match> matches)
    {
        ScreenSelector selector = t_idle ?? new();
        t_idle = null;
        selector.Probe.Load(table, query);
        selector.Design(screen);
        int count = selector.Select(matches);

        selector.Probe.Unload();
        selector._screen = null!;
        t_idle = selector;
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Bound(int firstBlock, Span<double> bounds)
    {
        Span<float> results = stackalloc float[Block.Size];
        ReadOnlySpan<float> ceilings = _screen.Ceilings.AsSpan(firstBlock, bounds.Length);
        ref float scales = ref _screen.Scales[firstBlock * Block.Size];
        if (_screen.Coarse is { } coarse)
        {
            ReadOnlySpan<float> coefficients = _coarse.AsSpan(0, coarse.Taps);
            for (int i = 0; i < bounds.Length; i++)
            {
                coarse.Correlate(firstBlock + i, coefficients, ref Unsafe.Add(ref scales, i * Block.Size), ref results[0]);
                bounds[i] = Native.Min(LeastWithResiduals(firstBlock + i, results), -ceilings[i]);
            }
        }
        else
        {
            StepFilter fine = _screen.Fine;
            ReadOnlySpan<float> coefficients = _fine.AsSpan(0, fine.Taps);
            for (int i = 0; i < bounds.Length; i++)
            {
                Vector<float> least = fine.Correlate(firstBlock + i, coefficients, ref Unsafe.Add(ref scales, i * Block.Size), ref results[0]);
                bounds[i] = Native.Least(Native.Min(least, new Vector<float>(-ceilings[i])));
            }
        }

        double one = 1.0 - (_screen.Coarse is null ? _fineError : _coarseError);
        int done = 0;
        for (; Lanes.FillsVector(bounds.Length - done); done += VectorLanes.Count)
        {
            Lanes.Store(DistanceAt(one + Lanes.Load<VectorLanes>(bounds, done)), bounds, done);
        }

        for (; done < bounds.Length; done++)
        {
            bounds[done] = DistanceAt<OneLane>(one + bounds[done]).Value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double Shortlist(int block, ref ulong windows, double cutoff)
    {
        if (_screen.Ceilings[block] > 0)
        {
            return 0;
        }

        ref float gaps = ref MemoryMarshal.GetArrayDataReference(_gaps);
        _screen.Fine.Correlate(block, _fine.AsSpan(0, _screen.Fine.Taps), ref _screen.Scales[block * Block.Size], ref gaps);

        bool corrected = Probe.Complexities.Length > 0;
        ref double complexities = ref MemoryMarshal.GetReference(corrected ? Probe.Table.ComplexitiesOf(block) : default);
        Vector<float> tiny = new((float)Lanes.Tiny), infinity = new(float.PositiveInfinity), error = new(_fineError);
        Vector<float> query = Native.Max(new(corrected ? (float)Probe.Complexities[0] : 1), tiny), lowest = infinity, surelyWithin = infinity;
        for (int i = 0; i < Block.Size; i += Vector<float>.Count)
        {
            Vector<float> factor = Vector<float>.One, gap = Vector<float>.One + Vector.LoadUnsafe(ref gaps, (nuint)i);
            if (corrected)
            {
                Vector<float> window = Native.Max(
                    Vector.Narrow(Vector.LoadUnsafe(ref complexities, (nuint)i), Vector.LoadUnsafe(ref complexities, (nuint)(i + Vector<double>.Count))), tiny);
                factor = Native.Max(window, query) / Native.Min(window, query);
            }

            Vector<float> gone = Vector.AsVectorSingle(Vector.Equals(new Vector<int>((int)(windows >> i)) & LaneBits, Vector<int>.Zero)) & infinity;
            Vector<float> low = (Native.Max(gap - error, Vector<float>.Zero) * (factor * factor)) + gone;
            low.StoreUnsafe(ref gaps, (nuint)i);
            lowest = Native.Min(lowest, low);
            surelyWithin = Native.Min(surelyWithin, ((gap + error) * (factor * factor)) + gone);
        }

        double bound = DistanceAt<OneLane>(Native.Least(lowest) * (1 - Slack)).Value;

        // With a second estimate, the gaps above no longer bound a window from above.
        if (bound <= cutoff && Probe.Complexities.Length <= 1)
        {
            windows &= AtMost(_gaps, Native.Least(surelyWithin) * (1 + Slack));
        }

        return bound;
    }

    protected override ReadOnlySpan<double> Distances(int first, int count)
    {
        Span<double> distances = _distances.AsSpan(0, count);
        Probe.Measure(first, distances);
        return distances;
    }

    /// <summary>A bit for each gap within the limit. <see cref="Vector{T}"/> has no way to gather its lanes' bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong AtMost(float[] gaps, float limit)
    {
        ulong bits = 0;
        for (int i = 0; i < Block.Size; i += Vector128<float>.Count)
        {
            Vector128<float> four = Vector128.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(gaps), (nuint)i);
            bits |= (ulong)Vector128.LessThanOrEqual(four, Vector128.Create(limit)).ExtractMostSignificantBits() << i;
        }

        return bits;
    }

    private void Design(CorrelationScreen screen)
    {
        _screen = screen;
        Growth.Reserve(ref _fine, screen.Fine.Taps);
        _fineError = screen.Fine.Design(Probe.Values, _fine);
        if (screen.Coarse is { } coarse)
        {
            Growth.Reserve(ref _coarse, coarse.Taps);
            _coarseError = coarse.Design(Probe.Values, _coarse);
            _residual = (float)CorrelationScreen.Residual(new WindowLanes<OneLane>(Probe.Values, Probe.Values.Length), coarse.Segment).Value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T DistanceAt<T>(T gap)
        where T : unmanaged, ILanes<T> => T.Sqrt(T.Max(gap, 0) * (2.0 * (Probe.Table.Length - 1)));

    /// <summary>What the segment means leave out adds at most the product of the two residuals to a correlation (Cauchy-Schwarz).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float LeastWithResiduals(int block, ReadOnlySpan<float> results)
    {
        ref float residuals = ref _screen.Residuals[block * Block.Size];
        Vector<float> least = new(float.PositiveInfinity), query = new(-_residual);
        for (nuint i = 0; i < Block.Size; i += (nuint)Vector<float>.Count)
        {
            least = Native.Min(least, Native.MultiplyAdd(query, Vector.LoadUnsafe(ref residuals, i), Vector.LoadUnsafe(ref MemoryMarshal.GetReference(results), i)));
        }

        return Native.Least(least);
    }
}
