using System.Runtime.CompilerServices;
using SimilarityForecast.Complexity;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>A single-precision image of a table, from which <see cref="ScreenSelector"/> bounds normalized Euclidean distances.</summary>
internal sealed class CorrelationScreen
{
    /// <summary>2^100. A window whose variance is further from the unit's than this would leave <see cref="float"/>'s range.</summary>
    private const double WidestRatio = 1.2e30;

    /// <summary>About what the coarse screen costs to make, in multiply-adds a window.</summary>
    private const int CoarseCost = 300;

    private readonly WindowTable _table;
    private readonly double _unit;
    private volatile CoarseScreen? _coarse;
    private float[] _complexities = [];
    private float[] _ceilings = [];
    private int _count;
    private int _spentOnFine;

    public CorrelationScreen(WindowTable table)
    {
        (_table, _unit, Fine) = (table, table.TypicalDeviation(), new(table.Length, 1));
        Extend();
    }

    public StepFilter Fine { get; }

    /// <summary>Null for short windows, and until scans with the fine filter have cost as much as making it.</summary>
    public CoarseScreen? Coarse => _coarse;

    /// <summary>About how many multiply-adds the first pass takes for a window.</summary>
    public int WorkPerWindow => (_coarse?.Filter ?? Fine).Taps + 2;

    /// <summary>Each window's <see cref="ComplexityFactor.Squared"/> complexity, in the slots of <see cref="Fine"/>.</summary>
    public float[] SquaredComplexities => _complexities;

    /// <summary>For each block, the highest correlation that its unscreened windows can have; 0 if it has none.</summary>
    public float[] Ceilings => _ceilings;

    /// <summary>Gets ready for a scan of so many windows. New ones wait for this, so that they come in runs, or not at all while a tree serves.</summary>
    /// <remarks>Other threads may be scanning fewer windows meanwhile. What they read stays as it is, also in an array that has been replaced.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cover(int windows)
    {
        bool coarseIsDue = _table.Length >= CoarseScreen.ShortestWindow && _coarse is null && (_spentOnFine += Fine.Taps) > CoarseCost;
        if (coarseIsDue || Volatile.Read(ref _count) < windows)
        {
            CatchUp(coarseIsDue);
        }
    }

    private void CatchUp(bool coarseIsDue)
    {
        lock (Fine)
        {
            if (_count < _table.Count)
            {
                Extend();
            }

            if (coarseIsDue && _coarse is null)
            {
                var coarse = new CoarseScreen(_table.Length);
                coarse.Extend(_table, Fine, _unit);
                _coarse = coarse;
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Extend()
    {
        int blocks = Block.CountFor(_table.Count);
        Growth.Reserve(ref _ceilings, blocks);
        Growth.Reserve(ref _complexities, blocks * Block.Size);
        Fine.Reserve(blocks);
        var stretch = new Stretch(_table, _count);
        while (stretch.MoveNext())
        {
            Fine.Take(stretch, _unit);
            TakeScales(stretch);
            TakeComplexities(stretch);
        }

        stretch.Dispose();
        _coarse?.Extend(_table, Fine, _unit);
        Volatile.Write(ref _count, _table.Count);
    }

    /// <summary>Turns the spreads into scales and the squares into the default estimate's, and notes the windows that cannot be screened.</summary>
    [MethodImpl(Jit.Kernel)]
    private void TakeScales(in Stretch stretch)
    {
        Span<double> values = stretch.Values, spreads = stretch.Spreads, squares = stretch.Squares, ceilings = stretch.Scratch;
        VectorLanes perDegree = 1.0 / (_table.Length - 1), perUnit = 1.01 / _unit;
        for (int i = 0; i < stretch.Count; i += VectorLanes.Count)
        {
            VectorLanes variance = VectorLanes.Max(Lanes.Load<VectorLanes>(spreads, i) * perDegree, 1e-300), squared = Lanes.Load<VectorLanes>(squares, i);
            VectorLanes inverse = 1 / variance, scale = VectorLanes.Sqrt(inverse), ratio = VectorLanes.Max(variance, inverse);
            Lanes.Store(VectorLanes.IfAtMost(ratio, WidestRatio, scale, 0), spreads, i);
            Lanes.Store(VectorLanes.Max(squared * inverse, Lanes.Tiny * Lanes.Tiny), squares, i);

            // A flat window normalizes to zeros, at the distance that a correlation of a half gives. One whose deviation is within a flat range may be flat.
            VectorLanes flatness = ZNormalization.FlatRange(VectorLanes.Abs(Lanes.Load<VectorLanes>(values, i))) * perUnit * scale;
            VectorLanes ceiling = VectorLanes.IfAtMost(ratio, WidestRatio, VectorLanes.IfAtMost(1, flatness, 0.5, 0), VectorLanes.IfAtMost(squared, 0, 0.5, 1));
            if (VectorLanes.AnyAtMost(0.5, ceiling))
            {
                Lanes.Store(ceiling, ceilings, i);
                for (int window = i; window < Math.Min(stretch.Count, i + VectorLanes.Count); window++)
                {
                    ref float highest = ref _ceilings[(stretch.First + window) / Block.Size];
                    highest = (float)Native.Max(highest, ceilings[window]);
                }
            }
        }

        Fine.Deal(spreads[..stretch.Count], stretch.First, Fine.Scales);
    }

    private void TakeComplexities(in Stretch stretch)
    {
        Span<double> squares = stretch.Squares[..stretch.Count];
        if (_table.Dissimilarity.Estimates.Length == 0)
        {
            squares.Fill(1);
        }
        else if (!_table.Dissimilarity.HasDefaultEstimate)
        {
            ReadOnlySpan<double> estimates = _table.Statistics(stretch.First, stretch.Count).Complexities(0, stretch.First, stretch.Count);
            for (int i = 0; i < squares.Length; i++)
            {
                squares[i] = ComplexityFactor.Squared(estimates[i]);
            }
        }

        Fine.Deal(squares, stretch.First, _complexities);
    }
}
