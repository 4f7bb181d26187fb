using SimilarityForecast.Data;
using SimilarityForecast.Reference;

namespace SimilarityForecast.Tests.Support;

/// <summary>Generated series with dates.</summary>
internal static class Dated
{
    public static DateTime Start { get; } = new(2021, 1, 4);

    public static DateTime[] Days(int count) => [.. Enumerable.Range(0, count).Select(day => Start.AddDays(day))];

    public static TimeSeries Daily(double[] values, string name = "sales") => new(name, values, Days(values.Length));

    public static TimeSeries Hourly(double[] values) => new("load", values, [.. Enumerable.Range(0, values.Length).Select(hour => Start.AddHours(hour))]);

    /// <summary>A level of 100, a week that is 20 higher from Friday on, and normal noise of 2.</summary>
    public static double[] Weeks(int length, int seed = 1) => [.. Generated.Noise(length, seed).Select((noise, t) => 100 + (t % 7 >= 4 ? 20 : 0) + (2 * noise))];

    public static double Error(double[] actual, double[] forecast) => actual.Zip(forecast, (a, b) => Math.Abs(a - b)).Average();
}
