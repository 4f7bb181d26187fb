using System.Globalization;

namespace SimilarityForecast.Data;

/// <summary>Writes dates as ISO 8601, with no more of the time than they have.</summary>
internal static class IsoDate
{
    public static bool HasTime(DateTime date) => date.TimeOfDay != TimeSpan.Zero;

    public static string Format(DateTime date) => Format(date, HasTime(date));

    public static string Format(DateTime date, bool withTime) => date.ToString(
        !withTime ? "yyyy-MM-dd" : date.Kind == DateTimeKind.Utc ? "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'" : "yyyy-MM-dd HH:mm:ss.FFFFFFF",
        CultureInfo.InvariantCulture);
}
