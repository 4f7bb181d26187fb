using System.Numerics;

namespace SimilarityForecast.Data;

/// <summary>Finds the frequency of dates, some of which may be absent or a little off.</summary>
internal static class SpacingDetector
{
    /// <summary>Low enough for trading hours, which fill a fifth of the week. Sparser dates are irregular.</summary>
    private const double LeastCoverage = 0.1;

    private const int StepsSampled = 1001;

    /// <summary>The spacing of distinct dates in rising order, or null if they are irregular or fewer than two.</summary>
    public static Spacing? Detect(ReadOnlySpan<DateTime> dates)
    {
        if (dates.Length < 2)
        {
            return null;
        }

        long shortest = long.MaxValue;
        for (int i = 1; i < dates.Length; i++)
        {
            shortest = Math.Min(shortest, dates[i].Ticks - dates[i - 1].Ticks);
        }

        // Exact fits go first, so that every 28 days is not taken for monthly, nor February to March for four weeks.
        bool mayBeMonths = shortest >= 20 * TimeSpan.TicksPerDay;
        Spacing? spacing =
            (mayBeMonths ? Months(dates, exact: true) : null)
            ?? Fixed(dates, shortest, tolerance: 0)
            ?? (mayBeMonths ? Months(dates, exact: false) : null);
        spacing = shortest < 7 * TimeSpan.TicksPerDay && spacing?.Frequency is null or { Ticks: TimeSpan.TicksPerDay } ? SomeWeekdays(dates) ?? spacing : spacing;
        if (spacing is not null && spacing.Coverage(dates) >= 0.5)
        {
            return spacing;
        }

        // A weekly series with one date moved by a holiday also fits a daily grid, but sparsely.
        long usual = UsualStep(dates);
        spacing = Fixed(dates, usual, tolerance: usual / 6) ?? spacing;
        return spacing?.Coverage(dates) >= LeastCoverage ? spacing : null;
    }

    /// <summary>The spacing of rising instants in a zone, by its local clock unless they keep to UTC instead.</summary>
    public static Spacing? Detect(DateTime[] instants, TimeZoneInfo? zone)
    {
        if (zone is null)
        {
            return Detect(instants);
        }

        DateTime[] clocks = Array.ConvertAll(instants, instant => zone.Clock(instant));
        Spacing? inUtc = Detect(instants);
        if (inUtc?.Frequency.Ticks is not (> 0 and <= TimeSpan.TicksPerHour) && inUtc is not null && TimesOfDay(instants) < TimesOfDay(clocks))
        {
            return inUtc;
        }

        // An hour that the clock skips is not absent, so a series that lacks no instant has no closed hours to find.
        Spacing? local = inUtc is { Frequency: { Ticks: > 0 and <= TimeSpan.TicksPerHour, Open: null } } && inUtc.CountAbsent(instants) == 0
            ? inUtc
            : Detect(SortedDistinct(clocks));
        return local is null ? inUtc : local with { Zone = zone, TimeOfDay = clocks.TakeLast(3).Min(clock => clock.TimeOfDay) };

        static int TimesOfDay(DateTime[] dates) => dates.DistinctBy(date => date.TimeOfDay).Count();
    }

    /// <summary>How evenly dates in any order are spaced: their coverage, or 0 if they are irregular.</summary>
    public static double Evenness(ReadOnlySpan<DateTime> dates) => Evenness(dates, out _);

    public static double Evenness(ReadOnlySpan<DateTime> dates, out int distinct)
    {
        ReadOnlySpan<DateTime> sorted = SortedDistinct(dates);
        distinct = sorted.Length;
        return Detect(sorted)?.Coverage(sorted) ?? 0;
    }

    public static ReadOnlySpan<DateTime> SortedDistinct(ReadOnlySpan<DateTime> dates)
    {
        if (FirstNotRising(dates) < 0)
        {
            return dates;
        }

        DateTime[] sorted = dates.ToArray();
        Array.Sort(sorted);
        int count = 1;
        for (int i = 1; i < sorted.Length; i++)
        {
            if (sorted[i] != sorted[count - 1])
            {
                sorted[count++] = sorted[i];
            }
        }

        return sorted.AsSpan(0, count);
    }

    /// <summary>The index of the first date that is no later than the one before it, or -1.</summary>
    public static int FirstNotRising(ReadOnlySpan<DateTime> dates)
    {
        for (int i = 1; i < dates.Length; i++)
        {
            if (dates[i] <= dates[i - 1])
            {
                return i;
            }
        }

        return -1;
    }

