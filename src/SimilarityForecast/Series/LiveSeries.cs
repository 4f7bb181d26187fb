using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Data;

/// <summary>
/// A series that grows, and the way between the user's dates and a model's steps. The steps are those of the local clock, so that a season keeps
/// its length: an hour that the clock repeats is read once, and one that it skips is filled.
/// </summary>
internal sealed class LiveSeries
{
    private ObservationLog _log;
    private Covariate[] _covariates = [];

    /// <summary>The date of the last known value, and its index among the user's.</summary>
    private DateTime _last;
    private int _lastEntry;

    /// <summary>Copies checked values.</summary>
    public LiveSeries(ReadOnlySpan<double> values)
    {
        _log = new ObservationLog(values);
        Now = _log.Snapshot([]);
    }

    /// <summary>Copies a checked series.</summary>
    /// <param name="series">The series.</param>
    /// <param name="period">The season that gaps may be filled by, if the frequency gives none.</param>
    public LiveSeries(TimeSeries series, int period)
    {
        Now = new Observations([], 0)
        {
            Name = series.Name,
            Calendar = series.Spacing,
            Spacing = series.Spacing?.OnClock,
            Zone = series.Zone,
            Holidays = series.Holidays,
            FirstEntry = Array.FindIndex(series.Values, double.IsFinite),
        };
        _log = new ObservationLog(Now, series.Values.Length, series.Timestamps.Length > 0, Now.Period ?? period);
        _covariates = Array.ConvertAll(series.Sources, source => source.ToCovariate([]));
        _lastEntry = -1;
        Extend(series);
    }

    /// <summary>The series as it stands.</summary>
    public Observations Now { get; private set; }

    /// <summary>The number of gaps and absent dates between the known values.</summary>
    public int Filled { get; private set; }

    /// <summary>A copy that can grow while this one stays as it is. Only one of the two may.</summary>
    public LiveSeries Copy()
    {
        var copy = (LiveSeries)MemberwiseClone();
        copy._log = _log.Copy();
        return copy;
    }

    /// <summary>The dates of the next steps, and the model's step for each if those differ.</summary>
    public (DateTime[] Dates, int[]? Steps) Ahead(int horizon)
    {
        DateTime[] dates = Now.HasRegularDates ? Now.Calendar!.After(_last, horizon) : [];
        if (Now.HasRegularDates && dates.Length < horizon)
        {
            throw Guard.OutOfRange(nameof(horizon), horizon, Invariant($"at most {dates.Length}, since dates end with the year 9999"));
        }

        int[]? steps = Now.ClockChanges ? Array.ConvertAll(dates, date => (int)Math.Clamp(StepOnClock(date) - Now.Length, 0, Limits.Horizon - 1)) : null;
        return (dates, steps is null || steps.SequenceEqual(Enumerable.Range(0, horizon)) ? null : steps);
    }

    /// <summary>Adds the value of the next step.</summary>
    public void Append(double value)
    {
        Guard.Value(value);
        if (Now.Length == Limits.Length)
        {
            throw new ArgumentException(Invariant($"value is {value}, but the model is full at {Limits.Length} values; fit a new one on the latest."), nameof(value));
        }

        if (Now.HasRegularDates)
        {
            Extend(new TimeSeries(Now.Name, [value], Ahead(1).Dates, Now.Calendar) { Zone = Now.Zone });
            return;
        }

        // Among irregular dates, a value that has none keeps the last.
        _log.Add(_log.Count, value, Now.Zone.Clock(_last), ++_lastEntry);
        Now = _log.Snapshot(_covariates);
    }

    /// <summary>Adds later values by their dates, or as the next steps if neither has any, with their covariates.</summary>
    /// <param name="later">The values.</param>
    /// <param name="argument">What an error calls them.</param>
    public void Append(TimeSeries later, string argument)
    {
        if ((later.Timestamps.Length == 0) != (Now.ClockStore is null) && later.Values.Length > 0)
        {
            throw new ArgumentException(
                Now.ClockStore is null ? $"{argument} is dated, but the model was fitted without dates; append the values alone." : $"{argument} has no dates; give it those of its values.",
                argument);
        }

        DateTime[] dates = Array.ConvertAll(later.Timestamps, date =>
            Now.Zone is not null ? Now.Zone.Interpret(date) : _last.Kind == DateTimeKind.Unspecified ? later.Zone.Clock(date) : date);
        var aligned = new TimeSeries(later.Name, later.Values, dates, Now.Calendar) { Zone = Now.Zone, Sources = later.Sources };
        if (Fault(aligned) is string fault)
        {
            throw new ArgumentException($"{argument} {fault}.", argument);
        }

        if (later.Values.Length > 0)
        {
            Extend(aligned.InCodesOf(_covariates, argument));
        }
    }

