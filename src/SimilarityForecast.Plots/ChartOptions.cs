using SimilarityForecast.Internal;

namespace SimilarityForecast.Plots;

/// <summary>What can be set on a <see cref="Chart"/>. Every setting is optional.</summary>
public sealed record ChartOptions
{
    internal static ChartOptions Default { get; } = new();

    /// <summary>The heading, such as the series' name. Null gives the kind of chart, and the name of a series that has one.</summary>
    public string? Title { get; init; }

    /// <summary>
    /// For a chart over time, a rising date for each value of the series, followed by one for each step of the forecast if there is one.
    /// Null takes the dates of a <see cref="Data.TimeSeries"/>, and numbers bare values from 0.
    /// </summary>
    public IReadOnlyList<DateTime>? Dates { get; init; }

    /// <summary>
    /// For a forecast or a backtest, how many values to draw before the first forecast step, so that a long history does not dwarf it.
    /// Null draws them all, but before the forecast of a <see cref="Data.TimeSeries"/> eight horizons, and no fewer than 200.
    /// </summary>
    public int? History { get; init => field = value is int count ? Guard.InRange(count, 1, int.MaxValue, nameof(History)) : null; }

    /// <summary>The width in pixels, from 600 to 4,000; 880 by default. The height follows from the width and the content.</summary>
    public int Width { get; init => field = Guard.InRange(value, 600, 4000, nameof(Width)); } = 880;
}
