namespace SimilarityForecast.Data;

/// <summary>Numbers the periods of a frequency. Days start at midnight, weeks on Monday, and quarters and years in January.</summary>
/// <param name="Every">Their length. A closed time belongs to the open period before it.</param>
/// <param name="Zone">The zone whose clock they follow, the dates being UTC; null if they follow the dates' own.</param>
internal sealed record Periods(Frequency Every, TimeZoneInfo? Zone)
{
    /// <summary>Periods of an hour or less go by elapsed time, so that the repeated hour has its own. They keep one offset all year.</summary>
    private readonly long? _offset = Zone is null ? 0 : Every is { Open: null, Ticks: > 0 and <= TimeSpan.TicksPerHour } ? Zone.BaseUtcOffset.Ticks : null;

    public Spacing Spacing => new(Every) { Zone = Zone };

    public long Of(DateTime date)
    {
        long ticks = _offset is long offset ? date.Ticks + offset : Zone.Clock(date).Ticks;
        return Every.Months > 0 ? (Spacing.MonthNumber(new DateTime(ticks)) - 1) / Every.Months : Every.Open?.Rank(ticks / Every.Ticks) ?? ticks / Every.Ticks;
    }

    /// <summary>The ticks at which a period starts, held within the years 1 to 9999.</summary>
    public long Start(long period)
    {
        long months = period * Every.Months;
        long ticks = Every.Months == 0 ? (Every.Open?.Slot(period) ?? period) * Every.Ticks
            : months < 12 ? 0
            : months < 12 * 10_000 ? new DateTime((int)(months / 12), (int)(months % 12) + 1, 1).Ticks
            : long.MaxValue;
        ticks = Math.Clamp(ticks - (_offset ?? 0), 0, DateTime.MaxValue.Ticks);
        return _offset is null ? Zone.Instant(new DateTime(ticks)).Ticks : ticks;
    }
}
