namespace SimilarityForecast.Fleet.Tests.Support;

/// <summary>Hourly readings, and checks of what comes back.</summary>
internal static class Meters
{
    public const double Gap = double.NaN;

    public static TimeZoneInfo Berlin => TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");

    public static DateTime Hour(int index) => new DateTime(2024, 3, 1).AddHours(index);

    public static DateTime[] Hours(int start, int count) => [.. Enumerable.Range(start, count).Select(Hour)];

    public static DateTime[] Utc(DateTime[] dates) => Array.ConvertAll(dates, date => DateTime.SpecifyKind(date, DateTimeKind.Utc));

    /// <summary>A daily cycle with noise. Each hour has its value whichever stretch it is asked in.</summary>
    public static double[] Readings(int start, int count, int seed = 0) =>
        [.. Enumerable.Range(start, count).Select(t => 20 + (5 * Math.Sin(t * Math.PI / 12)) + Math.Sin((t * (double)t * 0.37) + seed))];

    public static TimeSeries Hourly(int start, int count, string name = "", int seed = 0) => new(name, Readings(start, count, seed), Hours(start, count));

    public static Task AppendHours(this ISeriesGrain grain, int start, int count) => grain.Append(Hours(start, count), Readings(start, count));

    public static void AssertValues(double[] expected, double[] actual) => Assert.Equal(expected, actual);

    public static void AssertHolds(TimeSeries expected, TimeSeries actual)
    {
        Assert.True(expected.Timestamps.AsSpan().SequenceEqual(actual.Timestamps), $"Expected the dates of {expected}, but got {actual}.");
        Assert.True(expected.Values.AsSpan().SequenceEqual(actual.Values), $"Expected other values in {actual}.");
    }

    public static async Task Refused<T>(Func<Task> call, params string[] words)
        where T : Exception
    {
        T error = await Assert.ThrowsAnyAsync<T>(call);
        Assert.All(words, word => Assert.Contains(word, error.Message, StringComparison.Ordinal));
    }
}
