using System.Runtime.CompilerServices;
using SimilarityForecast.Complexity;
using SimilarityForecast.Distances;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Search;

/// <summary>A series, with the statistics of each window that has a next value.</summary>
/// <remarks>Each window's statistics come from its own values. Running sums would be faster, but would carry a spike's rounding on.</remarks>
internal sealed class WindowTable
{
    private readonly double[][] _complexities;
    private double[] _values;
    private double[] _offsets = [];
    private double[] _scales = [];

    public WindowTable(ReadOnlySpan<double> series, int length, Dissimilarity dissimilarity)
    {
        Length = length;
        Dissimilarity = dissimilarity;
        _values = series.ToArray();
        _complexities = new double[dissimilarity.Estimates.Length][];
        Describe(0, series.Length - length);
        Count = series.Length - length;
    }

    /// <summary>The number of values in a window.</summary>
    public int Length { get; }

    public Dissimilarity Dissimilarity { get; }

    /// <summary>The number of windows.</summary>
    public int Count { get; private set; }

    public ReadOnlySpan<double> Values => _values.AsSpan(0, Count + Length);

    /// <summary>One over each window's deviation, or 0 for a flat one.</summary>
    public ReadOnlySpan<double> Scales => _scales.AsSpan(0, Count);

    public ReadOnlySpan<double> Complexities(int estimate) => _complexities[estimate].AsSpan(0, Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Frame<OneLane> FrameAt(int start) => new(_values[start], _offsets[start], _scales[start]);

    /// <summary>The windows from a start on, as the distance sees them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WindowRun From(int start) => Dissimilarity.IsNormalized
        ? new(_values.AsSpan(start)) { Origins = _values.AsSpan(start), Offsets = _offsets.AsSpan(start), Scales = _scales.AsSpan(start) }
        : new(_values.AsSpan(start));

    /// <summary>One window as the distance sees it, in the scratch space if it has to be normalized.</summary>
    public ReadOnlySpan<double> Window(int start, Span<double> scratch)
    {
        ReadOnlySpan<double> window = _values.AsSpan(start, Length);
        if (!Dissimilarity.IsNormalized)
        {
            return window;
        }

        FrameAt(start).Apply(window, scratch);
        return scratch;
    }

    /// <summary>Does all of an append that can fail, such as calling a user's estimate, and changes nothing that shows.</summary>
    public void Stage(double value)
    {
        Growth.Reserve(ref _values, Count + Length + 1);
        _values[Count + Length] = value;
        Describe(Count, 1);
    }

    /// <summary>Adds the staged value.</summary>
    public void Commit() => Count++;

    private void Describe(int first, int count)
    {
        if (Dissimilarity.IsNormalized)
        {
            Growth.Reserve(ref _offsets, first + count);
            Growth.Reserve(ref _scales, first + count);
            if (Lanes.FillsVector512(count))
            {
                Normalize<VectorLanes512>(first, count);
            }
            else if (Lanes.FillsVector(count))
            {
                Normalize<VectorLanes>(first, count);
            }
            else
            {
                Normalize<OneLane>(first, count);
            }
        }

        for (int i = 0; i < _complexities.Length; i++)
        {
            Growth.Reserve(ref _complexities[i], first + count);
            Estimate(Dissimilarity.Estimates[i], first, _complexities[i].AsSpan(first, count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Normalize<T>(int first, int count)
        where T : unmanaged, ILanes<T>
    {
        for (int next = 0; next < count; next += T.Count)
        {
            int start = first + Math.Min(next, count - T.Count);
            Frame<T> frame = ZNormalization.Of(new WindowLanes<T>(_values.AsSpan(start), Length));
            Lanes.Store(frame.Offset, _offsets, start);
            Lanes.Store(frame.Scale, _scales, start);
        }
    }

    private void Estimate(IComplexityEstimate estimate, int first, Span<double> complexities)
    {
        if (estimate.Equals(ComplexityEstimate.SquaredDifference))
        {
            LockStep.Measure(default(SquaredDifference), _values.AsSpan(first, Length), From(first), complexities);
            return;
        }

        using var scratch = new Rented<double>(Length);
        for (int i = 0; i < complexities.Length; i++)
        {
            complexities[i] = BuiltInEstimate.Estimate(estimate, Window(first + i, scratch.Span));
        }
    }

    /// <summary>The default estimate of each candidate, on the distances' loop.</summary>
    private readonly struct SquaredDifference : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        T IFormula.Measure<T>(WindowPair<T> pair) => Steps.RootSumOfSquares(pair.Candidate);
    }
}
