using System.Globalization;

namespace SimilarityForecast.Data.Text;

/// <summary>What a number's own text says about the decimal mark.</summary>
internal enum NumberForm
{
    /// <summary>Not a number.</summary>
    None,

    /// <summary>Nothing, as in 1234.</summary>
    Plain,

    /// <summary>It is a point, as in 1.5 or 1,234,567.</summary>
    Point,

    /// <summary>It is a comma, as in 1,5 or 1.234.567.</summary>
    Comma,

    /// <summary>1.234, which may be a fraction or thousands.</summary>
    OpenPoint,

    /// <summary>1,234, likewise.</summary>
    OpenComma,
}

/// <summary>A number read from a cell.</summary>
/// <param name="Value">The value, with an open mark taken as decimal.</param>
/// <param name="Form">What the text says about the decimal mark.</param>
/// <param name="Flagged">Whether a footnote flag followed it.</param>
internal readonly record struct WrittenNumber(double Value, NumberForm Form, bool Flagged = false)
{
    /// <summary>Whether the text only gave a bound, as in "&lt;1".</summary>
    public bool IsBound { get; init; }

    public bool IsOpen => Form is NumberForm.OpenPoint or NumberForm.OpenComma;

    /// <summary>The value with an open mark taken as a thousands mark.</summary>
    public double Grouped => Math.Round(Value * 1000, 1);
}

/// <summary>Reads numbers as people write them, the same in every culture.</summary>
internal static class NumberText
{
    private const int Longest = 400;
    private const string Spacers = " \u00A0\u202F\u2009'’";

    private static readonly string[] Units =
    [
        "US$", "R$", "A$", "C$", "AU$", "CA$", "NZ$", "HK$", "S$", "USD", "EUR", "GBP", "CHF", "JPY", "CNY", "CAD", "AUD", "NZD", "BRL", "INR", "MXN", "SEK",
        "NOK", "DKK", "PLN", "CZK", "HUF", "ZAR", "TRY", "RUB", "KRW", "kr.", "kr", "zł", "Kč", "Ft", "Fr.", "Rs.", "Rs", "円", "元", "°C", "°F", "°", "%", "‰",
    ];

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public static WrittenNumber Parse(ReadOnlySpan<char> cell) => cell is ['-', .. var magnitude]
        ? Short(magnitude) is { Form: not NumberForm.None } negative ? negative with { Value = -negative.Value } : General(cell)
        : Short(cell) is { Form: not NumberForm.None } positive ? positive : General(cell);

    /// <summary>
    /// Reads a bound: "&lt;1" as half of it, the usual stand-in for a value below a limit, and "&gt;100" as the bound itself.
    /// </summary>
    public static WrittenNumber ParseBound(ReadOnlySpan<char> cell) =>
        cell is ['<' or '≤' or '＜' or '>' or '≥' or '＞', .. var rest] && Parse(rest.TrimStart("= ")) is { Form: not NumberForm.None } bound
            ? bound with { Value = cell[0] is '<' or '≤' or '＜' && bound.Value > 0 ? bound.Value / 2 : bound.Value, IsBound = true }
            : default;

    /// <summary>Reads up to 15 digits with one mark. Both operands of the division are then exact, so it rounds correctly.</summary>
    private static WrittenNumber Short(ReadOnlySpan<char> text)
    {
        (long digits, int mark) = (0, -1);
        if (text.Length is 0 or > 15)
        {
            return default;
        }

        for (int i = 0; i < text.Length; i++)
        {
            if (char.IsAsciiDigit(text[i]))
            {
                digits = (digits * 10) + (text[i] - '0');
            }
            else if (text[i] is '.' or ',' && mark < 0 && i + 1 < text.Length)
            {
                mark = i;
            }
            else
            {
                return default;
            }
        }

        int places = text.Length - mark - 1;
        return mark < 0 ? new WrittenNumber(digits, NumberForm.Plain) : new WrittenNumber(digits / PowersOfTen[places], FormOf(text[mark] == '.', text[..mark], places));
    }

    private static NumberForm FormOf(bool point, ReadOnlySpan<char> whole, int places) => places == 3 && whole is [not '0', ..] and { Length: <= 3 }
        ? point ? NumberForm.OpenPoint : NumberForm.OpenComma
        : point ? NumberForm.Point : NumberForm.Comma;

    private static WrittenNumber General(ReadOnlySpan<char> cell)
    {
        int first = cell.IndexOfAnyInRange('0', '9');
        if (first < 0 || cell.Length > Longest)
        {
            return default;
        }

        int end = cell.LastIndexOfAnyInRange('0', '9') + 1;
        if (first > 0 && cell[first - 1] is '.' or ',' && (first == 1 || !char.IsLetter(cell[first - 2])))
        {
            first--;
        }

        WrittenNumber number = Digits(cell[first..end]);
        return number.Form == NumberForm.None || end - first == cell.Length ? number
            : first == 1 && end == cell.Length && cell[0] == '-' ? number with { Value = -number.Value }
            : Dress(number, cell[..first], cell[end..]);
    }

