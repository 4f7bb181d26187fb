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

    [Fact]
    public async Task A_date_far_in_the_future_does_not_wipe_the_history()
    {
        ISeriesGrain meter = cluster.New();
        DateTime now = DateTime.UtcNow;
        await meter.Append([now.AddDays(-11), now.AddDays(-9), now.AddYears(100)], [1, 2, 3]);
        AssertValues([2, 3], (await meter.Read()).Values);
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
