using System.Globalization;

namespace SimilarityForecast.Data;

/// <summary>The steps of the week that have values. A slot is a date's ticks over the step, so slot 0 starts a Monday.</summary>
internal sealed record OpenTimes
{
    /// <param name="step">The ticks of a step, which divide a day.</param>
    /// <param name="slots">The open slots of one week, rising.</param>
    public OpenTimes(long step, int[] slots)
    {
        (Step, Slots) = (step, slots);
        int[] counts = [.. Days.Select(day => day.Count()).Distinct()];

        // A market that trades from Sunday evening to Friday evening has whole days too, though not from midnight.
        bool isOneStretch = slots.Where((slot, i) => slots[(i + 1) % slots.Length] != (slot + 1) % (7 * SlotsInDay)).Count() == 1;
        PerDay = counts is [int same] ? same : isOneStretch && slots.Length % SlotsInDay == 0 ? SlotsInDay : null;
    }

    public long Step { get; }

    public int[] Slots { get; }

    /// <summary>The steps in an open day, or null if the days differ.</summary>
    public int? PerDay { get; }

    private int SlotsInDay => (int)(TimeSpan.TicksPerDay / Step);

    private IEnumerable<IGrouping<int, int>> Days => Slots.GroupBy(slot => slot / SlotsInDay);

    /// <summary>The number of open slots up to this one, itself included.</summary>
    public long Rank(long slot)
    {
        (long weeks, long rest) = Math.DivRem(slot, 7L * SlotsInDay);
        int found = Array.BinarySearch(Slots, (int)rest);
        return (weeks * Slots.Length) + (found >= 0 ? found + 1 : ~found);
    }

    /// <summary>The open slot of a <see cref="Rank"/>.</summary>
    public long Slot(long rank)
    {
        (long weeks, long index) = Math.DivRem(Math.Max(0, rank - 1), Slots.Length);
        return (weeks * 7 * SlotsInDay) + Slots[index];
    }

    public bool Includes(DateTime date) => Array.BinarySearch(Slots, (int)(date.Ticks / Step % (7L * SlotsInDay))) >= 0;

    /// <summary>The first open time a whole number of steps after a date.</summary>
    public DateTime Next(DateTime date)
    {
        long slot = date.Ticks / Step;
        return date.AddTicks((Slot(Rank(slot) + 1) - slot) * Step);
    }

    public bool Equals(OpenTimes? other) => other is not null && Step == other.Step && Slots.AsSpan().SequenceEqual(other.Slots);

    public override int GetHashCode() => HashCode.Combine(Step, Slots.Length);

    /// <summary>What follows the step's name in a phrase, such as " from 08:00 to 17:00 on business days".</summary>
    public override string ToString()
    {
        DayOfWeek[] closed = [.. Enum.GetValues<DayOfWeek>().Except(Days.Select(day => (DayOfWeek)((day.Key + 1) % 7)))];
        string hours = Days.All(day => day.Count() == SlotsInDay) ? ""
            : PerDay is null || PerDay != Slots.Max(slot => slot % SlotsInDay) - Slots.Min(slot => slot % SlotsInDay) + 1 || PerDay == SlotsInDay ? " in opening hours"
            : $" from {Time(Slots.Min(slot => slot % SlotsInDay))} to {Time(Slots.Max(slot => slot % SlotsInDay))}";
        return hours + closed switch
        {
            [] => "",
            [DayOfWeek.Sunday, DayOfWeek.Saturday] => " on business days",
            { Length: > 2 } => $" on {string.Join(", ", Days.Select(day => (DayOfWeek)((day.Key + 1) % 7)))}",
            _ => $" except {string.Join(" and ", closed)}",
        };

        string Time(int slot) => new DateTime(slot * Step).ToString("HH:mm", CultureInfo.InvariantCulture);
    }
}
