using SimilarityForecast.Data;
using SimilarityForecast.Fleet.Packing;

namespace SimilarityForecast.Fleet.Storage;

/// <summary>Tells a value that was taken back, which leaves a gap, from a date that was, which leaves nothing.</summary>
/// <remarks>Only the other dates can tell, and those may come later, so it is decided whenever the series is read.</remarks>
internal static class Withdrawals
{
    /// <summary>The rows without those that were taken back and whose dates the series does not call for.</summary>
    public static Rows WithoutWrongDates(this Rows rows, DateTimeKind kind, TimeZoneInfo? zone)
    {
        if (rows.Count == 0 || !Array.Exists(rows.Columns[0], Rows.IsWithdrawn))
        {
            return rows;
        }

        TimeSeries all = Series(rows), others = Series(rows.Where(row => !Rows.IsWithdrawn(rows[0, row])));

        // Too few may be left to show the frequency that all dates together keep.
        if (others.Values.Length == 0 || (all.HasRegularDates && !all.Frequency!.Equals(others.Frequency) && all.AbsentDates.Count == 0))
        {
            return rows;
        }

        Predicate<long> isDue = others.HasRegularDates
            ? Due(others, rows).Contains
            : date => date > others.Timestamps[0].Ticks && date < others.Timestamps[^1].Ticks;
        return rows.Where(row => !Rows.IsWithdrawn(rows[0, row]) || isDue(rows.Ticks[row]));

        TimeSeries Series(Rows some)
        {
            (DateTime[] dates, double[] values) = some.Entries(0, kind);
            return new("", values, dates, Spacings.Of(dates, zone));
        }
    }

    /// <summary>The dates that a regular series lacks, and those after it as far as rows follow without a break.</summary>
    private static HashSet<long> Due(TimeSeries series, Rows rows)
    {
        DateTime last = series.Timestamps[^1];
        int later = rows.Count - rows.Before(last.Ticks + 1);
        DateTime[] ahead = later == 0 ? [] : series.Spacing!.After(last, later);
        IEnumerable<DateTime> unbroken = ahead.TakeWhile(date => Array.BinarySearch(rows.Ticks, date.Ticks) >= 0);
        return [.. series.AbsentDates.Concat(unbroken).Select(date => date.Ticks)];
    }
}
