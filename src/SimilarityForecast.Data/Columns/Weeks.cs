using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Columns;

/// <summary>
/// Dates numbered weeks: as ISO's, from Monday, or as those of epidemiology, from Sunday. The two have a week 53 in different years.
/// </summary>
internal static class Weeks
{
    /// <summary>Dates weeks by the calendar that their header names, or else that their weeks 53 fit better.</summary>
    /// <param name="weeks">Each entry's week; the default for an entry that is none.</param>
    /// <param name="run">Where the dates go. A week that the calendar lacks gets none.</param>
    /// <param name="header">Their column's header.</param>
    /// <param name="context">The read.</param>
    public static void Date((int Year, int Number)[] weeks, DateRun run, string header, ReadContext context)
    {
        HashSet<(int Year, int Number)> all = [.. weeks];
        bool fromSunday = HeaderWords.NamesSundayWeeks(header) || Misfits(all, DayOfWeek.Sunday) < Misfits(all, DayOfWeek.Monday);
        if (fromSunday && context.IsFirst("weeks"))
        {
            context.Warn(
                0,
                "The weeks were read as starting on Sunday, as in epidemiology, since their numbers or their header are not ISO's.");
        }

        for (int i = 0; i < weeks.Length; i++)
        {
            if (weeks[i].Number > 0)
            {
                DayOfWeek first = fromSunday ? DayOfWeek.Sunday : DayOfWeek.Monday;
                bool exists = DateText.TryCreateWeek(weeks[i].Year, weeks[i].Number, out DateTime start, first);
                run.Set(i, start, exists ? DatePrecision.Day : DatePrecision.None);
            }
        }
    }

    /// <summary>The years that have a week 53 which the calendar lacks, or that pass over one which it has.</summary>
    private static int Misfits(HashSet<(int Year, int Number)> weeks, DayOfWeek first) =>
        weeks.Select(week => week.Year).Distinct().Count(year => DateText.TryCreateWeek(year, 53, out _, first)
            ? !weeks.Contains((year, 53)) && weeks.Contains((year, 52)) && weeks.Contains((year + 1, 1))
            : weeks.Contains((year, 53)));
}
