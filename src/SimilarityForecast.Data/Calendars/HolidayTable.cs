using System.Globalization;
using System.IO.Compression;

namespace SimilarityForecast.Data.Calendars;

/// <summary>PublicHoliday's dates from 1900 to 2150, for processes that have no cultures. The package cannot start without one.</summary>
/// <remarks>
/// The resource is Brotli-packed text with a line for each holiday of each calendar: the code, the name, and the days from each
/// date to the next,
/// split by tabs. The first counts from 1 January of the year 1. HolidayTests holds it against the package, and renews it.
/// </remarks>
internal static class HolidayTable
{
    /// <summary>Whether the process runs with invariant globalization, and refuses to create any other culture.</summary>
    public static bool IsNeeded { get; } = !HasCultures();

    public static HolidayCalendar Calendar(string code)
    {
        using Stream packed = typeof(HolidayTable).Assembly.GetManifestResourceStream("holidays.br")!;
        using var table = new StreamReader(new BrotliStream(packed, CompressionMode.Decompress));
        List<(DateOnly Date, string Name)> holidays = [];
        while (table.ReadLine() is string line)
        {
            if (!line.StartsWith(code + '\t', StringComparison.Ordinal))
            {
                continue;
            }

            string[] cells = line.Split('\t');
            int day = 0;
            foreach (string step in cells[2..])
            {
                day += int.Parse(step, CultureInfo.InvariantCulture);
                holidays.Add((DateOnly.FromDayNumber(day), cells[1]));
            }
        }

        return HolidayCalendar.Of(holidays, code);
    }

    private static bool HasCultures()
    {
        try
        {
            return CultureInfo.GetCultureInfo("en-US").Name.Length > 0;
        }
        catch (CultureNotFoundException)
        {
            return false;
        }
    }
}
