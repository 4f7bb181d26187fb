using SimilarityForecast.Preprocessing;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Preprocessing;

public class OutlierTests
{
    private const int Length = 210;

    private static readonly double[] Clean = Dated.Weeks(Length);

    [Theory]
    [InlineData(100, 1, 7)]
    [InlineData(100, 4, 0)]
    [InlineData(Length - 3, 1, 7)]
    [InlineData(Length - 1, 1, 0.2)]
    public void A_spike_or_a_short_outage_is_set_aside_and_filled_with_what_would_have_been(int start, int count, double factor)
    {
        PreparedSeries series = Prepare((value, t) => t >= start && t < start + count ? factor * value : value);

        Assert.Equal(Enumerable.Range(start, count), Enumerable.Range(0, Length).Where(series.IsOutlier));
        Check.Close(Clean, series.Plain(0), 10);
        Assert.Equal(count, series.Actual(0, Length).Count(double.IsNaN));
    }

    [Theory]
    [InlineData(100, 2)]
    [InlineData(102, 0.4)]
    [InlineData(Length - 10, 2)]
    public void A_shift_that_lasts_is_no_outlier_and_the_past_is_brought_to_the_new_level(int start, double factor)
    {
        PreparedSeries series = Prepare((value, t) => t >= start ? factor * value : value);

        Assert.Equal(0, series.CountOutliers(Length));
        Assert.Equal(1, series.Plain(0)[..start].Average() / Clean[..start].Average() / factor, 0.08);
        Assert.Equal(0, series.ShiftAfter(start));
    }

    [Fact]
    public void A_peak_that_comes_every_week_is_no_outlier() =>
        Assert.Equal(0, Prepare((value, t) => t % 7 == 2 ? 10 * value : value).CountOutliers(Length));

    [Fact]
    public void Normal_noise_and_a_random_walk_have_no_outliers() => Check.ForAll(20, random =>
    {
        double sum = 0;
        double[] noise = Generated.Noise(Length, random.Next()), walk = [.. noise.Select(step => sum += step)];
        Assert.All([noise, walk], values => Assert.Equal(values, Training.Of(Dated.Daily(values), 7).Prepared.Actual(0, Length)));
    });

    [Fact]
    public void A_filled_value_is_no_evidence_against_the_real_one_after_it()
    {
        PreparedSeries series = Prepare((value, t) => t == Length - 1 ? 2 * value : t >= Length - 20 ? double.NaN : value);
        Assert.Equal(2 * Clean[^1], series.Actual(Length - 1, Length)[0]);
    }

    private static PreparedSeries Prepare(Func<double, int, double> change) =>
        Training.Of(Dated.Daily([.. Clean.Select(change)]), 7).Prepared;
}
