using SimilarityForecast.Data.Columns;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Layouts;

/// <summary>Takes the dates from rows that sum up others, which would pass for values since they have dates too.</summary>
internal sealed class TotalRows(DataTable table, DateRun dates, ReadContext context)
{
    /// <summary>A total of amounts that were rounded on their own is off by less than this share.</summary>
    private const double Rounding = 1e-3;

    /// <summary>A value that doubles at each step is the sum of those before it too.</summary>
    private const double LeastLead = 2.5;

    private const int RowsJudged = 100;

    /// <param name="free">The columns that the dates were not read from.</param>
    public void Drop(int[] free)
    {
        int[] rows = dates.Valid == dates.Count ? [.. Enumerable.Range(0, dates.Count)] : [.. Enumerable.Range(0, dates.Count).Where(dates.Has)];
        if (rows.Length < 4)
        {
            return;
        }

        int ends = free.FirstOrDefault(column => table.Kinds[column] == CellKind.Date, -1);
        int[] totals = [.. new[] { 0, rows.Length - 1 }.Where(end => IsTotal(rows, end, free)).Union(ends < 0 ? [] : Spanning(rows, ends))];
        foreach (int total in totals)
        {
            dates.Set(rows[total], default, DatePrecision.None);
            Layout.SkipRow(table.Grid, table.Rows[rows[total]], "sums up other rows", context);
        }
    }

    /// <summary>Whether one stretch follows another, which may give its end as its last day.</summary>
    private static bool Meet((DateTime From, DateTime To) one, (DateTime From, DateTime To) other) =>
        (one.From < other.From ? other.From - one.To : one.From - other.To).TotalDays is >= 0 and <= 1;

    /// <summary>Where the rows follow each other from one date to another, those that cover the two rows beside them.</summary>
    private IEnumerable<int> Spanning(int[] rows, int column)
    {
        (DateTime From, DateTime To)[] Stretches(int count, DateOrder order) => [.. rows.Take(count).Select(index => (dates.Dates[index], End(index, column, order)))];
        int Meeting(DateOrder order) => Stretches(RowsJudged, order) is var first ? first.Zip(first.Skip(1), Meet).Count(meets => meets) : 0;
        DateOrder best = Enum.GetValues<DateOrder>().MaxBy(Meeting);
        if (Meeting(best) * 2 < Math.Min(rows.Length, RowsJudged))
        {
            return [];
        }

        (DateTime From, DateTime To)[] all = Stretches(rows.Length, best);
        bool Covers(int at, int part) => (uint)part < all.Length && all[at].From <= all[part].From && all[part].From <= all[part].To && all[part].To <= all[at].To && all[part] != all[at];
        bool CoversTwo(int at, int way) => Covers(at, at + way) && Covers(at, at + way + way) && Meet(all[at + way], all[at + way + way]);
        return Enumerable.Range(0, all.Length).Where(at => CoversTwo(at, -1) || CoversTwo(at, 1));
    }

    /// <summary>A row's second date, in UTC if its first is.</summary>
    private DateTime End(int index, int column, DateOrder order) => !DateText.TryParse(table.Grid[table.Rows[index], column], order, out WrittenDate end) ? default
        : new DateTime(Math.Max(0, end.Clock.Ticks - (dates.Dates[index].Kind == DateTimeKind.Utc ? (end.OffsetMinutes ?? 0) * TimeSpan.TicksPerMinute : 0)));

    /// <summary>Whether the first or last row alone is labelled as a total, or holds the sum of the others.</summary>
    private bool IsTotal(int[] rows, int end, int[] free)
    {
        IEnumerable<int> others = rows.Where((_, at) => at != end).Select(index => table.Rows[index]);
        (Grid grid, int row) = (table.Grid, table.Rows[rows[end]]);
        bool Labelled(int column) => HeaderWords.IsTotal(grid.Text(row, column)) && !others.Any(other => HeaderWords.IsTotal(grid.Text(other, column)));
        bool Sums(int column)
        {
            double total = NumberText.Parse(grid[row, column]).Value, sum = 0;
            foreach (int other in others)
            {
                double value = NumberText.Parse(grid[other, column]).Value;
                if (Math.Abs(value) * LeastLead >= Math.Abs(total))
                {
                    return false;
                }

                sum += value;
            }

            // A row that takes its place among the dates has to match to the last digit or so.
            int next = end == 0 ? 1 : -1;
            bool inOrder = dates.Dates[rows[end]].CompareTo(dates.Dates[rows[end + next]]) * dates.Dates[rows[end + next]].CompareTo(dates.Dates[rows[end + (2 * next)]]) > 0;
            return Math.Abs(sum - total) <= Math.Abs(total) * (inOrder ? Rounding * Rounding : Rounding) && (!inOrder || rows.Length > 10) && total != 0;
        }

        return free.Any(column => grid.Kind(row, column) switch { CellKind.Text => Labelled(column), CellKind.Number => Sums(column), _ => false });
    }
}
