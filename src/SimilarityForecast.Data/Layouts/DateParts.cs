using SimilarityForecast.Data.Columns;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Layouts;

/// <summary>Completes dates from further columns: a year with its month and day, a day with its time.</summary>
/// <param name="table">The table.</param>
/// <param name="run">The dates so far. A row whose part cannot be read loses its date.</param>
/// <param name="used">The columns read so far, which this adds to.</param>
/// <param name="context">The read.</param>
internal sealed class DateParts(DataTable table, DateRun run, List<int> used, ReadContext context)
{
    private delegate DateTime? Refine(DateTime date, ReadOnlySpan<char> cell, ref DatePrecision precision);

    public void AddFinerParts()
    {
        if (run.IsYears)
        {
            AddPartOfYear();
        }

        if (run.Has(DatePrecision.Month) && Numbered(DatePart.Day, 1, 31) is int day)
        {
            Add(day, DatePrecision.Day, (date, n) => DateText.TryCreate(date.Year, date.Month, n, out DateTime result) ? result : null);
        }

        // Beside dates that differ already, a time says when the day's value occurred, and is no part of the date.
        if (run.Has(DatePrecision.Day) && Array.TrueForAll(run.Dates, date => date.TimeOfDay == TimeSpan.Zero) && (used.Count > 1 || Repeats()))
        {
            AddTime();
        }
    }

    private static bool IsPackedTime(ReadOnlySpan<char> cell, out long ticks)
    {
        ticks = 0;
        return cell.Length >= 4 && TimeText.TryRead(ref cell, out ticks, out _) && cell.IsEmpty;
    }

    private void AddPartOfYear()
    {
        int[] named = [.. table.Columns.Where(table.HoldsPartsOfYear)];
        int? month = Numbered(DatePart.Month, 1, 13);
        if (named.Length > 0 && month is null)
        {
            // Months beside quarters have more different names.
            int column = named.MaxBy(column => table.Rows.Take(200).Select(row => table.Grid.Text(row, column)).Distinct().Count());
            Dictionary<string, (int Month, DatePrecision Precision)?> known = [];
            Add(column, (DateTime year, ReadOnlySpan<char> cell, ref DatePrecision precision) =>
            {
                string text = cell.ToString();
                if (!known.TryGetValue(text, out (int Month, DatePrecision Precision)? part))
                {
                    known[text] = part = DateWords.TryPartOfYear(text, out int start, out DatePrecision length) ? (start, length) : null;
                }

                precision = part?.Precision ?? precision;
                return part is null ? null : year.AddMonths(part.Value.Month - 1);
            });
        }
        else if (month is not null)
        {
            Add(month.Value, DatePrecision.Month, (date, n) => n is >= 1 and <= 12 ? date.AddMonths(n - 1) : null);
        }
        else if (Numbered(DatePart.Quarter, 1, 4) is int quarter)
        {
            Add(quarter, DatePrecision.Quarter, (date, n) => n is >= 1 and <= 4 ? date.AddMonths((3 * n) - 3) : null);
        }
        else if (Numbered(DatePart.Week, 1, 53) is int week)
        {
            // Each row keeps its year, until all the numbers have told which calendar they are of.
            Add(week, DatePrecision.Day, (year, n) => n is >= 1 and <= 53 ? year : null);
            Cells numbers = table.Column(week);
            (int, int)[] weeks =
                [.. run.Dates.Select((year, i) => run.Has(i) ? (year.Year, (int)NumberText.Parse(numbers[i]).Value) : default)];
            Weeks.Date(weeks, run, table.Headers[week], context);
        }
        else if (Numbered(DatePart.Day, 1, 366) is int day)
        {
            Add(day, DatePrecision.Day, (date, n) => n >= 1 && n <= (DateTime.IsLeapYear(date.Year) ? 366 : 365) ? date.AddDays(n - 1) : null);
        }
    }

