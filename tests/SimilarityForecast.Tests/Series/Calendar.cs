using System.Globalization;
using SimilarityForecast.Data;

namespace SimilarityForecast.Tests.Series;

/// <summary>Dates for the tests of a series.</summary>
internal static class Calendar
{
    public static readonly TimeZoneInfo Berlin = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");

    /// <summary>A date in ISO form; one with an offset becomes UTC.</summary>
    public static DateTime At(string date) => DateTime.Parse(date, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal);

    public static DateTime[] Dates(string dates) => [.. dates.Split(',').Select(At)];

    public static DateTime[] Steps(string start, int count, double hours) => [.. Enumerable.Range(0, count).Select(i => At(start).AddMinutes(Math.Round(60 * hours) * i))];

    /// <summary>The values 1, 2, 3 and so on.</summary>
    public static TimeSeries On(IEnumerable<DateTime> dates, string name = "v", double first = 1) => new(name, [.. dates.Select((_, i) => first + i)], [.. dates]);
}
