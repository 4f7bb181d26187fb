namespace SimilarityForecast.Pool;

/// <summary>
/// Where a window of any length ends in a pool, with all that reading it needs, since each look-up would be a cache miss.
/// </summary>
internal readonly struct PoolWindow(PoolSeries series, int index, int end)
{
    public double[] Values { get; } = series.Values;

    /// <summary>The index of its series in the pool.</summary>
    public int Series { get; } = index;

    /// <summary>The index of its last value.</summary>
    public int End { get; } = end;

    public double Level { get; } = series.Levels[end];

    /// <summary>The series' mean change in a step, up to the window.</summary>
    public double Drift { get; } = (series.Levels[end] - series.Values[0]) / (end + 1);

    /// <inheritdoc cref="PoolSeries.MeanStep"/>
    public double MeanStep { get; } = series.MeanStep;
}
