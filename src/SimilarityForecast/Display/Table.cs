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

    public override string ToString()
    {
        string[][] lines = [header, .. _rows];
        int[] widths = [.. header.Select((_, column) => lines.Max(line => line[column].Length))];
        bool[] numeric = [.. header.Select((_, column) => IsNumeric(column))];
        IEnumerable<string> padded = lines.Select(line =>
            string.Join("  ", line.Select((cell, i) => numeric[i] ? cell.PadLeft(widths[i]) : cell.PadRight(widths[i]))).TrimEnd());
        return string.Join(Environment.NewLine, padded.Prepend(caption));
    }

    public string ToHtml()
    {
        var html = new StringBuilder("<table><caption style=\"text-align:left\">").Append(WebUtility.HtmlEncode(caption)).Append("</caption><thead>");
        string[] alignments = [.. header.Select((_, column) => IsNumeric(column) ? "right" : "left")];
        AppendRow(header, "th");
        html.Append("</thead><tbody>");
        _rows.ForEach(row => AppendRow(row, "td"));
        return html.Append("</tbody></table>").ToString();

        void AppendRow(string[] cells, string tag)
        {
            html.Append("<tr>");
            for (int i = 0; i < cells.Length; i++)
            {
                html.Append(CultureInfo.InvariantCulture, $"<{tag} style=\"text-align:{alignments[i]}\">{WebUtility.HtmlEncode(cells[i])}</{tag}>");
            }

            html.Append("</tr>");
        }
    }

    private bool IsNumeric(int column) =>
        _rows.Exists(row => double.TryParse(row[column], NumberStyles.Float, CultureInfo.InvariantCulture, out _));
}
