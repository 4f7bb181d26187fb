using SimilarityForecast.Reference;
using SimilarityForecast.Seasonality;

namespace SimilarityForecast.Tests.Seasonality;

public class PeriodTests
{
    private static double[] Cycle(int period, int length, double noise = 0, int seed = 1)
    {
        var random = new Random(seed);
        double[] pattern = [.. Enumerable.Range(0, period).Select(_ => random.NextDouble())];
        return [.. Enumerable.Range(0, length).Select(t => pattern[t % period] + (0.01 * t) + (noise * random.NextDouble()))];
    }

    [Theory]
    [InlineData(2, 30)]
    [InlineData(7, 70)]
    [InlineData(12, 120)]
    [InlineData(365, 2_000_000)]
    public void A_cycle_on_a_trend_is_found(int period, int length) => Assert.Equal(period, Period.Detect(Cycle(period, length, noise: 0.1)));

    [Theory]
    [InlineData(1e-100, 0)]
    [InlineData(1e100, 0)]
    [InlineData(-1, 1e9)]
    public void Scale_and_offset_do_not_matter(double scale, double offset) =>
        Assert.Equal(12, Period.Detect([.. Cycle(12, 96).Select(value => (value * scale) + offset)]));

    [Fact]
    public void Constants_lines_and_tiny_series_have_none()
    {
        Assert.Null(Period.Detect(new double[50]));
        Assert.Null(Period.Detect([.. Enumerable.Repeat(0.1, 50)]));
        Assert.Null(Period.Detect([.. Enumerable.Range(0, 500).Select(t => 1000 + (0.1 * t))]));
        Assert.All(Enumerable.Range(1, 5), length => Assert.Null(Period.Detect(Cycle(2, length))));
    }

    [Fact]
    public void A_random_walk_has_none()
    {
        var random = new Random(3);
        double level = 0;
        Assert.Null(Period.Detect([.. Enumerable.Range(0, 3000).Select(_ => level += random.NextDouble() - 0.5)]));
    }

    [Fact]
    public void Short_noise_seldom_has_one() =>
        Assert.InRange(Enumerable.Range(0, 300).Count(seed => Period.Detect(Generated.Noise(120, seed)) is not null), 0, 30);

    [Fact]
    public void A_calendar_season_no_larger_than_the_noise_is_mostly_found() =>
        Assert.InRange(Enumerable.Range(0, 100).Count(seed =>
            Period.Detect([.. Generated.Noise(96, seed).Select((noise, t) => noise + (1.4 * Math.Sin(2 * Math.PI * t / 12)))]) == 12), 80, 100);

    [Fact]
    public void A_cycle_that_keeps_no_phase_is_found_by_its_peak()
    {
        // An AR(2) process that resonates at ten steps.
        double[] series = Generated.Noise(5000);
        for (int t = 2; t < series.Length; t++)
        {
            series[t] += (2 * 0.93 * Math.Cos(2 * Math.PI / 10) * series[t - 1]) - (0.93 * 0.93 * series[t - 2]);
        }

        Assert.Equal(10, Period.Detect(series));
    }

    [Fact]
    public void The_autocorrelation_equals_its_definition()
    {
        double[] series = Cycle(5, 47, noise: 1);
        double[] steps = [.. series.Zip(series.Skip(1), (a, b) => b - a)];
        double mean = steps.Average();
        double Covariance(int lag) => steps.Zip(steps.Skip(lag), (a, b) => (a - mean) * (b - mean)).Sum();

        double[] correlations = Autocorrelation.OfSteps(series, 18);

        Assert.All(Enumerable.Range(0, 19), lag => Assert.Equal(Covariance(lag) / Covariance(0), correlations[lag], 1e-12));
    }

    [Fact]
    public void A_gap_is_refused_with_its_index() =>
        Assert.Contains("index 1", Assert.Throws<ArgumentException>(() => Period.Detect([1, double.NaN, 3])).Message);
}
