using System.Runtime.CompilerServices;
using SimilarityForecast.Complexity;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>A series, with the statistics of each window that has a next value.</summary>
internal sealed class WindowTable
{
    [ThreadStatic]
    private static WindowStatistics? t_passing;

    private readonly WindowStatistics? _kept;
    private double[] _values;

    public WindowTable(ReadOnlySpan<double> series, int length, Dissimilarity dissimilarity)
    {
        Length = length;
        Dissimilarity = dissimilarity;
        Count = series.Length - length;
        _values = series.ToArray();
        _kept = KeepsStatistics() ? new(dissimilarity.Estimates.Length) : null;
        _kept?.Describe(this, 0, Count);
    }

    /// <summary>The number of values in a window.</summary>
    public int Length { get; }

    public Dissimilarity Dissimilarity { get; }

    /// <summary>The number of windows.</summary>
    public int Count { get; private set; }

    public ReadOnlySpan<double> Values
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _values.AsSpan(0, Count + Length);
    }

    /// <summary>The values so far. Later appends do not change them.</summary>
    public Data.Observations Snapshot() => new(_values, Count + Length);

    /// <summary>Statistics that cover some windows. They are valid until the thread asks for others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WindowStatistics Statistics(int first, int count) => _kept ?? DescribeAnew(first, count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Frame<OneLane> FrameAt(int start) => _kept?.FrameAt(this, start) ?? ZNormalization.Of(Values.Slice(start, Length));

    /// <summary>Does all of an append that can fail, such as calling a user's estimate, and changes nothing that shows.</summary>
    public void Stage(double value)
    {
        Growth.Reserve(ref _values, Count + Length + 1);
        _values[Count + Length] = value;
        _kept?.Describe(this, Count, 1);
    }

    /// <summary>Adds the staged value.</summary>
    public void Commit() => Count++;

    /// <summary>
    /// A screened search measures only a few windows exactly. Past this many windows, describing those anew adds under a tenth to a step,
    /// while keeping every window's statistics would double the model, and the fresh memory that a fit waits for.
    /// </summary>
    private bool KeepsStatistics() =>
        Count <= 2048 * Math.Max(32, Length)
        || !Dissimilarity.CanBeScreened
        || Dissimilarity.Estimates.Length > 1
        || !Array.TrueForAll(Dissimilarity.Estimates, ComplexityEstimate.SquaredDifference.Equals);

    private WindowStatistics DescribeAnew(int first, int count)
    {
        WindowStatistics statistics = t_passing ??= new(estimates: 1);
        statistics.First = first;
        statistics.Describe(this, first, count);
        return statistics;
    }
}
