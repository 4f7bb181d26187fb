using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Data;

/// <summary>Turns events in any order into a value for each period, of one series or many. It keeps the periods, and none of the events.</summary>
internal sealed class EventLog
{
    /// <summary>More periods than a horizon may have, with an event in under one of this many, come from a stray date.</summary>
    private const int Sparsest = 100;

    /// <summary>Dates that fill this much of their frequency are readings, and not events that happen to lie on a grid.</summary>
    private const double LeastCoverage = 0.9;

    private readonly Periods _periods;
    private readonly Aggregate _aggregate;
    private readonly LogEdges _edges;
    private readonly List<Track> _tracks = [];
    private DateTimeKind _kind;

    public EventLog(Frequency every, Aggregate aggregate, TimeZoneInfo? zone)
    {
        _periods = new Periods(Guard.NotNull(every, "a frequency such as Frequency.Daily"), zone);
        (_aggregate, _edges) = (Guard.Defined(aggregate), new LogEdges(_periods));
    }

    private bool Counts => _aggregate is Aggregate.Sum or Aggregate.Count;

    /// <summary>Dated series of one source and zone at another frequency. Their dates may repeat.</summary>
    public static TimeSeries[] Resample(IReadOnlyList<TimeSeries> all, Frequency every, Aggregate aggregate, CancellationToken cancellationToken)
    {
        if (all.Count > 1 && all.All(AreReadings))
        {
            return [.. all.Select(series => Resample([series], every, aggregate, cancellationToken)[0])];
        }

        var log = new EventLog(every, aggregate, all[0].Zone);
        TimeSeries? readings = all.Count == 1 && AreReadings(all[0]) ? all[0] : null;
        if (readings is not null && every.Length < readings.Frequency!.Length)
        {
            throw new ArgumentException($"every is {every}, but '{readings.Name}' is {readings.Frequency}; use a frequency that is no finer.", nameof(every));
        }

        // The columns of a table share their dates, and each row is one event.
        HashSet<DateTime[]> seen = [];
        (int Start, int End) known = readings is null ? default : (Array.FindIndex(readings.Values, double.IsFinite), Array.FindLastIndex(readings.Values, double.IsFinite) + 1);
        foreach (TimeSeries series in all)
        {
            (int track, bool isNew) = (log.Start(series.Name), seen.Add(series.Timestamps));
            for (int i = Math.Max(0, known.Start); i < (known.End > 0 ? known.End : series.Values.Length); i++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                log.Add(track, series.Timestamps[i], series.Values[i], isNew);
            }
        }

        return log.ToSeries(readings?.Spacing, cancellationToken);
    }

    /// <summary>Opens a series, and gives its number.</summary>
    public int Start(string name)
    {
        _tracks.Add(new Track(name));
        return _tracks.Count - 1;
    }

    public void Add(int track, DateTime date, double value, bool isNewEvent = true)
    {
        long period = _periods.Of(date);
        _tracks[track].Tallies.Touch(period).Add(_aggregate, date.Ticks, value);
        _tracks[track].Events++;
        _tracks[track].Signs.Add(date.Ticks, value);
        _kind = date.Kind;
        if (isNewEvent)
        {
            _edges.Add(period, date.Ticks);
        }
    }

