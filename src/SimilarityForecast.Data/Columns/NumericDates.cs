using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Columns;

/// <summary>Reads dates that are written as numbers, and tells them from values.</summary>
internal static class NumericDates
{
    private const int CellsTried = 2000;

    /// <summary>How much later a serial date is in a workbook that counts from 1904.</summary>
    private const int DaysTo1904 = 1462;

    /// <summary>The likelier ones first.</summary>
    private static readonly Reading[] Readings =
    [
        Packed, MonthFraction, YearDotQuarter, YearDotMonth, Hundredths, MonthDotYear, DayFraction, Serial,
        UnixSeconds, UnixMilliseconds, UnixMicroseconds, UnixNanoseconds, UnixDays,
    ];

    private delegate WrittenDate Reading(ReadOnlySpan<char> cell, double number);

    /// <summary>The dates, or null if the cells are better taken as values.</summary>
    /// <param name="cells">The numbers.</param>
    /// <param name="leastEvenness">How evenly they must be spaced to count as dates.</param>
    public static DateRun? TryRead(Cells cells, double leastEvenness)
    {
        int count = Math.Min(cells.Count, CellsTried);
        int numbers = Enumerable.Range(0, count).Count(i => CellKinds.Of(cells[i]) == CellKind.Number);
        Reading? best = null;
        (int Valid, int Distinct, double Evenness) bestScore = default;
        foreach (Reading reading in Readings)
        {
            DateTime[] dates = Apply(cells, count, reading).ValidDates();
            double evenness = SpacingDetector.Evenness(dates, out int distinct);

            // A small number is a serial only among larger ones: 10000 is in 1927.
            bool plausible = reading == Serial ? dates.Any(date => date.Year > (cells.Grid.CountsFrom1904 ? 1931 : 1927))
                : reading != UnixDays || distinct > 1;
            if (plausible && dates.Length >= 0.9 * numbers && (dates.Length, distinct, evenness).CompareTo(bestScore) > 0)
            {
                (best, bestScore) = (reading, (dates.Length, distinct, evenness));
            }
        }

        DateRun? run = best is null ? null : Apply(cells, cells.Count, best);
        return run is not null && (bestScore.Evenness >= leastEvenness || (!run.IsYears && run.Has(DatePrecision.Year))) ? run : null;
    }

    /// <summary>
    /// Whether a number is a time from 1990 to 2059, in seconds since 1970 or in thousandths of them down to nanoseconds.
    /// </summary>
    public static bool IsRecentUnixTime(double number)
    {
        for (int finer = 0; finer < 3 && number >= 1e11; finer++)
        {
            number /= 1000;
        }

        return number is >= 631_152_000 and < 2_840_140_800;
    }

    private static DateRun Apply(Cells cells, int count, Reading reading)
    {
        var run = new DateRun(count);
        for (int i = 0; i < count; i++)
        {
            ReadOnlySpan<char> cell = cells[i];
            WrittenNumber number = NumberText.Parse(cell);
            if ((cell is [>= '0' and <= '9', ..] || reading == UnixDays) && (number.Form != NumberForm.None || reading == Packed))
            {
                WrittenDate date = reading(cell, number.Value + (cells.Grid.CountsFrom1904 && reading == Serial ? DaysTo1904 : 0));
                run.Set(i, date.Clock, date.Precision);
            }
        }

        return run;
    }

    /// <summary>2020, 202001, 20200131, also as pandas writes them: 2020.0.</summary>
    private static WrittenDate Packed(ReadOnlySpan<char> cell, double number) =>
        DateText.TryParse(cell is [.. var whole, '.' or ',', '0'] ? whole : cell, DateOrder.YearFirst, out WrittenDate date) ? date : default;

    /// <summary>1949.083 for February. The margin allows for rounding, and for fractions that count days.</summary>
    private static WrittenDate MonthFraction(ReadOnlySpan<char> cell, double number) =>
        Month(Math.Floor(number), Math.Min(12, Math.Floor((number % 1 * 12) + 0.1) + 1));

    private static WrittenDate DayFraction(ReadOnlySpan<char> cell, double number) =>
        Month(Math.Floor(number), 1) is { Precision: not DatePrecision.None, Clock: var start }
            ? new WrittenDate(start.AddDays(Math.Floor((number % 1 * (DateTime.IsLeapYear(start.Year) ? 366 : 365)) + 0.25)), DatePrecision.Day)
            : default;

    private static WrittenDate YearDotQuarter(ReadOnlySpan<char> cell, double number) =>
        cell is [_, _, _, _, '.' or ',', >= '1' and <= '4' and var quarter] ? Month(Math.Floor(number), (3 * (quarter - '0')) - 2) : default;

    /// <summary>2020.1 for January and 2020.10 for October.</summary>
    private static WrittenDate YearDotMonth(ReadOnlySpan<char> cell, double number) =>
        cell is [_, _, _, _, '.' or ',', .. var month] ? Month(Math.Floor(number), NumberText.Parse(month).Value) : default;

    /// <summary>2020.01 for January and 2020.1 for October, which is the same after a spreadsheet has dropped the zero.</summary>
    private static WrittenDate Hundredths(ReadOnlySpan<char> cell, double number) =>
        cell.Length <= 7 ? Month(Math.Floor(number), Math.Round(number % 1 * 100)) : default;

    private static WrittenDate MonthDotYear(ReadOnlySpan<char> cell, double number) =>
        cell is [.., '.', _, _, _, _] ? Month(Math.Round(number % 1 * 10_000), Math.Floor(number)) : default;

    /// <summary>Days since 30 December 1899, to the second. Spreadsheets disagree before March 1900.</summary>
    private static WrittenDate Serial(ReadOnlySpan<char> cell, double number) =>
        number is >= 61 and < 80_000 ? new WrittenDate(new DateTime(1899, 12, 30).AddSeconds(Math.Round(number * 86_400)), DatePrecision.Day) : default;

    private static WrittenDate UnixSeconds(ReadOnlySpan<char> cell, double number) => UnixMilliseconds(cell, number * 1000);

    private static WrittenDate UnixMilliseconds(ReadOnlySpan<char> cell, double number) =>
        number is >= 1e11 and < 4.2e12 ? new WrittenDate(DateTime.UnixEpoch.AddMilliseconds(Math.Round(number)), DatePrecision.Day) : default;

    private static WrittenDate UnixMicroseconds(ReadOnlySpan<char> cell, double number) => UnixNanoseconds(cell, number * 1000);

    /// <summary>To the microsecond, which is as much as a double holds of it.</summary>
    private static WrittenDate UnixNanoseconds(ReadOnlySpan<char> cell, double number) => number is >= 1e17 and < 4.2e18
        ? new WrittenDate(DateTime.UnixEpoch.AddTicks((long)Math.Round(number / 1000) * TimeSpan.TicksPerMicrosecond), DatePrecision.Day)
        : default;

    /// <summary>Whole days in milliseconds, as pandas writes them, which are plain enough to be read before 1973 too.</summary>
    private static WrittenDate UnixDays(ReadOnlySpan<char> cell, double number) =>
        number is > -1e13 and < 4.2e12 && number % 86_400_000 == 0
        ? new WrittenDate(DateTime.UnixEpoch.AddMilliseconds(number), DatePrecision.Day)
        : default;

    private static WrittenDate Month(double year, double month) =>
        year is >= 1000 and < 2300 && DateText.TryCreate((long)year, (long)month, 1, out DateTime date) ? new WrittenDate(date, DatePrecision.Month) : default;
}
