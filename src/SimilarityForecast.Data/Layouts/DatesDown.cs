using SimilarityForecast.Data.Columns;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Layouts;

/// <summary>Reads a table whose time runs down: a column per series, the long layout, or a row per year.</summary>
internal static class DatesDown
{
    public static List<TimeSeries> Read(DataTable table, ReadContext context)
    {
        var dating = new DateColumns(table, context);
        DateRun? dates = dating.Dates;
        ReportUndatedRows(table, dates, context);
        int[] free = [.. table.Columns.Except(dating.Used)];
        var months = MonthColumns.Find(table, dates, free, context);
        RowGroups groups = new IdColumns(table, dates, [.. free.Except(months?.Columns ?? [])]).Group(context.Options.IdColumns);
        free = [.. free.Except(groups.Columns)];
        int[] valued = months?.Columns ?? ValueColumns(table, groups, free, dates is not null);
        if (valued.Length == 0)
        {
            throw Layout.NoNumbers(table.Grid);
        }

        ReportUnusedColumns(table, [.. free.Except(valued)], dates is not null, context);
        var block = new Cells(table.Grid, table.Rows, valued);
        var numbers = new NumberReader(block, context);
        if (months is not null)
        {
            return months.Read(block, numbers, groups);
        }

        if (dates is null && table.Rows.Length == 1 && valued.Length > 2 && table.Headers.All(header => header.Length == 0))
        {
            return [new TimeSeries("Row 1", numbers.Read(block, "Row 1"))];
        }

        // Cells of skipped rows must not count as evidence, nor be reported twice.
        int[] rows = dates is null || dates.Valid == dates.Count ? table.Rows : [.. table.Rows.Select((row, i) => dates.Has(i) ? row : -1)];
        double[][] values = Array.ConvertAll(valued, column => numbers.Read(new Cells(table.Grid, rows, column), table.Name(column)));
        return
        [
            .. from members in groups.Members
               let id = groups.Name(members)
               from timeline in Timeline.Of(members, dates, table.Line, context)
               from i in Enumerable.Range(0, valued.Length)
               select timeline.Build(id.Length == 0 ? table.Name(valued[i]) : valued.Length == 1 ? id : groups.Members.Length == 1 ? table.Name(valued[i]) : $"{id}: {table.Name(valued[i])}", values[i]),
        ];
    }

    private static int[] ValueColumns(DataTable table, RowGroups groups, int[] free, bool dated)
    {
        int[] numbers = [.. free.Where(column => table.Kinds[column] == CellKind.Number)];

        // In SDMX, which statistics offices and central banks export, every other column is an attribute.
        int[] observed = [.. numbers.Where(column => table.Headers[column].StartsWith("OBS_VALUE", StringComparison.OrdinalIgnoreCase))];
        int[] values = observed.Length > 0 ? observed : [.. numbers.Where(column => !(dated && RestatesDate(table, column)) && !IsCounter(table, groups, column, column == numbers[0] && (column == 0 || !dated)))];
        return values.Length > 0 ? values : numbers;
    }

    private static bool RestatesDate(DataTable table, int column) => HeaderWords.PartOf(table.Headers[column]) switch
    {
        DatePart.None => HeaderWords.NamesDates(table.Headers[column]) && NumericDates.TryRead(table.Column(column), leastEvenness: 0.8) is not null,
        DatePart.Year => table.HoldsWholeNumbers(column, 1000, 2300),
        _ => table.HoldsWholeNumbers(column, 0, 366),
    };

    /// <summary>Whether a column only numbers the rows, of the file or of each series; or is an id that is the same throughout.</summary>
    private static bool IsCounter(DataTable table, RowGroups groups, int column, bool leading)
    {
        string header = table.Headers[column];
        if (!(header.Length == 0 ? leading : HeaderWords.NamesCounter(header) || HeaderWords.NamesIds(header)))
        {
            return false;
        }

        int[] rows = [.. groups.Members[0].Take(1000)];
        double[] numbers = [.. rows.Select(index => NumberText.Parse(table.Grid[table.Rows[index], column]).Value)];
        bool Steps(Func<int, double> step) => Enumerable.Range(1, rows.Length - 1).All(i => numbers[i] - numbers[i - 1] == step(i));
        return rows.Length > 1 && ((HeaderWords.NamesIds(header) && Steps(_ => 0))
            || ((header.Length > 0 || Math.Min(numbers[0], numbers[^1]) <= 1) && (Steps(_ => 1) || Steps(_ => -1) || Steps(i => rows[i] - rows[i - 1])) && (leading || numbers[0] <= 1)));
    }

    private static void ReportUndatedRows(DataTable table, DateRun? dates, ReadContext context)
    {
        for (int i = 0; i < table.Rows.Length; i++)
        {
            if (dates is null ? i > 0 && table.Line(i) - table.Line(i - 1) > table.Rows[i] - table.Rows[i - 1] : !dates.Has(i))
            {
                Report(i);
            }
        }

        void Report(int i) => context.Skip(
            dates is null ? table.Line(i) - 1 : table.Line(i),
            () => dates is null ? "the empty line was skipped. If it stands for a gap, write NA there." : $"{ReadContext.Quote(table.Grid.RowText(table.Rows[i]))} has no valid date, and was skipped.");
    }

    private static void ReportUnusedColumns(DataTable table, int[] unused, bool dated, ReadContext context)
    {
        unused = [.. unused.Where(column => table.Kinds[column] != CellKind.Empty || table.Headers[column].Length > 0)];
        if (unused.Length > 0)
        {
            context.Warn(0, $"Columns that are not series were left out: {ReadContext.List(unused.Select(table.Name))}.");
        }

        if (!dated && context.Options.DateColumn is null
            && unused.FirstOrDefault(column => table.Kinds[column] is CellKind.Text or CellKind.Time && (column == 0 || HeaderWords.NamesDates(table.Headers[column])), -1) is int label and >= 0)
        {
            context.Warn(table.Line(0), $"{ReadContext.Quote(table.Column(label)[0])} is not a date in a known form, so the values have no dates and are in the file's order.");
        }
    }
}
