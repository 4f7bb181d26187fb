using SimilarityForecast.Baselines;
using SimilarityForecast.Data;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Auto;

public class AwkwardSeriesTests
{
    private static readonly IntervalPredictor Banded = new AutoKnn().WithIntervals(0.95);

    [Fact]
    public void Clean_months_get_narrow_bands() => AssertSound(Months(60), 12, error: 0.06, band: 0.15, period: 12);

    [Fact]
    public void An_old_shock_does_not_set_the_width()
    {
        double[] values = [.. Months(120).Select((value, t) => t is >= 62 and < 68 ? value * 0.3 : value)];
        Assert.Contains("shock", AssertSound(values, 12, error: 0.06, band: 0.25, period: 12).Fallback);
    }

    [Fact]
    public void Zeros_before_a_launch_are_not_history() =>
        Assert.Contains("the first 280 zeros set aside", AssertSound([.. new double[280], .. Dated.Weeks(98)], 14, error: 0.06, band: 0.15).Fallback);

    [Theory]
    [InlineData(140, 4)]
    [InlineData(700, 4)]
    [InlineData(700, 0.1)]
    public void One_wild_last_value_does_not_carry_the_forecast_away(int length, double factor) => Assert.Contains(
        "outlier", AssertSound([.. Dated.Weeks(length + 14).Select((value, t) => t == length - 1 ? factor * value : value)], 14, error: 0.05, band: 0.3).Fallback);

    [Theory]
    [InlineData(300)]
    [InlineData(700)]
    public void A_shift_that_has_lasted_is_followed(int length) =>
        AssertSound([.. Dated.Weeks(length + 14).Select((value, t) => t >= length - 15 ? 1.5 * value : value)], 14, error: 0.06, band: 0.5);

    [Fact]
    public void The_turn_of_the_year_is_learned_from_the_dates()
    {
        DateTime[] days = Dated.Days(1100);
        AssertSound([.. Dated.Weeks(1100).Select((value, t) => days[t] is { Month: 12, Day: >= 22 } or { Month: 1, Day: <= 3 } ? 0.4 * value : value)], 28, error: 0.06, band: 0.3);
    }

    [Theory]
    [InlineData(1, 740)]
    [InlineData(25, 270)]
    public void A_day_of_the_month_is_learned_from_the_dates(int day, int length)
    {
        DateTime[] days = Dated.Days(length + 31);
        double[] values = [.. Dated.Weeks(length + 31).Select((value, t) => days[t].Day == day ? 3 * value : value)];
        Assert.All(new AutoKnn().Predict(Dated.Daily(values[..length]), 31).Values.Zip(values[length..]), step => Assert.InRange(step.First / step.Second, 0.85, 1.15));
    }

