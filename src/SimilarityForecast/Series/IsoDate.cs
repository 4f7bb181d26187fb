using System.Globalization;

namespace SimilarityForecast.Data;

/// <summary>Writes dates as ISO 8601, with no more of the time than they have. In a zone, they are local times with their offset.</summary>
internal static class IsoDate
{
    public static bool HasTime(DateTime date) => date.TimeOfDay != TimeSpan.Zero;

    /// <summary>Whether a date is not the start of its local day, which need not be midnight where the clock skips that.</summary>
    public static bool HasTime(DateTime date, TimeZoneInfo? zone) => zone.Instant(zone.Clock(date).Date) != date;

    public static string Format(DateTime date, TimeZoneInfo? zone = null) => Format(date, HasTime(date, zone), zone);

    public static string Format(DateTime date, bool withTime, TimeZoneInfo? zone = null) => withTime && zone is not null
        ? new DateTimeOffset(zone.Clock(date), zone.Offset(date)).ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz", CultureInfo.InvariantCulture)
        : zone.Clock(date).ToString(
            !withTime ? "yyyy-MM-dd" : date.Kind == DateTimeKind.Utc ? "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'" : "yyyy-MM-dd HH:mm:ss.FFFFFFF",
            CultureInfo.InvariantCulture);

    /// <summary>Writes the dates of one column alike: all with their time if any of these has one.</summary>
    public static Func<DateTime, string> Writer(IEnumerable<DateTime> dates, TimeZoneInfo? zone)
    {
        bool withTime = dates.Any(date => HasTime(date, zone));
        return date => Format(date, withTime, zone);
    }
}
