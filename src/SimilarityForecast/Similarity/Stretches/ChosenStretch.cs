using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Search;

/// <summary>Checks the stretch that a user chose to search for.</summary>
internal static class ChosenStretch
{
    /// <summary>One value has no shape.</summary>
    private const int Shortest = 2;

    private const string WithoutGaps = "choose a stretch without gaps, or Fill them";

    public static void Check(ReadOnlySpan<double> values)
    {
        if (values.Length > Limits.Window)
        {
            throw new ArgumentException(Invariant($"values has {values.Length} values; use at most {Limits.Window}."), nameof(values));
        }

        Guard.Series(values, Shortest, "a stretch");
    }

    public static void Check(TimeSeries series, int start, int length)
    {
        int count = series.Values.Length;
        if (Guard.InRange(length, Shortest, Limits.Window) > count)
        {
            throw Guard.OutOfRange(nameof(length), length, Invariant($"at most the {count} that '{series.Name}' has"));
        }

        if (start < 0 || start > count - length)
        {
            throw Guard.OutOfRange(
                nameof(start), start, Invariant($"from 0 to {count - length}, so that {length} values lie within '{series.Name}'"));
        }

        if (FirstGap(series, start, length) is string gap)
        {
            throw new ArgumentException(
                Invariant($"start is {start} and length is {length}, but '{series.Name}' {gap}; {WithoutGaps}."), nameof(start));
        }
    }

    /// <summary>The values from one date to another, both included.</summary>
    public static (int Start, int Length) Between(TimeSeries series, DateTime first, DateTime last)
    {
        DateTime[] dates = series.Timestamps;
        if (dates.Length == 0)
        {
            throw new ArgumentException(
                $"series '{series.Name}' has no dates; choose the stretch by its start and length.", nameof(series));
        }

        first = series.Zone.Interpret(first);
        last = series.Zone.Interpret(last);
        if (last <= first)
        {
            throw Guard.OutOfRange(nameof(last), Format(series, last), $"later than the first date, {Format(series, first)}");
        }

        string within = $"within '{series.Name}', from {Format(series, dates[0])} to {Format(series, dates[^1])}";
        if (first > dates[^1] || IsStepBefore(series, first, dates[0]))
        {
            throw Guard.OutOfRange(nameof(first), Format(series, first), within);
        }

        if (IsStepBefore(series, dates[^1], last))
        {
            throw Guard.OutOfRange(nameof(last), Format(series, last), within);
        }

        int start = Array.BinarySearch(dates, first), end = Array.BinarySearch(dates, last);
        start = start >= 0 ? start : ~start;
        end = end >= 0 ? end + 1 : ~end;
        int length = end - start;
        string chosen = $"first is {Format(series, first)} and last is {Format(series, last)}, but '{series.Name}'";
        if (length is < Shortest or > Limits.Window)
        {
            throw new ArgumentException(
                Invariant($"{chosen} has {length} of its values there; a stretch needs from {Shortest} to {Limits.Window}."),
                nameof(last));
        }

        // Dates that are absent at either end lie outside the values that were found.
        string? gap = start > 0 && series.AbsentBefore(start) > 0 && IsStepBefore(series, first, dates[start]) ? Lack(series, start)
            : end < dates.Length && series.AbsentBefore(end) > 0 && IsStepBefore(series, dates[end - 1], last) ? Lack(series, end)
            : FirstGap(series, start, length);
        return gap is null
            ? (start, length)
            : throw new ArgumentException($"{chosen} {gap}; {WithoutGaps}.", nameof(first));
    }

    /// <summary>What first breaks a stretch, as words that follow the series' name; null if nothing does.</summary>
    public static string? FirstGap(TimeSeries series, int start, int length)
    {
        for (int i = start; i < start + length; i++)
        {
            if (i > start && series.AbsentBefore(i) > 0)
            {
                return Lack(series, i);
            }

            if (double.IsNaN(series.Values[i]))
            {
                return Invariant($"has a gap at index {i}")
                    + (series.Timestamps.Length > 0 ? $", {Format(series, series.Timestamps[i])}" : "");
            }
        }

        return null;
    }

    /// <summary>
    /// Whether a date is a whole step or more before another. Less is no fault: the year 1960 ends after its last month's date.
    /// </summary>
    private static bool IsStepBefore(TimeSeries series, DateTime date, DateTime later) =>
        date < later && (series.Spacing is null || (series.Spacing.After(date, 1) is [var next] && next <= later));

    private static string Lack(TimeSeries series, int index) =>
        $"lacks the dates between {Format(series, series.Timestamps[index - 1])} and {Format(series, series.Timestamps[index])}";

    private static string Format(TimeSeries series, DateTime date) => IsoDate.Format(date, series.Zone);
}
