using SimilarityForecast.Data.Reading;

namespace SimilarityForecast.Data.Dating;

/// <summary>Makes local times rise through the changes of summer time, keeping both of the hours that the clock repeats.</summary>
/// <param name="dates">Local times in the order in which they were taken, which this changes.</param>
/// <param name="hasValue">Whether the row at an index has any value.</param>
/// <param name="lineOf">Its line.</param>
internal sealed class ClockChanges(DateTime[] dates, Func<int, bool> hasValue, Func<int, int> lineOf)
{
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    /// <summary>The indexes of empty rows at times that the clock skipped, which are to be dropped.</summary>
    public HashSet<int> Skipped { get; } = [];

    /// <summary>Turns the dates into the instants that they are in a zone.</summary>
    public void ToInstants(TimeZoneInfo zone, bool isLog)
    {
        DateTime[] clocks = [.. dates];
        List<int> unreal = [];
        for (int i = 0; i < dates.Length; i++)
        {
            dates[i] = zone.Instant(clocks[i]);
            if (zone.Clock(dates[i]) != clocks[i])
            {
                unreal.Add(i);
            }
        }

        foreach (IGrouping<DateTime, int> night in Enumerable.Range(0, dates.Length).Where(i => zone.LaterInstant(clocks[i]) != dates[i]).GroupBy(i => clocks[i].Date))
        {
            foreach (int i in SecondPass([.. night], clocks, isLog))
            {
                dates[i] = zone.LaterInstant(clocks[i]);
            }
        }

        ILookup<DateTime, int>? rowsAt = unreal.Count == 0 || isLog ? null : Enumerable.Range(0, dates.Length).ToLookup(i => dates[i]);
        foreach (int i in unreal.Where(i => rowsAt?[dates[i]].Count() > 1))
        {
            Skipped.Add(!hasValue(i) ? i : throw new SeriesFileException(
                $"the clock of {zone.Id} skips {IsoDate.Format(clocks[i])}, but the row has a value. Remove the row, or leave Zone out if the times do not follow summer time.",
                lineOf(i),
                nameof(SeriesFileOptions.Zone)));
        }
    }

    /// <summary>If the dates show an hour that a clock repeated, moves them all to the offset of the last, and tells whether it did.</summary>
    public bool ToLastOffset(ReadContext context)
    {
        DateTime[] clocks = [.. dates];
        long step = SpacingDetector.SortedDistinct(clocks) is { Length: > 1 } distinct ? SpacingDetector.UsualStep(distinct) : long.MaxValue;
        List<(DateTime From, HashSet<int> Late)> autumns = step <= Hour.Ticks ? RepeatedHours(clocks, step) : [];
        if (autumns.Count == 0)
        {
            return false;
        }

        List<DateTime> springs = SkippedHours(clocks, step, autumns.ConvertAll(autumn => autumn.From));
        for (int i = 0; i < dates.Length; i++)
        {
            int hours = 0;
            foreach ((DateTime from, HashSet<int> late) in autumns)
            {
                hours -= clocks[i] < from + Hour && !late.Contains(i) ? 1 : 0;
            }

            foreach (DateTime spring in springs)
            {
                hours += clocks[i] < spring ? 1 : 0;
                _ = clocks[i] < spring && clocks[i] >= spring - Hour && !hasValue(i) && Skipped.Add(i);
            }

            dates[i] = clocks[i].AddHours(hours);
        }

        if (context.IsFirst("clock"))
        {
            context.Warn(
                lineOf(autumns[^1].Late.Min()),
                $"the clock goes back at {IsoDate.Format(clocks[autumns[^1].Late.Min()], withTime: true)}. Both hours were kept, and all dates were moved to the offset that holds at the end. "
                + "Set Zone to follow the local clock.");
        }

        return true;
    }

    /// <summary>The rows of a repeated hour that were taken after the change: those from where the time falls back, or else each second one of a pair.</summary>
    private static IEnumerable<int> SecondPass(int[] rows, DateTime[] clocks, bool isLog)
    {
        int back = Enumerable.Range(1, rows.Length - 1).FirstOrDefault(i => clocks[rows[i]] < clocks[rows[i - 1]], -1);
        return back >= 0 ? rows.Skip(back) : rows.Where((row, i) => i > 0 && clocks[row] == clocks[rows[i - 1]] && (!isLog || rows.Length == 2));
    }

    /// <summary>Clocks change in the small hours of a weekend, in spring or autumn.</summary>
    private static bool MayChangeAt(DateTime clock) =>
        clock.Year > 1 && clock.AddHours(1) is { DayOfWeek: DayOfWeek.Sunday, Hour: <= 5, Month: (>= 2 and <= 4) or (>= 9 and <= 11) };

    /// <summary>Each hour at such a time that has about twice its rows.</summary>
    private static List<(DateTime From, HashSet<int> Late)> RepeatedHours(DateTime[] clocks, long step)
    {
        List<(DateTime From, HashSet<int> Late)> found = [];
        for (int i = 1; i < clocks.Length; i++)
        {
            if (clocks[i] > clocks[i - 1] || clocks[i - 1] - clocks[i] >= Hour || !MayChangeAt(clocks[i]))
            {
                continue;
            }

            (DateTime from, int first, int end) = (clocks[i], i, i);
            for (; first > 0 && clocks[first - 1] >= from && clocks[first - 1] < from + Hour; first--)
            {
            }

            for (; end < clocks.Length && clocks[end] >= from && clocks[end] < from + Hour; end++)
            {
            }

            double passes = (double)(end - first) * step / Hour.Ticks;
            if ((passes > 1.25 || end == clocks.Length) && passes < 2.5 && (found.Count == 0 || from > found[^1].From.AddMonths(10)))
            {
                found.Add((from, [.. SecondPass([.. Enumerable.Range(first, end - first)], clocks, isLog: false)]));
            }

            i = end - 1;
        }

        return found;
    }

    /// <summary>The time that the clock jumped to in each spring next to those autumns: the end of a missing hour, the nearest to 03:00.</summary>
    private List<DateTime> SkippedHours(DateTime[] clocks, long step, List<DateTime> autumns)
    {
        int[] known = [.. Enumerable.Range(0, clocks.Length).Where(i => !MayChangeAt(clocks[i]) || hasValue(i))];
        bool isNorth = autumns[0].Month >= 9;
        return
        [
            .. from pair in known.Zip(known.Skip(1))
               let jump = clocks[pair.Second]
               where Math.Abs((jump - clocks[pair.First] - Hour).Ticks - step) <= step / 2 && MayChangeAt(jump) && (isNorth ? jump.Month is 3 or 4 : jump.Month >= 9)
               where autumns.Exists(autumn => Math.Abs((autumn - jump).TotalDays) < 9 * 30)
               group jump by jump.Year into year
               select year.MinBy(jump => Math.Abs(jump.TimeOfDay.TotalHours - 3)),
        ];
    }
}
