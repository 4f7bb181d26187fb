using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Data;

/// <summary>
/// A series that grows, and the way between the user's dates and a model's steps. The steps are those of the local clock, so that
/// a season keeps its length: an hour that the clock repeats is read once, and one that it skips is filled.
/// </summary>
/// <remarks>An append costs no more than what it brings. A row is one of the user's steps, counted from the first known value.</remarks>
internal sealed class LiveSeries
{
    private ObservationLog _log;
    private Covariate[] _covariates = [];

    /// <summary>The user's rows; null where they are the model's steps.</summary>
    private GivenRows? _given;

    /// <summary>The index of the last known value in the series that the user gave, which has no entry for an absent date.</summary>
    private int _lastEntry;

    /// <summary>Copies checked values.</summary>
    public LiveSeries(ReadOnlySpan<double> values)
    {
        _log = new ObservationLog(values);
        Rows = values.Length;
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
        bool isDated = series.Timestamps.Length > 0;
        _log = new ObservationLog(Now, series.Values.Length, isDated, Now.Period ?? period);
        _covariates = Array.ConvertAll(series.Sources, source => source.ToCovariate(EntryList.Empty));
        _given = isDated && (series.Zone is not null || series.Spacing is null) ? GivenRows.Empty(_covariates.Length) : null;
        _lastEntry = -1;
        Extend(series);
    }

    /// <summary>The series as it stands.</summary>
    public Observations Now { get; private set; }

    /// <summary>The number of rows up to the last known value.</summary>
    public int Rows { get; private set; }

    /// <summary>The number of gaps and absent dates between the known values.</summary>
    public int Filled { get; private set; }

    /// <summary>The number of gaps that were given after the last known value, other than as rows for a covariate's future.</summary>
    public int TrailingGaps { get; private set; }

    /// <summary>The date of the last known value.</summary>
    public DateTime Last { get; private set; }

    /// <summary>The date of the first value, in a series that has dates.</summary>
    public DateTime First => (_given?.Dates ?? Now.ClockStore!)[0];

    /// <summary>A copy that can grow while this one stays as it is. Only one of the two may gain values.</summary>
    public LiveSeries Copy()
    {
        var copy = (LiveSeries)MemberwiseClone();
        copy._log = _log.Copy();
        return copy;
    }

    /// <summary>A user's date as this series tells the time.</summary>
    /// <param name="date">The date.</param>
    /// <param name="zone">The zone of the series that it comes from.</param>
    public DateTime Interpret(DateTime date, TimeZoneInfo? zone = null) =>
        Now.Zone is not null ? Now.Zone.Interpret(date) : Last.Kind == DateTimeKind.Unspecified ? zone.Clock(date) : date;

    /// <summary>The dates of the next steps, and the model's step for each if those differ.</summary>
    /// <param name="horizon">The number of steps.</param>
    /// <param name="skipped">The number of steps between the last known value and the first of them.</param>
    public (DateTime[] Dates, int[]? Steps) Ahead(int horizon, int skipped = 0)
    {
        DateTime[] dates = Now.HasRegularDates ? Now.Calendar!.After(Last, skipped + horizon) : [];
        if (Now.HasRegularDates && dates.Length < skipped + horizon)
        {
            int most = Math.Max(0, dates.Length - skipped);
            throw Guard.OutOfRange(nameof(horizon), horizon, Invariant($"at most {most}, since dates end with the year 9999"));
        }

        dates = skipped > 0 && dates.Length > 0 ? dates[skipped..] : dates;
        if (!Now.ClockChanges)
        {
            return (dates, skipped == 0 ? null : [.. Enumerable.Range(skipped, horizon)]);
        }

        int[] steps = Array.ConvertAll(ClockSteps.Of(Now, dates).Steps, step => Math.Clamp(step - Now.Length, 0, Limits.Horizon - 1));
        return (dates, steps.SequenceEqual(Enumerable.Range(0, horizon)) ? null : steps);
    }

