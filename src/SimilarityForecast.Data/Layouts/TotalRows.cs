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

    /// <param name="free">The columns that the dates were not read from.</param>
    public void Drop(int[] free)
    {
        int[] rows = [.. Enumerable.Range(0, dates.Count).Where(dates.Has)];
        if (rows.Length < 4)
        {
            return;
        }

        int[] totals = [.. Spanning(rows, free.FirstOrDefault(column => table.Kinds[column] == CellKind.Date, -1)).Union(new[] { 0, rows.Length - 1 }.Where(end => IsTotal(rows, end, free)))];
        foreach (int total in totals)
        {
            dates.Set(rows[total], default, DatePrecision.None);
            Layout.SkipRow(table.Grid, table.Rows[rows[total]], "sums up other rows", context);
        }
    }

    /// <summary>Where each row runs from a date to the next row's, those that cover their neighbors.</summary>
    private IEnumerable<int> Spanning(int[] rows, int column)
    {
        DateOrder[] orders = Enum.GetValues<DateOrder>();
        DateTime End(int at, DateOrder order) => DateText.TryParse(table.Grid[table.Rows[rows[at]], column], order, out WrittenDate end) ? end.Clock.AddMinutes(IsUtc(at) ? -end.OffsetMinutes ?? 0 : 0) : default;
        bool IsUtc(int at) => Start(at).Kind == DateTimeKind.Utc;
        DateTime Start(int at) => dates.Dates[rows[at]];
        bool Meets(int at, int next, DateOrder order) => End(at, order) > Start(at) && (Start(next) - End(at, order)).TotalDays is >= 0 and <= 1;
        int judged = column < 0 ? 0 : Math.Min(rows.Length - 1, 100);
        (DateOrder best, int meeting) = orders.Select(order => (order, Enumerable.Range(0, judged).Count(at => Meets(at, at + 1, order) || Meets(at + 1, at, order)))).MaxBy(entry => entry.Item2);
        if (meeting * 2 <= judged)
        {
            return [];
        }

        DateTime[] ends = [.. rows.Select((_, at) => End(at, best))];
        bool Covers(int at, int other) => other >= 0 && other < rows.Length && ends[other] > Start(other) && Start(other) >= Start(at) && ends[other] <= ends[at] && ends[other] - Start(other) < ends[at] - Start(at);
        bool CoversTwo(int at, int way) => Covers(at, at + way) && Covers(at, at + (2 * way)) && (Meets(at + way, at + (2 * way), best) || Meets(at + (2 * way), at + way, best));
        return Enumerable.Range(0, rows.Length).Where(at => (CoversTwo(at, -1) || CoversTwo(at, 1)) && SharesStart(at));

        // A total starts with one of its parts, or else with its own id's.
        bool SharesStart(int at) => Enumerable.Range(1, rows.Length).TakeWhile(far => Covers(at, at - far) || Covers(at, at + far))
            .Any(far => (Covers(at, at - far) && ends[at - far] == ends[at]) || (Covers(at, at + far) && (ends[at + far] == ends[at] || Start(at + far) == Start(at))));
    }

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
