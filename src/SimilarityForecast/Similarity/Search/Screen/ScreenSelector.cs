using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SimilarityForecast.Complexity;
using SimilarityForecast.Distances;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>The search for the normalized Euclidean distance: it screens every window in single precision, and measures only a few.</summary>
/// <remarks>
/// Two z-normalized windows with correlation <c>r</c> are <c>sqrt(2 (l - 1) (1 - r))</c> apart, and a complexity factor only adds to that.
/// The gap of a window is its <c>1 - r</c>, times the square of that factor where a pass takes it in.
/// </remarks>
internal sealed class ScreenSelector : NeighborSelector
{
    /// <summary>Covers the rounding of a gap's few single-precision products.</summary>
    private const float Slack = 1e-5f;

    /// <summary>The blocks that are screened between two looks at the cancellation token.</summary>
    private const int BlocksPerCheck = 256;

    private const nuint Phase = StepFilter.PhaseSize;

    [ThreadStatic]
    private static ScreenSelector? t_idle;

    private readonly double[] _distances = new double[Block.Size];
    private readonly BlockGaps _gaps = new();
    private CorrelationScreen _screen = null!;
    private CoarseScreen? _coarseScreen;
    private float[] _fine = [];
    private float[] _coarse = [];
    private float _fineError;
    private float _coarseError;
    private float _residual;
    private float _complexity;
    private double _squarePerGap;
    private int _loaded;

    /// <summary>Adjusts a vector of gaps with the help of one more number for each window.</summary>
    private interface IPass
    {
        static abstract T Gap<T>(T gap, ref float perWindow, nuint slot, T ofQuery)
            where T : unmanaged, IFloatLanes<T>;
    }

    protected override int WorkPerWindow => _screen.WorkPerWindow;

    /// <summary>Searches for a query that is not flat.</summary>
    public static int Find(WindowTable table, CorrelationScreen screen, in Query query, Span<Match> matches)
    {
        // No code of a user's runs in this search, so it cannot be entered twice.
        ScreenSelector selector = t_idle ??= new();
        try
        {
            selector.Probe.Load(table, query);
            selector.Design(screen);
            return selector.Select(matches);
        }
        finally
        {
            selector.Unload();
            (selector._screen, selector._coarseScreen) = (null!, null);
        }
    }

    [MethodImpl(Jit.Kernel)]
    protected override void Bound(int firstBlock, Span<double> bounds)
    {
        for (int first = 0; first < bounds.Length; first += BlocksPerCheck)
        {
            Scope?.CancellationToken.ThrowIfCancellationRequested();
            Span<double> part = bounds.Slice(first, Math.Min(BlocksPerCheck, bounds.Length - first));
            if (Vector512.IsHardwareAccelerated)
            {
                Screen<Floats512>(firstBlock + first, part);
            }
            else
            {
                Screen<Floats>(firstBlock + first, part);
            }
        }

        int done = 0;
        for (; Lanes.FillsVector(bounds.Length - done); done += VectorLanes.Count)
        {
            Lanes.Store(DistanceAt(Lanes.Load<VectorLanes>(bounds, done)), bounds, done);
        }

        for (; done < bounds.Length; done++)
        {
            bounds[done] = DistanceAt<OneLane>(bounds[done]).Value;
        }
    }

    [MethodImpl(Jit.Kernel)]
    protected override double Shortlist(int block, ref ulong windows, double cutoff) =>
        _screen.Ceilings[block] > 0 ? 0
        : Vector512.IsHardwareAccelerated ? Shortlist<Floats512>(block, ref windows, cutoff)
        : Shortlist<Floats>(block, ref windows, cutoff);

    protected override ReadOnlySpan<double> Distances(int first, int count)
    {
        Span<double> distances = _distances.AsSpan(0, count);
        if (count == 1)
        {
            distances[0] = Probe.Measure<Euclidean>(first);
        }
        else
        {
            Probe.Measure(first, distances);
        }

        return distances;
    }

    /// <summary>
    /// Few or long windows leave even the nearest far off. The complexity factor then orders many blocks, and a pass that takes it in
    /// costs less than opening them. The rule follows the break-even points measured on random walks.
    /// </summary>
    private static bool MatchesArePoor(int candidates, long length) => candidates <= 2 * length * length * length * length;

