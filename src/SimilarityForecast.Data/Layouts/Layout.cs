using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Layouts;

/// <summary>Turns a grid into series, whichever way its dates run.</summary>
internal static class Layout
{
    public static List<TimeSeries> Read(Grid grid, ReadContext context)
    {
        if (grid.RowCount == 0)
        {
            throw new SeriesFileException("The file is empty.");
        }

        List<Section> sections = grid.HoldsRecords || context.Options.HeaderLine == 0 ? [] : new SectionFinder(grid, context).Find();
        return sections.Count > 1
            ? new StackedTables(grid, sections, context).Read()
            : ReadTable(grid, sections is [Section only] ? only.Top : 0, context);
    }

    /// <summary>Reads a grid that holds one table.</summary>
    /// <param name="grid">The grid.</param>
    /// <param name="preamble">How many of its first rows are known to hold none of the table's values.</param>
    /// <param name="context">The read.</param>
    public static List<TimeSeries> ReadTable(Grid grid, int preamble, ReadContext context)
    {
        grid = Durations.AsHours(grid, context);
        grid = context.Options.Aggregate == Aggregate.Count ? Countable(grid) : grid;
        List<TimeSeries> series = (DateHeader.Find(grid, context) ?? StepHeader.Find(grid, context)) is DateHeader header
            ? new DatesAcross(grid, header, context).Read()
            : DatesDown.Read(TableFinder.Find(grid, preamble, context), context);
        ILookup<bool, TimeSeries> byValues = series.ToLookup(one => Array.Exists(one.Values, double.IsFinite));
        if (!byValues[true].Any())
        {
            throw NoNumbers(grid);
        }

        if (byValues[false].Any())
        {
            context.Warn(0, $"Series without any value were left out: {ReadContext.List(byValues[false].Select(one => one.Name))}.");
        }

        return [.. byValues[true]];
    }

    public static SeriesFileException NoNumbers(Grid grid)
    {
        int row = Math.Min(grid.RowCount - 1, Math.Max(1, grid.RowCount / 2));
        string fault = $"no column of numbers was found, in {ReadContext.Quote(grid.RowText(row))} or the other rows.";
        bool isSplit = grid.HoldsRecords || Enumerable.Range(0, grid.Width(row)).Any(column => grid.Kind(row, column) == CellKind.Date);
        return isSplit
            ? new SeriesFileException($"{fault} To count the rows of a log, set Every, and Aggregate to Count.", grid.Line(row))
            : new SeriesFileException($"{fault} If the cells are split in the wrong places, set Separator.", grid.Line(row), nameof(SeriesFileOptions.Separator));
    }

    public static void SkipRow(Grid grid, int row, string why, ReadContext context) =>
        context.Skip(grid.Line(row), () => $"{ReadContext.Quote(grid.RowText(row))} {why}, and was skipped.");

    /// <summary>Reports rows above or below the table in one warning.</summary>
    public static void SkipRows(Grid grid, int first, int end, ReadContext context)
    {
        if (end > first)
        {
            string what = $"{ReadContext.Quote(grid.RowText(first))} {(end - first == 1 ? "is not part of the table, and was" : "and what follows are not part of the table, and were")} skipped.";
            context.Warn(grid.Line(first), what, grid.Line(end - 1));
        }
    }

    /// <summary>The row that <see cref="SeriesFileOptions.HeaderLine"/> names: -1 for no header, and null if the option is not set.</summary>
    public static int? GivenHeader(Grid grid, ReadContext context) => context.Options.HeaderLine switch
    {
        _ when grid.HoldsRecords => 0,
        null => null,
        0 => -1,
        int line => Enumerable.Range(0, grid.RowCount).FirstOrDefault(row => grid.Line(row) == line, -1) is int row and >= 0
            ? row
            : throw new SeriesFileException("HeaderLine names this line, but it is empty or past the end.", line, nameof(SeriesFileOptions.HeaderLine)),
    };

    /// <summary>Gives a log without numbers a column of ones to count.</summary>
    private static Grid Countable(Grid grid)
    {
        bool Has(int row, CellKind kind) => Enumerable.Range(0, grid.Width(row)).Any(column => grid.Kind(row, column) == kind);
        int[] dated = [.. Cells.Sample(grid.RowCount, 100).Where(row => Has(row, CellKind.Date))];
        if (dated.Count(row => Has(row, CellKind.Number)) * 2 >= dated.Length)
        {
            return grid;
        }

        int width = Enumerable.Range(0, grid.RowCount).Max(grid.Width);
        return grid.With((row, column) => column < width ? null : row >= dated[0] ? "1" : row == dated[0] - 1 ? nameof(Aggregate.Count) : null, width + 1);
    }
}
