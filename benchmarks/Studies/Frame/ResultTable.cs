using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Studies.Frame;

/// <summary>A captioned table. A cell is text, a number, or null for none.</summary>
internal sealed partial class ResultTable(string caption, params string[] header)
{
    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",\"\r\n");

    private readonly List<object?[]> _rows = [];

    public string Caption => caption;

    /// <summary>A cell with a fixed number of decimals. A plain double shows six significant digits.</summary>
    public static object? Fixed(double? value, int decimals) => value is { } number ? new Rounded(number, decimals) : null;

    /// <summary>Text on one line that Markdown shows as it is.</summary>
    public static string Escape(string text) => Markup().Replace(text.ReplaceLineEndings(" "), @"\$0");

    public ResultTable Add(params object?[] cells)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(cells.Length, header.Length);
        _rows.Add(cells);
        return this;
    }

    public ResultTable AddRows(IEnumerable<object?[]> rows) => rows.Aggregate(this, (table, row) => table.Add(row));

    public string ToMarkdown()
    {
        string[][] lines = [.. Lines().Select(line => line.Select(cell => Escape(Text(cell))).ToArray())];
        int[] widths = [.. header.Select((_, column) => Math.Max(3, lines.Max(line => line[column].Length)))];
        bool[] numeric = [.. header.Select((_, column) => _rows.Exists(row => row[column] is not (string or null)))];
        string[] rule = [.. widths.Select((width, column) => new string('-', width - 1) + (numeric[column] ? ':' : '-'))];
        return string.Join('\n', lines.Skip(1).Prepend(rule).Prepend(lines[0]).Select(line =>
            $"| {string.Join(" | ", line.Select((cell, i) => numeric[i] ? cell.PadLeft(widths[i]) : cell.PadRight(widths[i])))} |"));
    }

    public string ToCsv() => string.Concat(Lines().Select(line => string.Join(',', line.Select(CsvField)) + '\n'));

    private IEnumerable<object?[]> Lines() => _rows.Prepend(header);

    private static string Text(object? cell) => cell switch
    {
        Rounded rounded => rounded.Value.ToString($"F{rounded.Decimals}", CultureInfo.InvariantCulture),
        double number => number.ToString("G6", CultureInfo.InvariantCulture),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };

    private static string CsvField(object? cell)
    {
        // A spreadsheet would run text that starts like a formula.
        string text = cell is string and ['=' or '+' or '-' or '@', ..] ? $"'{cell}" : Text(cell);
        return text.AsSpan().ContainsAny(NeedsQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    [GeneratedRegex(@"[\\|\[*`]|<(?! )")]
    private static partial Regex Markup();

    private sealed record Rounded(double Value, int Decimals);
}
