using SimilarityForecast.Data;
using SimilarityForecast.Fleet.Packing;
using SimilarityForecast.Fleet.Storage;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Fleet.Appending;

/// <summary>The checked input of one append, and its way into the stored series' terms.</summary>
internal sealed class Batch
{
    private readonly TimeSeries _series;
    private readonly string _datesArgument;
    private readonly CallerClock? _clock = CallerClock.Received;

    private Batch(TimeSeries series, bool correct, string datesArgument, string argument)
    {
        (_series, Correct, _datesArgument, Argument) = (series, correct, datesArgument, argument);
        if (series.Timestamps.Length != series.Values.Length)
        {
            throw new ArgumentException(Invariant($"{datesArgument} has {series.Timestamps.Length} dates; it needs one for each of the {series.Values.Length} values."), datesArgument);
        }

        CheckSize(Size(series), argument);
        if (Array.Find(series.Sources, source => source.Name.Length > FleetLimits.Name) is { Name: string name })
        {
            throw new ArgumentException(Invariant($"{argument} has a covariate whose name has {name.Length} characters; use at most {FleetLimits.Name}."), argument);
        }

        CheckLabels();
        Holidays = HolidayList.Of(series);
    }

    public bool Correct { get; }

    /// <summary>What an error calls the values.</summary>
    public string Argument { get; }

    public HolidayList? Holidays { get; }

    /// <summary>Whether a covariate has entries for steps ahead, whose dates only the frequency tells.</summary>
    public bool NeedsSpacing => Array.Exists(_series.Sources, source => source.Dated is null && source.Values.Length > _series.Values.Length);

    /// <summary>What NaN is stored as. In a series it takes no value back, since it may only be there to carry a covariate.</summary>
    private double Gap { get; init; } = double.NaN;

    public static Batch Of(DateTime[] dates, double[] values, bool correct) => new(
        new("", Guard.NotNull(values, "an array with a value for each date"), Guard.NotNull(dates, "an array of rising dates"), null), correct, nameof(dates), nameof(values))
    {
        Gap = correct ? Rows.Withdrawn : double.NaN,
    };

    public static Batch Of(TimeSeries series, bool correct) => new(Guard.NotNull(series, "a series with dates"), correct, nameof(series), nameof(series));

    public static long Size(TimeSeries series) => series.Values.Length + series.Sources.Sum(source => (long)source.Values.Length);

    public static void CheckSize(long size, string argument)
    {
        if (size > FleetLimits.Batch)
        {
            throw new ArgumentException(Invariant($"{argument} has {size} entries; send at most {FleetLimits.Batch} in one append, or use AppendMany."), argument);
        }
    }

    /// <summary>A head with this batch's kind of dates, zone and covariates.</summary>
    public Head Describe(Head head)
    {
        bool isUtc = head.HasSeries ? head.Kind == DateTimeKind.Utc : _series.Timestamps is [{ Kind: not DateTimeKind.Unspecified }, ..];
        string? zone = ZoneText.Of(_series.Zone) ?? head.Zone;

        // A Windows id stands for several zones, so it does not replace the stored one even in a correction.
        if (zone != head.Zone && ZoneText.AreSame(zone, head.Zone) && !(Correct && _series.Zone!.HasIanaId))
        {
            zone = head.Zone;
        }

        if (zone != head.Zone && head.HasSeries && (!isUtc || (head.Zone is not null && !Correct)))
        {
            throw Refused($"is in {_series.Zone!.Id}, but the stored series " + (isUtc
                ? $"is in {ZoneText.Parse(head.Zone)!.Id}; use that zone, or pass correct: true to change it"
                : "has dates of no zone; send local times without one, or delete it and load it again"));
        }

        List<StoredCovariate> covariates = [.. head.Covariates];
        foreach (CovariateSource source in _series.Sources)
        {
            int at = covariates.FindIndex(covariate => covariate.Name == source.Name);
            if (at < 0)
            {
                covariates.Add(StoredCovariate.Like(source).After(source, Argument));
            }
            else if (Correct || covariates[at].IsKnownAhead == source.IsKnownAhead)
            {
                covariates[at] = covariates[at].After(source, Argument);
            }
            else
            {
                throw Refused($"has '{source.Name}' as {(source.IsKnownAhead ? "known ahead" : "a past covariate")}, "
                    + "unlike the stored series; give it as before, or pass correct: true to change it");
            }
        }

        return covariates.Count <= Limits.Covariates
            ? head with { Kind = isUtc ? DateTimeKind.Utc : DateTimeKind.Unspecified, Zone = zone, Covariates = [.. covariates] }
            : throw Refused(Invariant($"would give the stored series {covariates.Count} covariates; it takes at most {Limits.Covariates}"));
    }

