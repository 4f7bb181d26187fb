using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Data;

// What a series is given beside its values: covariates, holidays and a zone.
public sealed partial class TimeSeries
{
    private Covariate[]? _covariates;

    /// <summary>The covariates in the order given, each matched to this series' values.</summary>
    public IReadOnlyList<Covariate> Covariates
    {
        get => _covariates ??= Array.ConvertAll(Sources, own => own.ToCovariate(own.Align(this, Timestamps, null).AsSpan().ToArray()));
        internal init => _covariates = [.. value];
    }

    /// <summary>The holidays, or null if none were given.</summary>
    public HolidayCalendar? Holidays { get; internal init; }

    /// <summary>The zone whose local time the series follows and is shown in, or null.</summary>
    public TimeZoneInfo? Zone { get; internal init; }

    internal CovariateSource[] Sources { get; init; } = [];

    /// <summary>Whether the dates were local times through a change of the clock, and were all moved to the offset of the last.</summary>
    internal bool KeepsLastOffset { get; init; }

    private IEnumerable<string> InputNames => Sources.Select(source => source.Name).Concat(Holidays is null ? [] : ["holidays"]);

    /// <summary>A copy with a covariate that is known over the horizon, such as a price or a weather forecast, matched by date.</summary>
    /// <param name="covariate">A series of the same frequency. Its dates must reach the last step that is forecast.</param>
    public TimeSeries WithCovariate(TimeSeries covariate) => WithDated(covariate, isKnownAhead: true);

    /// <summary>A copy with a covariate that is known over the horizon, matched by position.</summary>
    /// <param name="name">What the values are.</param>
    /// <param name="values">One for each of <see cref="Values"/>, then one for each step ahead. NaN is a gap.</param>
    public TimeSeries WithCovariate(string name, ReadOnlySpan<double> values) => WithPositional(name, values, isKnownAhead: true);

    /// <summary>A copy with a covariate that is known only as far as the series, such as a count of visitors, matched by date.</summary>
    /// <param name="covariate">A series of the same frequency. A forecast reads none of its values after the origin.</param>
    public TimeSeries WithPastCovariate(TimeSeries covariate) => WithDated(covariate, isKnownAhead: false);

    /// <summary>A copy with a covariate that is known only as far as the series, matched by position.</summary>
    /// <param name="name">What the values are.</param>
    /// <param name="values">One for each of <see cref="Values"/>. NaN is a gap.</param>
    public TimeSeries WithPastCovariate(string name, ReadOnlySpan<double> values) => WithPositional(name, values, isKnownAhead: false);

    /// <summary>A copy with other values, such as their logarithms, and the same dates, covariates, holidays and zone.</summary>
    /// <param name="values">One for each of <see cref="Values"/>. NaN is a gap.</param>
    public TimeSeries WithValues(ReadOnlySpan<double> values)
    {
        if (values.Length != Values.Length)
        {
            throw new ArgumentException(
                Invariant($"values has {values.Length} entries; it needs one for each of the {Values.Length} values of '{Name}'."),
                nameof(values));
        }

        double[] finite = new TimeSeries(Name, values.ToArray()).Values;
        return new(this, finite, [.. Timestamps], Spacing) { Categories = null };
    }

    /// <summary>A copy with these holidays, added to any that it has.</summary>
    /// <param name="holidays">For example <c>Holidays.Of("DE")</c>, from the Data package.</param>
    /// <exception cref="InvalidOperationException">The series has no dates.</exception>
    public TimeSeries WithHolidays(HolidayCalendar holidays)
    {
        Guard.NotNull(holidays, "a calendar such as Holidays.Of(\"DE\")");
        NeedDates("holidays");
        return new(this, [.. Values], [.. Timestamps], Spacing) { Holidays = Holidays?.And(holidays) ?? holidays };
    }

    /// <summary>A copy with holidays or other special days of your own, added to any that it has.</summary>
    /// <param name="holidays">Local dates, past and future.</param>
    public TimeSeries WithHolidays(IEnumerable<DateOnly> holidays) =>
        WithHolidays(HolidayCalendar.Of(Guard.NotNull(holidays, "a list of dates").Select(date => (date, ""))));

    /// <inheritdoc cref="WithHolidays(IEnumerable{DateOnly})"/>
    public TimeSeries WithHolidays(IEnumerable<DateTime> holidays) => WithHolidays(Guard.NotNull(holidays, "a list of dates").Select(DateOnly.FromDateTime));

    /// <summary>A copy with named holidays of your own, added to any that it has. Days of one name are taken to be alike.</summary>
    /// <param name="holidays">Local dates, past and future, each with its name.</param>
    public TimeSeries WithHolidays(IEnumerable<(DateTime Date, string Name)> holidays) => WithHolidays(
        HolidayCalendar.Of(Guard.NotNull(holidays, "a list of dates and names").Select(holiday => (DateOnly.FromDateTime(holiday.Date), holiday.Name ?? ""))));

    /// <summary>A copy whose seasons follow a zone's local clock across summer time. Its <see cref="Timestamps"/> are UTC.</summary>
    /// <param name="zone">The zone. Dates of unspecified kind are taken as its local time; a repeated one as the first of the two.</param>
    /// <exception cref="ArgumentException">The zone's clock skips one of the dates, onto another.</exception>
    /// <exception cref="InvalidOperationException">The series has no dates.</exception>
    public TimeSeries InZone(TimeZoneInfo zone)
    {
        Guard.NotNull(zone, "a zone such as TimeZoneInfo.FindSystemTimeZoneById(\"Europe/Berlin\")");
        NeedDates("a zone");
        DateTime[] instants = Instants(zone);
        if (SpacingDetector.FirstNotRising(instants) is int late and >= 0)
        {
            throw new ArgumentException(
                $"zone is {zone.Id}, whose clock skips {IsoDate.Format(Timestamps[late - 1])}, but '{Name}' has that date. "
                + "Remove it, or mark the dates as UTC if they do not follow summer time.",
                nameof(zone));
        }

        return new(this, [.. Values], instants, SpacingDetector.Detect(instants, zone)) { Zone = zone, KeepsLastOffset = false };
    }