    /// <summary>One reading for the step after the last known value. Among irregular dates, that is a tick later.</summary>
    public TimeSeries Next(double value)
    {
        DateTime[] dates = Now.HasRegularDates ? Ahead(1).Dates : Now.ClockStore is null ? [] : [Last.AddTicks(1)];
        return new TimeSeries(Now.Name, [value], dates, Now.Calendar) { Zone = Now.Zone };
    }

    /// <summary>Adds the value of the next step.</summary>
    public void Append(double value)
    {
        Guard.Value(value);
        if (Now.Length == Limits.Length)
        {
            throw new ArgumentException(
                Invariant($"value is {value}, but the model is full at {Limits.Length} values; FitLatest keeps only the latest."),
                nameof(value));
        }

        if (Now.HasRegularDates)
        {
            Extend(Next(value));
            return;
        }

        // Among irregular dates, a value that has none is shown with the last.
        _log.Add(_log.Count, value, Now.ClockStore?[Now.Length - 1] ?? default, ++_lastEntry);
        if (_given is not null)
        {
            Last = Last.AddTicks(1);
            _given = _given.Add([], [Last], [value]);
        }

        Rows++;
        TrailingGaps = 0;
        Now = _log.Snapshot(_covariates);
    }

    /// <summary>Adds later values by their dates, or as the next steps if neither has any, with their covariates.</summary>
    /// <param name="later">The values.</param>
    /// <param name="argument">What an error calls them.</param>
    public void Append(TimeSeries later, string argument)
    {
        TimeSeries aligned = AppendRules.Align(this, later, argument);
        AppendRules.CheckSteps(this, aligned, argument);
        if (later.Values.Length > 0)
        {
            Extend(aligned.InCodesOf(_covariates, argument));
        }
    }

    /// <summary>Adds later rows that need no check, such as those of the series that this one was cut from.</summary>
    public void Extend(TimeSeries given)
    {
        TimeSeries regular = given.Regular();
        bool isFirst = Now.Length == 0;
        int first = isFirst ? Array.FindIndex(regular.Values, double.IsFinite) : 0;
        int absent = isFirst || !Now.HasRegularDates ? 0 : (int)Now.Calendar!.Steps(Last, regular.Timestamps[0]) - 1;
        int end = Array.FindLastIndex(regular.Values, double.IsFinite) + 1;
        ClockSteps? onClock = Now.ClockChanges ? ClockSteps.Of(Now, DatesReached(regular, first)) : null;

        int gaps = regular.Values.Length - end;
        if (end == 0)
        {
            bool bringsFuture = Array.Exists(regular.Sources, source => source.IsKnownAhead);
            TrailingGaps = bringsFuture ? TrailingGaps : Math.Max(TrailingGaps, absent + gaps);
        }
        else
        {
            TrailingGaps = gaps > 0 && EndsInFuture(regular, end) ? 0 : gaps;
        }

        AddCovariates(regular.Sources, first, Rows + absent, onClock);
        if (end > 0)
        {
            AddValues(regular, given.Timestamps, first..end, absent, onClock);
        }

        Now = _log.Snapshot(_covariates);
    }

    /// <summary>The first row to keep so that a number of rows remain. It holds a value, as a series' first does.</summary>
    public int StartOfLatest(int rows)
    {
        int start = Math.Max(0, Rows - rows);
        while (start > 0 && (_given is null ? Now.IsGap(start) : double.IsNaN(_given.Values[start])))
        {
            start--;
        }

        return start;
    }

