using System.Runtime.CompilerServices;
using SimilarityForecast.Distances;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>A single-precision image of a table, from which <see cref="ScreenSelector"/> bounds normalized Euclidean distances.</summary>
internal sealed class CorrelationScreen
{
    /// <summary>From this length on, a pass over segment means discards enough blocks to pay for itself.</summary>
    private const int ShortestCoarseWindow = 48;

    /// <summary>About 2^50. A window whose deviation is further from the unit than this would leave <see cref="float"/>'s range.</summary>
    private const double WidestRatio = 1.1e15;

    /// <summary>The windows taken in at a time: few enough for their statistics to stay in the nearest cache.</summary>
    private const int Stretch = 512;

    private readonly double _unit;
    private float[] _complexities = [];
    private float[] _residuals = [];
    private float[] _ceilings = [];
    private int _count;

    public CorrelationScreen(WindowTable table)
    {
        _unit = TypicalDeviation(table);
        Fine = new(table.Length, 1);
        Coarse = table.Length < ShortestCoarseWindow ? null : new(table.Length, table.Length < 160 ? 4 : table.Length < 640 ? 8 : 16);
        Extend(table);
    }

    public StepFilter Fine { get; }

    /// <summary>The filter on segment means, for long windows.</summary>
    public StepFilter? Coarse { get; }

    /// <summary>Each window's <see cref="SquaredComplexity"/>, in the slots of <see cref="Fine"/>.</summary>
    public float[] SquaredComplexities => _complexities;

    /// <summary>Each window's <see cref="Residual"/>, in the slots of <see cref="Coarse"/>.</summary>
    public float[] Residuals => _residuals;

    /// <summary>For each block, the highest correlation that its unscreened windows can have; 0 if it has none.</summary>
    public float[] Ceilings => _ceilings;

    /// <summary>An upper bound on the share of a z-normalized window's norm that its segment means leave unexplained.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Residual<T>(WindowLanes<T> window, int segment)
        where T : unmanaged, ILanes<T>
    {
        int segments = window.Length / segment;
        T total = 0, squares = 0;
        for (int first = 0; first < segments * segment; first += segment)
        {
            T sum = 0;
            for (int i = first; i < first + segment; i++)
            {
                sum += window[i];
            }

            total += sum;
            squares += sum * sum;
        }

        T explained = (squares - (total * total / segments)) / (segment * (window.Length - 1.0));
        return T.Sqrt(T.Max(1 - explained, 0) + 1e-9);
    }

    /// <summary>The square of an estimate, where a 0 is raised as a divisor would be; or 1 if there are none.</summary>
    public static float SquaredComplexity(ReadOnlySpan<double> estimates, int index) =>
        estimates.IsEmpty ? 1 : (float)Native.Max(estimates[index] * estimates[index], Lanes.Tiny * Lanes.Tiny);

    /// <summary>Takes in the table's new windows.</summary>
    public void Extend(WindowTable table)
    {
        int blocks = Block.CountFor(table.Count);
        Growth.Reserve(ref _ceilings, blocks);
        Growth.Reserve(ref _complexities, blocks * Block.Size);
        Growth.Reserve(ref _residuals, Coarse is null ? 0 : blocks * Block.Size);
        Fine.Extend(table, _unit);
        Coarse?.Extend(table, _unit);
        for (; _count < table.Count; _count = Math.Min(_count + Stretch, table.Count))
        {
            int count = Math.Min(Stretch, table.Count - _count);
            WindowStatistics statistics = table.Statistics(_count, count);
            SetScales(statistics.Scales(_count, count), table.Dissimilarity.Estimates.Length > 0 ? statistics.Complexities(0, _count, count) : []);
            if (Coarse is not null)
            {
                SetResiduals(Coarse, table.Values[..table.Length], statistics.From(table, _count), count);
            }
        }
    }

    /// <summary>The median deviation of some evenly spread windows, or 1 if they are all flat.</summary>
    private static double TypicalDeviation(WindowTable table)
    {
        Span<double> sample = stackalloc double[15];
        int count = 0;
        for (int i = 0; i < sample.Length; i++)
        {
            double scale = table.FrameAt((int)((long)i * table.Count / sample.Length)).Scale.Value;
            if (scale > 0)
            {
                sample[count++] = scale;
            }
        }

        sample[..count].Sort();
        return count == 0 ? 1 : 1 / sample[count / 2];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetScales(ReadOnlySpan<double> scales, ReadOnlySpan<double> complexities)
    {
        (StepFilter fine, StepFilter? coarse, int first) = (Fine, Coarse, _count);
        for (int i = 0; i < scales.Length; i++)
        {
            int window = first + i;
            _complexities[fine.Slot(window)] = SquaredComplexity(complexities, i);
            double scale = scales[i] * _unit;
            if (scale is > 1 / WidestRatio and < WidestRatio)
            {
                fine.SetScale(window, (float)scale);
                coarse?.SetScale(window, (float)scale);
            }
            else
            {
                // A flat window normalizes to zeros, at the distance that a correlation of a half gives.
                _ceilings[window / Block.Size] = Math.Max(_ceilings[window / Block.Size], scales[i] == 0 ? 0.5f : 1);
            }
        }
    }

    private void SetResiduals(StepFilter coarse, ReadOnlySpan<double> anyWindow, in WindowRun windows, int count)
    {
        Span<double> residuals = stackalloc double[count];
        LockStep.Measure(new ResidualFormula(coarse.Segment), anyWindow, windows, residuals);
        for (int i = 0; i < count; i++)
        {
            _residuals[coarse.Slot(_count + i)] = (float)residuals[i];
        }
    }

    private readonly struct ResidualFormula(int segment) : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        T IFormula.Measure<T>(WindowPair<T> pair) => Residual(pair.Candidate, segment);
    }
}
