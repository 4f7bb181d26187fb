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

        List<TimeSeries> series = DateHeader.Find(grid, context) is DateHeader header
            ? new DatesAcross(grid, header, context).Read()
            : DatesDown.Read(TableFinder.Find(grid, context), context);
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
        return new SeriesFileException(
            $"no column of numbers was found, in {ReadContext.Quote(grid.RowText(row))} or the other rows. If the cells are split in the wrong places, set Separator.",
            grid.Line(row),
            nameof(SeriesFileOptions.Separator));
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
        null => null,
        0 => -1,
        int line => Enumerable.Range(0, grid.RowCount).FirstOrDefault(row => grid.Line(row) == line, -1) is int row and >= 0
            ? row
            : throw new SeriesFileException("HeaderLine names this line, but it is empty or past the end.", line, nameof(SeriesFileOptions.HeaderLine)),
    };
}
