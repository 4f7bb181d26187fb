using System.Globalization;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Formats;

/// <summary>Reads one sheet of an xlsx, xlsb or xls workbook into a grid.</summary>
internal sealed class Workbook(Stream stream, ReadContext context)
{
    /// <summary>The size of a sheet.</summary>
    private const int MostRows = 1 << 20, MostColumns = 1 << 14;

    /// <summary>A cell after this many empty rows or columns is no part of a table.</summary>
    private const int Far = 1000;

    /// <summary>The library clears a whole row for each empty one, which takes about a second for this many cells.</summary>
    private const long MostEmptyCells = 1_000_000_000;

    private readonly SheetCells _cells = new(context.Options.DecimalMark);
    private long _emptyCells;

    public Grid Read()
    {
        List<Sheet> sheets = Load(SheetCells.DayFirst);
        if (_cells.NeedsSecondReading())
        {
            sheets = Load(CultureInfo.InvariantCulture);
        }

        if (sheets.Count == 0)
        {
            throw new SeriesFileException("The workbook has no cells.");
        }

        // A cover sheet or a table of contents has few numbers beside the data.
        long most = sheets.Max(sheet => sheet.Numbers);
        Sheet chosen = sheets[Parts.Choose([.. sheets.Select(sheet => sheet.Name)], sheets.FindIndex(sheet => sheet.Numbers * 5 >= most), context)];
        chosen.Notes.ForEach(note => context.Skip(note.Row, () => note.Text));
        return chosen.Grid;
    }

    private List<Sheet> Load(CultureInfo culture)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        (CultureInfo.CurrentCulture, stream.Position, _emptyCells) = (culture, 0, 0);
        try
        {
            CheckExtents();

            // In a single pass, rows widen only from the first far cell on.
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true, SinglePassMode = true });
            List<Sheet> sheets = [];
            long cells = 0;
            do
            {
                if (LoadSheet(reader) is { Grid.RowCount: > 0 } sheet)
                {
                    sheets.Add(sheet);
                    Grid.CheckSize(cells += sheet.Grid.CellCount);
                }
            }
            while (reader.NextResult());
            bool is1904 = DateSystem.Is1904(stream);
            sheets.ForEach(sheet => sheet.Grid.CountsFrom1904 = is1904);
            return sheets;
        }
        catch (InvalidPasswordException locked)
        {
            throw new SeriesFileException("The workbook has a password; save a copy without one.", cause: locked);
        }
        catch (Exception damage) when (damage is not (SeriesFileException or OperationCanceledException))
        {
            // The library throws whatever a damaged part happens to cause.
            throw new SeriesFileException("The workbook is damaged, or is not an Excel workbook; save it again as xlsx or CSV.", cause: damage);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    /// <summary>The library makes room for a row up to its last cell, however far a damaged file puts that.</summary>
    private void CheckExtents()
    {
        using (IExcelDataReader scan = ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true }))
        {
            do
            {
                context.Cancellation.ThrowIfCancellationRequested();
                if (scan.FieldCount is < 0 or > MostColumns || scan.RowCount is < 0 or > MostRows)
                {
                    throw new InvalidDataException();
                }
            }
            while (scan.NextResult());
        }

        stream.Position = 0;
    }

    private Sheet LoadSheet(IExcelDataReader reader)
    {
        var sheet = new Sheet(reader.Name, new Grid());
        for (int row = 1, width = 0, widest = 0, lastRow = 0; reader.Read(); row++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            int fields = row <= MostRows && reader.FieldCount <= MostColumns ? reader.FieldCount : throw new InvalidDataException();

            // Only a row that widens the sheet is searched to its end.
            int filled = 0;
            for (int column = 0; column < (fields > widest ? fields : Math.Min(fields, width + Far)); column++)
            {
                string text = _cells.Text(reader, row, column);
                if (text.Length > 0 && (column >= width + Far || (row > lastRow + Far && lastRow > 0 && filled == 0 && IsLast(reader, column, width + Far))))
                {
                    sheet.Notes.Add((row, $"{ReadContext.Quote(text)} lies far from the other cells, and was skipped."));
                    text = "";
                }

                (filled, width) = text.Length > 0 ? (filled + 1, Math.Max(width, column + 1)) : (filled, width);
                sheet.Add(text, row, column, text.Length > 0 ? reader.GetValue(column) : "");
            }

            sheet.Grid.EndRow(row);
            (widest, lastRow) = (fields, filled > 0 ? row : lastRow);
            if (filled == 0 && (_emptyCells += fields) > MostEmptyCells)
            {
                throw new SeriesFileException($"The sheet {ReadContext.Quote(sheet.Name)} has stray cells both far to the right and far below; clear them, or save the table as CSV.");
            }
        }

        sheet.Numbers = reader.VisibleState is "hidden" or "veryhidden" ? 0 : sheet.Numbers;
        return sheet;
    }

    private static bool IsLast(IExcelDataReader reader, int column, int end) => Enumerable.Range(column + 1, Math.Min(end, reader.FieldCount) - column - 1).All(reader.IsDBNull);

    private sealed record Sheet(string Name, Grid Grid)
    {
        public long Numbers { get; set; }

        /// <summary>The warnings, which are given only if this sheet is read.</summary>
        public List<(int Row, string Text)> Notes { get; } = [];

        public void Add(string text, int row, int column, object? value)
        {
            Grid.Add(text);
            Numbers += value is TimeSpan || NumberText.Parse(text).Form != NumberForm.None ? 1 : 0;
            if (value is TimeSpan)
            {
                Grid.Durations.Add(column);
            }

            // The other errors are reported as values are read, but these two pass for plain gaps there.
            if (value is null && text is "#N/A" or "#NULL!")
            {
                Notes.Add((row, $"'{text}' is an error, and was read as a gap."));
            }
        }
    }
}
