using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Auto;

public class BoundsAndPointTests
{
    /// <summary>It falls by 1 a day to about 3, so it will be about -17 in 20 days.</summary>
    private static readonly double[] Falling = [.. Generated.Noise(500).Select((noise, t) => 502 - t + (0.3 * noise))];

    /// <summary>Noise around 1.5 that is never negative. A normal band of 99.9% would reach below 0.</summary>
    private static readonly double[] NearZero = [.. Generated.Noise(500, 2).Select(noise => Math.Abs(1.5 + noise))];

    private static readonly double[] Percent = [.. Generated.Noise(400).Select(noise => Math.Min(100, 97 + (3 * noise)))];

    [Fact]
    public void AllowNegative_on_the_intervals_lifts_the_floor_of_the_forecast_and_its_bands()
    {
        IntervalPredictor banded = new AutoKnn().WithIntervals(0.9);
        Forecast floored =
            banded.Predict(Falling.AsSpan(^60), 20), free = (banded with { AllowNegative = true }).Predict(Falling.AsSpan(^60), 20);

        Assert.Equal(0, floored.Intervals[0].Lower.Min());
        Assert.InRange(free.Values[^1], -22, -5);
        Assert.InRange(free.Intervals[0].Lower[^1], -60, free.Values[^1]);
        Assert.Equal(free.Numbers(), new AutoKnn { AllowNegative = true }.WithIntervals(0.9).Predict(Falling.AsSpan(^60), 20).Numbers());
    }

    [Fact]
    public void AllowNegative_reaches_the_learned_member()
    {
        double[] pull = [.. Generated.Noise(500, 3).Select(noise => Math.Clamp(noise, -1, 1)), -2];
        double[] values = [.. Generated.Noise(500).Select((noise, t) => 10.5 + (10 * pull[t]) + (0.1 * noise))];
        double Lowest(bool allow) => new AutoKnn { AllowNegative = allow }
            .Predict(Dated.Daily(values).WithCovariate("pull", pull), 1).Member("Learned similarity").Forecast.Values[0];

        Assert.Equal(0, Lowest(false));
        Assert.InRange(Lowest(true), -12, -0.1);
    }

    [Fact]
    public void LearnedKnn_stops_at_zero_unless_negatives_are_allowed()
    {
        double Lowest(LearnedKnn predictor) => predictor.WithIntervals(0.999).Predict(NearZero, 5).Intervals[0].Lower.Min();

        Assert.Equal(0, Lowest(new LearnedKnn()));
        Assert.InRange(Lowest(new LearnedKnn { AllowNegative = true }), -5, -0.01);
        Assert.Equal(-0.01, Lowest(new LearnedKnn { Minimum = -0.01 }));
    }

    [Fact]
    public void LearnedKnn_keeps_to_its_bounds_and_refuses_a_history_outside_them()
    {
        Assert.InRange(new LearnedKnn().WithIntervals(0.99).Predict(Percent, 5).Intervals[0].Upper.Max(), 100.01, 115);
        Assert.Equal(100, new LearnedKnn { Maximum = 100 }.WithIntervals(0.99).Predict(Percent, 5).Intervals[0].Upper.Max());
        Check.Refused("series", () => new LearnedKnn { Minimum = 2 }.Fit([3, 1]), "index 1", "Minimum, 2");
        Check.Refused("Maximum", () => new LearnedKnn { Minimum = 2, Maximum = 1 });
    }

    [Fact]
    public void A_committees_bands_keep_to_its_members_maximum()
    {
        double Highest(double? maximum) => new Committee(new AutoKnn { Maximum = maximum }, new AutoKnn(1) { Maximum = maximum })
            .WithIntervals(0.99).Predict(Percent.AsSpan(..60), 5).Intervals[0].Upper.Max();

        Assert.Equal(100, Highest(100), 1e-9);
        Assert.InRange(Highest(null), 100.01, 120);
    }

    [Theory]
    [InlineData(250, false)]
    [InlineData(600, false)]
    [InlineData(600, true)]
    public void With_the_mean_as_its_point_a_forecast_still_has_the_median_as_its_middle_quantile(int length, bool learned)
    {
        // An exponential distribution with a mean of 10 has a median of 6.9.
        (double mean, double median, int seeds) = (0, 0, length < 300 ? 16 : 4);
        foreach (Random random in Enumerable.Range(1, seeds).Select(seed => new Random(seed)))
        {
            IPredictor predictor =
                learned ? new LearnedKnn(1) { Point = PointForecast.Mean } : new AutoKnn(1) { Point = PointForecast.Mean };
            Forecast forecast = predictor.WithIntervals(0.8).Predict(Generated.Of(length, _ => -10 * Math.Log(random.NextDouble())), 10);
            (mean, median) = (mean + (forecast.Values.Average() / seeds), median + (forecast.Quantile(0.5).Average() / seeds));
        }

        Assert.InRange(mean, 8.7, 11.3);
        Assert.InRange(median, 5.7, 0.93 * mean);
    }
}
