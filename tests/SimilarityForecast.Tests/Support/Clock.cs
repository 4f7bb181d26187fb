using SimilarityForecast.Data;

namespace SimilarityForecast.Tests.Support;

/// <summary>Series around the changes of Berlin's clock in 2025.</summary>
internal static class Clock
{
    public static TimeZoneInfo Berlin { get; } = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");

    public static DateTime Spring { get; } = new(2025, 3, 30, 1, 0, 0, DateTimeKind.Utc);

    public static DateTime Autumn { get; } = new(2025, 10, 26, 1, 0, 0, DateTimeKind.Utc);

    /// <summary>Instants some minutes apart, with a number of them before a change of the clock.</summary>
    public static DateTime[] Around(DateTime change, int minutes, int before, int count) =>
        [.. Enumerable.Range(-before, count).Select(step => change.AddMinutes(step * minutes))];

    /// <summary>Asserts that two series hold the same, in all that a user can see.</summary>
    public static void AssertSame(TimeSeries expected, TimeSeries actual)
    {
        Assert.Equal(expected.Values, actual.Values);
        Assert.Equal(expected.Timestamps.Select(date => (date, date.Kind)), actual.Timestamps.Select(date => (date, date.Kind)));
        Assert.Equal((expected.Name, expected.Frequency, expected.Zone), (actual.Name, actual.Frequency, actual.Zone));
        Assert.Equal(expected.Covariates.Count, actual.Covariates.Count);
        foreach ((Covariate want, Covariate got) in expected.Covariates.Zip(actual.Covariates))
        {
            Assert.Equal((want.Name, want.IsKnownAhead), (got.Name, got.IsKnownAhead));
            Assert.Equal(want.Values, got.Values);
            Assert.Equal(want.Categories, got.Categories);
        }
    }
}
