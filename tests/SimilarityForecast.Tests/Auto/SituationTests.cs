using SimilarityForecast.Data;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Auto;

/// <summary>Everyday situations, each a known truth with noise of 2%.</summary>
public class SituationTests
{
    private const int Horizon = 14;

    /// <summary>The truth at some days from the origin, and the largest mean error as a share of its mean.</summary>
    private static readonly Dictionary<string, (Func<int, double> Truth, double Limit)> Situations = new()
    {
        ["a spike three days ago"] = (t => t == -3 ? 700 : 100, 0.03),
        ["a spike long ago"] = (t => t == -50 ? 1e5 : Week(t), 0.03),
        ["an outage last week"] = (t => t is >= -8 and < -5 ? 0 : Week(t), 0.03),
        ["an outage that has just ended"] = (t => t is >= -4 and < -1 ? 0 : Week(t), 0.04),
        ["a rise that has lasted"] = (t => (t >= -10 ? 2 : 1) * Week(t), 0.06),
        ["a rise three days ago"] = (t => (t >= -3 ? 3 : 1) * Week(t), 0.08),
        ["a drop that has lasted"] = (t => (t >= -10 ? 0.3 : 1) * Week(t), 0.08),
        ["growth that has ended"] = (t => 200 + (2 * Math.Clamp(t + 25, -60, 0)), 0.04),
        ["steady growth"] = (t => Week(t) * (5 + (t / 100.0)), 0.03),
        ["decay"] = (t => 100 * Math.Exp(-t / 80.0), 0.08),
        ["a gap before a new level"] = (t => t is >= -26 and < -10 ? double.NaN : (t < -26 ? 1 : 1.6) * Week(t), 0.08),
        ["a launch"] = (t => t < -24 ? 0 : Week(t), 0.04),
        ["a negative level"] = (t => -Week(t), 0.03),
    };

    public static IEnumerable<object[]> Cases =>
        from name in Situations.Keys from length in (int[])[90, 460] select new object[] { name, length };

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_forecast_is_near_the_truth_and_its_band_is_of_use(string name, int length)
    {
        (Func<int, double> truth, double limit) = Situations[name];
        double[] future = Generated.Of(Horizon, truth);
        double size = Math.Abs(future.Average());

        Forecast forecast = new AutoKnn().WithIntervals(0.8).Predict(Dated.Daily(Past(truth, length)), Horizon);

        (double[] lower, double[] upper) = (forecast.Intervals[0].Lower, forecast.Intervals[0].Upper);
        Assert.InRange(Dated.Error(future, forecast.Values) / size, 0, limit);
        Assert.InRange(Dated.Error(lower, upper) / size, 0.02, 0.8);
        Assert.InRange(future.Where((value, step) => lower[step] <= value && value <= upper[step]).Count(), Horizon / 2, Horizon);
    }

    [Theory]
    [InlineData(90)]
    [InlineData(460)]
    public void A_discontinued_item_stays_at_zero(int length)
    {
        Forecast forecast = new AutoKnn().Predict(Dated.Daily(Past(t => t >= -20 ? 0 : Week(t), length)), Horizon);
        Assert.Equal(new double[Horizon], forecast.Values);
        Assert.Contains("the last 20 values", forecast.Fallback);
    }

    [Fact]
    public void A_running_total_goes_on_from_a_jump_in_its_last_value()
    {
        double[] totals = [.. Dated.Weeks(490).Select((value, t) => (100 * t) + (value / 10) + (t == 489 ? 5000 : 0))];
        Assert.InRange(new AutoKnn().Predict(Dated.Daily(totals), 1).Values[0] - totals[^1], 0, 500);
    }

    [Fact]
    public void A_shop_reopens_at_its_old_level_after_a_long_closure()
    {
        static bool IsOpen(int t) => t is not (-83 or -61 or -47 or (>= -20 and < 0));
        TimeSeries series =
            Dated.Daily(Past(t => IsOpen(t) ? Week(t) : 0, 100)).WithFlag("open", Enumerable.Range(-100, 114).Select(IsOpen));
        Check.Close(Generated.Of(Horizon, Week), new AutoKnn().Predict(series, Horizon).Values, 9);
    }

    [Fact]
    public void A_weekends_own_shape_is_used_in_the_second_week()
    {
        double[] values =
            [.. Generated.Noise(336).Select((noise, t) => 50 + noise + (t / 24 % 7 < 5 && t % 24 is >= 8 and < 18 ? 50 : 0))];
        Assert.InRange(Dated.Error(values[288..], new AutoKnn().Predict(Dated.Hourly(values[..288]), 48).Values), 0, 5);
    }

    [Fact]
    public void A_covariate_that_trends_explains_growth()
    {
        // The shops open in steps, and stop doing so at the origin.
        var random = new Random(2);
        double count = 40;
        double[] shops = Generated.Of(200 + Horizon, t => count += t < 200 && random.Next(6) == 0 ? 3 : 0);
        TimeSeries series = Dated.Daily(Past(t => 10 * shops[200 + t], 200)).WithCovariate("shops", shops);
        Assert.Equal(1, new AutoKnn().Predict(series, Horizon).Values[^1] / (10 * count), 0.025);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void On_chaos_kNN_TSPI_joins_and_the_error_is_near_its_own(bool dated)
    {
        // Mackey and Glass's equation, with a delay of 17.
        List<double> path = [.. Generated.Of(18, _ => 1.2)];
        while (path.Count < 2600)
        {
            path.Add((0.9 * path[^1]) + (0.2 * path[^18] / (1 + Math.Pow(path[^18], 10))));
        }

        (double auto, double tspi, bool joined) = (0, 0, false);
        foreach (int origin in (int[])[2200, 2350, 2500])
        {
            (double[] past, double[] future) = ([.. path[200..origin]], [.. path[origin..(origin + 30)]]);
            Forecast forecast = new AutoKnn().Predict(dated ? Dated.Daily(past) : new TimeSeries("chaos", past), 30);
            auto += Dated.Error(future, forecast.Values);
            tspi += Dated.Error(future, new KnnTspi(24, 3).Predict(past, 30).Values);
            joined |= forecast.Members.Any(member => member.Name.StartsWith("kNN-TSPI", StringComparison.Ordinal));
        }

        Assert.True(joined);
        Assert.InRange(auto / tspi, 0, 1.5);
    }

    private static double Week(int t) => ((t % 7) + 7) % 7 >= 5 ? 130 : 100;

    private static double[] Past(Func<int, double> truth, int length) =>
        [.. Generated.Noise(length, length).Select((noise, t) => truth(t - length) * (1 + (0.02 * noise)))];
}
