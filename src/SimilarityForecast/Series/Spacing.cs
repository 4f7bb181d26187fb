using SimilarityForecast.Internal;

namespace SimilarityForecast.Data;

/// <summary>Date arithmetic at a frequency.</summary>
/// <param name="Frequency">The step.</param>
/// <param name="DayOfMonth">The day that monthly steps land on, or the last day of a shorter month; or one of the constants below.</param>
internal sealed record Spacing(Frequency Frequency, int DayOfMonth = 1)
{
    /// <summary>Days of the month that move off a weekend.</summary>
    public const int FirstBusinessDay = 0, LastBusinessDay = 32;

    /// <summary>The zone whose clock the steps follow, the dates being UTC; null if they follow the dates' own.</summary>
    public TimeZoneInfo? Zone { get; init; }

    /// <summary>In a zone, the local time of day of one of the dates. It brings steps back in line after one that the clock skipped.</summary>
    public TimeSpan TimeOfDay { get; init; }

    /// <summary>Whether a change of the clock adds or drops steps, as it does those of an hour or less. Longer ones stretch.</summary>
    public bool Elapses => Zone is not null && Frequency.Ticks is > 0 and <= TimeSpan.TicksPerHour;

    /// <summary>The same steps on the local clock.</summary>
    public Spacing OnClock => Zone is null ? this : new(Frequency, DayOfMonth);

    public static int MonthNumber(DateTime date) => (date.Year * 12) + date.Month;

    public static bool IsWeekend(DateTime date) => date.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;

    /// <summary>A date moved to a day of its month, as <see cref="DayOfMonth"/> gives it.</summary>
    public static DateTime OnDay(DateTime date, int day)
    {
        date = date.AddDays(Math.Clamp(day, 1, DateTime.DaysInMonth(date.Year, date.Month)) - date.Day);
        while (day is FirstBusinessDay or LastBusinessDay && IsWeekend(date))
        {
            date = date.AddDays(day == FirstBusinessDay ? 1 : -1);
        }

        return date;
    }

    /// <exception cref="ArgumentOutOfRangeException">The result is past the year 9999.</exception>
    public DateTime Next(DateTime date)
    {
        if (Elapses && date.AddTicks(Frequency.Ticks) is var next && Frequency.Open?.Includes(Zone.Clock(next)) != false)
        {
            return next;
        }

        // A local time that the clock repeats or skips may lie no later than the date; the one after it does.
        DateTime clock = Clock(date), instant;
        do
        {
            clock = NextOnClock(clock);
            instant = Zone.Instant(clock);
        }
        while (instant <= date);
        return instant;
    }

    /// <summary>The nearest whole number of steps from one date to a later one.</summary>
    public long Steps(DateTime from, DateTime to)
    {
        if (!Elapses || Frequency.Open is null)
        {
            return Elapses ? StepsOnClock(from, to) : StepsOnClock(Clock(from), Clock(to));
        }

        // Only a walk tells whether the clock changed in open hours. A gap too long to fill needs no exact count.
        long steps = StepsOnClock(Clock(from), Clock(to));
        if (steps <= Limits.Horizon && (Zone!.Offset(from) != Zone!.Offset(to) || to - from > TimeSpan.FromDays(28)))
        {
            for (steps = 0; (from = Next(from)) <= to;)
            {
                steps++;
            }
        }

        return steps;
    }

    /// <summary>Whether a date stands for one that is due: it is in the same month, or within a sixth of a step.</summary>
    public bool Matches(DateTime due, DateTime date) => Frequency.Months > 0
        ? MonthNumber(Clock(due)) == MonthNumber(Clock(date))
        : Math.Abs(due.Ticks - date.Ticks) <= Frequency.Ticks / 6;

    /// <summary>The dates after one, up to a count or the end of the year 9999.</summary>
    public DateTime[] After(DateTime date, int count)
    {
        var dates = new DateTime[count];
        int found = 0;
        try
        {
            for (; found < count; found++)
            {
                dates[found] = date = Next(date);
            }

            return dates;
        }
        catch (ArgumentOutOfRangeException)
        {
            return dates[..found];
        }
    }

    /// <summary>The share of the dates due from first to last that are there.</summary>
    public double Coverage(ReadOnlySpan<DateTime> dates) => (double)dates.Length / (dates.Length + CountAbsent(dates));

    public long CountAbsent(ReadOnlySpan<DateTime> dates)
    {
        long absent = 0, step = Frequency.Ticks;
        for (int i = 1; i < dates.Length; i++)
        {
            absent += dates[i].Ticks - dates[i - 1].Ticks == step ? 0 : Math.Max(0, Steps(dates[i - 1], dates[i]) - 1);
        }

        return absent;
    }

    /// <summary>Every date due from first to last, with its index in <paramref name="dates"/> or -1 if it is absent.</summary>
    public IEnumerable<(DateTime Date, int Index)> Due(DateTime[] dates)
    {
        for (int i = 0; i < dates.Length; i++)
        {
            DateTime date = dates[i];
            yield return (date, i);
            for (long absent = i + 1 < dates.Length ? Steps(date, dates[i + 1]) - 1 : 0; absent > 0; absent--)
            {
                date = Next(date);
                yield return (date, -1);
            }
        }
    }

    /// <summary>The local time that a date stands for, which is earlier than the clock shows if the clock skipped it.</summary>
    private DateTime Clock(DateTime date)
    {
        DateTime clock = Zone.Clock(date);
        if (Zone is null || Elapses)
        {
            return clock;
        }

        long unit = Frequency.Ticks is > 0 and < TimeSpan.TicksPerDay ? Frequency.Ticks : TimeSpan.TicksPerDay;
        long late = (clock.Ticks + TimeSpan.TicksPerDay - TimeOfDay.Ticks) % unit;
        return late > 0 && late <= clock.Ticks && Zone.Instant(clock.AddTicks(-late)) == date ? clock.AddTicks(-late) : clock;
    }

    private DateTime NextOnClock(DateTime date)
    {
        if (Frequency.Months > 0)
        {
            return OnDay(date.AddMonths(Frequency.Months), DayOfMonth);
        }

        return Frequency.Open?.Next(date) ?? date.AddTicks(Frequency.Ticks);
    }

    private long StepsOnClock(DateTime from, DateTime to)
    {
        if (Frequency.Months > 0)
        {
            return (MonthNumber(to) - MonthNumber(from)) / Frequency.Months;
        }

        long ticks = to.Ticks - from.Ticks, slot = from.Ticks / Frequency.Ticks;
        long steps = (ticks + (Math.Sign(ticks) * (Frequency.Ticks / 2))) / Frequency.Ticks;
        return Frequency.Open is { } open ? open.Rank(slot + steps) - open.Rank(slot) : steps;
    }
}
