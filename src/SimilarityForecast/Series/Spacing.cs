namespace SimilarityForecast.Data;

/// <summary>Date arithmetic at a frequency.</summary>
/// <param name="Frequency">The step.</param>
/// <param name="DayOfMonth">The day that monthly steps land on, or the last day of a shorter month.</param>
internal sealed record Spacing(Frequency Frequency, int DayOfMonth = 1)
{
    public static int MonthNumber(DateTime date) => (date.Year * 12) + date.Month;

    /// <exception cref="ArgumentOutOfRangeException">The result is past the year 9999.</exception>
    public DateTime Next(DateTime date)
    {
        if (Frequency.Months > 0)
        {
            DateTime next = date.AddMonths(Frequency.Months);
            return next.AddDays(Math.Min(DayOfMonth, DateTime.DaysInMonth(next.Year, next.Month)) - next.Day);
        }

        do
        {
            date = date.AddTicks(Frequency.Ticks);
        }
        while (!Frequency.Includes(date.DayOfWeek));
        return date;
    }

    /// <summary>The nearest whole number of steps from one date to a later one.</summary>
    public long Steps(DateTime from, DateTime to)
    {
        if (Frequency.Months > 0)
        {
            return (MonthNumber(to) - MonthNumber(from)) / Frequency.Months;
        }

        long steps = (to.Ticks - from.Ticks + (Frequency.Ticks / 2)) / Frequency.Ticks;
        if (!Frequency.SkipsDays)
        {
            return steps;
        }

        long included = steps / 7 * Frequency.Period;
        for (int day = 1; day <= steps % 7; day++)
        {
            included += Frequency.Includes((DayOfWeek)(((int)from.DayOfWeek + day) % 7)) ? 1 : 0;
        }

        return included;
    }

    /// <summary>The share of the dates due from first to last that are there.</summary>
    public double Coverage(ReadOnlySpan<DateTime> dates) => (double)dates.Length / (dates.Length + CountAbsent(dates));

    public long CountAbsent(ReadOnlySpan<DateTime> dates)
    {
        long absent = 0;
        for (int i = 1; i < dates.Length; i++)
        {
            absent += Math.Max(0, Steps(dates[i - 1], dates[i]) - 1);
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
}
