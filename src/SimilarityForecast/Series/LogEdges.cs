namespace SimilarityForecast.Data;

/// <summary>Tells whether a log plainly starts or stops inside a period, from how early and how late its other periods have events.</summary>
internal sealed class LogEdges(Periods periods)
{
    /// <summary>The periods next to an end that it is compared with. Habits further off may differ, and need not be kept.</summary>
    private const int Compared = 100;

    /// <summary>A random silence is this many mean intervals longer than nine in ten are, once in 200 times.</summary>
    private const int Intervals = 3;

    /// <summary>So many periods that end at the very same point show a timetable, which leaves nothing to chance.</summary>
    private const int Timetable = 4;

    /// <summary>Less of a period than this is not plainly missing.</summary>
    private const double LeastShare = 0.05;

    private readonly SortedList<long, Extent> _earliest = [], _latest = [];
    private (long Period, Extent? Early, Extent? Late) _recent = (long.MinValue, null, null);
    private int _weekdays;

    public long FirstEvent => _earliest.GetValueAtIndex(0).First;

    public long LastEvent => _latest.GetValueAtIndex(0).Last;

    public bool StartsLate => IsPartial(_earliest, (period, extent) => (periods.Start(period), extent.First));

    public bool StopsEarly => IsPartial(_latest, (negated, extent) => (extent.Last, periods.Start(1 - negated)));

    public void Add(long period, long ticks)
    {
        if (period != _recent.Period)
        {
            _recent = (period, Find(_earliest, period), Find(_latest, -period));
        }

        _recent.Early?.Add(ticks);
        _recent.Late?.Add(ticks);
        _weekdays |= Weekday(ticks);
    }

    private static int Weekday(long ticks) => 1 << (int)(ticks / TimeSpan.TicksPerDay % 7);

    /// <summary>The extent of a period, if it is among those with the least keys.</summary>
    private static Extent? Find(SortedList<long, Extent> nearest, long key)
    {
        if (nearest.Count > Compared && key > nearest.GetKeyAtIndex(Compared))
        {
            return null;
        }

        if (!nearest.TryGetValue(key, out Extent? extent))
        {
            if (nearest.Count > Compared)
            {
                extent = nearest.GetValueAtIndex(Compared);
                nearest.RemoveAt(Compared);
            }

            nearest[key] = extent = extent?.Cleared() ?? new Extent();
        }

        return extent;
    }

    /// <param name="nearest">The period at an end, and then the others.</param>
    /// <param name="silence">The stretch between a period's edge and its nearest event.</param>
    private bool IsPartial(SortedList<long, Extent> nearest, Func<long, Extent, (long From, long To)> silence)
    {
        Extent[] others = [.. nearest.Values.Skip(1)];
        long intervals = others.Sum(extent => extent.Count - 1);
        if (intervals == 0)
        {
            return false;
        }

        long[] silences = [.. nearest.Select(entry => OpenTicks(silence(entry.Key, entry.Value)))];
        Array.Sort(silences, 1, others.Length);
        double busy = others.Sum(extent => (double)(extent.Last - extent.First));
        double chance = others.Length >= Timetable && silences[1] == silences[^1] ? 0 : Intervals * busy / intervals;
        return busy > 0 && silences[0] - silences[^(1 + (others.Length / 10))] > Math.Max(chance, LeastShare * busy / others.Length);
    }

    /// <summary>A stretch without its whole days of the week on which nothing ever happens.</summary>
    private long OpenTicks((long From, long To) stretch)
    {
        long ticks = stretch.To - stretch.From;
        for (long day = (stretch.From + TimeSpan.TicksPerDay - 1) / TimeSpan.TicksPerDay * TimeSpan.TicksPerDay; day + TimeSpan.TicksPerDay <= stretch.To; day += TimeSpan.TicksPerDay)
        {
            ticks -= (_weekdays & Weekday(day)) == 0 ? TimeSpan.TicksPerDay : 0;
        }

        return ticks;
    }

    /// <summary>The ticks of a period's first and last event, and their number.</summary>
    private sealed class Extent
    {
        public long First { get; private set; }

        public long Last { get; private set; }

        public long Count { get; private set; }

        public void Add(long ticks) => (First, Last) = Count++ == 0 ? (ticks, ticks) : (Math.Min(First, ticks), Math.Max(Last, ticks));

        public Extent Cleared()
        {
            Count = 0;
            return this;
        }
    }
}