    [Theory]
    [InlineData(70)]
    [InlineData(490)]
    public void A_day_that_is_always_closed_stays_at_zero(int length)
    {
        Forecast forecast = Banded.Predict(Dated.Daily([.. Dated.Weeks(length).Select((value, t) => t % 7 == 6 ? 0 : value)]), 14);
        Assert.All([6, 13], step => Assert.Equal(0, forecast.Intervals[0].Upper[step]));
        Assert.InRange(forecast.Values[7], 94, 106);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Bands_are_narrow_at_night_and_wide_by_day_for_any_predictor(bool learned)
    {
        double[] values = [.. Generated.Noise(24 * 42).Select((noise, t) => (t % 24 is >= 8 and < 20 ? 200 : 2) * (1 + (0.1 * noise)))];
        PredictionInterval band = (learned ? Banded : new SeasonalNaive(24).WithIntervals(0.95)).Predict(values, 24).Intervals[0];

        Assert.InRange(band.Upper[3], 2, 6);
        Assert.InRange(band.Upper[12] - band.Lower[12], 50, 160);
    }

    [Fact]
    public void Bands_follow_the_time_of_day_where_the_level_does_not()
    {
        double[] values = [.. Generated.Noise(24 * 30).Select((noise, t) => (t % 24 < 12 ? 1 : 10) * noise)];
        PredictionInterval band = new MovingAverage(240).WithIntervals(0.8).Predict(new TimeSeries("s", values, Dated.Hourly(values).Timestamps), 24).Intervals[0];
        double[] widths = [.. band.Upper.Zip(band.Lower, (upper, lower) => upper - lower)];
        Assert.InRange(widths[12..].Average() / widths[..12].Average(), 4, 15);
    }

    [Fact]
    public void Bands_lean_as_the_errors_do_and_quantiles_never_cross()
    {
        var random = new Random(1);
        Forecast forecast = new MovingAverage(100).WithIntervals(0.8).Predict(Generated.Of(600, _ => -50 - Math.Log(random.NextDouble())), 24);
        double[][] quantiles = Array.ConvertAll([1e-6, 0.01, 0.1, 0.33, 0.5, 0.9, 0.999], forecast.Quantile);

        Assert.InRange((forecast.Intervals[0].Upper[0] - forecast.Values[0]) / (forecast.Values[0] - forecast.Intervals[0].Lower[0]), 1.4, 4);
        Check.Close(forecast.Intervals[0].Upper, quantiles[5], 1e-9);
        Assert.All(Enumerable.Range(0, 24), step => Assert.Equal(quantiles.Select(quantile => quantile[step]).Order(), quantiles.Select(quantile => quantile[step])));
        Check.Refused("probability", () => forecast.Quantile(90), "90", "below 1");
        Assert.Contains("WithIntervals", Assert.Throws<InvalidOperationException>(() => new Naive().Predict([1.0], 1).Quantile(0.5)).Message);
    }

    [Theory]
    [InlineData(200)]
    [InlineData(600)]
    public void A_count_that_has_never_fallen_does_not_fall_nor_does_its_lower_bound(int length)
    {
        double sum = 0;
        double[] values = [.. Generated.Noise(length).Select(noise => sum += Math.Max(0, 10 * noise))];
        Forecast forecast = Banded.Predict(Dated.Daily(values), 30);
        Assert.All([forecast.Values, forecast.Intervals[0].Lower], path => Assert.Equal(path.Prepend(values[^1]).Order(), path.Prepend(values[^1])));
    }

    [Fact]
    public void Bounds_bind_forecasts_and_bands_and_a_history_outside_them_is_refused()
    {
        double[] percent = [.. Generated.Noise(56).Select((noise, t) => Math.Min(100, 70 + (t / 2.0) + noise))];
        Forecast forecast = new AutoKnn { Minimum = 60, Maximum = 100 }.WithIntervals(0.95).Predict(percent, 24);

        Assert.Equal(100, forecast.Quantile(0.999).Concat(forecast.Values).Max());
        Check.Refused("series", () => new AutoKnn { Maximum = 90 }.Predict(Dated.Daily([80, 91]), 1), "91", "2021-01-05", "Maximum, 90");
    }

    [Theory]
    [InlineData(200)]
    [InlineData(730)]
    public void Means_of_intermittent_demand_add_up(int length)
    {
        // One day in five sells 1 to 5, which is 36 in 60 days.
        double total = Enumerable.Range(0, 6).Select(seed => new Random(seed)).Average(random => new AutoKnn { Point = PointForecast.Mean }
            .Predict(Dated.Daily(Generated.Of(length, _ => random.Next(5) == 0 ? random.Next(1, 6) : 0)), 60).Values.Sum());
        Assert.InRange(total, 29, 43);
    }

    [Fact]
    public void A_model_that_started_on_ten_values_catches_up_with_a_fresh_fit()
    {
        static double Width(Forecast forecast) => forecast.Intervals[0].Upper[5] - forecast.Intervals[0].Lower[5];
        double[] values = Generated.Seasonal(712, 3, 24);
        IForecastModel model = Banded.Fit(values.AsSpan(..10)).Appended(values[10..600]);
        List<(Forecast Live, Forecast Fresh, double[] Actual)> origins = [];
        for (int length = 600; length <= 700; length += 5)
        {
            origins.Add((model.Predict(12), Banded.Predict(values.AsSpan(..length), 12), values[length..(length + 12)]));
            model.Appended(values[length..(length + 5)]);
        }

        // The two learn at different lengths, so they agree in the mean and not at each origin.
        double liveError = origins.Sum(origin => Dated.Error(origin.Actual, origin.Live.Values));
        double freshError = origins.Sum(origin => Dated.Error(origin.Actual, origin.Fresh.Values));
        Assert.All(origins, origin => Assert.Equal(24, origin.Live.Period));
        Assert.InRange(liveError / freshError, 0.85, 1.15);
        Assert.InRange(origins.Sum(origin => Width(origin.Live)) / origins.Sum(origin => Width(origin.Fresh)), 0.8, 1.25);
    }

    [Fact]
    public void A_rare_item_can_sell_again_after_a_quiet_year_and_a_steady_one_that_stopped_cannot()
    {
        static double Stock(double[] sales) => Banded.Predict(sales, 12).Simulate().Total().Quantile(0.95);

        // At two sales in 39 months, a year without any has a chance of (37 / 39)^12, or 53%.
        Assert.InRange(Stock(Generated.Of(39, t => t is 5 or 17 ? 1 : 0)), 1, 12);
        Assert.Equal(0, Stock(Generated.Of(100, t => t < 30 ? 20 + (t * t % 7) : 0)));
    }

    [Fact]
    public void Moments_are_listed_once_with_what_followed_and_Theta_has_the_rest_of_the_weight()
    {
        double[] values = Dated.Weeks(100);
        Forecast forecast = new AutoKnn().Predict(Dated.Daily(values), 7);
        PastMoment heaviest = forecast.Moments[0];

        Assert.Equal(forecast.Moments.Count, forecast.Moments.DistinctBy(moment => moment.Timestamp).Count());
        Assert.Equal(forecast.Members.Single(member => member.Name == "Theta").Weight, Assert.Single(forecast.OtherShares, share => share.Name == "Theta").Weight, 1e-9);
        Assert.Equal(1, forecast.Moments.Sum(moment => moment.Weight) + forecast.OtherShares.Sum(share => share.Weight), 1e-9);
        Assert.Equal(Dated.Start.AddDays(heaviest.Index), heaviest.Timestamp);
        Assert.Equal(values.Skip(heaviest.Index + 1).Take(7), heaviest.Followed);
    }

    /// <summary>A rising year with noise of 2%.</summary>
    private static double[] Months(int length) => [.. Generated.Noise(length, 4).Select((noise, t) => (150 + t) * (1 + (0.3 * Math.Sin(t * Math.PI / 6))) * (1 + (0.02 * noise)))];

    /// <summary>Forecasts the last values of a daily series, or of a bare one with a period, within limits on the relative error and half width.</summary>
    private static Forecast AssertSound(double[] values, int horizon, double error, double band, int? period = null)
    {
        double[] actual = values[^horizon..];
        Forecast forecast = period is null ? Banded.Predict(Dated.Daily(values[..^horizon]), horizon) : new AutoKnn(period.Value).WithIntervals(0.95).Predict(values.AsSpan(..^horizon), horizon);
        (double[] lower, double[] upper) = (forecast.Intervals[0].Lower, forecast.Intervals[0].Upper);

        Assert.InRange(Dated.Error(actual, forecast.Values) / actual.Average(), 0, error);
        Assert.InRange(forecast.Values.Select((value, step) => (upper[step] - lower[step]) / 2 / value).Average(), 0, band);
        Assert.InRange(actual.Where((value, step) => lower[step] <= value && value <= upper[step]).Count(), 0.75 * horizon, horizon);
        return forecast;
    }
}
