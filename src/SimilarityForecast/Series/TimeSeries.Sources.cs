using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Data;

// Series from objects and events, and from a series of another frequency.
public sealed partial class TimeSeries
{
    private const string ADate = "a selector such as row => row.Date", AValue = "a selector such as row => row.Amount", AnId = "a selector such as row => row.Store";

    /// <summary>What was dropped, moved or doubted as the series was made, such as an unfinished last period.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>A series from objects in any order, one for each date. Dates that are nearly even are moved to be so, with a warning.</summary>
    /// <typeparam name="T">The objects' type.</typeparam>
    /// <param name="name">What the values are.</param>
    /// <param name="rows">The objects, which are read once.</param>
    /// <param name="date">An object's date.</param>
    /// <param name="value">Its value; null or NaN for a gap.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="ArgumentException">There is no row, a date is repeated, or a value is past ±1e120.</exception>
    public static TimeSeries From<T>(string name, IEnumerable<T> rows, Func<T, DateTime> date, Func<T, double?> value, CancellationToken cancellationToken = default) =>
        From(rows, Only<T>(name), date, value, cancellationToken)[0];

    /// <summary>A series for each id among objects in any order, in the order of their first rows.</summary>
    /// <typeparam name="T">The objects' type.</typeparam>
    /// <param name="rows">The objects, which are read once.</param>
    /// <param name="id">The name of an object's series.</param>
    /// <param name="date">Its date.</param>
    /// <param name="value">Its value; null or NaN for a gap.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="ArgumentException">There is no row, a date is repeated in a series, or a value is past ±1e120.</exception>
    public static IReadOnlyList<TimeSeries> From<T>(
        IEnumerable<T> rows, Func<T, string> id, Func<T, DateTime> date, Func<T, double?> value, CancellationToken cancellationToken = default)
    {
        List<(string Name, List<DateTime> Dates, List<double> Values)> all = [];
        int Start(string name)
        {
            all.Add((name, [], []));
            return all.Count - 1;
        }

        foreach ((int series, DateTime when, double what) in Read(rows, id, date, value, Start, nameof(rows), cancellationToken))
        {
            all[series].Dates.Add(when);
            all[series].Values.Add(what);
        }

        return all.ConvertAll(one =>
        {
            (DateTime[] dates, double[] values) = ([.. one.Dates], [.. one.Values]);
            Array.Sort(dates, values);
            return SpacingDetector.FirstNotRising(dates) is int repeat and >= 0
                ? throw new ArgumentException(
                    $"rows has the date {IsoDate.Format(dates[repeat])} twice for '{one.Name}'; use TimeSeries.FromEvents, with a frequency and an Aggregate such as Sum.", nameof(rows))
                : Regridding.Settled(new TimeSeries(one.Name, values, dates));
        });
    }

    /// <summary>A value for each period from events in any order, such as a day's total from its orders.</summary>
    /// <param name="name">What the values are.</param>
    /// <param name="events">Each event's date and value. They are read once, and not kept.</param>
    /// <param name="every">The length of a period. Days start at midnight, weeks on Monday, and quarters and years in January.</param>
    /// <param name="aggregate">What a period's values become.</param>
    /// <param name="zone">The zone whose clock the periods follow, as in <see cref="InZone"/>; or null for the dates' own.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <returns>Each period, dated by its start. A last one that is plainly unfinished is dropped, and <see cref="Warnings"/> says so.</returns>
    /// <exception cref="ArgumentException">There is no event, a value is past ±1e120, or there would be too many periods.</exception>
    public static TimeSeries FromEvents(
        string name,
        IEnumerable<(DateTime Date, double Value)> events,
        Frequency every,
        Aggregate aggregate = Aggregate.Sum,
        TimeZoneInfo? zone = null,
        CancellationToken cancellationToken = default) =>
        FromEvents(name, events, one => one.Date, one => one.Value, every, aggregate, zone, cancellationToken);

