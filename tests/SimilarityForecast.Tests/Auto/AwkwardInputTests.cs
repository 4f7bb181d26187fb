using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Auto;

public class AwkwardInputTests
{
    public static TheoryData<Shape> EveryShape => [.. Enum.GetValues<Shape>()];

    [Theory]
    [MemberData(nameof(EveryShape))]
    public void Any_series_gets_a_finite_forecast_inside_nested_bands(Shape shape) => Check.ForAll(25, random =>
    {
        double[] series = shape.Make(random.Next(1, random.Next(2) == 0 ? 12 : 220), random);
        series = random.Next(2) == 0 ? series : [.. series.Select(Math.Abs)];
        series[^1] *= random.Next(4) == 0 ? 1000 : 1;
        SeriesPool pool = random.Next(2) == 0 ? null : SeriesPool.From(Enum.GetValues<Shape>().Select(other => other.Make(random.Next(1, 60), random)));
        AssertSound(new AutoKnn { Period = random.Next(3) == 0 ? null : random.Next(1, 16), Pool = pool }, series, random.Next(1, 30));
    });

    [Fact]
    public void So_does_one_that_spans_every_magnitude() => Check.ForAll(150, random =>
    {
        double[] extremes = [1e120, 1e119, 1, 1e-160, 1e-300, double.Epsilon, 0, -1e120];
        int first = random.Next(extremes.Length - 1), end = random.Next(first + 2, extremes.Length + 1);
        double[] Make() => Generated.Of(random.Next(1, 70), _ => extremes[random.Next(first, end)]);
        AssertSound(new AutoKnn { Period = random.Next(3) == 0 ? null : random.Next(1, 6), Pool = SeriesPool.From([Make(), Make()]) }, Make(), random.Next(1, 9));
    });

    [Fact]
    public void The_longest_horizon_and_period_are_served()
    {
        Assert.All(new AutoKnn(12).Predict(AirPassengers.Values, 1_000_000).Values, value => Assert.True(double.IsFinite(value)));
        Assert.Contains("no season", new AutoKnn(100_000).Predict(AirPassengers.Values, 3).Fallback);
    }

    [Theory]
    [InlineData(1, "no season, since a period of 12 needs at least 24 values; fixed weights")]
    [InlineData(20, "no season")]
    [InlineData(4, "no season, since a period of 12 needs at least 24 values; fixed weights")]
    public void A_short_series_says_what_it_fell_back_to(int length, string expected) =>
        Assert.StartsWith(expected, new AutoKnn(12).Predict(Generated.Seasonal(length), 6).Fallback);

    [Fact]
    public void A_pool_that_has_nothing_to_offer_is_reported()
    {
        Forecast forecast = new AutoKnn(12) { Pool = SeriesPool.From([AirPassengers.Values, [1, 2, 4]]) }.Predict(AirPassengers.Values, 6);
        Assert.StartsWith("no pool", forecast.Fallback);
        Assert.Equal(new AutoKnn(12).Predict(AirPassengers.Values, 6).Numbers(), forecast.Numbers());
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1, 7.5)]
    [InlineData(2, -3)]
    [InlineData(60, 0)]
    [InlineData(60, 0.1)]
    public void A_constant_continues(int length, double value) =>
        Assert.Equal([value, value, value], new AutoKnn(12).Predict(Generated.Of(length, _ => value), 3).Values);

    [Fact]
    public void An_exact_line_or_repeat_continues() => Check.ForAll(200, random =>
    {
        int cycle = random.Next(3) == 0 ? 1 : random.Next(2, 40), length = (3 * cycle) + random.Next(50);
        double slope = cycle == 1 || random.Next(3) == 0 ? random.NextDouble() - 0.5 : 0, offset = random.Next(2) == 0 ? -40 : 1e6;
        double scale = Math.Pow(10, random.Next(-100, 100));
        double[] whole = Generated.Of(length + 30, t => scale * (offset + (slope * t) + Math.Sin((2 * Math.PI * t / cycle) + 1)));

        Forecast forecast = new AutoKnn { Period = random.Next(2) == 0 ? null : 12 }.Predict(whole.AsSpan(..length), 30);

        Check.Close(whole[length..], forecast.Values, 1e-6 * (whole[..length].Max() - whole[..length].Min()));
        Assert.StartsWith("exact", forecast.Fallback);
    });

    [Theory]
    [InlineData(1500, 4500)]
    [InlineData(5000, 15_000)]
    public void A_long_exact_repeat_continues_without_its_period(int cycle, int length)
    {
        double[] whole = Generated.Periodic(length + 20, cycle);
        Assert.Equal(whole[length..], new AutoKnn().Predict(whole.AsSpan(..length), 20).Values);
    }

    [Fact]
    public void A_falling_line_stops_at_zero_unless_negatives_are_allowed_or_seen()
    {
        double[] series = [9, 7, 5, 3];
        Assert.Equal([1, 0, 0], new AutoKnn().Predict(series, 3).Values);
        Assert.Equal([1, -1, -3], new AutoKnn { AllowNegative = true }.WithIntervals(0.8).Predict(series, 3).Values);
        Assert.Equal([-3, -5], new AutoKnn().Fit(series).Appended([1, -1]).Predict(2).Values);
    }

    [Fact]
    public void A_zero_after_a_fit_on_logs_is_taken_in()
    {
        Forecast forecast = new AutoKnn(12).Fit(AirPassengers.Values).Appended([0, 391, 419, 461]).Predict(12);
        Assert.All(forecast.Values, value => Assert.InRange(value, 100, 800));
    }

    [Fact]
    public void A_level_shift_is_followed()
    {
        double[] series = [.. Generated.Noise(100).Select((noise, t) => noise + (t < 90 ? 50 : 100))];
        Assert.All(new AutoKnn().Predict(series, 4).Values, value => Assert.InRange(value, 95, 105));
    }

    private static void AssertSound(AutoKnn predictor, double[] series, int horizon)
    {
        Forecast forecast = predictor.WithIntervals(0.95, 0.5).Predict(series, horizon);
        (PredictionInterval wide, PredictionInterval narrow) = (forecast.Intervals[0], forecast.Intervals[1]);
        Assert.All(forecast.Numbers(), number => Assert.True(double.IsFinite(number) && (number >= 0 || series.Min() < 0), $"{number}"));
        Assert.Equal(1, forecast.Members.Sum(member => member.Weight), 1e-12);
        Assert.All(forecast.Members.SelectMany(member => member.Forecast.Neighbors[^1]), n => Assert.True(double.IsFinite(n.Distance + n.Last + n.Next)));
        for (int step = 0; step < horizon; step++)
        {
            double[] rising = [wide.Lower[step], narrow.Lower[step], forecast.Values[step], narrow.Upper[step], wide.Upper[step]];
            Assert.Equal(rising.Order(), rising);
        }
    }
}
