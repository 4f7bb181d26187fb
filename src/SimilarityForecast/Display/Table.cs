using System.Globalization;
using System.Net;
using System.Text;

namespace SimilarityForecast.Display;

/// <summary>A captioned table that a result prints itself as, in a console or a notebook.</summary>
internal sealed class Table(string caption, params string[] header)
{
    /// <summary>A longer table shows its first and last rows.</summary>
    private const int MostRows = 60;

    private readonly List<string[]> _rows = [];

    /// <summary>Rows after the added ones, which are built anew at each reading, so that a million need no memory.</summary>
    public IEnumerable<string[]> Streamed { get; init; } = [];

    private IEnumerable<string[]> Rows => _rows.Concat(Streamed);

    /// <summary>A text on one line, and without the control characters that a terminal would obey.</summary>
    public static string Plain(string text) =>
        text.AsSpan().ContainsAnyInRange('\0', '\x1F') || text.AsSpan().ContainsAnyInRange('\x7F', '\x9F')
            ? string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c))
            : text;

    /// <summary>Six significant digits in every culture, and no exponent for everyday magnitudes.</summary>
    public static string Number(double value) =>
        value.ToString(Math.Abs(value) is >= 1e5 and < 1e15 ? "F0" : "G6", CultureInfo.InvariantCulture);

    public Table Add(params string[] cells)
    {
        _rows.Add(cells);
        return this;
    }

    /// <summary>Adds <paramref name="count"/> rows, building only those that are shown.</summary>
    public Table AddRows(int count, Func<int, string[]> row)
    {
        for (int i = 0; i < count; i++)
        {
            if (count > MostRows && i == MostRows / 2)
            {
                Add([.. header.Select(_ => "...")]);
                i = count - (MostRows / 2);
            }

            Add(row(i));
        }

        return this;
    }

    public override string ToString() => string.Join(Environment.NewLine, Lines());

    public IEnumerable<string> Lines()
    {
        (int[] widths, bool[] numeric) = Measure();
        return Rows.Prepend(header)
            .Select(line => string.Join("  ", line.Select((cell, i) => numeric[i] ? cell.PadLeft(widths[i]) : cell.PadRight(widths[i]))).TrimEnd())
            .Prepend(caption)
            .Select(Plain);
    }

    public string ToHtml()
    {
        var html = new StringBuilder("<table><caption style=\"text-align:left\">")
            .Append(WebUtility.HtmlEncode(caption))
            .Append("</caption><thead>");
        string[] alignments = [.. Measure().Numeric.Select(numeric => numeric ? "right" : "left")];
        AppendRow(header, "th");
        html.Append("</thead><tbody>");
        foreach (string[] row in Rows)
        {
            AppendRow(row, "td");
        }

        return html.Append("</tbody></table>").ToString();

        void AppendRow(string[] cells, string tag)
        {
            html.Append("<tr>");
            for (int i = 0; i < cells.Length; i++)
            {
                html.Append(
                    CultureInfo.InvariantCulture, $"<{tag} style=\"text-align:{alignments[i]}\">{WebUtility.HtmlEncode(cells[i])}</{tag}>");
            }

            html.Append("</tr>");
        }
    }

    /// <summary>Each column's width, and whether it holds a number.</summary>
    private (int[] Widths, bool[] Numeric) Measure()
    {
        (int[] widths, bool[] numeric) = (Array.ConvertAll(header, name => name.Length), new bool[header.Length]);
        foreach (string[] row in Rows)
        {
            for (int i = 0; i < header.Length; i++)
            {
                widths[i] = Math.Max(widths[i], row[i].Length);
                numeric[i] = numeric[i] || double.TryParse(row[i], NumberStyles.Float, CultureInfo.InvariantCulture, out _);
            }
        }

        return (widths, numeric);
    }
}