    /// <inheritdoc cref="FromEvents(string, IEnumerable{ValueTuple{DateTime, double}}, Frequency, Aggregate, TimeZoneInfo?, CancellationToken)"/>
    /// <typeparam name="T">The events' type.</typeparam>
    /// <param name="name">What the values are.</param>
    /// <param name="events">The events, which are read once and not kept.</param>
    /// <param name="date">An event's date.</param>
    /// <param name="value">Its value; null or NaN for a gap.</param>
    /// <param name="every">The length of a period.</param>
    /// <param name="aggregate">What a period's values become.</param>
    /// <param name="zone">The zone whose clock the periods follow, or null.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    public static TimeSeries FromEvents<T>(
        string name,
        IEnumerable<T> events,
        Func<T, DateTime> date,
        Func<T, double?> value,
        Frequency every,
        Aggregate aggregate = Aggregate.Sum,
        TimeZoneInfo? zone = null,
        CancellationToken cancellationToken = default) =>
        FromEvents(events, Only<T>(name), date, value, every, aggregate, zone, cancellationToken)[0];

    /// <summary>A series for each id among events in any order, such as each product's daily total.</summary>
    /// <typeparam name="T">The events' type.</typeparam>
    /// <param name="events">The events, which are read once and not kept.</param>
    /// <param name="id">The name of an event's series.</param>
    /// <param name="date">Its date.</param>
    /// <param name="value">Its value; null or NaN for a gap.</param>
    /// <param name="every">The length of a period.</param>
    /// <param name="aggregate">What a period's values become.</param>
    /// <param name="zone">The zone whose clock the periods follow, or null.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <returns>The series in the order of their first rows. Each starts with its own first event; sums and counts all end with the log.</returns>
    /// <exception cref="ArgumentException">There is no event, a value is past ±1e120, or there would be too many periods.</exception>
    public static IReadOnlyList<TimeSeries> FromEvents<T>(
        IEnumerable<T> events,
        Func<T, string> id,
        Func<T, DateTime> date,
        Func<T, double?> value,
        Frequency every,
        Aggregate aggregate = Aggregate.Sum,
        TimeZoneInfo? zone = null,
        CancellationToken cancellationToken = default)
    {
        var log = new EventLog(every, aggregate, zone);
        foreach ((int series, DateTime when, double what) in Read(events, id, date, value, log.Start, nameof(events), cancellationToken))
        {
            log.Add(series, zone.Interpret(when), what);
        }

        return log.ToSeries(readings: null, cancellationToken);
    }

    /// <summary>A copy with one value for each period, such as a day's total from its hours. It keeps the zone and the holidays.</summary>
    /// <param name="every">The length of a period, no shorter than the series' own step. Weeks start on Monday.</param>
    /// <param name="aggregate">What a period's values become.</param>
    /// <returns>Each period, dated by its start. A last one that is unfinished is dropped, and <see cref="Warnings"/> says so.</returns>
    /// <exception cref="InvalidOperationException">The series has no dates, or has covariates, each of which needs an aggregate of its own.</exception>
    public TimeSeries Resample(Frequency every, Aggregate aggregate = Aggregate.Sum)
    {
        NeedDates("another frequency");
        if (aggregate != Aggregate.Last)
        {
            NeedNumbers($"resampled by {aggregate}, only by Last");
        }

        if (Sources.Length > 0)
        {
            throw new InvalidOperationException($"'{Name}' has covariates, such as '{Sources[0].Name}'; resample the series and each of them first, and then add them.");
        }

        TimeSeries coarse = EventLog.Resample([this], every, aggregate, default)[0];
        return new(this, coarse.Values, coarse.Timestamps, coarse.Spacing) { Warnings = [.. Warnings, .. coarse.Warnings] };
    }

    private static Func<T, string> Only<T>(string name)
    {
        Guard.NotNull(name, "a name, or an empty string");
        return _ => name;
    }

    /// <summary>Checked rows, each with the number that <paramref name="start"/> gave its series.</summary>
    private static IEnumerable<(int Series, DateTime Date, double Value)> Read<T>(
        IEnumerable<T> rows, Func<T, string> id, Func<T, DateTime> date, Func<T, double?> value, Func<string, int> start, string argument, CancellationToken cancellationToken)
    {
        _ = (Guard.NotNull(rows, "a list of objects", argument), Guard.NotNull(id, AnId), Guard.NotNull(date, ADate), Guard.NotNull(value, AValue));
        Dictionary<string, int> numbers = [];
        (string? previous, int series, long index) = (null, 0, 0);
        foreach (T row in rows)
        {
            cancellationToken.ThrowIfCancellationRequested();
            string name = id(row) ?? throw new ArgumentException(Invariant($"id gives null at index {index}; every row needs the name of its series."), nameof(id));
            if (name != previous && !numbers.TryGetValue(previous = name, out series))
            {
                string key = Names.Key(name);
                numbers[name] = series = numbers.TryGetValue(key, out int same) ? same : numbers[key] = start(name);
            }

            double number = value(row) ?? double.NaN;
            yield return Math.Abs(number) > Limits.Magnitude
                ? throw new ArgumentException(Invariant($"{argument} holds {number} at index {index}; use a number of magnitude at most {Limits.Magnitude}, or NaN for a gap."), argument)
                : (series, date(row), number);
            index++;
        }

        if (index == 0)
        {
            throw new ArgumentException($"{argument} is empty; it needs at least one row.", argument);
        }
    }
}