    /// <summary>Checks the dates and values, and lays them out as a head describes them.</summary>
    /// <param name="head">The result of <see cref="Describe"/>.</param>
    /// <param name="latest">The latest stored dates, if <see cref="NeedsSpacing"/>.</param>
    public Rows ToRows(Head head, DateTime[] latest)
    {
        TimeZoneInfo? zone = ZoneText.Parse(head.Zone);
        long[] ticks = Place(_series, _datesArgument);
        var rows = new Rows(ticks, [Cells(_series.Values, Argument)]);
        foreach (CovariateSource source in _series.Sources)
        {
            string what = $"The covariate '{source.Name}'";
            long[] own = source.Dated is not null ? Place(source.Dated, what) : [.. ticks, .. Ahead(source, ticks, latest, zone, head.Kind)];
            int at = Array.FindIndex(head.Covariates, covariate => covariate.Name == source.Name);
            double[] entries = head.Covariates[at].Recode(source, Argument).Values;
            rows = rows.Overlay(Rows.Column(1 + at, own, Cells(entries, what)));
        }

        return rows;

        // As in a TimeSeries, plain dates are on the clock of the zone that the other side has.
        long[] Place(TimeSeries series, string what)
        {
            DateTime[] dates = zone is not null ? series.Instants(zone) : Array.ConvertAll(series.Timestamps, date => date.Kind switch
            {
                DateTimeKind.Local => head.Kind == DateTimeKind.Utc ? date.ToUniversalTime() : OnCallersClock(date),
                _ => head.Kind == DateTimeKind.Utc ? date : series.Zone.Clock(date),
            });
            return SpacingDetector.FirstNotRising(dates) is int late and >= 0
                ? throw new ArgumentException(
                    Invariant($"{what} holds {Show(series, late)} at index {late}; each date must be later than the one before."),
                    _datesArgument)
                : Array.ConvertAll(dates, date => date.Ticks);
        }
    }

    private void CheckLabels()
    {
        if (_series.Categories is not null)
        {
            throw Refused("holds categories; store a series of numbers, with this one as its covariate");
        }

        foreach (CovariateSource source in _series.Sources)
        {
            if (source.Categories?.FirstOrDefault(label => label.Length > FleetLimits.Name) is { Length: int length })
            {
                throw Refused(Invariant($"gives '{source.Name}' a label of {length} characters; use at most {FleetLimits.Name}"));
            }
        }
    }

    private string Show(TimeSeries series, int index)
    {
        DateTime date = series.Timestamps[index];
        return IsoDate.Format(date.Kind == DateTimeKind.Local && _clock is not null ? _clock.Show(date) : date, series.Zone);
    }

    private DateTime OnCallersClock(DateTime local) => _clock?.Show(local) ?? throw new ArgumentException(
        $"{_datesArgument} has dates of the kind Local, but the stored series has plain ones, and this client does not tell its clock; "
        + "send them as Unspecified, or upgrade the client.",
        _datesArgument);

    /// <summary>Checked values, with one NaN for all, so that none passes for <see cref="Rows.Absent"/>.</summary>
    private double[] Cells(double[] values, string what) => Array.FindIndex(values, value => Math.Abs(value) > Limits.Magnitude) is int wild and >= 0
        ? throw new ArgumentException(Invariant($"{what} holds {values[wild]} at index {wild}; use a finite number of magnitude at most {Limits.Magnitude}, or NaN for a gap."), Argument)
        : Array.ConvertAll(values, value => double.IsNaN(value) ? Gap : value);

    /// <summary>The dates of a covariate's steps ahead. A batch may be too short to show the frequency, so the stored dates are asked too.</summary>
    private long[] Ahead(CovariateSource source, long[] ticks, DateTime[] latest, TimeZoneInfo? zone, DateTimeKind kind)
    {
        int steps = source.Values.Length - ticks.Length;
        if (steps == 0)
        {
            return [];
        }

        DateTime[] dates = [.. latest.Union(ticks.Select(date => new DateTime(date, kind)).Where(date => latest.Length == 0 || date > latest[0])).Order()];
        DateTime[] ahead = ticks.Length > 0 && (Spacings.Of(dates, zone) ?? _series.Spacing) is { } spacing ? spacing.After(new DateTime(ticks[^1], kind), steps) : [];
        return ahead.Length == steps ? Array.ConvertAll(ahead, date => date.Ticks) : throw Refused(
            Invariant($"has {steps} steps of '{source.Name}' ahead, but no frequency that gives their dates; send the covariate as a series with dates"));
    }

    private ArgumentException Refused(string fault) => new($"{Argument} {fault}.", Argument);
}
