using System.Globalization;
using System.Text;

namespace SimilarityForecast.Plots.Drawing;

/// <summary>Makes any text safe to draw, and estimates its width without a font file.</summary>
internal static class Text
{
    private const string Ellipsis = "…";

    /// <summary>One line that XML can hold: a control character becomes a space, and half a surrogate pair the replacement character.</summary>
    public static string Clean(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString()));

    public static double Width(string text, double size = Theme.FontSize, bool bold = false) =>
        text.EnumerateRunes().Sum(Ems) * size * (bold ? 1.15 : 1);

    /// <summary>Shortens a text to a width. It cuts the middle, since long names often differ only at their ends.</summary>
    public static string Fit(string text, double width, double size = Theme.FontSize, bool bold = false)
    {
        text = Clean(text);
        if (Width(text, size, bold) <= width)
        {
            return text;
        }

        int[] starts = StringInfo.ParseCombiningCharacters(text);
        string fitting = Ellipsis;
        for (int kept = 2; kept < starts.Length; kept++)
        {
            int tail = (kept + 1) / 3;
            string longer = text[..starts[kept - tail]] + Ellipsis + text[starts[^tail]..];
            if (Width(longer, size, bold) > width)
            {
                break;
            }

            fitting = longer;
        }

        return fitting;
    }

    public static string Count(int count, string noun, string? plural = null) =>
        FormattableString.Invariant($"{count:N0} {(count == 1 ? noun : plural ?? noun + "s")}");

    /// <summary>Three significant digits, or the whole part if that is longer.</summary>
    public static string Number(double value) => Math.Abs(value) switch
    {
        double.NaN => "undefined",
        >= 999.5 and < 1e6 => value.ToString("N0", CultureInfo.InvariantCulture),
        >= 1e6 or (> 0 and < 1e-3) => value.ToString("0.##e0", CultureInfo.InvariantCulture),
        _ => value.ToString("G3", CultureInfo.InvariantCulture),
    };

    /// <summary>
    /// By class, the widths of DejaVu Sans, which is as wide as Verdana and wider than the other common fonts, rounded up.
    /// Other scripts come from fallback fonts and get a generous guess.
    /// </summary>
    private static double Ems(Rune rune) => rune.Value switch
    {
        'i' or 'j' or 'l' or '\'' => 0.3,
        ' ' or '.' or ',' or ':' or ';' or '/' or '\\' or '|' => 0.35,
        'f' or 'r' or 't' or 'I' or '!' or '(' or ')' or '[' or ']' or '-' => 0.42,
        'c' or 's' or 'z' or 'J' or '"' or '*' => 0.56,
        'w' or '#' or '+' or '<' or '=' or '>' or '^' or '~' or '&' => 0.84,
        'm' or 'M' or 'W' or '%' or '@' or '…' or '—' => 1.02,
        >= 'A' and <= 'Z' => 0.79,
        < 0x80 => 0.64,
        >= 0x1F000 => 1.3,
        _ when Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => 0,
        >= 0x900 => 1.02,
        _ => Rune.IsUpper(rune) ? 1 : 0.8,
    };
}