    /// <summary>The dates as instants, those without a zone of their own being on this one's clock.</summary>
    internal DateTime[] Instants(TimeZoneInfo zone)
    {
        TimeSpan? offset = KeepsLastOffset ? zone.Offset(zone.LaterInstant(Timestamps[^1])) : null;
        return Array.ConvertAll(Timestamps, date => offset is null ? zone.Interpret(date) : DateTime.SpecifyKind(date - offset.Value, DateTimeKind.Utc));
    }

    private static CovariateSource Source(string name, bool isKnownAhead, double[] values, IReadOnlyList<string>? categories) =>
        new(name, isKnownAhead, categories is null ? CodedWords.WithEmptyAsZero(values) : values) { Categories = categories };

    private TimeSeries WithDated(TimeSeries covariate, bool isKnownAhead)
    {
        Guard.NotNull(covariate, "a series such as file[\"Temperature\"]");
        covariate = covariate.AsCovariate?.Named(covariate.Name) ?? covariate;
        if (Timestamps.Length == 0 && covariate.Timestamps.Length == 0)
        {
            return WithPositional(covariate.Name, covariate.Values, isKnownAhead, nameof(covariate), covariate.Categories);
        }

        covariate = covariate.Detached();
        CovariateSource source = Source(covariate.Name, isKnownAhead, covariate.Values, covariate.Categories) with { Dated = covariate };
        Check(source, nameof(covariate));
        string? fault = (Frequency, covariate.Frequency) switch
        {
            _ when Timestamps.Length == 0 || covariate.Timestamps.Length == 0 =>
                $"cannot be matched by date, since '{(Timestamps.Length == 0 ? Name : covariate.Name)}' has none; give its name and values, to match them by position",
            ({ } own, var other) when covariate.Timestamps.Length > 1 && (own.Months, own.Ticks) != (other?.Months, other?.Ticks) =>
                $"is {other?.ToString() ?? "irregular"}, but '{Name}' is {own}; resample it to that frequency",
            _ when (Zone is not null || covariate.Zone is null) && Array.Exists(covariate.Values, double.IsFinite) && !Array.Exists(source.Align(this, Timestamps, null), double.IsFinite) =>
                $"has no value on a date of '{Name}': it runs from {IsoDate.Format(covariate.Timestamps[0], covariate.Zone)} to {IsoDate.Format(covariate.Timestamps[^1], covariate.Zone)}, "
                + $"and the series from {IsoDate.Format(Timestamps[0], Zone)} to {IsoDate.Format(Timestamps[^1], Zone)}; give it the series' dates",
            _ => null,
        };
        return fault is null
            ? Including(source)
            : throw new ArgumentException($"The covariate '{covariate.Name}' {fault}.", nameof(covariate));
    }

    private TimeSeries WithPositional(
        string name, ReadOnlySpan<double> values, bool isKnownAhead, string? argument = null, IReadOnlyList<string>? categories = null)
    {
        Guard.NotNull(name, "a name such as \"price\"");
        if (isKnownAhead ? values.Length < Values.Length : values.Length != Values.Length)
        {
            throw new ArgumentException(
                Invariant($"The covariate '{name}' has {values.Length} entries; it needs one for each of the {Values.Length} values of '{Name}'")
                + (isKnownAhead ? ", and then one for each step ahead." : ". Use NaN for a gap."),
                argument ?? nameof(values));
        }

        CovariateSource source = Source(name, isKnownAhead, values.ToArray(), categories);
        Check(source, argument ?? nameof(values), argument ?? nameof(name));
        return Including(source);
    }

    private TimeSeries Including(CovariateSource source) => With([.. Values], [.. Timestamps], [.. Sources, source]);

    private void Check(CovariateSource source, string argument, string? nameArgument = null)
    {
        bool same = source.Values.AsSpan().SequenceEqual(Values) && (source.Dated?.Timestamps.AsSpan().SequenceEqual(Timestamps) ?? true);
        int wild = Array.FindIndex(source.Values, value => Math.Abs(value) > Limits.Magnitude);
        (string? fault, bool ofName) = source switch
        {
            _ when same && (source.Name == Name || Values.Distinct().Skip(2).Any()) => ("is the series itself; use something else that was measured beside it", false),
            _ when source.Name == Name => ("has the name of the series itself; give it another", true),
            _ when Array.Exists(Sources, other => other.Name == source.Name) => ($"repeats a name; give it one that is not among {string.Join(", ", InputNames)}", true),
            _ when Sources.Length == Limits.Covariates => (Invariant($"is one too many; a series takes at most {Limits.Covariates}"), false),
            _ when wild >= 0 => (Invariant($"holds {source.Values[wild]} at index {wild}; use a number of magnitude at most {Limits.Magnitude}, or NaN for a gap"), false),
            _ => ((string?)null, false),
        };
        if (fault is not null)
        {
            throw new ArgumentException($"The covariate '{source.Name}' {fault}.", ofName ? nameArgument ?? argument : argument);
        }
    }

    private void NeedDates(string what)
    {
        if (Timestamps.Length == 0)
        {
            throw new InvalidOperationException($"'{Name}' has no dates, so it cannot have {what}; create it with timestamps.");
        }
    }
}
