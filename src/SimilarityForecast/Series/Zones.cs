namespace SimilarityForecast.Data;

/// <summary>Between instants and a zone's local clock. Without a zone, a date is its own clock.</summary>
internal static class Zones
{
    public static DateTime Clock(this TimeZoneInfo? zone, DateTime instant) =>
        zone is null ? instant : Shift(instant, zone.Offset(instant), DateTimeKind.Unspecified);

    public static TimeSpan Offset(this TimeZoneInfo zone, DateTime instant) => zone.GetUtcOffset(DateTime.SpecifyKind(instant, DateTimeKind.Utc));

    /// <summary>The instant of a local time: the first of a repeated one, and for a skipped one the time that the clock jumps to.</summary>
    public static DateTime Instant(this TimeZoneInfo? zone, DateTime clock)
    {
        if (zone is null)
        {
            return clock;
        }

        // No zone changes its offset twice in two days, so those of the day before and the day after are the only candidates.
        DateTime utc = DateTime.SpecifyKind(clock, DateTimeKind.Utc);
        TimeSpan before = zone.Offset(new DateTime(Math.Max(0, utc.Ticks - TimeSpan.TicksPerDay)));
        TimeSpan after = zone.Offset(new DateTime(Math.Min(DateTime.MaxValue.Ticks, utc.Ticks + TimeSpan.TicksPerDay)));
        (DateTime early, DateTime late) = (Shift(utc, -before, DateTimeKind.Utc), Shift(utc, -after, DateTimeKind.Utc));
        return before == after || zone.Offset(early) == before || zone.Offset(late) != after ? early : late;
    }

    /// <summary>The instant of a local time, and the second of a repeated one.</summary>
    public static DateTime LaterInstant(this TimeZoneInfo zone, DateTime clock)
    {
        TimeSpan after = zone.Offset(new DateTime(Math.Min(DateTime.MaxValue.Ticks, clock.Ticks + TimeSpan.TicksPerDay)));
        DateTime later = Shift(clock, -after, DateTimeKind.Utc);
        return zone.Offset(later) == after ? later : zone.Instant(clock);
    }

    /// <summary>A user's date as an instant. One that has no zone of its own is on this zone's clock.</summary>
    public static DateTime Interpret(this TimeZoneInfo? zone, DateTime date) =>
        zone is null ? date : date.Kind == DateTimeKind.Unspecified ? zone.Instant(date) : date.ToUniversalTime();

    /// <summary>Stops at the ends of the calendar, where an unset date lies.</summary>
    private static DateTime Shift(DateTime date, TimeSpan by, DateTimeKind kind) => new(Math.Clamp(date.Ticks + by.Ticks, 0, DateTime.MaxValue.Ticks), kind);
}
