using System.Text.RegularExpressions;
using static System.FormattableString;

namespace SimilarityForecast.Data.Text;

/// <summary>Reads a range of dates as its start, which may leave out what it shares with the end: "1 - 7 Feb 2024".</summary>
internal static partial class DateRanges
{
    public static bool TryParse(ReadOnlySpan<char> cell, DateOrder order, out WrittenDate start, int yearMax)
    {
        // Every range has a year, and an id or a word has none.
        if (cell.Length >= 9 && Year().IsMatch(cell))
        {
            foreach (ValueMatch link in Link().EnumerateMatches(cell))
            {
                ReadOnlySpan<char> left = cell[..link.Index].Trim(), right = cell[(link.Index + link.Length)..].Trim();

                // A bare hyphen or slash stands inside dates too.
                bool isBare = link.Length == 1 && cell[link.Index] is '-' or '/';
                if ((!isBare || left.Length >= 7 || (cell[link.Index] == '-' && cell.ContainsAnyInRange('a', 'z') && right.Contains(' '))) && TryParse(left, right, order, out start, yearMax))
                {
                    return true;
                }
            }
        }

        start = default;
        return false;
    }

    private static bool TryParse(ReadOnlySpan<char> left, ReadOnlySpan<char> right, DateOrder order, out WrittenDate start, int yearMax)
    {
        // "Feb 1 - 7, 2024".
        if (DayAndYear().IsMatch(right) && DateText.TryParseOne($"{left} {right[^4..]}", order, out start, yearMax) && start.Precision == DatePrecision.Day)
        {
            return true;
        }

        bool whole = DateText.TryParseOne(left, order, out start, yearMax);
        if (!DateText.TryParseOne(right, order, out WrittenDate end, yearMax))
        {
            // "2024-02-01 00:00 - 01:00".
            return whole && start.Precision == DatePrecision.Day && TimeText.TryParse(right, out _, out _);
        }

        if (whole && start.Precision == end.Precision)
        {
            return true;
        }

        if (int.TryParse(left.TrimEnd('.'), null, out int day))
        {
            DateTime month = day <= end.Clock.Day || end.Clock.Year == 1 ? end.Clock : end.Clock.AddMonths(-1);
            bool valid = DateText.TryCreate(month.Year, month.Month, day, out DateTime date) && end.Precision == DatePrecision.Day;
            start = end with { Clock = date };
            return valid;
        }

        string rest = left.ToString();
        return DateText.TryParseOne(Invariant($"{rest} {end.Clock.Year}"), order, out start, yearMax) && start.Precision == end.Precision
            && (start.Clock <= end.Clock || DateText.TryParseOne(Invariant($"{rest} {end.Clock.Year - 1}"), order, out start, yearMax));
    }

    [GeneratedRegex("^[0-9]{1,2},? [12][0-9]{3}$")]
    private static partial Regex DayAndYear();

    [GeneratedRegex(@"(19|20)[0-9]{2}|[0-9]{4} |[0-9A-Za-z][-./ ][0-9]{2}\b")]
    private static partial Regex Year();

    [GeneratedRegex(@"\s(-|to|through|thru|until|bis|au|al?|tot|t/m|até|till?)\s|\.\.|--|[-/–—~〜～]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Link();
}
