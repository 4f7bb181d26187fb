using System.Text;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;
using Sylvan.Data.Csv;

namespace SimilarityForecast.Data.Formats;

/// <summary>Splits text into a grid.</summary>
internal static class DelimitedText
{
    private const int LongestRow = 1 << 26;

    public static Grid Read(TextSource text, ReadContext context)
    {
        // Excel's own hint stands alone on the first line.
        char? hinted = text.Sample.AsSpan().TrimStart('"') is ['s', 'e', 'p', '=', <= '~' and not ('"' or '\r' or '\n') and var mark, '\r' or '\n' or '"', ..] && !char.IsLetterOrDigit(mark)
            ? mark
            : null;
        char? separator = context.Options.Separator ?? hinted ?? SeparatorChoice.Choose(text.Sample, context);

        // Pages of the buffer that stay unwritten cost no memory.
        var grid = new Grid(separator, text.Bytes + 4096);
        using StreamReader reader = text.Open();
        if (hinted is not null)
        {
            reader.ReadLine();
        }

        Split(reader, grid, context, firstLine: hinted is null ? 1 : 2);
        return separator is null && text.Sample.TrimEnd().EndsWith('"') ? Unwrap(grid, context) : grid;
    }

    public static void Split(TextReader reader, Grid grid, ReadContext context, int firstLine = 1)
    {
        if (grid.Separator == ' ')
        {
            SplitOnSpaces(reader, grid, context, firstLine);
            return;
        }

        int line = firstLine;
        var options = new CsvDataReaderOptions
        {
            HasHeaders = false,
            Delimiter = grid.Separator ?? '\u001F',
            Comment = '\u001E',
            CsvStyle = CsvStyle.Lax,
            MaxBufferSize = LongestRow,
            OwnsReader = false,
        };
        try
        {
            using var csv = CsvDataReader.Create(reader, options);
            while (csv.Read())
            {
                context.Cancellation.ThrowIfCancellationRequested();
                ReadOnlySpan<char> raw = csv.GetRawRecordSpan().TrimEnd("\r\n");
                int breaks = raw.ContainsAny('\r', '\n') ? CheckRunOn(raw, options.Delimiter.Value, line, context) : 0;
                if (grid.Separator is null && raw is "\"\"")
                {
                    // This is how pandas writes a gap in a single column.
                    grid.Add("NaN");
                }
                else
                {
                    AddCells(csv, grid);
                }

                grid.EndRow(line);
                line += 1 + breaks;
            }
        }
        catch (CsvFormatException fault)
        {
            throw new SeriesFileException("the row is malformed or never ends; look for a quote that is not closed.", line, cause: fault);
        }
    }

    /// <summary>A spreadsheet that took each line for one cell saves the whole line in quotes.</summary>
    private static Grid Unwrap(Grid lines, ReadContext context)
    {
        if (lines.RowCount == 0 || lines.Kind(lines.RowCount / 2, 0) != CellKind.Text)
        {
            return lines;
        }

        var text = new StringBuilder();
        for (int row = 0; row < lines.RowCount; row++)
        {
            text.Append('\n', lines.Line(row) - (row == 0 ? 1 : lines.Line(row - 1))).Append(lines[row, 0]);
        }

        var grid = new Grid(SeparatorChoice.Choose(text.ToString(0, Math.Min(text.Length, TextSource.SampleLength)), context));
        Split(new StringReader(text.ToString()), grid, context);
        return grid;
    }

    private static void AddCells(CsvDataReader csv, Grid grid)
    {
        for (int column = 0; column < csv.RowFieldCount; column++)
        {
            ReadOnlySpan<char> cell = csv.GetFieldSpan(column);

            // After a space, a quote does not count as one, so the cell has been split: 1, "2,500".
            if (cell is [' ', ..] && cell.TrimStart() is ['"', .. var rest] && !rest.Contains('"'))
            {
                int last = column + 1;
                while (last < Math.Min(csv.RowFieldCount, column + 20) && !csv.GetFieldSpan(last).Contains('"'))
                {
                    last++;
                }

                if (last < csv.RowFieldCount && csv.GetFieldSpan(last).TrimEnd() is [.., '"'])
                {
                    cell = string.Join(grid.Separator ?? ' ', Enumerable.Range(column, last - column + 1).Select(csv.GetString));
                    column = last;
                }
            }

            grid.Add(cell);
        }
    }

    /// <summary>Counts the line breaks inside a row's quotes, and makes sure that stray quotes swallow no rows unnoticed.</summary>
    private static int CheckRunOn(ReadOnlySpan<char> raw, char separator, int line, ReadContext context)
    {
        if (raw.Count('"') % 2 == 1)
        {
            throw new SeriesFileException("a quote opens here and is not closed; close or remove it.", line);
        }

        int breaks = Math.Max(raw.Count('\n'), raw.Count('\r'));
        if (raw[raw.IndexOfAny('\r', '\n')..].TrimStart("\r\n") is [>= '0' and <= '9', ..] next && next.Contains(separator))
        {
            context.Skip(line, () => FormattableString.Invariant($"a quoted cell runs on to line {line + breaks}, so these lines were read as one row."));
        }

        return breaks;
    }

    private static void SplitOnSpaces(TextReader reader, Grid grid, ReadContext context, int line)
    {
        for (; reader.ReadLine() is string text; line++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            for (ReadOnlySpan<char> rest = text.AsSpan().TrimStart().TrimStart('#').Trim(); !rest.IsEmpty;)
            {
                int end = rest is ['"', .. var quoted] && quoted.IndexOf('"') is int close and >= 0 ? close + 2 : rest.IndexOfAny(' ', '\t');
                end = end < 0 ? rest.Length : end;
                grid.Add(rest[..end]);
                rest = rest[end..].TrimStart();
            }

            grid.EndRow(line);
        }
    }
}
