using SimilarityForecast.Display;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Data;

/// <summary>Named values, oldest first, with their dates if they have any.</summary>
/// <remarks>The series keeps the arrays that it is given and hands the same ones out, so do not change them.</remarks>
[TypeFormatterSource(typeof(NotebookDisplay))]
public sealed class TimeSeries : IHtmlDisplay
{
    private readonly Spacing? _spacing;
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

        _spacing = SpacingDetector.Detect(Timestamps);
    }

    internal TimeSeries(string name, double[] values, DateTime[] timestamps, Spacing? spacing) =>
        (Name, Values, Timestamps, _spacing) = (name, values, timestamps, spacing);

    /// <summary>The column's header, or the series' id.</summary>
    public string Name { get; }

    /// <summary>The values, oldest first, with NaN for a gap. An absent date has no entry until <see cref="Fill"/> adds it.</summary>
    public double[] Values { get; }

    /// <summary>The date of each value; empty if the series has no dates.</summary>
    public DateTime[] Timestamps { get; }

    /// <summary>How far apart the dates are; null if they are irregular or unknown.</summary>
    public Frequency? Frequency => _spacing?.Frequency;

    /// <summary>The seasonal period that the frequency suggests, 1 for none; null without a frequency.</summary>
    public int? Period => Frequency?.Period;

    /// <summary>The index of each NaN in <see cref="Values"/>.</summary>
    public IReadOnlyList<int> Gaps => _gaps ??= [.. Enumerable.Range(0, Values.Length).Where(i => double.IsNaN(Values[i]))];

    /// <summary>The dates that the frequency calls for, between the first and the last, and that the series lacks.</summary>
    public IReadOnlyList<DateTime> AbsentDates =>
        _absentDates ??= [.. _spacing?.Due(Timestamps).Where(due => due.Index < 0).Select(due => due.Date) ?? []];

    /// <summary>Whether <see cref="NextDates"/> can answer: the series has dates, and they have a frequency.</summary>
    public bool HasRegularDates => _spacing is not null && Timestamps.Length > 0;

    /// <summary>The dates that follow the last one, which are the dates of a forecast's steps.</summary>
    /// <param name="count">How many, from 1 to 1,000,000.</param>
    /// <exception cref="InvalidOperationException"><see cref="HasRegularDates"/> is false.</exception>
    public DateTime[] NextDates(int count)
    {
        Guard.InRange(count, 1, Limits.Horizon);
        if (_spacing is null || Timestamps.Length == 0)
        {
            throw new InvalidOperationException($"'{Name}' has no {(Timestamps.Length == 0 ? "" : "regular ")}dates, so it has no next dates; number its steps instead.");
        }

        var dates = new DateTime[count];
        for (int i = 0; i < count; i++)
        {
            try
            {
                dates[i] = _spacing.Next(i == 0 ? Timestamps[^1] : dates[i - 1]);
            }
            catch (ArgumentOutOfRangeException)
            {
                throw Guard.OutOfRange(nameof(count), count, Invariant($"at most {i}, since dates end with the year 9999"));
            }
        }

        return dates;
    }

    /// <summary>A copy that is ready to forecast: its absent dates are added, and every gap is filled.</summary>
    /// <remarks>Gaps before the first value and after the last are dropped, so a forecast starts at the first date that is not yet known.</remarks>
    /// <param name="method">What goes in a gap.</param>
    /// <param name="period">The length of a season for <see cref="GapFill.SeasonEarlier"/>; by default, <see cref="Period"/>.</param>
    /// <exception cref="InvalidOperationException">The series has no value at all.</exception>
    public TimeSeries Fill(GapFill method, int? period = null)
    {
        Guard.Defined(method);
        if (method == GapFill.SeasonEarlier && (period ?? Period) is null)
        {
            throw new ArgumentException($"period is null, and '{Name}' has no frequency to suggest one; give the length of a season, such as 12.", nameof(period));
        }

        int season = Guard.InRange(period ?? Period ?? 1, 1, Limits.Length, nameof(period));
        int first = Array.FindIndex(Values, double.IsFinite);
        if (first < 0)
        {
            throw new InvalidOperationException($"'{Name}' has no value to fill its gaps from.");
        }

        Range known = first..(Array.FindLastIndex(Values, double.IsFinite) + 1);
        (double[] values, DateTime[] dates) = WithAbsentDates(Values[known], Timestamps.Length == 0 ? [] : Timestamps[known]);
        GapFiller.Fill(values, method, season);
        return new TimeSeries(Name, values, dates, _spacing);
    }

    /// <summary>One line: the name, length, frequency, span and what is missing.</summary>
    public override string ToString()
    {
        long absent = _spacing?.CountAbsent(Timestamps) ?? 0;
        return $"{Name}: {Count(Values.Length - Gaps.Count, "value")}"
            + (Frequency is not null ? $", {Frequency}" : Timestamps.Length > 1 ? ", irregular" : "")
            + (Timestamps.Length > 0 ? $", {IsoDate.Format(Timestamps[0])} to {IsoDate.Format(Timestamps[^1])}" : ", no dates")
            + (Gaps.Count > 0 ? $", {Count(Gaps.Count, "gap")}" : "")
            + (absent > 0 ? $", {Count(absent, "absent date")}" : "");

        static string Count(long count, string noun) => Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");
    }

    /// <summary>The first and last values as an HTML table, which is how a notebook shows them.</summary>
    public string ToHtml() => new Table(ToString(), Timestamps.Length > 0 ? "Date" : "Index", "Value")
        .AddRows(Values.Length, i => [Timestamps.Length > 0 ? IsoDate.Format(Timestamps[i]) : Invariant($"{i}"), Table.Number(Values[i])])
        .ToHtml();

    internal TimeSeries Named(string name) => new(name, Values, Timestamps, _spacing);

    private (double[] Values, DateTime[] Dates) WithAbsentDates(double[] values, DateTime[] dates)
    {
        if (_spacing?.CountAbsent(dates) is not (long absent and > 0))
        {
            return (values, dates);
        }

        if (dates.Length + absent > Limits.Length)
        {
            throw new InvalidOperationException(Invariant($"Filling '{Name}' would give {dates.Length + absent} values; a series holds at most {Limits.Length}."));
        }

        (double[] Values, DateTime[] Dates) all = (new double[dates.Length + absent], new DateTime[dates.Length + absent]);
        int count = 0;
        foreach ((DateTime date, int index) in _spacing.Due(dates))
        {
            all.Dates[count] = date;
            all.Values[count++] = index < 0 ? double.NaN : values[index];
        }

        return all;
    }
}
