using SimilarityForecast.Data.Columns;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;
using static System.FormattableString;

namespace SimilarityForecast.Data.Layouts;

/// <summary>Reads a table whose header holds the dates: a row per series, or a row per month with a column per year.</summary>
internal sealed class DatesAcross(Grid grid, int headerRow, int[] columns, DateRun dates, ReadContext context)
{
    private const int RowsSearched = 100;

    public static List<TimeSeries>? TryRead(Grid grid, ReadContext context)
    {
        if (context.Options.DateColumn is not null)
        {
            return null;
        }

        IEnumerable<int> candidates = Layout.GivenHeader(grid, context) is int given ? Enumerable.Repeat(given, given < 0 ? 0 : 1) : Enumerable.Range(0, Math.Min(RowsSearched, grid.RowCount - 1));
        return candidates.Select(row => TryHeader(grid, row, context)).FirstOrDefault(found => found is not null)?.Read();
    }

    private static DatesAcross? TryHeader(Grid grid, int row, ReadContext context)
    {
        int[] all = [.. Enumerable.Range(0, grid.Width(row))];
        int[] parts = row > 0 ? [.. all.Where(column => DateWords.TryPartOfYear(grid[row, column], out _, out _))] : [];
        if (parts.Length >= 2 && DataTable.IsYear(grid[row - 1, parts[0]]) && HeadsNumbers(grid, row, parts))
        {
            return new DatesAcross(grid, row, parts, TextDates.Read(UnderYears(grid, row, parts), "", context), context);
        }

        int[] columns = [.. all.Where(column => grid.Kind(row, column) is CellKind.Date or CellKind.Number)];
        bool written = columns.Any(column => grid.Kind(row, column) == CellKind.Date);
        if (columns.Length < (written || columns is [> 0, ..] ? 2 : 3) || (written && !columns.All(column => DateText.IsDate(grid[row, column])))
            || (row + 1 < grid.RowCount && grid.Kind(row + 1, columns[0]) == CellKind.Date) || (!written && row > 0 && IsInsideTable(grid, row, columns))
            || !HeadsNumbers(grid, row, columns))
        {
            return null;
        }

        var cells = new Cells(grid, [row], columns);
        DateRun? dates = written ? TextDates.Read(cells, "", context) : NumericDates.TryRead(cells, leastEvenness: 0.3);
        return dates is not null && (written || LookLikeDates(dates)) ? new DatesAcross(grid, row, columns, dates, context) : null;
    }

    /// <summary>Whether the row above has numbers or names of its own in these columns, which makes this a row of values.</summary>
    private static bool IsInsideTable(Grid grid, int row, int[] columns) =>
        columns.Count(column => grid.Kind(row - 1, column) == CellKind.Number) * 2 >= columns.Length
        || columns.Select(column => grid.Text(row - 1, column)).Where(text => text.Length > 0).Distinct().Count() == columns.Length;

    /// <summary>Whether numbers stand below these columns, and no dates run down beside them.</summary>
    private static bool HeadsNumbers(Grid grid, int row, int[] columns)
    {
        int[] below = [.. Enumerable.Range(row + 1, Math.Min(RowsSearched, grid.RowCount - row - 1))
            .Where(next => columns.Any(column => grid.Kind(next, column) == CellKind.Number))];
        return below.Length > 0 && below.Count(next => Enumerable.Range(0, columns[1] + 1).Any(column => grid.Kind(next, column) == CellKind.Date)) * 2 < below.Length;
    }

    /// <summary>Numbers are dates only if they run one way, in small steps.</summary>
    private static bool LookLikeDates(DateRun dates)
    {
        double[] days = [.. dates.Dates.Skip(1).Zip(dates.Dates, (next, date) => (next - date).TotalDays)];
        return dates.Valid == dates.Count && dates.Dates[0].Year >= 1700 && (dates.IsYears || dates.Count >= 4)
            && days.All(step => step * days[0] > 0) && days.Min(Math.Abs) <= (dates.Count > 3 ? 3653 : 366);
    }

    /// <summary>Joins months to the years above them, each of which spans several columns.</summary>
    private static Cells UnderYears(Grid grid, int row, int[] columns)
    {
        var joined = new Grid();
        string year = "";
        foreach (int column in columns)
        {
            year = grid[row - 1, column].IsEmpty ? year : grid.Text(row - 1, column);
            joined.Add($"{year} {grid[row, column]}");
        }

        joined.EndRow(grid.Line(row));
        return new Cells(joined, [0], [.. Enumerable.Range(0, columns.Length)]);
    }

