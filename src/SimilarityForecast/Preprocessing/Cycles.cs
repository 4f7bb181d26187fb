using SimilarityForecast.Data;

namespace SimilarityForecast.Preprocessing;

/// <summary>The seasons that a series is tried for.</summary>
/// <param name="Period">The values in a cycle; 1 for none.</param>
/// <param name="Week">The values in a week, where a cycle may be a day; otherwise null.</param>
internal readonly record struct Cycles(int Period, int? Week)
{
    /// <summary>A period that is needed anew at each origin is detected from this many of the latest values.</summary>
    public const int LatestValues = 10_000;

    private const int DaysInWeek = 7;

    /// <summary>Up to this period a cycle is a year of months or quarters, or a week of days. A longer one may be a day.</summary>
    private const int LongestWithoutWeek = 12;

    /// <summary>The period that is given, or else the frequency's, or else the one that the values from an index on show.</summary>
    public static Cycles Of(Observations series, int? given, int start = 0)
    {
        int period = given ?? series.Period ?? Adjustment.DetectPeriod(series.Values[start..]);
        if (series.Spacing?.Frequency is { } frequency && period == series.Period)
        {
            return new(period, frequency.StepsInWeek is long week && week > period && week <= DaysInWeek * period ? (int)week : null);
        }

        return new(period, period > LongestWithoutWeek ? DaysInWeek * period : null);
    }
}
