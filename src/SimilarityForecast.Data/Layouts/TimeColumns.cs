using SimilarityForecast.Data.Columns;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;
using static System.FormattableString;

namespace SimilarityForecast.Data.Layouts;

/// <summary>Finds the layouts with a row per day and a column per time of day, or a row per month and a column per day.</summary>
internal static class TimeColumns
{
    private static readonly HashSet<string> HourWords =
        new(["h", "he", "hr", "hour", "hh", "p", "sp", "period", "hora", "heure", "ora", "stunde", "uur", "interval"], StringComparer.OrdinalIgnoreCase);

    public static PeriodColumns? Find(DataTable table, DateRun? dates, int[] free, ReadContext context)
    {
        int[] columns = [.. free.Where(column => table.Kinds[column] is CellKind.Number or CellKind.Empty)];
        if (dates is null || dates.IsYears || columns.Length < 3 || Array.Exists(dates.Dates, IsoDate.HasTime))
        {
            return null;
        }

        (int Column, string Word, int Number)[] numbered =
        [
            .. from column in columns
               let split = HeaderWords.Numbered(table.Headers[column])
               where split is not null
               select (column, split.Value.Word, split.Value.Number),
        ];
        bool counts = numbered is [{ Number: 0 or 1 } first, ..] && numbered.Select((entry, i) => entry.Number == first.Number + i && entry.Word == first.Word).All(fits => fits);
        if (!dates.Has(DatePrecision.Day))
        {
            return counts && numbered is [{ Number: 1 }, ..] and { Length: 31 } && dates.Has(DatePrecision.Month)
                ? new(table, dates, [.. numbered.Select(entry => entry.Column)], DatePrecision.Day, (month, i) => month.AddDays(i).Month == month.Month ? month.AddDays(i) : null, context)
                : null;
        }

        (int[] timed, long[] times) = Written(columns, column => table.Headers[column]);

        // An extra hour for the day that the clock goes back does not count.
        int perDay = numbered.Length switch { 24 or 25 => 24, 48 or 50 => 48, 96 or 100 => 96, _ => 0 };
        bool areBare = numbered is [{ Word: "" }, ..] && context.Options.DateColumn is null && perDay == numbered.Length;
        if (timed.Length == 0 && counts && perDay > 0 && (areBare || HourWords.Contains(numbered[0].Word)))
        {
            (timed, times) = ([.. numbered.Take(perDay).Select(entry => entry.Column)], [.. Enumerable.Range(0, perDay).Select(i => i * TimeSpan.TicksPerDay / perDay)]);
            string remedy = areBare ? "name them, or set DateColumn" : "name them otherwise";
            context.Warn(0, Invariant($"The {perDay} numbered columns were read as the times of each day, from 00:00. If they are separate series, {remedy}."));
        }

        return timed.Length == 0 ? null : new(table, dates, timed, DatePrecision.Day, (day, i) => day.AddTicks(times[i]), context);
    }

    /// <summary>The places whose labels are evenly spaced times, and each one's ticks from midnight. Times that start over lie on the next day.</summary>
    public static (int[] Places, long[] Times) Written(int[] places, Func<int, string> label)
    {
        (List<int> timed, List<long> times) = ([], []);
        foreach (int place in places)
        {
            // A span such as 00:00-01:00 is dated by its start.
            string text = label(place);
            if (TimeText.TryParse(text, out long time, out _) || (text.IndexOfAny(['-', '–', ' ']) is int dash and > 0 && TimeText.TryParse(text.AsSpan(0, dash).Trim(), out time, out _)))
            {
                timed.Add(place);
                times.Add(times.Count > 0 && time < times[^1] - TimeSpan.TicksPerHour ? time + TimeSpan.TicksPerDay : time);
            }
        }

        bool even = times.Count >= 3 && times[^1] - times[0] < TimeSpan.TicksPerDay && SpacingDetector.Evenness([.. times.Select(time => new DateTime(time))]) >= 0.8;
        return even ? ([.. timed], [.. times]) : ([], []);
    }
}