    [MethodImpl(Jit.Kernel)]
    private void Design(CorrelationScreen screen)
    {
        (_screen, _coarseScreen) = (screen, screen.Coarse);
        _loaded = -1;
        _squarePerGap = 2.0 * (Probe.Table.Length - 1) * (1 - Slack);
        _complexity = ComplexityFactor.Squared(Probe.Complexity);
        Growth.Reserve(ref _fine, screen.Fine.Taps);
        _fineError = screen.Fine.Design(Probe.Values, _fine);
        if (_coarseScreen is { } coarse)
        {
            Growth.Reserve(ref _coarse, coarse.Filter.Taps);
            _coarseError = coarse.Filter.Design(Probe.Values, _coarse);
            _residual = coarse.Residual(Probe.Values);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Shortlist<T>(int block, ref ulong windows, double cutoff)
        where T : unmanaged, IFloatLanes<T>
    {
        // After a pick, its block only loses windows.
        if (block == _loaded && cutoff < 0)
        {
            return DistanceAt<OneLane>(_gaps.Least<T>(windows)).Value;
        }

        _loaded = block;
        double bound = DistanceAt<OneLane>(_gaps.Load<T>(_screen, block, windows, _fine, _fineError, _complexity)).Value;

        // With a second estimate, the gaps no longer bound a window from above.
        if (bound <= cutoff && Probe.Table.Dissimilarity.Estimates.Length <= 1)
        {
            windows &= _gaps.Contenders<T>(Slack);
        }

        return bound;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T DistanceAt<T>(T gap)
        where T : unmanaged, ILanes<T> => T.Sqrt(T.Max(gap, 0) * _squarePerGap);

    /// <summary>Writes a lower bound on the gaps of each block, by the pass that suits the window and the series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Screen<T>(int firstBlock, Span<double> bounds)
        where T : unmanaged, IFloatLanes<T>
    {
        if (_coarseScreen is { } coarse)
        {
            Screen<T, WithResiduals>(coarse.Filter.With(_coarse), _coarseError, coarse.Residuals, -_residual, firstBlock, bounds);
        }
        else if (MatchesArePoor(Probe.Query.Candidates, Probe.Table.Length))
        {
            Screen<T, WithComplexity>(_screen.Fine.With(_fine), _fineError, _screen.SquaredComplexities, 1 / _complexity, firstBlock, bounds);
        }
        else
        {
            Screen<T, Plain>(_screen.Fine.With(_fine), _fineError, [], 0, firstBlock, bounds);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Screen<T, TPass>(StepFilter.Kernel kernel, float error, float[] perWindow, float ofQuery, int firstBlock, Span<double> bounds)
        where T : unmanaged, IFloatLanes<T>
        where TPass : struct, IPass
    {
        ReadOnlySpan<float> ceilings = _screen.Ceilings.AsSpan(firstBlock, bounds.Length);
        ref float numbers = ref MemoryMarshal.GetArrayDataReference(perWindow);
        T one = 1 - error, query = ofQuery;
        for (int i = 0; i < bounds.Length; i++)
        {
            nuint block = (nuint)(firstBlock + i);
            T least = 1 - error - ceilings[i];
            for (nuint first = 0; first < Phase; first += (nuint)T.Count)
            {
                kernel.Correlate(block, first, one, out T g0, out T g1, out T g2, out T g3);
                nuint slot = (block * Block.Size) + first;
                least = T.Min(least, T.Min(
                    T.Min(TPass.Gap(g0, ref numbers, slot, query), TPass.Gap(g1, ref numbers, slot + Phase, query)),
                    T.Min(TPass.Gap(g2, ref numbers, slot + (2 * Phase), query), TPass.Gap(g3, ref numbers, slot + (3 * Phase), query))));
            }

            bounds[i] = T.Least(least);
        }
    }

    private readonly struct Plain : IPass
    {
        public static T Gap<T>(T gap, ref float perWindow, nuint slot, T ofQuery)
            where T : unmanaged, IFloatLanes<T> => gap;
    }

    /// <summary>With <c>x</c> the ratio of the squared estimates, the squared factor <c>max(x, 1/x)</c> is at least <c>1 + |x - 1|</c>.</summary>
    private readonly struct WithComplexity : IPass
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Gap<T>(T gap, ref float perWindow, nuint slot, T ofQuery)
            where T : unmanaged, IFloatLanes<T> => T.MultiplyAdd(gap, T.Abs(T.MultiplyAdd(ofQuery, T.Load(ref perWindow, slot), -1)), gap);
    }

    /// <summary>What the segment means leave out adds at most the product of the two residuals to a correlation (Cauchy-Schwarz).</summary>
    private readonly struct WithResiduals : IPass
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Gap<T>(T gap, ref float perWindow, nuint slot, T ofQuery)
            where T : unmanaged, IFloatLanes<T> => T.MultiplyAdd(ofQuery, T.Load(ref perWindow, slot), gap);
    }
}
