using SimilarityForecast.Data;
using SimilarityForecast.Plots.Drawing;

namespace SimilarityForecast.Plots.Charts;

/// <summary>The series behind a forecast as it is drawn: a value or a gap for every step up to the origin, on a timeline that runs over the horizon.</summary>
internal readonly ref struct Plotted
{
    /// <summary>The series as the user gave it, if its dates are the timeline's.</summary>
    private readonly TimeSeries? _dated;

    public Plotted(ReadOnlySpan<double> series, Forecast forecast, ChartOptions options)
    {
        if (series.IsEmpty)
        {
            throw new ArgumentException("series is empty; pass the values that were forecast.", nameof(series));
        }

        Values = series;
        Time = Timeline.Of(options, series.Length, forecast.Values.Length);
    }

    public Plotted(TimeSeries series, Forecast forecast, ChartOptions options)
    {
        TimeSeries regular = TimeSeries.Checked(series).Regular();
        (double[] values, DateTime[] dates, DateTime[] ahead) = (regular.Values, regular.Timestamps, forecast.Timestamps);
        int count = Array.FindLastIndex(values, double.IsFinite) + 1, horizon = forecast.Values.Length;
        if (dates.Length > 0 && ahead.Length > 0 && ahead[0] <= dates[count - 1])
        {
            int known = count;
            count = Array.FindIndex(dates, date => date >= ahead[0]);
            Actual = values.AsSpan(count, Math.Min(horizon, known - count));
        }

        if (count == 0)
        {
            throw new ArgumentException(
                $"series starts on {IsoDate.Format(dates[0], series.Zone)}, and the forecast on {IsoDate.Format(ahead[0], forecast.Dates.Zone)}; pass the series that was forecast.",
                nameof(series));
        }

        Values = values.AsSpan(0, count);
        Name = series.Name;
        _dated = options.Dates is null && dates.Length > 0 ? series : null;
        ahead = ahead.Length == 0 && series.HasRegularDates && horizon > 0 ? regular.Slice(0, count).NextDates(horizon) : ahead;
        Time = _dated is null ? Timeline.Of(options, count, horizon) : Timeline.Of(series, [.. dates.AsSpan(0, count), .. ahead]);
    }

    public ReadOnlySpan<double> Values { get; }

    /// <summary>What came after the origin, where the series goes on past it.</summary>
    public ReadOnlySpan<double> Actual { get; }

    public Timeline Time { get; }

    /// <summary>The series' name; null for bare values.</summary>
    public string? Name { get; }

    /// <summary>A default heading.</summary>
    public static string Heading(string kind, string? name) => string.IsNullOrWhiteSpace(name) ? kind : $"{kind} of {name}";

    /// <summary>Where an entry of the user's series lies in <see cref="Values"/>, which has the absent dates too.</summary>
    /// <param name="entry">Its index.</param>
    /// <param name="date">Its date, if the forecast knew it.</param>
    public int IndexOf(int entry, DateTime? date) => _dated?.Timestamps is not { } dates || entry < 0 ? entry
        : date is not null || entry < dates.Length ? Time.IndexOf(date ?? dates[entry])
        : Math.Max(entry, Values.Length);
}
