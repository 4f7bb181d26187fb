using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Data.Writing;

/// <summary>Forecasts as a table with a row per step, whatever the format. The rows are made as they are written.</summary>
internal sealed class ForecastRows
{
    private readonly Entry[] _entries;
    private readonly double[] _levels;
    private readonly CancellationToken _cancellation;

    private ForecastRows(Entry[] entries, CancellationToken cancellation)
    {
        (_entries, _cancellation) = (entries, cancellation);
        _levels = [.. entries.SelectMany(entry => entry.Forecast.Intervals).Select(band => band.Level).Distinct()];
        HasSteps = entries.Any(entry => entry.Dates.Length == 0);
        HasDates = !HasSteps || entries.Any(entry => entry.Dates.Length > 0);
        HasTimes = entries.Any(entry => entry.Dates.Any(date => IsoDate.HasTime(date, entry.Zone)));
        Numbers = ["forecast", .. _levels.SelectMany(level => new[] { Invariant($"lower_{level * 100:0.######}"), Invariant($"upper_{level * 100:0.######}") })];
    }

    public bool HasDates { get; }

    public bool HasTimes { get; }

    public bool HasSteps { get; }

    /// <summary>The names of the columns of numbers.</summary>
    public string[] Numbers { get; }

    public IEnumerable<string> Names => _entries.Select(entry => entry.Name);

    /// <summary>Whether every date is an instant, and none a time on a clock of unknown zone.</summary>
    public bool AreInstants => _entries.All(entry => entry.Dates is [] or [{ Kind: DateTimeKind.Utc }, ..]);

    public static ForecastRows Of(IEnumerable<(TimeSeries Series, Forecast Forecast)> forecasts, CancellationToken cancellation) => new(
        [
            .. Guard.NotNull(forecasts, "each series with its forecast").Select((entry, index) => entry is ({ } series, { } forecast)
                ? new Entry(series.Name, DatesOf(series, forecast), forecast.Dates.Zone ?? series.Zone, forecast)
                : throw new ArgumentException(Invariant($"forecasts holds a null at index {index}; each entry needs a series and its forecast."), nameof(forecasts))),
        ],
        cancellation);

    public static ForecastRows Of(IEnumerable<Forecast> forecasts, CancellationToken cancellation) => new(
        [
            .. Guard.NotNull(forecasts, "the results of Predict").Select((forecast, index) => forecast is not null
                ? new Entry(forecast.Explanation.Past?.Series.Name ?? "", forecast.Timestamps, forecast.Dates.Zone, forecast)
                : throw new ArgumentException(Invariant($"forecasts holds a null at index {index}; each entry must be a forecast."), nameof(forecasts))),
        ],
        cancellation);

    public IEnumerable<Row> All()
    {
        foreach ((string name, DateTime[] dates, TimeZoneInfo? zone, Forecast forecast) in _entries)
        {
            double[]?[] columns =
            [
                forecast.Values,
                .. _levels.Select(level => forecast.Intervals.FirstOrDefault(band => band.Level == level)).SelectMany(band => new[] { band?.Lower, band?.Upper }),
            ];
            for (int step = 0; step < forecast.Values.Length; step++)
            {
                _cancellation.ThrowIfCancellationRequested();
                yield return new Row(name, dates.Length > 0 ? dates[step] : null, zone, step + 1, columns);
            }
        }
    }

    public string? DateText(Row row) => row.Date is DateTime date ? IsoDate.Format(date, HasTimes, row.Zone) : null;

    /// <summary>A forecast of bare values has no dates of its own, and follows the series' last.</summary>
    private static DateTime[] DatesOf(TimeSeries series, Forecast forecast) =>
        forecast.Timestamps.Length == 0 && series.HasRegularDates && forecast.Values.Length > 0 ? series.NextDates(forecast.Values.Length) : forecast.Timestamps;

    /// <summary>One step, counted from 1. A column is null where the forecast lacks that band.</summary>
    internal readonly record struct Row(string Name, DateTime? Date, TimeZoneInfo? Zone, int Step, double[]?[] Columns)
    {
        public double? this[int column] => Columns[column]?[Step - 1];
    }

    private sealed record Entry(string Name, DateTime[] Dates, TimeZoneInfo? Zone, Forecast Forecast);
}
