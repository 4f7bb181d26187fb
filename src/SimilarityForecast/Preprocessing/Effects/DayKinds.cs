using SimilarityForecast.Data;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Preprocessing;

/// <summary>The ways to sort days into kinds that may each have an effect: by the holidays near them, and by their dates.</summary>
internal sealed class DayKinds
{
    /// <summary>The kind of a day that a sorting does not cover.</summary>
    public const int None = -1;

    private const int ByDate = 5;

    private readonly HolidayCalendar? _holidays;
    private readonly Dictionary<string, int> _names = [];

    /// <summary>Numbers the holidays that some days have. One that comes only later has no kind.</summary>
    public DayKinds(HolidayCalendar? holidays, int firstDay, int days)
    {
        _holidays = holidays;
        for (int day = firstDay; day < firstDay + days && holidays is not null; day++)
        {
            if (NameOf(day) is string name)
            {
                _names.TryAdd(name, _names.Count);
            }
        }
    }

    /// <summary>The number of sortings that go by holidays. They come first.</summary>
    public int ByHoliday => _holidays is null ? 0 : 3 + (2 * Tuning.DaysAround);

    /// <summary>Whether a sorting's kinds are expected to matter: the holidays, the days right beside them, and bridge days.</summary>
    public bool IsExpected(int sorting) => _holidays is not null && (sorting < 4 || sorting == ByHoliday - 1);

    /// <summary>For each sorting, the broadest first, the kind of each of some days, which count from the year 1.</summary>
    public int[][] Sort(int firstDay, int days)
    {
        int[][] sortings = [.. Enumerable.Range(0, ByHoliday + ByDate).Select(_ => new int[days])];
        Array.ForEach(sortings, kinds => Array.Fill(kinds, None));
        for (int i = 0; i < days; i++)
        {
            (int year, int month, int day) = DateOnly.FromDayNumber(firstDay + i);
            int weekday = (firstDay + i) % 7, daysInMonth = DateTime.DaysInMonth(year, month);
            Span<int[]> byDate = sortings.AsSpan(ByHoliday);

            // The turn of the year; the day of the month; the date; the fourth Thursday of November; the last Monday of May.
            byDate[0][i] = (month == 12 && day >= 24) || (month, day) == (1, 1) ? 0 : None;
            byDate[1][i] = day == daysInMonth ? 0 : day;
            byDate[2][i] = (32 * month) + day;
            byDate[3][i] = (((month * 5) + ((day - 1) / 7)) * 7) + weekday;
            byDate[4][i] = day + 7 > daysInMonth ? (month * 7) + weekday : None;
        }

        if (_holidays is not null)
        {
            SortByHolidays(firstDay, days, sortings);
        }

        return sortings;
    }

    /// <summary>By a day's own holiday; by its side of any; by the holiday 1, 2, ... days after or before it; as a bridge day.</summary>
    private void SortByHolidays(int firstDay, int days, int[][] sortings)
    {
        const int Monday = 0, Friday = 4;
        int reach = Tuning.DaysAround;
        int[] named = new int[days + (2 * reach)];
        for (int i = 0; i < named.Length; i++)
        {
            named[i] = NameOf(firstDay - reach + i) is string name ? _names.GetValueOrDefault(name, _names.Count) : None;
        }

        for (int i = 0; i < days; i++)
        {
            sortings[0][i] = named[reach + i];
            for (int distance = 1; distance <= reach && named[reach + i] == None; distance++)
            {
                sortings[2 * distance][i] = named[reach + i + distance];
                sortings[(2 * distance) + 1][i] = named[reach + i - distance];
            }

            int weekday = (firstDay + i) % 7;
            sortings[1][i] = sortings[2][i] != None ? 0 : sortings[3][i] != None ? 1 : None;
            bool isBridge = (weekday == Monday && sortings[2][i] != None) || (weekday == Friday && sortings[3][i] != None);
            sortings[ByHoliday - 1][i] = isBridge ? 0 : None;
        }
    }

    private string? NameOf(int day) =>
        day >= 0 && day <= DateOnly.MaxValue.DayNumber ? _holidays!.NameOf(new DateTime(day * TimeSpan.TicksPerDay)) : null;
}
