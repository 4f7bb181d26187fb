using System.Globalization;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using SimilarityForecast.Data.Layouts;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;
using static System.FormattableString;

namespace SimilarityForecast.Data.Formats;

/// <summary>Reads one sheet of an xlsx or xls workbook.</summary>
internal static class Workbook
{
    public static List<TimeSeries> Read(Stream stream, ReadContext context)
    {
        List<Sheet> sheets = Load(stream, context);
        if (sheets.Count == 0)
        {
            throw new SeriesFileException("The workbook has no cells.");
        }

        // A cover sheet or a table of contents has few numbers beside the data.
        long most = sheets.Max(sheet => sheet.Numbers);
        int chosen = Choose([.. sheets.Select(sheet => sheet.Name)], sheets.FindIndex(sheet => sheet.Numbers * 5 >= most), context);
        return Layout.Read(sheets[chosen].Grid, context);
    }

    /// <summary>The index of the sheet that the options name, or else of the likeliest one, with a warning that there are others.</summary>
    public static int Choose(string[] names, int likeliest, ReadContext context)
    {
        if (context.Options.Sheet is string wanted && context.IsFirst("sheet"))
        {
            int index = Array.FindIndex(names, name => name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
            return index >= 0 ? index : throw new SeriesFileException(
                $"Sheet is {ReadContext.Quote(wanted)}, but the file has {ReadContext.List(names)}.", option: nameof(SeriesFileOptions.Sheet));
        }

        if (names.Length > 1)
        {
            context.Warn(0, $"Only {ReadContext.Quote(names[likeliest])} was read. Set Sheet to read {ReadContext.List(names.Where((_, i) => i != likeliest))}.");
        }

        return likeliest;
    }

    private static List<Sheet> Load(Stream stream, ReadContext context)
    {
        try
        {
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });
            List<Sheet> sheets = [];
            long cells = 0;
            do
            {
                Grid.CheckSize(cells += (long)reader.RowCount * reader.FieldCount);
                if (LoadSheet(reader, context) is { Grid.RowCount: > 0 } sheet)
                {
                    sheets.Add(sheet);
                }
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (InvalidPasswordException locked)
        {
            throw new SeriesFileException("The workbook has a password; save a copy without one.", cause: locked);
        }
        catch (Exception damage) when (damage is not (SeriesFileException or OperationCanceledException or OutOfMemoryException))
        {
            // The library throws whatever a damaged part happens to cause.
            throw new SeriesFileException("The workbook is damaged, or is not an Excel workbook; save it again as xlsx or CSV.", cause: damage);
        }
    }

    private static Sheet LoadSheet(IExcelDataReader reader, ReadContext context)
    {
        var grid = new Grid();
        long numbers = 0;
        for (int row = 1; reader.Read(); row++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            for (int column = 0; column < reader.FieldCount; column++)
            {
                string text = Text(reader, column);
                numbers += NumberText.Parse(text).Form == NumberForm.None ? 0 : 1;
                grid.Add(text);
            }

            grid.EndRow(row);
        }

        return new Sheet(reader.Name, grid, reader.VisibleState is "hidden" or "veryhidden" ? 0 : numbers);
    }

    /// <summary>A cell as text that can be read in only one way.</summary>
    private static string Text(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => "",
        double number => Number(number, reader.GetNumberFormatString(column)),
        int number => Number(number, reader.GetNumberFormatString(column)),
        DateTime { Year: < 1900 } time => ToSecond(time).ToString("HH:mm:ss.FFF", CultureInfo.InvariantCulture),
        DateTime date => ToSecond(date).ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture),
        TimeSpan time => Invariant($"{(long)time.TotalHours}:{time:mm\\:ss}"),
        var other => Invariant($"{other}"),
    };

    /// <summary>Hours added up in a sheet drift by a few milliseconds.</summary>
    private static DateTime ToSecond(DateTime date) =>
        date.Millisecond <= 5 ? date.AddMilliseconds(-date.Millisecond) : date.Millisecond >= 995 ? date.AddMilliseconds(1000 - date.Millisecond) : date;

    private static string Number(double number, string? format)
    {
        // A percentage is read as it is shown, which is also how the sheet saves it as CSV. A quoted sign is only a label.
        bool percent = format is not null && format.IndexOf('%', StringComparison.Ordinal) is int at and >= 0 && (at == 0 || format[at - 1] != '\\') && format.AsSpan(0, at).Count('"') % 2 == 0;
        string text = percent ? Invariant($"{number * 100:G15}") : Invariant($"{number}");
        return NumberText.Parse(text).IsOpen ? text + "0" : text;
    }

    private sealed record Sheet(string Name, Grid Grid, long Numbers);
}
