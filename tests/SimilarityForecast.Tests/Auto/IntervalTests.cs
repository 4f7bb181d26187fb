using SimilarityForecast.Baselines;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Evaluation;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Auto;

public class IntervalTests
{
    [Theory]
    [InlineData(0.5, 0.46, 0.56)]
    [InlineData(0.8, 0.76, 0.85)]
    [InlineData(0.95, 0.92, 0.98)]
    public void Bands_around_a_random_walk_hold_their_share_at_the_first_and_the_last_step(double level, double least, double most)
    {
        const int Walks = 1500;
        int first = 0, last = 0;
        for (int seed = 0; seed < Walks; seed++)
        {
            double sum = -1000;
            double[] walk = [.. Generated.Noise(126, seed).Select(step => sum += step)];
            PredictionInterval band = new Naive().WithIntervals(level).Predict(walk.AsSpan(..120), 6).Intervals[0];
            first += band.Lower[0] <= walk[120] && walk[120] <= band.Upper[0] ? 1 : 0;
            last += band.Lower[5] <= walk[125] && walk[125] <= band.Upper[5] ? 1 : 0;
        }

        Assert.All([first, last], hits => Assert.InRange((double)hits / Walks, least, most));
    }

    [Fact]
    public void Each_step_is_as_wide_as_its_own_errors()
    {
        double[] widths = Widths(new Scripted("Off", (_, _) => [1, 1, 2, 10]).WithIntervals(0.8).Predict(Generated.Of(100, _ => -1e-9), 4));
        Check.Close([1, 1, 2, 10], [.. widths.Select(width => width / widths[0])], 1e-6);
    }

    [Fact]
    public void Past_the_steps_that_have_errors_bands_grow_with_the_root_of_the_step()
    {
        // Of twelve values the last eight are forecast, so four origins reach step 5.
        Forecast forecast = new Naive().WithIntervals(0.8).Predict(Generated.Of(12, t => -t), 20);
        Assert.Equal(2, Widths(forecast)[19] / Widths(forecast)[4], 1e-12);
        Assert.Contains("past step 5", forecast.Fallback);
    }

    [Fact]
    public void With_no_origin_to_calibrate_on_bands_are_those_of_a_random_walk()
    {
        // Steps of 1 are a deviation of sqrt(pi / 2), and Student's t for 95% with 24 degrees of freedom is 2.064.
        Forecast forecast = new KnnTspi(12, 3).WithIntervals(0.95).Predict(Generated.Of(25, t => -t), 4);
        Check.Close(Generated.Of(4, step => 2 * 2.064 * Math.Sqrt(Math.PI / 2 * (step + 1))), Widths(forecast), 0.02);
        Assert.Contains("random walk", forecast.Fallback);
    }

    [Fact]
    public void Bands_come_in_the_order_given_and_leave_the_forecast_as_it_was()
    {
        double[] levels = [0.95, double.Epsilon, Math.BitDecrement(1.0), 0.8, 0.999, 0.0005];
        Forecast plain = new KnnTspi(12, 3).Predict(AirPassengers.Values, 5), banded = new KnnTspi(12, 3).WithIntervals(levels).Predict(AirPassengers.Values, 5);
        double[] uppers = [.. banded.Intervals.OrderBy(band => band.Level).Select(band => band.Upper[4])];

        Assert.Equal(levels, banded.Intervals.Select(band => band.Level));
        Assert.Equal(plain.Values, banded.Values);
        Assert.Equal(plain.Neighbors[4], banded.Neighbors[4]);
        Assert.Equal(uppers.Distinct().Order(), uppers);
        Assert.InRange(uppers[^1], plain.Values[4], 1e9);
    }

    [Fact]
    public void Any_predictor_stops_at_zero_unless_negatives_are_allowed()
    {
        double[] falling = [20, 17, 15, 11, 9, 7, 3, 1];
        IntervalPredictor predictor = new Drift().WithIntervals(0.9);
        Assert.Equal([0, 0], predictor.Predict(falling, 2).Intervals[0].Lower);
        Assert.Equal([0, 0], predictor.Predict(falling, 2).Values);
        Assert.Equal(new Drift().Predict(falling, 2).Values, (predictor with { AllowNegative = true }).Predict(falling, 2).Values);
    }

    [Fact]
    public void Widths_are_learned_again_when_the_series_has_grown_by_an_eighth()
    {
        double[] series = [.. Generated.NoisyWalk(72).Select(value => value - 1000)];
        IntervalPredictor predictor = new Naive().WithIntervals(0.8);
        Forecast Appended(int length) => predictor.Fit(series.AsSpan(..64)).Appended(series[64..length]).Predict(3);

        Assert.Equal(series[70], Appended(71).Values[0]);
        Check.Close(Widths(predictor.Predict(series.AsSpan(..64), 3)), Widths(Appended(71)), 1e-9);
        Check.Close(Widths(predictor.Predict(series, 3)), Widths(Appended(72)), 1e-9);
    }

    [Fact]
    public void New_levels_replace_the_old() => Assert.Equal(new Naive().WithIntervals(0.9), new Naive().WithIntervals(0.5).WithIntervals(0.9));

    [Theory]
    [InlineData(0, "holds 0,")]
    [InlineData(1, "holds 1,")]
    [InlineData(95, "holds 95,")]
    [InlineData(double.NaN, "holds NaN,")]
    public void A_level_outside_the_open_unit_range_is_refused(double level, string part) =>
        Check.Refused("levels", () => new Naive().WithIntervals(0.8, level), part, "below 1");

    [Fact]
    public void Missing_arguments_are_refused()
    {
        Check.Refused("levels", () => new Naive().WithIntervals(), "0 entries");
        Check.Refused("levels", () => new Naive().WithIntervals(null));
        Check.Refused("predictor", () => ((IPredictor)null).WithIntervals(0.8));
    }

    private static double[] Widths(Forecast forecast) => [.. forecast.Intervals[0].Upper.Zip(forecast.Intervals[0].Lower, (upper, lower) => upper - lower)];
}
