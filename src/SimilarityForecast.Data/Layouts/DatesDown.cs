using SimilarityForecast.Data.Columns;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Layouts;

/// <summary>Reads a table whose time runs down: a column per series, the long layout, or a row per year or day.</summary>
internal static class DatesDown
{
    public static List<TimeSeries> Read(DataTable table, ReadContext context)
    {
        int[] starts = context.Options.DateColumn is null && context.Options.IdColumns is null ? SideBySide(table) : [];
        return starts.Length < 2
            ? ReadOne(table, context)
            : [.. starts.SelectMany((start, i) => ReadOne(table.Only(i == 0 ? 0 : start, i + 1 < starts.Length ? starts[i + 1] : table.Headers.Length), context))];
    }

    /// <summary>Where tables start that stand next to each other, each with its own dates: date, value, date, value.</summary>
    private static int[] SideBySide(DataTable table)
    {
        int[] dated = [.. table.Columns.Where(column => table.Kinds[column] == CellKind.Date)];
        if (!dated.All(column => table.Kinds.ElementAtOrDefault(column + 1) == CellKind.Number))
        {
            return [];
        }

        bool alike = dated.Select(column => table.Headers[column].TrimEnd("0123456789._ ".ToCharArray())).Distinct().Count() == 1;
        bool apart = dated.Skip(1).All(column => table.Kinds[column - 1] == CellKind.Empty || table.Kinds[column - 2] == CellKind.Date);
        return alike || apart ? dated : [];
    }

    private static List<TimeSeries> ReadOne(DataTable table, ReadContext context)
    {
        var dating = new DateColumns(table, context);
        DateRun? dates = dating.Dates;
        ReportUndatedRows(table, dates, context);
        int[] free = [.. table.Columns.Except(dating.Used)];
        if (dates is not null)
        {
            new TotalRows(table, dates, context).Drop(free);
        }

        bool isLog = context.Options.Every is not null && dates is not null;
        PeriodColumns? parts = MonthColumns.Find(table, dates, free, context) ?? TimeColumns.Find(table, dates, free, context);
        RowGroups groups = new IdColumns(table, dates, [.. free.Except(parts?.Columns ?? [])], isLog).Group(context.Options.IdColumns);
        var labels = new LabelColumns(table, context);
        free = [.. free.Except(groups.Columns).Except(labels.Columns)];
        int[] valued = parts?.Columns ?? ValueColumns.Find(table, groups, free, dates, isLog);
        if (valued.Length == 0)
        {
            throw Layout.NoNumbers(table.Grid);
        }

        ReportUnusedColumns(table, [.. free.Except(valued)], dates is not null, context);
        ReportIdsAlike(table, groups, context);
        var block = new Cells(table.Grid, table.Rows, valued);
        var numbers = new NumberReader(block, context);
        if (parts is not null)
        {
            return parts.Read(block, numbers, groups);
        }

        if (dates is null && table.Rows.Length == 1 && valued.Length > 2 && !table.HasHeaders)
        {
            return NumericDates.TryRead(block, leastEvenness: 1) is { IsYears: true }
                ? throw new SeriesFileException("the file has a row of years, and no values under them.", table.Line(0))
                : [new TimeSeries("Row 1", numbers.Read(block, "Row 1"))];
        }

        // Cells of skipped rows must not count as evidence, nor be reported twice.
        int[] rows = dates is null || dates.Valid == dates.Count ? table.Rows : [.. table.Rows.Select((row, i) => dates.Has(i) ? row : -1)];
        double[][] values = Array.ConvertAll(valued, column => numbers.Read(new Cells(table.Grid, rows, column), table.Name(column)));
        (string Id, Timeline Timeline)[] timelines =
        [
            .. from members in groups.Members
               let id = groups.Name(members)
               from timeline in Timeline.Of(members, dates, table.Line, HasValue, context)
               select (id, timeline),
        ];
        labels.Keep(groups, valued, SeriesName);
        var side = new SideColumns(table, timelines, context);
        foreach (int column in free.Except(valued).Where(column => table.Kinds[column] == CellKind.Text))
        {
            side.KeepWords(column, id => ColumnName(id, column));
        }

        foreach (int column in valued.Where((_, i) => WordReader.MayHoldWords(values[i])))
        {
            side.KeepWords(column, id => SeriesName(id, column));
        }

        return [.. timelines.SelectMany(own => valued.Select((column, i) => own.Timeline.Build(SeriesName(own.Id, column), values[i])))];

        bool HasValue(int entry) => Array.Exists(values, column => !double.IsNaN(column[entry]));

        string SeriesName(string id, int column) => id.Length > 0 && valued.Length == 1 ? id : ColumnName(id, column);

        string ColumnName(string id, int column) =>
            id.Length == 0 || groups.Members.Length == 1 ? table.Name(column) : $"{id}: {table.Name(column)}";
    }

    private static void ReportUndatedRows(DataTable table, DateRun? dates, ReadContext context)
    {
        for (int i = 0; i < table.Rows.Length; i++)
        {
            if (dates?.Has(i) == false)
            {
                Layout.SkipRow(table.Grid, table.Rows[i], "has no valid date", context);
            }
            else if (dates is null && i > 0 && !table.Grid.HoldsRecords && table.Line(i) > table.Grid.Line(table.Rows[i] - 1) + 1)
            {
                context.Skip(table.Line(i) - 1, () => "the empty line was skipped. If it stands for a gap, write NA there.");
            }
        }
    }

    /// <summary>An id typed another way in one row would take that row out of its series unnoticed.</summary>
    private static void ReportIdsAlike(DataTable table, RowGroups groups, ReadContext context)
    {
        Dictionary<string, string> spellings = [];
        foreach (int[] members in groups.Members)
        {
            string id = groups.Name(members);
            string key = string.Concat(id.TrimEnd('.', ',', ';').Where(c => !char.IsWhiteSpace(c) && !IsAccent(c)).Select(DateWords.Fold));
            if (!spellings.TryAdd(key, id))
            {
                context.Skip(
                    table.Line(members[0]),
                    () => $"{ReadContext.Quote(id)} was read as another series than {ReadContext.Quote(spellings[key])}. If they are one, spell them alike.");
            }
        }

        static bool IsAccent(char c) => c is >= '\u0300' and <= '\u036F';
    }

    private static void ReportUnusedColumns(DataTable table, int[] unused, bool dated, ReadContext context)
    {
        unused = [.. unused.Where(column => table.Kinds[column] != CellKind.Empty || table.Headers[column].Length > 0)];
        if (unused.Length > 0)
        {
            string hint = context.Options is { Every: not null, IdColumns: null } ? " Name one in IdColumns to get a series for each of its values." : "";
            context.Warn(0, $"Columns that are not series were left out: {ReadContext.List(unused.Select(table.Name))}.{hint}");
        }

        if (!dated && context.Options.DateColumn is null
            && unused.FirstOrDefault(column => table.Kinds[column] is CellKind.Text or CellKind.Time && (column == 0 || HeaderWords.NamesDates(table.Headers[column])), -1) is int label and >= 0)
        {
            context.Warn(table.Line(0), $"{ReadContext.Quote(table.Column(label)[0])} is not a date in a known form, so the values have no dates and are in the file's order.");
        }
    }
}