    /// <summary>Applies what stands around the digits: signs, brackets, currencies and flags.</summary>
    private static WrittenNumber Dress(WrittenNumber number, ReadOnlySpan<char> before, ReadOnlySpan<char> after)
    {
        // No country that writes these signs first has a decimal comma.
        if (number.Form == NumberForm.OpenComma && before.TrimStart("-(").Trim() is "$" or "£" or "¥")
        {
            number = new WrittenNumber(number.Grouped, NumberForm.Point);
        }

        int flag = FlagLength(after);
        after = after[..^flag] is ['.'] or [',', '-'] or ['.', '-'] ? [] : after[..^flag];
        int signs = 0, minuses = 0, brackets = 0;
        return Strip(before, '(', ref signs, ref minuses, ref brackets) && Strip(after, ')', ref signs, ref minuses, ref brackets)
            && signs + (brackets / 2) <= 1 && brackets == (before.Contains('(') ? 2 : 0) && (brackets == 0 || after.Contains(')'))
            ? new WrittenNumber(minuses + brackets > 0 ? -number.Value : number.Value, number.Form, flag > 0)
            : default;
    }

    private static bool Strip(ReadOnlySpan<char> text, char bracket, ref int signs, ref int minuses, ref int brackets)
    {
        while (!(text = text.TrimStart()).IsEmpty)
        {
            int length = 1;
            if (text[0] is '+' or '-' or '−' or '–' or '‐' or '‑' or '－')
            {
                signs++;
                minuses += text[0] == '+' ? 0 : 1;
            }
            else if (bracket == ')' && text is "CR" or "DR" or "Cr" or "Dr")
            {
                (signs, minuses, length) = (signs + 1, minuses + (text[0] == 'D' ? 1 : 0), 2);
            }
            else if (text[0] == bracket)
            {
                brackets++;
            }
            else if (char.GetUnicodeCategory(text[0]) != UnicodeCategory.CurrencySymbol && (length = UnitLength(text)) == 0)
            {
                return false;
            }

            text = text[length..];
        }

        return true;
    }

    private static int UnitLength(ReadOnlySpan<char> text)
    {
        foreach (string unit in Units)
        {
            if (text.StartsWith(unit))
            {
                return unit.Length;
            }
        }

        return 0;
    }

    /// <summary>The length of a statistics office's flag, such as " p" for provisional, "(e)" or "*". No letter in it can mean a multiple.</summary>
    private static int FlagLength(ReadOnlySpan<char> after) => after.TrimStart() switch
    {
        ['(' or '[', var letter, ')' or ']'] when char.IsAsciiLetter(letter) => after.Length,
        { Length: 1 or 2 } marks when marks.Trim("*†#").IsEmpty => after.Length,
        { Length: >= 1 and <= 3 } letters when after[0] == ' ' && letters.Trim("bcdefiprsuz").IsEmpty => after.Length,
        _ => 0,
    };

    /// <summary>Reads digits with their marks and exponent.</summary>
    private static WrittenNumber Digits(ReadOnlySpan<char> text)
    {
        int exponent = text.IndexOfAny('e', 'E');
        ReadOnlySpan<char> mantissa = exponent < 0 ? text : text[..exponent];
        int last = mantissa.LastIndexOfAny('.', ',');
        bool repeated = last >= 0 && mantissa[..last].Contains(mantissa[last]);
        ReadOnlySpan<char> whole = last < 0 || repeated ? mantissa : mantissa[..last];
        ReadOnlySpan<char> fraction = last < 0 || repeated ? [] : mantissa[(last + 1)..];
        bool grouped = whole.ContainsAnyExceptInRange('0', '9');
        if (fraction.ContainsAnyExceptInRange('0', '9') || (grouped && !IsGrouped(whole)))
        {
            return default;
        }

        bool point = last >= 0 && mantissa[last] == '.' != repeated;
        NumberForm form = last < 0 ? NumberForm.Plain : FormOf(point, whole, exponent < 0 ? fraction.Length : 0);
        return !grouped && (point || last < 0) ? Convert(text, form) : Rewritten(text, repeated ? -1 : last, whole.Length, form);
    }

    /// <summary>Converts digits without their thousands marks, and with a point for their decimal mark.</summary>
    private static WrittenNumber Rewritten(ReadOnlySpan<char> text, int decimalMark, int wholeLength, NumberForm form)
    {
        Span<char> plain = stackalloc char[text.Length];
        int length = 0;
        for (int i = 0; i < text.Length; i++)
        {
            if (i >= wholeLength || char.IsAsciiDigit(text[i]))
            {
                plain[length++] = i == decimalMark ? '.' : text[i];
            }
        }

        return Convert(plain[..length], form);
    }

    private static WrittenNumber Convert(ReadOnlySpan<char> plain, NumberForm form) =>
        double.TryParse(plain, NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? new WrittenNumber(value, form)
            : default;

    /// <summary>Whether one mark splits digits into threes, or into India's twos and a last three.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole)
    {
        int lead = whole.IndexOfAnyExceptInRange('0', '9');
        char mark = whole[lead];
        if (lead is < 1 or > 3 || whole[0] == '0' || !(mark is '.' or ',' || Spacers.Contains(mark, StringComparison.Ordinal)))
        {
            return false;
        }

        for (ReadOnlySpan<char> rest = whole[(lead + 1)..]; ;)
        {
            int group = rest.IndexOfAnyExceptInRange('0', '9');
            if (group < 0)
            {
                return rest.Length == 3;
            }

            if (rest[group] != mark || !(group == 3 || (group == 2 && mark == ',')))
            {
                return false;
            }

            rest = rest[(group + 1)..];
        }
    }
}
