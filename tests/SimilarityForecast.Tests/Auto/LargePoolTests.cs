using SimilarityForecast.Data;
using SimilarityForecast.Pool;
using SimilarityForecast.Reference;

namespace SimilarityForecast.Tests.Auto;

public class LargePoolTests
{
    [Theory]
    [InlineData(3, 1000, 3)]
    [InlineData(4000, 60, 1024)]
    public void A_sample_is_spread_over_the_series_and_their_windows(int count, int length, int seriesKept)
    {
        const int Most = 1500, Horizon = 8;
        double[][] pool = [.. Enumerable.Range(0, count).Select(seed => Generated.NoisyWalk(length, seed))];
        var sample = new PoolSample(pool, 1, Horizon, [1, 3, 7], Most, default);
        Assert.InRange(sample.Sources.Count(source => source.Length > 0), 0.99 * seriesKept, 1.01 * seriesKept);
        Assert.InRange(sample.Windows.Length, 0.99 * Most, 1.01 * Most);
        Assert.All(sample.Windows, window => Assert.InRange(window.End, 1, length - 1 - Horizon));
        Assert.All(sample.Windows.CountBy(window => window.Series % 3), third => Assert.InRange(third.Value, 0.3 * Most, 0.37 * Most));
        Assert.Equal((length - Horizon) / 2.0, sample.Windows.Average(window => window.End), 0.02 * length);
    }

    [Fact]
    public void Where_series_end_on_many_dates_origins_share_a_few_cuts_that_show_nothing_later()
    {
        const int Days = 2000;
        DateTime[] dates = [.. Enumerable.Range(0, Days).Select(day => new DateTime(2015, 1, 1).AddDays(day))];
        TimeSeries[] series = [.. Enumerable.Range(0, 64).Select(seed => new TimeSeries($"{seed}", Generated.NoisyWalk(Days - (seed / 2), seed), dates[..^(seed / 2)]))];
        SeriesPool pool = SeriesPool.From(series);
        Observations whole = SimilarityForecast.Fitting.SeriesModel.Read(series[0]).Now;
        HashSet<PoolView> views = [];
        for (int back = 0; back < Days / 2; back++)
        {
            PoolView view = pool.At(whole.Take(Days - back), 0, default);
            Assert.InRange(view.Series[1].Length, back == 0 ? Days : Days - back - (Days / 8), Days - back);
            views.Add(view);
        }

        Assert.InRange(views.Count, 2, 12);
    }
}
