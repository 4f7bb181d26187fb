using SimilarityForecast.Data.Columns;
using SimilarityForecast.Data.Formats;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Calendars;

/// <summary>Reads a text file with a day on each line, and perhaps its name.</summary>
internal static class HolidayFile
{
    public static (DateTime Date, string Name)[] Read(Stream source, ReadContext context)
    {
        Grid grid = Split(Archive.Buffer(source, context, unpacked: false), context);
        int[] rows = [.. Enumerable.Range(0, grid.RowCount).Where(row => grid[row, 0] is not ['#', ..])];
        int column = rows.Select(row => DayColumn(grid, row)).FirstOrDefault(found => found >= 0, -1);
        if (column < 0)
        {
            throw new SeriesFileException("The file holds no day; write one on each line, such as 2024-10-01,National Day.");
        }

        string header = grid.Text(rows[0], column);
        rows = header.Any(char.IsAsciiDigit) ? rows : rows[1..];
        DateRun days = TextDates.Read(new Cells(grid, rows, column), header, context);
        return [.. rows.Select((row, i) =>
            days.Has(i) && IsDay(grid[row, column]) ? (days.Dates[i].Date, NameIn(row)) : throw NoDay(row))];

        string NameIn(int row) =>
            Enumerable.Range(0, grid.Width(row))
                .Where(other => grid.Kind(row, other) == CellKind.Text)
                .Select(other => grid.Text(row, other))
                .FirstOrDefault("");

        SeriesFileException NoDay(int row) =>
            new(
                $"{ReadContext.Quote(grid.RowText(row))} is not a single day; write one on each line, such as 2024-10-01.",
                grid.Line(row));
    }

    /// <summary>Splits the lines where that gives the most days, since there are no numbers to go by.</summary>
    private static Grid Split(MemoryStream bytes, ReadContext context)
    {
        if (bytes.GetBuffer() is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new SeriesFileException("The file is a workbook or an archive; save the days as CSV.");
        }

        var text = new TextSource(bytes, bytes.GetBuffer().AsSpan(0, (int)Math.Min(FileFormat.HeadLength, bytes.Length)), context);
        Grid SplitAt(char separator)
        {
            var grid = new Grid(separator);
            using StreamReader reader = text.Open();
            DelimitedText.Split(reader, grid, context);
            return grid;
        }

        char[] separators = context.Options.Separator is char given ? [given] : ['\t', ';', '|', ','];
        return separators.Select(SplitAt).MaxBy(grid => Enumerable.Range(0, grid.RowCount).Count(row => DayColumn(grid, row) >= 0))!;
    }

    private static int DayColumn(Grid grid, int row) =>
        Enumerable.Range(0, grid.Width(row)).FirstOrDefault(column => IsDay(grid[row, column]), -1);

    /// <summary>A range or a month is none: it would be read as its first day alone.</summary>
    private static bool IsDay(ReadOnlySpan<char> cell)
    {
        foreach (DateOrder order in Enum.GetValues<DateOrder>())
        {
            if (DateText.TryParseOne(cell, order, out WrittenDate date, DateText.DefaultYearMax) && date.Precision == DatePrecision.Day)
            {
                return true;
            }
        }

        return false;
    }
}
