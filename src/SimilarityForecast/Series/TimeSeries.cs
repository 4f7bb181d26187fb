using System.Text.Json.Serialization;
using SimilarityForecast.Display;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Data;

/// <summary>Named values, oldest first, with their dates if they have any.</summary>
/// <remarks>Each method gives a new series with arrays of its own. The constructor keeps those it is given: do not change them.</remarks>
[TypeFormatterSource(typeof(NotebookDisplay))]
[JsonConverter(typeof(TimeSeriesJsonConverter))]
public sealed partial class TimeSeries : IHtmlDisplay
{
    private DateTime[]? _absentDates;
    private int[]? _gaps;

    /// <summary>Creates a series, and finds its frequency from the dates.</summary>
    /// <param name="name">What the values are.</param>
    /// <param name="values">The values, oldest first, with NaN for a gap.</param>
    /// <param name="timestamps">A date for each value, each later than the one before; or null.</param>
    public TimeSeries(string name, double[] values, DateTime[]? timestamps = null)
    {
        Name = Guard.NotNull(name, "a name, or an empty string");
        Values = Guard.NotNull(values, "an array of values");
        Timestamps = timestamps ?? [];
        if (Timestamps.Length != 0 && Timestamps.Length != values.Length)
        {
            throw new ArgumentException(
                Invariant($"timestamps has {Timestamps.Length} dates; it needs one for each of the {values.Length} values, or null."), nameof(timestamps));
        }

        if (SpacingDetector.FirstNotRising(Timestamps) is int late and >= 0)
        {
            throw new ArgumentException(
                Invariant($"timestamps holds {IsoDate.Format(Timestamps[late])} at index {late}; each date must be later than the one before."), nameof(timestamps));
        }

        if (Array.FindIndex(values, double.IsInfinity) is int infinite and >= 0)
        {
            throw new ArgumentException(Invariant($"values holds {values[infinite]} at index {infinite}; use a finite number, or NaN for a gap."), nameof(values));
        }

        Spacing = SpacingDetector.Detect(Timestamps);
    }

    internal TimeSeries(string name, double[] values, DateTime[] timestamps, Spacing? spacing) =>
        (Name, Values, Timestamps, Spacing) = (name, values, timestamps, spacing);

    /// <summary>Other values and dates, with everything else that a series has.</summary>
    internal TimeSeries(TimeSeries other, double[] values, DateTime[] timestamps, Spacing? spacing)
        : this(other.Name, values, timestamps, spacing)
    {
        (Zone, Holidays, Sources, Warnings) = (other.Zone, other.Holidays, other.Sources, other.Warnings);
        (KeepsLastOffset, Categories) = (other.KeepsLastOffset, other.Categories);
    }

    /// <summary>The column's header, or the series' id.</summary>
    public string Name { get; private init; }

    /// <summary>The values, oldest first, with NaN for a gap. An absent date has no entry until <see cref="Fill"/> adds it.</summary>
    public double[] Values { get; }

    /// <summary>The date of each value; empty if the series has no dates. They are UTC if it has a <see cref="Zone"/>.</summary>
    public DateTime[] Timestamps { get; }

    /// <summary>How far apart the dates are; null if they are irregular or unknown.</summary>
    public Frequency? Frequency => Spacing?.Frequency;

    /// <summary>The seasonal period that the frequency suggests, 1 for none; null without a frequency.</summary>
    public int? Period => Frequency?.Period;

    /// <summary>The index of each NaN in <see cref="Values"/>.</summary>
    public IReadOnlyList<int> Gaps => _gaps ??= [.. Enumerable.Range(0, Values.Length).Where(i => double.IsNaN(Values[i]))];

    /// <summary>The dates that the frequency calls for, between the first and the last, and that the series lacks.</summary>
    public IReadOnlyList<DateTime> AbsentDates =>
        _absentDates ??= [.. Spacing?.Due(Timestamps).Where(due => due.Index < 0).Select(due => due.Date) ?? []];

