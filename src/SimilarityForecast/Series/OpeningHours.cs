namespace SimilarityForecast.Data;

/// <summary>Tells the closed hours and days of a series from dates that are merely absent.</summary>
internal static class OpeningHours
{
    /// <summary>A calendar must account for most of what is absent.</summary>
    private const double LeastCoverage = 0.7;

    /// <summary>The chance that absent dates alone would leave some slot empty every time.</summary>
    private const double Chance = 0.01;

    /// <summary>The open times of rising dates that are whole steps apart, or null if no time is regularly closed.</summary>
    public static OpenTimes? Detect(ReadOnlySpan<DateTime> dates, long step)
    {
        long first = dates[0].Ticks / step, last = dates[^1].Ticks / step;
        if (step < TimeSpan.TicksPerSecond || step >= TimeSpan.TicksPerDay || TimeSpan.TicksPerDay % step != 0 || last - first < dates.Length)
        {
            return null;
        }

        // Two nights or one weekend are the least that can show a closing, and keep the table of slots in proportion to the dates.
        int inDay = (int)(TimeSpan.TicksPerDay / step), days = (dates[^1].Date - dates[0].Date).Days + 1, wholeDays = (dates[^1] - dates[0]).Days;
        if (wholeDays < 2 || dates.Length < inDay / 48)
        {
            return null;
        }

        bool[] inWeek = new bool[7 * inDay], times = new bool[inDay], weekdays = new bool[7];
        int openDays = 0;
        for (int i = 0; i < dates.Length; i++)
        {
            int slot = (int)(dates[i].Ticks / step % inWeek.Length);
            inWeek[slot] = times[slot % inDay] = weekdays[slot / inDay] = true;
            openDays += i == 0 || dates[i].Date != dates[i - 1].Date ? 1 : 0;
        }

        // As for daily dates, one weekend shows a working week, and any other closed day must be seen three times.
        bool business = !weekdays[5] && !weekdays[6] && days > DayOfWeek.Saturday - dates[0].DayOfWeek;
        bool OpenOn(int day) => days >= 21 ? weekdays[day] : !business || day < 5;
        int count = dates.Length;
        Candidate Of(Func<int, bool> isOpen)
        {
            var open = new OpenTimes(step, [.. Enumerable.Range(0, inWeek.Length).Where(isOpen)]);
            return new Candidate(open, (double)count / (open.Rank(last) - open.Rank(first) + 1));
        }

        Candidate best = Of(slot => OpenOn(slot / inDay) && times[slot % inDay]);
        if (openDays < 3 || !best.IsBeyondChance(inDay, Math.Min(openDays, wholeDays)))
        {
            best = Of(slot => OpenOn(slot / inDay));
        }

        // Hours that differ by weekday, such as a short Saturday, must halve what is absent to be believed.
        if (wholeDays >= 14 && Of(slot => inWeek[slot]) is var weekly && weekly.IsBeyondChance(inWeek.Length, wholeDays / 7) && 1 - weekly.Coverage < (1 - best.Coverage) / 2)
        {
            best = weekly;
        }

        return best.Coverage >= LeastCoverage && best.Open.Slots.Length < inWeek.Length ? best.Open : null;
    }

    private readonly record struct Candidate(OpenTimes Open, double Coverage)
    {
        public bool IsBeyondChance(int slots, int occasions) => slots * Math.Pow(1 - Coverage, occasions) < Chance;
    }
}
