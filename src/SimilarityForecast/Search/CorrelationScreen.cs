using System.Numerics;
using System.Runtime.CompilerServices;
using SimilarityForecast.Distances;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Search;

/// <summary>A single-precision image of a table, from which <see cref="ScreenSelector"/> bounds normalized Euclidean distances.</summary>
internal sealed class CorrelationScreen
{
    /// <summary>From this length on, a pass over segment means discards enough blocks to pay for itself.</summary>
    private const int ShortestCoarseWindow = 48;

    /// <summary>About 2^50. A window whose deviation is further from the unit than this would leave <see cref="float"/>'s range.</summary>
    private const double WidestRatio = 1.1e15;

    private readonly double _unit;
    private float[] _scales = [];
    private float[] _residuals = [];
    private float[] _ceilings = [];
    private int _count;

    private CorrelationScreen(WindowTable table)
    {
        _unit = TypicalDeviation(table.Scales);
        Fine = new(table.Length, 1);
        Coarse = table.Length < ShortestCoarseWindow ? null : new(table.Length, (int)Math.Round(Math.Sqrt(table.Length) / 2));
        Extend(table);
    }

    public StepFilter Fine { get; }

    /// <summary>The filter on segment means, for long windows.</summary>
    public StepFilter? Coarse { get; }

    /// <summary>Each window's inverse deviation in the steps' unit, to the end of the last block; 0 for a window that is not screened.</summary>
    public float[] Scales => _scales;

    /// <summary>With <see cref="Coarse"/>, each window's <see cref="Residual"/>.</summary>
    public float[] Residuals => _residuals;

    /// <summary>For each block, the highest correlation that its unscreened windows can have; 0 if it has none.</summary>
    public float[] Ceilings => _ceilings;

    /// <summary>The screen of a table, or null if its distance cannot be screened.</summary>
    public static CorrelationScreen? For(WindowTable table) =>
        Vector.IsHardwareAccelerated && table.Dissimilarity is { IsNormalized: true, FactorsOnlyRaise: true } dissimilarity
        && DistanceMeasure.Euclidean.Equals(dissimilarity.Distance)
            ? new(table)
            : null;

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

    /// <summary>Takes in the table's new windows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Extend(WindowTable table)
    {
        int blocks = Block.CountFor(table.Count);
        Growth.Reserve(ref _ceilings, blocks);
        Growth.Reserve(ref _scales, blocks * Block.Size);
        ReadOnlySpan<double> scales = table.Scales;
        for (int j = _count; j < scales.Length; j++)
        {
            double scale = scales[j] * _unit;
            if (scale is > 1 / WidestRatio and < WidestRatio)
            {
                _scales[j] = (float)scale;
            }
            else
            {
                // A flat window normalizes to zeros, at the distance that a correlation of a half gives.
                _ceilings[j / Block.Size] = Math.Max(_ceilings[j / Block.Size], scales[j] == 0 ? 0.5f : 1);
            }
        }

        Fine.Extend(table, _unit);
        if (Coarse is not null)
        {
            Coarse.Extend(table, _unit);
            Growth.Reserve(ref _residuals, blocks * Block.Size);
            ExtendResiduals(table, Coarse.Segment);
        }

        _count = table.Count;
    }

    /// <summary>The median deviation of some evenly spread windows, or 1 if they are all flat.</summary>
    private static double TypicalDeviation(ReadOnlySpan<double> scales)
    {
        Span<double> sample = stackalloc double[15];
        int count = 0;
        for (int i = 0; i < sample.Length; i++)
        {
            double scale = scales[(int)((long)i * scales.Length / sample.Length)];
            if (scale > 0)
            {
                sample[count++] = scale;
            }
        }

        sample[..count].Sort();
        return count == 0 ? 1 : 1 / sample[count / 2];
    }

    private void ExtendResiduals(WindowTable table, int segment)
    {
        Span<double> buffer = stackalloc double[Block.Size];
        for (int first = _count; first < table.Count; first += buffer.Length)
        {
            Span<double> residuals = buffer[..Math.Min(buffer.Length, table.Count - first)];
            LockStep.Measure(new ResidualFormula(segment), table.Values[..table.Length], table.From(first), residuals);
            for (int i = 0; i < residuals.Length; i++)
            {
                _residuals[first + i] = (float)residuals[i];
            }
        }
    }

    private readonly struct ResidualFormula(int segment) : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        T IFormula.Measure<T>(WindowPair<T> pair) => Residual(pair.Candidate, segment);
    }
}
