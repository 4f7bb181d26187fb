using SimilarityForecast.Data.Columns;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;
using static System.FormattableString;

namespace SimilarityForecast.Data.Layouts;

/// <summary>Reads a table whose header holds the dates: a row per series, or a row per month or time of day with a column per year or day.</summary>
internal sealed class DatesAcross(Grid grid, DateHeader header, ReadContext context)
{
    private readonly int[] _columns = header.Columns;
    private readonly DateRun? _dates = header.Dates;

    public List<TimeSeries> Read()
    {
        DataTable table = Body();
        var block = new Cells(grid, table.Rows, _columns);
        var numbers = new NumberReader(block, context);
        if (_dates?.Has(DatePrecision.Day) == true && TimeRows(table, _dates, numbers) is TimeSeries times)
        {
            return [times];
        }

        int[] labels = Labels(table);
        int[] unused = [.. table.Columns.Except(_columns.Where((_, i) => _dates?.Has(i) != false)).Except(labels).Where(column => table.Kinds[column] != CellKind.Empty)];
        if (unused.Length > 0)
        {
            context.Warn(0, $"Columns that are not dates were left out: {ReadContext.List(unused.Select(table.Name))}.");
        }

        if (_dates is null)
        {
            context.Warn(grid.Line(header.Row), "each row was read as a series, with its steps across. If each column is one, set IdColumns to an empty list.");
            return
            [
                .. from row in table.Rows
                   let name = Name(row, labels)
                   let values = numbers.Read(new Cells(grid, [row], _columns), name)
                   select new TimeSeries(name, values[..(Array.FindLastIndex(values, double.IsFinite) + 1)]),
            ];
        }

        if (_dates.IsYears && labels is [int label] && MonthRows(table, _dates, label, numbers) is TimeSeries months)
        {
            return [months];
        }

        bool HasValue(int entry) => table.Rows.Any(row => grid.Kind(row, _columns[entry]) == CellKind.Number);
        Timeline[] timelines = Timeline.Of([.. Enumerable.Range(0, _columns.Length)], _dates, _ => grid.Line(header.Row), HasValue, context);
        return
        [
            .. from row in table.Rows
               let name = Name(row, labels)
               let values = numbers.Read(new Cells(grid, [row], _columns), name)
               from timeline in timelines
               select timeline.Build(name, values),
        ];
    }

    private DataTable Body()
    {
        bool HasValues(int row) => _columns.Any(column => grid.Kind(row, column) == CellKind.Number);
        int last = Enumerable.Range(0, grid.RowCount).Last(HasValues);
        ILookup<bool, int> rows = Enumerable.Range(header.Row + 1, last - header.Row).ToLookup(HasValues);
        foreach (int row in rows[false])
        {
            Layout.SkipRow(grid, row, "has no values", context);
        }

        Layout.SkipRows(grid, 0, header.FirstRow, context);
        Layout.SkipRows(grid, last + 1, grid.RowCount, context);
        int width = Math.Max(grid.Width(header.Row), rows[true].Max(grid.Width));
        return new DataTable(grid, [.. rows[true]], [.. Enumerable.Range(0, width).Select(column => grid.Text(header.Row, column))]);
    }

    /// <summary>The fewest columns, from the left, that tell the rows apart.</summary>
    private int[] Labels(DataTable table)
    {
        if (context.Options.IdColumns is { } given)
        {
            return [.. given.Select(name => table.Find(name, nameof(SeriesFileOptions.IdColumns)))];
        }

        int[] candidates = [.. table.Columns.Except(_columns).Where(column => table.Kinds[column] == CellKind.Text || (column < _columns[0] && table.HoldsWholeNumbers(column, 0, double.MaxValue)))];
        var groups = new RowGroups(table);
        foreach (int column in candidates.OrderBy(column => table.Kinds[column] != CellKind.Text))
        {
            RowGroups finer = groups.By(column);
            bool nameless = groups.Columns.Length > 0 && groups.Members.Any(group => groups.Name(group).Length == 0) && table.Kinds[column] == CellKind.Text;
            groups = finer.Members.Length > groups.Members.Length || nameless ? finer : groups;
        }

        return groups.Columns.Length > 0 ? [.. groups.Columns.Order()] : [.. candidates.Take(1)];
    }

    private string Name(int row, int[] labels) =>
        string.Join(", ", labels.Select(column => grid.Text(row, column)).Where(text => text.Length > 0)) is { Length: > 0 } name ? name : Invariant($"Row {grid.Line(row)}");

    /// <summary>The one series of a table whose rows are months or quarters; null if they are not.</summary>
    private TimeSeries? MonthRows(DataTable table, DateRun years, int label, NumberReader numbers)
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
        return Woven([.. parts.Select(part => part.Row)], years, precision, (year, part) => year.AddMonths(offsets[part]), numbers);
    }

    /// <summary>The one series of a table whose rows are the times of a day; null if they are not.</summary>
    private TimeSeries? TimeRows(DataTable table, DateRun days, NumberReader numbers)
    {
        (int[] rows, long[] times) = _columns[0] == 0 || Array.Exists(days.Dates, IsoDate.HasTime) ? ([], []) : TimeColumns.Written(table.Rows, row => grid.Text(row, 0));
        if (rows.Length * 2 <= table.Rows.Length)
        {
            return null;
        }

        foreach (int row in table.Rows.Except(rows))
        {
            Layout.SkipRows(grid, row, row + 1, context);
        }

        return Woven(rows, days, DatePrecision.Day, (day, part) => day.AddTicks(times[part]), numbers);
    }

    /// <summary>One series from rows that are the parts of each column's period.</summary>
    private TimeSeries Woven(int[] rows, DateRun periods, DatePrecision precision, Func<DateTime, int, DateTime> partOf, NumberReader numbers)
    {
        var block = new Cells(grid, rows, _columns);
        var run = new DateRun(block.Count);
        for (int i = 0; i < block.Count; i++)
        {
            run.Set(i, partOf(periods.Dates[i % _columns.Length], i / _columns.Length), periods.Has(i % _columns.Length) ? precision : DatePrecision.None);
        }

        int[] entries = [.. Enumerable.Range(0, block.Count).OrderBy(i => run.Dates[i])];
        double[] values = numbers.Read(block, PeriodColumns.SeriesName);
        return Timeline.Of(entries, run, block.Line, entry => !double.IsNaN(values[entry]), context)[0].Build(PeriodColumns.SeriesName, values);
    }
}
