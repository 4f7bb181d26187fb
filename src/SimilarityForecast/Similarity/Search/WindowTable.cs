using System.Runtime.CompilerServices;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>A series, with the statistics of each window that has a next value.</summary>
/// <remarks>Statistics take time in proportion to the window, so a block's are computed when a search first measures it.</remarks>
internal sealed class WindowTable
{
    [ThreadStatic]
    private static WindowStatistics? t_passing;

    /// <summary>Whether statistics are kept while no tree serves the searches.</summary>
    private readonly bool _keepsForScans;
    private WindowStatistics? _kept;
    private double[] _values;

    /// <summary>For each block, the number of its windows that the kept statistics cover.</summary>
    private int[] _described = [];

    /// <summary>Takes over the array of a series.</summary>
    public WindowTable(double[] series, int length, Dissimilarity dissimilarity)
    {
        Length = length;
        Dissimilarity = dissimilarity;
        Count = series.Length - length;
        _values = series;

        // Past this many windows, describing a scan's few anew adds under a tenth to a step, while keeping all would double the model.
        _keepsForScans = Count <= 2048 * Math.Max(32, Length);
        AdaptStatistics(hasTree: false);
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

    /// <summary>The first values. Later appends do not change them.</summary>
    public Data.Observations Snapshot(int length) => new(_values, length);

    /// <summary>Statistics that cover some windows. They are valid until the thread asks for others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WindowStatistics Statistics(int first, int count) =>
        _kept is null ? DescribeAnew(first, count) : IsDescribed(first, count) ? _kept : Describe(_kept, first, first + count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Frame<OneLane> FrameAt(int start) => _kept is not null && IsDescribed(start, 1) ? _kept.FrameAt(this, start) : ZNormalization.Of(Values.Slice(start, Length));

    /// <summary>The median deviation of some evenly spread windows, or 1 if they are all flat.</summary>
    public double TypicalDeviation()
    {
        Span<double> sample = stackalloc double[15];
        int count = 0;
        for (int i = 0; i < sample.Length; i++)
        {
            double scale = ZNormalization.Of(Values.Slice((int)((long)i * Count / sample.Length), Math.Max(2, Length))).Scale.Value;
            if (scale > 0)
            {
                sample[count++] = scale;
            }
        }

        sample[..count].Sort();
        return count == 0 ? 1 : 1 / sample[count / 2];
    }

    /// <summary>Does all of an append that can fail, such as calling a user's estimate, and changes nothing that shows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Stage(double value)
    {
        Growth.ReserveUncleared(ref _values, Count + Length + 1);
        _values[Count + Length] = value;
        Prepare(Count, 1);
    }

    /// <summary>Adds the staged value.</summary>
    public void Commit() => Count++;

    /// <summary>
    /// Keeps statistics or lets them go, as suits the search. A tree describes its few windows anew. It needs the table alone.
    /// </summary>
    public void AdaptStatistics(bool hasTree)
    {
        bool keeps = (_keepsForScans && !hasTree)
            || Dissimilarity is { CanBeScreened: false } or { HasDefaultEstimate: false, Estimates.Length: > 0 };
        if (keeps != (_kept is not null))
        {
            _kept = keeps ? new(Dissimilarity.Estimates.Length) : null;
            _described = [];
            Prepare(0, Count);
        }
    }

    /// <summary>Makes room for new windows. A user's estimate is called at once: on the caller's thread, and where a failure changes nothing.</summary>
    private void Prepare(int first, int count)
    {
        if (_kept is null)
        {
            return;
        }

        _kept.Reserve(Dissimilarity, first + count);
        Growth.Reserve(ref _described, Block.CountFor(first + count));
        if (Dissimilarity.HasUsersEstimate)
        {
            _kept.Describe(this, first, count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsDescribed(int first, int count) =>
        Volatile.Read(ref _described[first / Block.Size]) >= (first % Block.Size) + count || Dissimilarity.HasUsersEstimate;

    /// <summary>Completes the blocks that some windows lie in.</summary>
    private WindowStatistics Describe(WindowStatistics kept, int first, int end)
    {
        for (int block = first / Block.Size; block < Block.CountFor(end); block++)
        {
            int done = Volatile.Read(ref _described[block]), size = Math.Min(Block.Size, Count - (block * Block.Size));
            if (done < size)
            {
                kept.Describe(this, (block * Block.Size) + done, size - done);
                Volatile.Write(ref _described[block], size);
            }
        }

        return kept;
    }

    private WindowStatistics DescribeAnew(int first, int count)
    {
        WindowStatistics statistics = t_passing ??= new(estimates: 1);
        statistics.First = first;
        statistics.Reserve(Dissimilarity, count);
        statistics.Describe(this, first, count);
        return statistics;
    }
}
