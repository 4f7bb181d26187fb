using SimilarityForecast.Baselines;
using SimilarityForecast.Data;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Futures;

public class PeriodTotalTests
{
    /// <summary>From 4 January to 13 April.</summary>
    private static readonly double[] Sales = Dated.Weeks(100);

    private static readonly Forecast Daily = new SeasonalNaive(7).WithIntervals(0.8, 0.95).Predict(Dated.Daily(Sales), 60);

    [Fact]
    public void Months_add_their_known_values_to_their_paths_and_an_unfinished_one_is_left_out()
    {
        (Forecast months, Scenarios days) = (Daily.Resample(Frequency.Monthly), Daily.Simulate());
        double april = Sales[^13..].Sum();
        Assert.Equal([new(2021, 4, 1), new(2021, 5, 1)], months.Timestamps);
        Check.Close([april + days.Total(..17).Mean, days.Total(17..48).Mean], months.Values, 1e-6);
        Check.Close([april + days.Total(..17).Quantile(0.1), days.Total(17..48).Quantile(0.1)], months.Intervals[0].Lower, 1e-6);
        Assert.Equal(days.Total(17..48).Quantile(0.975), months.Intervals[1].Upper[1], 1e-6);
        Assert.Equal(days.Paths[7][17..48].Sum(), months.Simulate().Paths[7][1], 1e-6);
        Assert.Contains("includes 13 known values", months.Fallback, StringComparison.Ordinal);
        Assert.Contains("last 12 steps left out", months.Fallback, StringComparison.Ordinal);
    }

    [Fact]
    public void A_period_can_be_its_peak_or_its_mean()
    {
        Scenarios days = Daily.Simulate();
        Assert.Equal(days.Peak(17..48).Mean, Daily.Resample(Frequency.Monthly, Aggregate.Max).Values[1], 1e-9);
        Assert.Equal(days.Total(17..48).Mean / 31, Daily.Resample(Frequency.Monthly, Aggregate.Mean).Values[1], 1e-9);
    }

    [Fact]
    public void Periods_can_be_made_coarser_again()
    {
        Forecast days = new SeasonalNaive(7).WithIntervals(0.8).Predict(Dated.Daily(Dated.Weeks(130)), 150);
        Check.Close(
            days.Resample(Frequency.Quarterly).Values, days.Resample(Frequency.Monthly).Resample(Frequency.Quarterly).Values, 1e-6);
    }

    [Fact]
    public void Bad_periods_are_refused_by_name()
    {
        Check.Refused("every", () => Daily.Resample(Frequency.Hourly), "hourly", "daily");
        Check.Refused("every", () => Daily.Resample(Frequency.Yearly), "60 steps", "2022-01-01");
        Forecast bare = new Naive().WithIntervals(0.8).Predict(Sales, 5);
        Exception refusal = Assert.Throws<InvalidOperationException>(() => bare.Resample(Frequency.Weekly));
        Assert.Contains("no regular dates", refusal.Message, StringComparison.Ordinal);
    }
}