    private void AddTime()
    {
        if (table.Columns.Except(used).FirstOrDefault(column => table.Kinds[column] == CellKind.Time || HoldsPackedTimes(column), -1) is int time and >= 0)
        {
            int? OffsetOf(int row) => TimeText.TryParse(table.Grid[row, time], out _, out int? minutes) ? minutes : null;
            bool keepsClock = OwnClock.Holds(table.Rows.Select(OffsetOf).OfType<int>(), context);
            Add(time, (DateTime date, ReadOnlySpan<char> cell, ref DatePrecision _) => !(TimeText.TryParse(cell, out long ticks, out int? offset) || IsPackedTime(cell, out ticks)) ? null
                : offset is null || keepsClock ? date.AddTicks(ticks)
                : new DateTime(Math.Max(0, date.Ticks + ticks - (offset.Value * TimeSpan.TicksPerMinute)), DateTimeKind.Utc));
        }
        else if (Numbered(DatePart.Hour, 0, 24) is int hour)
        {
            Add(hour, DatePrecision.Day, (date, n) => n <= 24 ? date.AddHours(n) : null);
            if (Numbered(DatePart.Minute, 0, 59) is int minute)
            {
                Add(minute, DatePrecision.Day, (date, n) => n < 60 ? date.AddMinutes(n) : null);
            }

            if (Numbered(DatePart.Second, 0, 59) is int second)
            {
                Add(second, DatePrecision.Day, (date, n) => n < 60 ? date.AddSeconds(n) : null);
            }
        }
    }

    /// <summary>The column that a header names as a part; or else the next one, if it has no name of its own and counts through that part.</summary>
    private int? Numbered(DatePart part, int min, int max)
    {
        int[] free = [.. table.Columns.Where(column => !used.Contains(column) && table.HoldsWholeNumbers(column, min, max))];
        int next = used[^1] + 1;
        bool counts = free.Contains(next) && part is DatePart.Month or DatePart.Quarter or DatePart.Day or DatePart.Hour
            && (table.Headers[next].Length == 0 || (HeaderWords.NamesDates(table.Headers[next]) && HeaderWords.PartOf(table.Headers[next]) == DatePart.None))
            && table.Columns.Any(column => column > next && table.Kinds[column] == CellKind.Number)
            && (part != DatePart.Month || table.SampleNumbers(next).Max() > 4)
            && (part != DatePart.Day || table.SampleNumbers(next).Max() is var last && (max == 31 || last > 300))
            && Repeats();
        return free.Where(column => HeaderWords.PartOf(table.Headers[column]) == part).Cast<int?>().FirstOrDefault(counts ? next : null);
    }

    /// <summary>18.30.00 and 1830 are times only under a header that says so.</summary>
    private bool HoldsPackedTimes(int column) =>
        HeaderWords.NamesTime(table.Headers[column]) && table.Rows.Take(100).All(row => IsPackedTime(table.Grid[row, column], out _));

    private bool Repeats()
    {
        DateTime[] first = [.. Enumerable.Range(0, Math.Min(run.Count, 5000)).Where(run.Has).Select(i => run.Dates[i])];
        return first.Distinct().Count() < first.Length || run.Valid * 2 < run.Count;
    }

    private void Add(int column, DatePrecision finer, Func<DateTime, int, DateTime?> refine) =>
        Add(column, (DateTime date, ReadOnlySpan<char> cell, ref DatePrecision precision) =>
        {
            precision = finer;
            return NumberText.Parse(cell) is { Form: not NumberForm.None, Value: >= 0 and < 1000 and var n } && double.IsInteger(n) ? refine(date, (int)n) : null;
        });

    private void Add(int column, Refine refine)
    {
        // Tables for print give the year, or the day, only on its first row.
        for (int i = 1; i < run.Count; i++)
        {
            if (!run.Has(i) && table.Grid[table.Rows[i], used[^1]].IsEmpty && used.Count == 1)
            {
                run.Set(i, run.Dates[i - 1], run.Precisions[i - 1]);
            }
        }

        used.Add(column);
        for (int i = 0; i < run.Count; i++)
        {
            DatePrecision precision = run.Precisions[i];
            DateTime? date = run.Has(i) ? refine(run.Dates[i], table.Grid[table.Rows[i], column], ref precision) : null;
            run.Set(i, date ?? default, date is null ? DatePrecision.None : precision);
        }
    }
}