    /// <summary>Each series from its first event on. Sums and counts run to the end of the log, and the others to their own last event.</summary>
    /// <param name="readings">The steps between the events, if they are regular readings.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public TimeSeries[] ToSeries(Spacing? readings, CancellationToken cancellationToken)
    {
        (long first, long last) = (_tracks.Min(track => track.Tallies.First), _tracks.Max(track => track.Tallies.Last));
        (DateTime start, DateTime stop) = (new(_edges.FirstEvent, _kind), new(_edges.LastEvent, _kind));
        bool startsLate = readings is null ? _edges.StartsLate
            : (start - Start(first)).Ticks >= readings.Frequency.Ticks && readings.Steps(Start(first), start) > (readings.Frequency.Open is null ? 0 : 1);
        bool stopsEarly = readings is null ? _edges.StopsEarly : readings.After(stop, 1) is [DateTime next] && _periods.Of(next) == last;
        List<string> warnings = [];
        if (startsLate && Counts)
        {
            warnings.Add($"The first period, from {Text(Start(first))}, may be short of rows: they start at {Text(start)}.");
        }

        if (stopsEarly)
        {
            warnings.Add($"The last period, from {Text(Start(last))}, is unfinished{(last > first ? " and was dropped" : "")}: the rows stop at {Text(stop)}.");
            last = Math.Max(first, last - 1);
        }

        (long First, long Last)[] spans = [.. _tracks.Select(track => (track.Tallies.First, Counts ? last : Math.Min(last, track.Tallies.Last)))];
        CheckSize(spans, $"from {Text(start)} to {Text(stop)}");
        if (_tracks.Where(track => track.Tallies.First > last).Select(track => $"'{track.Name}'").ToArray() is [_, ..] late)
        {
            warnings.Add($"Series with rows in that period alone were left out: {string.Join(", ", late.Take(20))}{(late.Length > 20 ? " and others" : "")}.");
        }

        Dictionary<(long, long), DateTime[]> dates = [];
        return [.. _tracks.Zip(spans).Where(entry => entry.Second.First <= last).Select(entry => Build(entry.First, entry.Second))];

        TimeSeries Build(Track track, (long First, long Last) span)
        {
            double[] values = new double[span.Last - span.First + 1];
            int partial = 0;
            for (int i = 0; i < values.Length; i++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                Tally tally = track.Tallies[span.First + i];
                values[i] = tally.Result(_aggregate);
                partial += tally is { HasGap: true, HasValue: true } && _aggregate == Aggregate.Sum ? 1 : 0;
            }

            if (!dates.TryGetValue(span, out DateTime[]? starts))
            {
                dates[span] = starts = [.. Enumerable.Range(0, values.Length).Select(i => Start(span.First + i))];
            }

            // A period that the clock skips as a whole starts when the next one does.
            if (SpacingDetector.FirstNotRising(starts) >= 0)
            {
                bool Passes(int i) => i + 1 == starts.Length || starts[i] < starts[i + 1];
                (values, starts) = ([.. values.Where((_, i) => Passes(i))], [.. starts.Where((_, i) => Passes(i))]);
            }

            List<string> own = [.. warnings];
            if (partial > 0)
            {
                own.Add(Invariant($"In '{track.Name}', {partial} of the sums passed over gaps, and may be too low."));
            }

            if (_aggregate == Aggregate.Sum && track.Signs.ShowCounter && track.Events > values.Length + 1)
            {
                own.Add($"'{track.Name}' keeps rising, as a counter does, and its readings were added up. "
                    + "For a counter, set Aggregate to Last.");
            }

            return new TimeSeries(track.Name, values, starts, _periods.Spacing) { Zone = _periods.Zone, Warnings = own };
        }
    }

    private static bool AreReadings(TimeSeries series) => series.Spacing?.Coverage(series.Timestamps) >= LeastCoverage && series.Timestamps.Length > 2;

    private DateTime Start(long period) => new(_periods.Start(period), _kind);

    private string Text(DateTime date) => IsoDate.Format(date, _periods.Zone);

    private void CheckSize((long First, long Last)[] spans, string range)
    {
        double total = spans.Sum(span => Math.Max(0.0, span.Last - span.First + 1));
        if (total > Limits.Length || _tracks.Zip(spans).Any(entry => entry.Second.Last - entry.Second.First > Math.Max(Limits.Horizon, Sparsest * entry.First.Events)))
        {
            string limit = total > Limits.Length ? Invariant($"past the limit of {Limits.Length}") : "nearly all of them empty";
            throw Guard.OutOfRange("every", _periods.Every, Invariant($"coarser: the rows run {range}, which makes {total:0} periods, {limit}. Look for a stray date, too"));
        }
    }

    private sealed class Track(string name)
    {
        public string Name => name;

        public PeriodTable<Tally> Tallies { get; } = new();

        public long Events { get; set; }

        public CounterSigns Signs { get; } = new();
    }
}
