using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using static System.FormattableString;

namespace SimilarityForecast.Uncertainty;

/// <summary>A forecast's steps, grouped into the periods that its horizon finishes.</summary>
internal sealed class CoarserPeriods
{
    private readonly Forecast _forecast;
    private readonly Observations _series;
    private readonly Periods _periods;

    /// <summary>The number of each period, and its steps.</summary>
    private readonly IGrouping<long, int>[] _groups;

    public CoarserPeriods(Forecast forecast, Frequency every)
    {
        DateTime[] dates = forecast.Timestamps;
        if (dates.Length > 0 && forecast.Explanation.Past?.Series.Length is null or 0)
        {
            throw new InvalidOperationException(
                "The forecast lacks its series, as one from JSON does, and so the periods that have begun; use Simulate().Total(..7).");
        }

        if (dates.Length == 0 || forecast.Explanation.Past?.Series is not { Calendar: { } calendar } series)
        {
            throw new InvalidOperationException(
                "The forecast has no regular dates, and so no periods; "
                + "sum its steps with Simulate().Total(..7), or give the series dates.");
        }

        if (every.Length < calendar.Frequency.Length)
        {
            throw new ArgumentException($"every is {every}, but the forecast is {calendar.Frequency}; use longer periods.", nameof(every));
        }

        (_forecast, _series, _periods) = (forecast, series, new Periods(every, series.Zone));
        long unfinished = calendar.After(dates[^1], 1) is [DateTime next] ? _periods.Of(next) : long.MaxValue;
        _groups =
            [.. Enumerable.Range(0, dates.Length).GroupBy(step => _periods.Of(dates[step])).Where(period => period.Key < unfinished)];
        if (_groups.Length == 0)
        {
            throw new ArgumentException(
                Invariant($"every is {every}, but the forecast's {dates.Length} steps finish no such period; ")
                + $"forecast at least up to {IsoDate.Format(Start(unfinished + 1), series.Zone)}, or use shorter periods.",
                nameof(every));
        }
    }

    /// <summary>The forecast of the periods, from the paths of their steps.</summary>
    public Forecast Forecast(Scenarios scenarios, Aggregate aggregate)
    {
        (double[] known, TimeSeries history) = History(aggregate);
        double[][] table =
            [.. _groups.Select((steps, i) => Paths(i == 0 ? known : [], [.. steps.Select(step => scenarios.Steps[step])], aggregate))];
        DateTime[] dates = Array.ConvertAll(_groups, period => Start(period.Key));
        int leftOut = _forecast.Values.Length - _groups.Sum(steps => steps.Count());
        IEnumerable<double> levels = _forecast.Intervals.Select(band => band.Level);
        return new Forecast(PathSummary.Of(table, levels, Scenarios.Kept(table, scenarios.Origins)))
        {
            Dates = new(dates, _series.Zone, null),
            FilledGaps = _forecast.FilledGaps,
            Explanation = new()
            {
                Method = _forecast.Explanation.Method,
                Past = new(history.Values.Length > 0 ? SeriesModel.Read(history).Now : Empty()),
            },
            Notes = Note.List([.. _forecast.Notes, Notes.PeriodBegun(known.Length), Notes.PeriodUnfinished(leftOut)]),
        };
    }

    private static double[] Paths(double[] known, double[][] steps, Aggregate aggregate) =>
        [.. Enumerable.Range(0, Scenarios.Count).Select(path => Reduce(known.Concat(steps.Select(step => step[path])), aggregate))];

    private static double Reduce(IEnumerable<double> values, Aggregate aggregate) => aggregate switch
    {
        Aggregate.Sum => values.Sum(),
        Aggregate.Mean => values.Average(),
        Aggregate.Count => values.Count(),
        Aggregate.Last => values.Last(),
        Aggregate.Min => values.Min(),
        _ => values.Max(),
    };

    private Observations Empty() =>
        new([], 0) { Name = _series.Name, Zone = _series.Zone, Calendar = _periods.Spacing, Spacing = _periods.Spacing.OnClock };

    private DateTime Start(long period) => new(_periods.Start(period), _forecast.Timestamps[0].Kind);

    /// <summary>The known values of the first period, and the whole periods before it. Gaps count as they were filled.</summary>
    private (double[] Known, TimeSeries Before) History(Aggregate aggregate)
    {
        // The model reads an hour that the clock repeats once, so the user's dates are walked and each is looked up.
        var past = new List<(long Period, List<double> Values)>();
        DateTime[] clocks = _series.ClockStore!;
        int first = _forecast.Explanation.Past!.WholeFrom, index = first;
        DateTime start = _series.Timestamp(first) ?? _forecast.Timestamps[0];
        for (DateTime date = start; index < _series.Length && date < _forecast.Timestamps[0];)
        {
            long period = _periods.Of(date);
            if (past.Count == 0 || past[^1].Period != period)
            {
                past.Add((period, []));
            }

            past[^1].Values.Add(_series.Store[index]);
            date = _series.ClockChanges ? _series.Calendar!.Next(date) : _series.Timestamp(index + 1) ?? DateTime.MaxValue;
            index = _series.ClockChanges
                ? first + (int)Math.Max(0, _series.Spacing!.Steps(clocks[first], _series.Zone.Clock(date)))
                : index + 1;
        }

        double[] known = past.Count > 0 && past[^1].Period == _groups[0].Key ? [.. past[^1].Values] : [];
        bool startsLate = past.Count > 0 && (start - Start(past[0].Period)).Ticks >= _series.Calendar!.Frequency.Length;
        if (first > 0 && startsLate && past[0].Period == _groups[0].Key)
        {
            throw new InvalidOperationException(
                Invariant($"The forecast was sent with its latest {_series.Length - first} values alone, and the first period ")
                + "began before them; use shorter periods, or add its known values to Simulate().Total(...).");
        }

        var whole = past.Skip(startsLate ? 1 : 0).Where(period => period.Period < _groups[0].Key).ToArray();
        double[] values = Array.ConvertAll(whole, period => Reduce(period.Values, aggregate));
        DateTime[] dates = Array.ConvertAll(whole, period => Start(period.Period));
        return (known, new(_series.Name, values, dates, _periods.Spacing) { Zone = _series.Zone });
    }
}
