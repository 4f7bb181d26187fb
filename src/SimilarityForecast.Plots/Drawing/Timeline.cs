using System.Globalization;
using OxyPlot.Axes;
using SimilarityForecast.Data;
using static System.FormattableString;

namespace SimilarityForecast.Plots.Drawing;

/// <summary>Places and names a series' indices: by their dates if it has any, otherwise as they are.</summary>
internal sealed class Timeline
{
    private readonly DateTime[] _dates;

    private Timeline(DateTime[] dates, TimeSpan? step = null)
    {
        _dates = dates;
        Unit = CalendarUnit.Of(step ?? dates.Skip(1).Zip(dates, (date, before) => date - before).DefaultIfEmpty(TimeSpan.FromDays(1)).Min());
    }

    public bool HasDates => _dates.Length > 0;

    /// <summary>The unit that tells one date from the next.</summary>
    public CalendarUnit Unit { get; }

    /// <summary>What a reader must know of the axis, to end a subtitle with; mostly empty.</summary>
    public string Note { get; private init; } = "";

    /// <summary>The places of the first and the last date.</summary>
    public (double First, double Last) Range => (0, X(_dates.Length - 1));

    private TimeZoneInfo? Zone { get; init; }

    /// <summary>Whether each value takes the same room, however much time lies before it.</summary>
    private bool IsEven { get; init; }

    /// <summary>The dates that the options give, if any.</summary>
    public static Timeline Of(ChartOptions options, int values, int steps)
    {
        DateTime[] dates = [.. options.Dates ?? []];
        if (options.Dates is not null && dates.Length != values + steps)
        {
            string forecast = steps == 0 ? "" : Invariant($", followed by one for each of the forecast's {steps} steps");
            throw new ArgumentException(
                Invariant($"options.Dates has {dates.Length} dates, but needs {values + steps}: one for each of the {values} values{forecast}."),
                nameof(options));
        }

        return SpacingDetector.FirstNotRising(dates) is int late and >= 0
            ? throw new ArgumentException(
                Invariant($"options.Dates holds {dates[late]:s} at index {late}, after {dates[late - 1]:s}; the dates must rise."), nameof(options))
            : new(dates);
    }

    /// <summary>Dates on a series' calendar. Closed hours and irregular pauses take no room, as they take none in a forecast.</summary>
    public static Timeline Of(TimeSeries series, DateTime[] dates)
    {
        Frequency? frequency = series.Frequency;
        TimeSpan? step = frequency is null ? null : TimeSpan.FromDays(31 * frequency.Months) + TimeSpan.FromTicks(frequency.Ticks);
        bool hasTimes = !(step >= TimeSpan.FromDays(1));
        return new(dates, step)
        {
            Zone = series.Zone,
            IsEven = frequency is not { Open: null },
            Note = (series.Zone is { } zone && hasTimes ? $"; {zone.Id} time" : "")
                + (frequency is null && dates.Length > 1 ? "; irregular dates, drawn evenly" : "")
                + (frequency?.Open is not null && hasTimes ? "; closed hours left out" : ""),
        };
    }

    public double X(int index) => IsEven || !HasDates ? index : (_dates[index] - _dates[0]).Ticks;

    /// <summary>The place of a local time, or of the next one that has a place.</summary>
    public double X(DateTime clock) => IsEven ? IndexOf(Zone.Instant(clock)) : (Zone.Instant(clock) - _dates[0]).Ticks;

    /// <summary>The local time at a place within <see cref="Range"/>.</summary>
    public DateTime Clock(double x) =>
        Zone.Clock(IsEven ? _dates[(int)Math.Round(x)] : new DateTime(Math.Min(_dates[0].Ticks + (long)x, _dates[^1].Ticks)));

    /// <summary>The index of a date, or of the next one.</summary>
    public int IndexOf(DateTime date) => Array.BinarySearch(_dates, date) is int found and >= 0 ? found : ~Array.BinarySearch(_dates, date);

    public string Name(int index) => HasDates ? Name(_dates[index], Zone) : Invariant($"index {index}");

    /// <summary>Names a date of this or another series.</summary>
    public string Name(DateTime date, TimeZoneInfo? zone) =>
        HasDates ? zone.Clock(date).ToString(Unit.Format, CultureInfo.InvariantCulture) : IsoDate.Format(date, zone);

    /// <summary>Names a stretch of indices, both ends included.</summary>
    public string Name(int first, int last) => first == last ? Name(first) : $"{Name(first)} to {(HasDates ? Name(last) : Invariant($"{last}"))}";

    public Axis Axis() => HasDates ? new DateAxis(this) : new NumberAxis { WholeNumbers = true };
}