    private List<TimeSeries> Read()
    {
        DataTable table = Body();
        var block = new Cells(grid, table.Rows, columns);
        var numbers = new NumberReader(block, context);
        int[] labels = Labels(table);
        int[] unused = [.. table.Columns.Except(columns.Where((_, i) => dates.Has(i))).Except(labels).Where(column => table.Kinds[column] != CellKind.Empty)];
        if (unused.Length > 0)
        {
            context.Warn(0, $"Columns that are not dates were left out: {ReadContext.List(unused.Select(table.Name))}.");
        }

        if (dates.IsYears && labels is [int label] && MonthRows(table, label, numbers) is TimeSeries months)
        {
            return [months];
        }

        Timeline[] timelines = Timeline.Of([.. Enumerable.Range(0, columns.Length)], dates, _ => grid.Line(headerRow), context);
        return
        [
            .. from row in table.Rows
               let name = Name(row, labels)
               let values = numbers.Read(new Cells(grid, [row], columns), name)
               from timeline in timelines
               select timeline.Build(name, values),
        ];
    }

    private DataTable Body()
    {
        bool HasValues(int row) => columns.Any(column => grid.Kind(row, column) == CellKind.Number);
        int last = Enumerable.Range(0, grid.RowCount).Last(HasValues);
        ILookup<bool, int> rows = Enumerable.Range(headerRow + 1, last - headerRow).ToLookup(HasValues);
        foreach (int row in rows[false])
        {
            context.Skip(grid.Line(row), () => $"{ReadContext.Quote(grid.RowText(row))} has no values, and was skipped.");
        }

        bool underYears = !DateText.IsDate(grid[headerRow, columns[0]]) && grid.Kind(headerRow, columns[0]) == CellKind.Text;
        Layout.SkipRows(grid, 0, underYears ? headerRow - 1 : headerRow, context);
        Layout.SkipRows(grid, last + 1, grid.RowCount, context);
        int width = Math.Max(grid.Width(headerRow), rows[true].Max(grid.Width));
        return new DataTable(grid, [.. rows[true]], [.. Enumerable.Range(0, width).Select(column => grid.Text(headerRow, column))]);
    }

    /// <summary>The fewest columns, from the left, that tell the rows apart.</summary>
    private int[] Labels(DataTable table)
    {
        if (context.Options.IdColumns is { } given)
        {
            return [.. given.Select(name => table.Find(name, nameof(SeriesFileOptions.IdColumns)))];
        }

        int[] candidates = [.. table.Columns.Except(columns).Where(column => table.Kinds[column] == CellKind.Text || (column < columns[0] && table.HoldsWholeNumbers(column, 0, double.MaxValue)))];
        var groups = new RowGroups(table);
        foreach (int column in candidates.OrderBy(column => table.Kinds[column] != CellKind.Text))
        {
            groups = groups.By(column) is var finer && finer.Members.Length > groups.Members.Length ? finer : groups;
        }

        return groups.Columns.Length > 0 ? [.. groups.Columns.Order()] : [.. candidates.Take(1)];
    }

    private string Name(int row, int[] labels) =>
        string.Join(", ", labels.Select(column => grid.Text(row, column)).Where(text => text.Length > 0)) is { Length: > 0 } name ? name : Invariant($"Row {grid.Line(row)}");

    /// <summary>The one series of a table whose rows are months or quarters; null if they are not.</summary>
    private TimeSeries? MonthRows(DataTable table, int label, NumberReader numbers)
    {
        (int Row, int Month, DatePrecision Precision)[] parts =
            [.. table.Rows.Take(20).Select(row => DateWords.TryPartOfYear(grid[row, label], out int month, out DatePrecision length) ? (row, month, length) : default)];
        DatePrecision precision = parts.Max(part => part.Precision);
        parts = [.. parts.Where(part => part.Precision == precision)];
        if (precision < DatePrecision.Quarter || parts.Length < (precision == DatePrecision.Month ? 6 : 4) || table.Rows.Length > 20)
        {
            return null;
        }

        foreach (int row in table.Rows.Except(parts.Select(part => part.Row)))
        {
            Layout.SkipRows(grid, row, row + 1, context);
        }

        int[] offsets = MonthColumns.Offsets([.. parts.Select(part => part.Month)], grid.Line(parts[0].Row), context);
        var block = new Cells(grid, [.. parts.Select(part => part.Row)], columns);
        var run = new DateRun(block.Count);
        for (int i = 0; i < block.Count; i++)
        {
            run.Set(i, dates.Dates[i % columns.Length].AddMonths(offsets[i / columns.Length]), dates.Has(i % columns.Length) ? precision : DatePrecision.None);
        }

        int[] entries = [.. Enumerable.Range(0, block.Count).OrderBy(i => run.Dates[i])];
        return Timeline.Of(entries, run, block.Line, context)[0].Build(MonthColumns.SeriesName, numbers.Read(block, MonthColumns.SeriesName));
    }
}
