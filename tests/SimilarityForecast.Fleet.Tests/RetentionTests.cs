using SimilarityForecast.Baselines;
using SimilarityForecast.Fleet.Appending;

namespace SimilarityForecast.Fleet.Tests;

public sealed class RetainingCluster() : Cluster(new Drift(), new FleetOptions { Retention = TimeSpan.FromDays(10) });

public class RetentionTests(RetainingCluster cluster) : IClassFixture<RetainingCluster>
{
    [Fact]
    public async Task History_past_the_age_leaves_the_series_its_forecast_and_the_storage()
    {
        ISeriesGrain meter = cluster.New(out string id);
        for (int start = 0; start < 3000; start += 50)
        {
            await meter.AppendHours(start, 50);
        }

        await meter.AppendHours(0, 50);

        TimeSeries kept = Hourly(2759, 241, id);
        Same.Series(kept, await meter.Read());
        Same.Forecasts(new Drift().Predict(kept, 3), await meter.Predict(3));
        Assert.InRange(cluster.Storage[id].Texts.Values.Sum(text => text.Length), 241 * 8, 241 * 8 * 3);
    }

    /// <summary>The wrong date is in the future, past but beyond the retention, or within it.</summary>
    [Theory]
    [InlineData(24 * 365 * 75, 100)]
    [InlineData(24 * 365 * 75, 241)]
    [InlineData(24 * 100, 241)]
    [InlineData(24 * 15, 241)]
    public async Task One_wrong_date_drops_no_history_and_the_retention_goes_on_without_it(int wrongHour, int length)
    {
        ISeriesGrain meter = cluster.New();
        await meter.AppendHours(0, length);
        await meter.Append([Hour(wrongHour)], [1]);
        AssertValues([.. Readings(0, length), 1], (await meter.Read()).Values);

        await meter.AppendHours(length, 260 - length);
        await Cluster.Sleep(meter);
        AssertValues([.. Readings(19, 241), 1], (await meter.Read()).Values);

        await meter.Append([Hour(wrongHour)], [Gap], correct: true);
        AssertHolds(Hourly(19, 241), await meter.Read());
    }

    [Fact]
    public async Task Dates_in_the_future_never_count_and_history_is_taken_after_them()
    {
        ISeriesGrain meter = cluster.New();
        await meter.AppendHours(700_000, 200);
        await meter.AppendHours(0, 300);
        AssertValues([.. Readings(59, 241), .. Readings(700_000, 200)], (await meter.Read()).Values);
    }

    [Fact]
    public async Task A_leap_counts_once_another_value_follows_and_history_is_taken_again_when_both_are_taken_back()
    {
        ISeriesGrain meter = cluster.New();
        await meter.AppendHours(0, 241);
        await meter.AppendHours(2400, 2);
        AssertHolds(Hourly(2400, 2), await meter.Read());

        await meter.Append(Hours(2400, 2), [Gap, Gap], correct: true);
        await meter.AppendHours(0, 241);
        AssertHolds(Hourly(0, 241), await meter.Read());
    }

    [Fact]
    public async Task Long_steps_that_a_series_always_takes_are_no_leaps()
    {
        ISeriesGrain meter = cluster.New();
        await meter.Append([Hour(0), Hour(168), Hour(336), Hour(504)], [1, 2, 3, 4]);
        AssertValues([3, 4], (await meter.Read()).Values);
    }

    [Fact]
    public async Task A_longer_retention_takes_old_dates_again_and_brings_nothing_back()
    {
        ISeriesGrain meter = cluster.New(out string id);
        await meter.AppendHours(0, 241);
        await meter.AppendHours(241, 10);
        await cluster.Rival(id).Append(Batch.Of([Hour(5)], [-1], false));

        AssertHolds(new TimeSeries("", [-1, .. Readings(10, 241)], [Hour(5), .. Hours(10, 241)]), await meter.Read());
    }

    [Fact]
    public void Options_are_checked()
    {
        Assert.Equal("Retention", Assert.Throws<ArgumentOutOfRangeException>(() => new FleetOptions { Retention = TimeSpan.Zero }).ParamName);
        Assert.Equal("MaxConcurrentForecasts", Assert.Throws<ArgumentOutOfRangeException>(() => new FleetOptions { MaxConcurrentForecasts = 0 }).ParamName);
    }
}