    private string? Fault(TimeSeries later)
    {
        if (Array.FindIndex(later.Values, value => Math.Abs(value) > Limits.Magnitude) is int wild and >= 0)
        {
            return Invariant($"holds {later.Values[wild]} at index {wild}; use a number of magnitude at most {Limits.Magnitude}, or NaN for a gap");
        }

        if (Array.Find(later.Sources, source => !Array.Exists(_covariates, own => (own.Name, own.IsKnownAhead) == (source.Name, source.IsKnownAhead))) is { } unknown)
        {
            return $"has the {(unknown.IsKnownAhead ? "" : "past ")}covariate '{unknown.Name}', which the model was not fitted with; fit a new one to add it";
        }

        long length = Now.Length + (later.Timestamps.Length == 0 ? later.Values.Length : 0);
        DateTime previous = _last;
        foreach (DateTime date in later.Timestamps)
        {
            long steps = Now.Calendar?.Steps(previous, date) ?? 1;
            DateTime[] due = Now.Calendar?.After(previous, (int)Math.Clamp(steps, 1, Limits.Horizon)) ?? [date];
            if (date <= previous || steps is < 1 or > Limits.Horizon || due.Length < steps || Now.Calendar?.Matches(due[^1], date) == false)
            {
                string next = Now.Calendar?.After(previous, 1) is [DateTime first] ? $", such as {IsoDate.Format(first, Now.Zone)}" : "";
                return $"{(later.Values.Length == 1 ? "is" : "holds")} {IsoDate.Format(date, Now.Zone)}, but it must be "
                    + (date <= previous ? "later than" : steps > Limits.Horizon ? Invariant($"at most {Limits.Horizon} steps after") : $"a whole number of steps ({Now.Calendar!.Frequency}) after")
                    + $" {IsoDate.Format(previous, Now.Zone)}{next}";
            }

            (previous, length) = (date, length + steps);
        }

        return length > Limits.Length ? Invariant($"would make {length} values, and a model holds {Limits.Length}; fit a new one on the latest") : null;
    }

    private long StepOnClock(DateTime date) => Now.Length - 1 + Now.Spacing!.Steps(Now.ClockStore![Now.Length - 1], Now.Zone.Clock(date));

    private void Extend(TimeSeries given)
    {
        TimeSeries regular = given.Regular();
        DateTime[] dates = regular.Timestamps;
        bool isFirst = Now.Length == 0;
        int first = isFirst ? Array.FindIndex(regular.Values, double.IsFinite) : 0;
        int absent = isFirst || Now.Calendar is null ? 0 : (int)Now.Calendar.Steps(_last, dates[0]) - 1;
        int[] steps = StepsOf(regular, first, Now.Length + absent);
        for (int row = first, entry = 0, before = _lastEntry + 1, known = first - 1 - absent; row < regular.Values.Length; row++)
        {
            if (double.IsNaN(regular.Values[row]))
            {
                continue;
            }

            while (dates.Length == 0 ? entry < row : given.Timestamps[entry] < dates[row])
            {
                entry++;
            }

            (Filled, known, _lastEntry, _last) = (Filled + row - known - 1, row, before + entry, dates.Length > 0 ? dates[row] : default);
            if (steps[row - first] >= _log.Count)
            {
                _log.Add(steps[row - first], regular.Values[row], Now.Zone.Clock(_last), _lastEntry);
            }
        }

        _covariates = regular.Sources.Length == 0 ? _covariates : Array.ConvertAll(_covariates, own =>
            Array.Find(regular.Sources, source => source.Name == own.Name) is { } later
                ? later.ToCovariate(Merge(own, later.Values.AsSpan(Math.Min(first, later.Values.Length)), steps))
                : own);
        Now = _log.Snapshot(_covariates);
    }

    /// <summary>The model's step for each row of a regular series from the first on, as far as its covariates reach.</summary>
    private int[] StepsOf(TimeSeries regular, int first, int firstStep)
    {
        int rows = regular.Sources.Select(source => source.Values.Length).Append(regular.Values.Length).Max();
        if (!Now.ClockChanges)
        {
            return [.. Enumerable.Range(firstStep, rows - first)];
        }

        DateTime[] dates = [.. regular.Timestamps.AsSpan(first), .. Now.Calendar!.After(regular.Timestamps[^1], rows - regular.Values.Length)];
        DateTime start = Now.Zone.Clock(dates[0]);
        return Array.ConvertAll(dates, date => (int)(Now.Length > 0 ? StepOnClock(date) : Now.Spacing!.Steps(start, Now.Zone.Clock(date))));
    }

    /// <summary>A covariate with later entries, which replace those that it had for their steps.</summary>
    private static double[] Merge(Covariate own, ReadOnlySpan<double> later, int[] steps)
    {
        int count = Math.Min(later.Length, steps.Length);
        double[] values = new double[Math.Max(own.Values.Length, count == 0 ? 0 : steps.Take(count).Max() + 1)];
        own.Values.CopyTo(values, 0);
        values.AsSpan(own.Values.Length).Fill(double.NaN);
        for (int i = 0, next = 0; i < count; i++)
        {
            if (steps[i] >= next && !double.IsNaN(later[i]))
            {
                (values[steps[i]], next) = (later[i], steps[i] + 1);
            }
        }

        return values;
    }
}
