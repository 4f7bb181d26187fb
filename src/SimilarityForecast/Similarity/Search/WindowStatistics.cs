using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SimilarityForecast.Complexity;
using SimilarityForecast.Distances;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>The frames and complexities of a stretch of a table's windows, by their starts in the table.</summary>
/// <remarks>Each window's statistics come from its own values in their order, so equal windows are equal to the last digit.</remarks>
internal sealed class WindowStatistics(int estimates)
{
    private readonly double[][] _complexities = new double[estimates][];
    private double[] _offsets = [];
    private double[] _scales = [];

    /// <summary>The start of the stretch. Moving it voids what was described.</summary>
    public int First { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Complexities(int estimate, int first, int count) => _complexities[estimate].AsSpan(first - First, count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Frame<OneLane> FrameAt(WindowTable table, int start) => new(table.Values[start], _offsets[start - First], _scales[start - First]);

    /// <summary>The windows from a start on, as the distance sees them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WindowRun From(WindowTable table, int start)
    {
        ReadOnlySpan<double> values = table.Values[start..];
        return table.Dissimilarity.IsNormalized
            ? new(values) { Origins = values, Offsets = _offsets.AsSpan(start - First), Scales = _scales.AsSpan(start - First) }
            : new(values);
    }

    /// <summary>One window as the distance sees it, in the scratch space if it has to be normalized.</summary>
    public ReadOnlySpan<double> Window(WindowTable table, int start, Span<double> scratch)
    {
        ReadOnlySpan<double> window = table.Values.Slice(start, table.Length);
        if (!table.Dissimilarity.IsNormalized)
        {
            return window;
        }

        FrameAt(table, start).Apply(window, scratch);
        return scratch;
    }

    /// <summary>Makes room for so many windows.</summary>
    public void Reserve(Dissimilarity dissimilarity, int count)
    {
        Growth.ReserveUncleared(ref _offsets, dissimilarity.IsNormalized ? count : 0);
        Growth.ReserveUncleared(ref _scales, dissimilarity.IsNormalized ? count : 0);
        for (int i = 0; i < dissimilarity.Estimates.Length; i++)
        {
            Growth.ReserveUncleared(ref _complexities[i], count);
        }
    }

    /// <summary>Computes the statistics of some windows that it has room for. Threads that describe the same window write the same numbers.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Describe(WindowTable table, int first, int count)
    {
        if (table.Dissimilarity.IsNormalized)
        {
            if (Vector512.IsHardwareAccelerated && count >= VectorLanes512.Count)
            {
                Normalize<VectorLanes512>(table, first, count);
            }
            else if (Lanes.FillsVector(count))
            {
                Normalize<VectorLanes>(table, first, count);
            }
            else
            {
                Normalize<OneLane>(table, first, count);
            }
        }

        for (int i = 0; i < table.Dissimilarity.Estimates.Length; i++)
        {
            Estimate(table, table.Dissimilarity.Estimates[i], first, _complexities[i].AsSpan(first - First, count));
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Normalize<T>(WindowTable table, int first, int count)
        where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<double> values = table.Values;
        for (int next = 0; next < count; next += T.Count)
        {
            int start = first + Math.Min(next, count - T.Count);
            Frame<T> frame = ZNormalization.Of(new WindowLanes<T>(values[start..], table.Length));
            Lanes.Store(frame.Offset, _offsets, start - First);
            Lanes.Store(frame.Scale, _scales, start - First);
        }
    }

    private void Estimate(WindowTable table, IComplexityEstimate estimate, int first, Span<double> complexities)
    {
        if (estimate.Equals(ComplexityEstimate.SquaredDifference))
        {
            LockStep.Measure(default(SquaredDifference), table.Values.Slice(first, table.Length), From(table, first), complexities);
            return;
        }

        using var scratch = new Rented<double>(table.Length);
        for (int i = 0; i < complexities.Length; i++)
        {
            complexities[i] = BuiltInEstimate.Estimate(estimate, Window(table, first + i, scratch.Span));
        }
    }

    /// <summary>The default estimate of each candidate, on the distances' loop.</summary>
    private readonly struct SquaredDifference : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        T IFormula.Measure<T>(WindowPair<T> pair) => Steps.RootSumOfSquares(pair.Candidate);
    }
}