    private static Spacing? Months(ReadOnlySpan<DateTime> dates, bool exact)
    {
        int months = 0, earliest = 31, latest = 1;
        for (int i = 0; i < dates.Length; i++)
        {
            (earliest, latest) = (Math.Min(earliest, dates[i].Day), Math.Max(latest, dates[i].Day));
            int step = i > 0 ? Spacing.MonthNumber(dates[i]) - Spacing.MonthNumber(dates[i - 1]) : 0;
            if (i > 0 && step == 0)
            {
                return null;
            }

            months = (int)BigInteger.GreatestCommonDivisor(months, step);
        }

        bool monthEnds = true, sameDay = true;
        foreach (DateTime date in dates)
        {
            int length = DateTime.DaysInMonth(date.Year, date.Month);
            monthEnds &= date.Day == length;
            sameDay &= date.Day == Math.Min(latest, length);
        }

        // The first or last trading day of a month wanders by a few days.
        bool fits = exact ? monthEnds || sameDay : latest - earliest <= 9;
        int day = monthEnds || (!sameDay && earliest >= 22) ? 31 : sameDay ? latest : earliest;
        return fits ? new Spacing(Frequency.OfMonths(months), exact ? day : BusinessDay(dates) ?? day) : null;
    }

    /// <summary>The first or last business day, if no date is on a weekend and most are on that day. Holidays move the others.</summary>
    private static int? BusinessDay(ReadOnlySpan<DateTime> dates)
    {
        int day = dates[0].Day > 15 ? Spacing.LastBusinessDay : Spacing.FirstBusinessDay, hits = 0;
        foreach (DateTime date in dates)
        {
            if (Spacing.IsWeekend(date))
            {
                return null;
            }

            hits += Spacing.OnDay(date, day) == date ? 1 : 0;
        }

        return hits * 2 > dates.Length ? day : null;
    }

    private static Spacing? Fixed(ReadOnlySpan<DateTime> dates, long step, long tolerance)
    {
        int misses = 0;
        for (int i = 1; i < dates.Length; i++)
        {
            long ticks = dates[i].Ticks - dates[i - 1].Ticks;
            long steps = ticks == step ? 1 : (ticks + (step / 2)) / step;
            misses += Math.Abs(ticks - (steps * step)) > tolerance ? 1 : 0;
            if (steps == 0 || misses > (tolerance == 0 ? 0 : dates.Length / 10))
            {
                return null;
            }
        }

        return new Spacing(
            step == TimeSpan.TicksPerDay ? Days(dates)
            : tolerance == 0 && OpeningHours.Detect(dates, step) is { } open ? Frequency.Of(open)
            : Frequency.OfTicks(step));
    }

    /// <summary>Two to four days of each week, such as market days. They must be there nearly every time, for four weeks.</summary>
    private static Spacing? SomeWeekdays(ReadOnlySpan<DateTime> dates)
    {
        foreach (DateTime date in dates)
        {
            if (date.TimeOfDay != dates[0].TimeOfDay)
            {
                return null;
            }
        }

        Spacing? spacing = Weekdays(dates) is { Length: >= 2 and <= 4 } open && dates.Length >= 4 * open.Length ? new(Frequency.Of(new OpenTimes(TimeSpan.TicksPerDay, open))) : null;
        return spacing?.Coverage(dates) >= 0.8 ? spacing : null;
    }

    /// <summary>The days of the week that have a date, from 0 for Monday.</summary>
    private static int[] Weekdays(ReadOnlySpan<DateTime> dates)
    {
        bool[] seen = new bool[7];
        foreach (DateTime date in dates)
        {
            seen[date.Ticks / TimeSpan.TicksPerDay % 7] = true;
        }

        return [.. Enumerable.Range(0, 7).Where(day => seen[day])];
    }

    private static Frequency Days(ReadOnlySpan<DateTime> dates)
    {
        int[] open = Weekdays(dates);
        int days = (dates[^1].Date - dates[0].Date).Days;
        if (open[^1] < 5 && days > DayOfWeek.Saturday - dates[0].DayOfWeek)
        {
            return Frequency.BusinessDaily;
        }

        // Other working weeks, such as Sunday to Thursday, need three weeks to tell them from chance.
        return days >= 21 && open.Length >= 5 ? Frequency.Of(new OpenTimes(TimeSpan.TicksPerDay, open)) : Frequency.Daily;
    }

    /// <summary>The median step, rounded to the largest unit that it is within 2% of a whole number of.</summary>
    public static long UsualStep(ReadOnlySpan<DateTime> dates)
    {
        long[] steps = new long[Math.Min(StepsSampled, dates.Length - 1)];
        for (int i = 0; i < steps.Length; i++)
        {
            int at = (int)((long)i * (dates.Length - 1) / steps.Length);
            steps[i] = dates[at + 1].Ticks - dates[at].Ticks;
        }

        Array.Sort(steps);
        long median = steps[(steps.Length - 1) / 2];
        foreach (long unit in (ReadOnlySpan<long>)[TimeSpan.TicksPerDay, TimeSpan.TicksPerHour, TimeSpan.TicksPerMinute, TimeSpan.TicksPerSecond])
        {
            long rounded = (median + (unit / 2)) / unit * unit;
            if (Math.Abs(rounded - median) <= median / 50)
            {
                return rounded;
            }
        }

        return median;
    }
}