    /// <summary>Whether <see cref="NextDates"/> can answer: the series has dates, and they have a frequency.</summary>
    public bool HasRegularDates => Spacing is not null && Timestamps.Length > 0;

    internal Spacing? Spacing { get; }

    /// <summary>The dates that follow the last one.</summary>
    /// <param name="count">How many, from 1 to 1,000,000.</param>
    /// <exception cref="InvalidOperationException"><see cref="HasRegularDates"/> is false.</exception>
    public DateTime[] NextDates(int count)
    {
        Guard.InRange(count, 1, Limits.Horizon);
        if (Spacing is null || Timestamps.Length == 0)
        {
            throw new InvalidOperationException(Timestamps.Length == 0
                ? $"'{Name}' has no dates, so it has no next dates; number its steps instead."
                : $"'{Name}' has no regular dates, so it has no next dates; Resample it to a frequency with an Aggregate, or number its steps instead.");
        }

        DateTime[] dates = Spacing.After(Timestamps[^1], count);
        return dates.Length == count ? dates : throw Guard.OutOfRange(nameof(count), count, Invariant($"at most {dates.Length}, since dates end with the year 9999"));
    }

    /// <summary>A copy whose absent dates are added, and whose gaps are filled by a rule of your choice.</summary>
    /// <remarks>Gaps before the first value and after the last are dropped, so a forecast starts at the first date that is not yet known.</remarks>
    /// <param name="method">What goes in a gap.</param>
    /// <param name="period">The length of a season for <see cref="GapFill.SeasonEarlier"/>; by default, <see cref="Period"/>.</param>
    /// <exception cref="InvalidOperationException">The series has no value at all.</exception>
    public TimeSeries Fill(GapFill method, int? period = null)
    {
        if (Guard.Defined(method) is GapFill.Linear or GapFill.Zero)
        {
            NeedNumbers($"filled by {method}");
        }

        if (method == GapFill.SeasonEarlier && (period ?? Period) is null)
        {
            throw new ArgumentException($"period is null, and '{Name}' has no frequency to suggest one; give the length of a season, such as 12.", nameof(period));
        }

        int season = Guard.InRange(period ?? Period ?? 1, 1, Limits.Length, nameof(period));
        if (!Array.Exists(Values, double.IsFinite))
        {
            throw new InvalidOperationException($"'{Name}' has no value to fill its gaps from.");
        }

        TimeSeries known = Regular().Known();
        double[] values = [.. known.Values];
        GapFiller.Fill(values, method, season);
        return known.With(values, [.. known.Timestamps], known.Sources);
    }

    /// <summary>One line: the name, length, frequency, span and what is missing.</summary>
    public override string ToString()
    {
        long absent = Spacing?.CountAbsent(Timestamps) ?? 0;
        return $"{Name}: {Count(Values.Length - Gaps.Count, "value")}"
            + (Frequency is not null ? $", {Frequency}" : Timestamps.Length > 1 ? ", irregular" : "")
            + (Timestamps.Length > 0 ? $", {IsoDate.Format(Timestamps[0], Zone)} to {IsoDate.Format(Timestamps[^1], Zone)}" : ", no dates")
            + (Gaps.Count > 0 ? $", {Count(Gaps.Count, "gap")}" : "")
            + (absent > 0 ? $", {Count(absent, "absent date")}" : "")
            + (InputNames.Any() ? $", with {string.Join(", ", InputNames)}" : "");

        static string Count(long count, string noun) => Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");
    }

    /// <summary>The first and last values as an HTML table, which is how a notebook shows them.</summary>
    public string ToHtml() => new Table(ToString(), Timestamps.Length > 0 ? "Date" : "Index", "Value")
        .AddRows(Values.Length, i => [Timestamps.Length > 0 ? IsoDate.Format(Timestamps[i], Zone) : Invariant($"{i}"), Table.Number(Values[i])])
        .ToHtml();

    internal TimeSeries Named(string name) => new(this, Values, Timestamps, Spacing) { Name = name, AsCovariate = AsCovariate };
}