    /// <summary>A copy of the series from a row on, as the user gave it, with a gap for each absent date.</summary>
    public TimeSeries ToTimeSeries(int start = 0)
    {
        bool isIrregular = Now.ClockStore is not null && Now.Calendar is null;
        int trailing = isIrregular ? 0 : TrailingGaps;
        double[] known = _given?.Values.Read(start, Rows - start) ?? Now.Actual(start, Rows);
        double[] values = [.. known, .. Enumerable.Repeat(double.NaN, trailing)];
        DateTime[] dates = (_given?.Dates ?? Now.ClockStore) is { } stored
            ? [.. stored.AsSpan(start..Rows), .. Now.Calendar?.After(Last, trailing) ?? []]
            : [];
        return new TimeSeries(Now.Name, values, dates, Now.Calendar)
        {
            Zone = Now.Zone,
            Holidays = Now.Holidays,
            Sources = [.. _covariates.Select(Source)],
        };

        CovariateSource Source(Covariate covariate, int index)
        {
            EntryList column = _given?.Covariates[index] ?? covariate.Column;
            int length = covariate.IsKnownAhead ? Math.Max(column.Count, Rows) - start : values.Length;
            return new(covariate.Name, covariate.IsKnownAhead, column.Read(start, length)) { Categories = covariate.Categories };
        }
    }

    /// <summary>Whether the gaps after the last value are there to hold the future of covariates, which then end among them.</summary>
    private static bool EndsInFuture(TimeSeries regular, int end)
    {
        int reach = regular.Sources.Where(source => source.IsKnownAhead).Max(source => (int?)source.Values.Length) ?? 0;
        return reach > end && reach <= regular.Values.Length;
    }

    /// <summary>The dates of a regular series from a row on, as far as its covariates reach.</summary>
    private DateTime[] DatesReached(TimeSeries regular, int first)
    {
        int rows = regular.Sources.Select(source => source.Values.Length).Append(regular.Values.Length).Max();
        return [.. regular.Timestamps.AsSpan(first), .. Now.Calendar!.After(regular.Timestamps[^1], rows - regular.Values.Length)];
    }

    /// <summary>Takes in later entries, which replace those that the covariates had for their steps.</summary>
    private void AddCovariates(CovariateSource[] sources, int first, int firstRow, ClockSteps? onClock)
    {
        _covariates = sources.Length == 0 ? _covariates : [.. _covariates];
        foreach (CovariateSource source in sources)
        {
            int index = Array.FindIndex(_covariates, own => own.Name == source.Name);
            ReadOnlySpan<double> entries = source.Values.AsSpan(Math.Min(first, source.Values.Length));
            _given = _given?.With(index, firstRow, entries);
            EntryList own = _covariates[index].Column;
            _covariates[index] = source.ToCovariate(
                _given is null ? own.With(firstRow, entries)
                : onClock is null ? _given.Covariates[index]
                : onClock.Overlay(own, _given.Covariates[index], firstRow, entries));
        }
    }

    /// <summary>Takes in some rows of a regular series, the last of which holds a value.</summary>
    /// <param name="regular">The series.</param>
    /// <param name="givenDates">Its dates without the absent ones.</param>
    /// <param name="rows">The rows.</param>
    /// <param name="absent">The number of steps between the last known value and the first of them.</param>
    /// <param name="onClock">Their steps, if the clock can change.</param>
    private void AddValues(TimeSeries regular, DateTime[] givenDates, Range rows, int absent, ClockSteps? onClock)
    {
        (double[] values, DateTime[] dates) = (regular.Values, regular.Timestamps);
        (int first, int count) = rows.GetOffsetAndLength(values.Length);
        _given = _given?.Add(absent == 0 ? [] : Now.Calendar!.After(Last, absent), dates.AsSpan(rows), values.AsSpan(rows));

        int firstEntry = _lastEntry + 1;
        int entry = 0;
        Filled += absent;
        for (int row = first; row < first + count; row++)
        {
            if (double.IsNaN(values[row]))
            {
                Filled++;
                continue;
            }

            while (dates.Length == 0 ? entry < row : givenDates[entry] < dates[row])
            {
                entry++;
            }

            _lastEntry = firstEntry + entry;
            Last = dates.Length > 0 ? dates[row] : default;
            int step = onClock?.Steps[row - first] ?? Rows + absent + row - first;
            if (step >= _log.Count)
            {
                _log.Add(step, values[row], Now.Zone.Clock(Last), _lastEntry);
            }
        }

        Rows += absent + count;
    }
}
