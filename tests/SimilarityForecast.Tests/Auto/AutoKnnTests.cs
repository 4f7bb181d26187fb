using SimilarityForecast.Auto;
using SimilarityForecast.Metrics;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Auto;

public class AutoKnnTests
{
    [Fact]
    public void It_beats_the_seasonal_naive_forecast_of_AirPassengers_and_explains_itself()
    {
        double[] past = AirPassengers.Values[..^12], actual = AirPassengers.Values[^12..];

        Forecast forecast = new AutoKnn().Predict(past, 12);

        Assert.True(Accuracy.Mae(actual, forecast.Values) < Accuracy.Mae(actual, past.AsSpan(^12)) / 2);
        Assert.Equal(12, forecast.Period);
        Assert.Null(forecast.Fallback);
        Assert.Equal(1, forecast.Members.Sum(member => member.Weight), 1e-12);
        Check.Close(Generated.Of(12, step => forecast.Members.Sum(member => member.Weight * member.Forecast.Values[step])), forecast.Values, 1e-9);
        Assert.All(forecast.Neighbors.Index(), step =>
        {
            Assert.NotEmpty(step.Item);
            Assert.Equal(step.Item.OrderBy(neighbor => neighbor.Distance), step.Item);
            Assert.All(step.Item, neighbor => Assert.InRange(neighbor.Start + neighbor.Length + step.Index, neighbor.Length, past.Length - 1));
        });
    }

    [Fact]
    public void A_same_phase_neighbor_is_a_whole_number_of_cycles_back_and_gives_what_followed_it()
    {
        double[] series = [.. Generated.Noise(11_000).Select((noise, t) => 100 + (t * t % 12) + noise)];
        Forecast member = new AutoKnn(12).Predict(series, 3).Member("Same phase").Forecast;
        Assert.All(member.Neighbors[2], neighbor =>
        {
            int after = neighbor.Start + neighbor.Length;
            Assert.Equal(0, (series.Length - after) % 12);
            Check.Close([series[after - 1], series[after + 2]], [neighbor.Last, neighbor.Next], 1e-9);
        });
    }

    [Fact]
    public void A_week_on_top_of_a_day_is_found()
    {
        double[] noise = Generated.Noise(6 * 168);
        double[] series = Generated.Of(noise.Length, t => 100 + noise[t] + ((t / 24 % 7 < 5 ? 40 : 10) * Math.Sin(2 * Math.PI * t / 24)));

        // The forecast is of a weekend, and the days before it give no sign of one.
        Forecast forecast = new AutoKnn().Predict(series.AsSpan(..^48), 48);

        Assert.Equal(24, forecast.Period);
        Assert.InRange(Accuracy.Mae(series.AsSpan(^48), forecast.Values), 0.5, 1.5);
    }

    [Fact]
    public void Two_cycles_are_enough_for_a_season()
    {
        double error = Enumerable.Range(1, 5).Select(seed => Generated.Seasonal(38, seed))
            .Average(series => Accuracy.Mae(series.AsSpan(26), new AutoKnn(12).Predict(series.AsSpan(..26), 12).Values));
        Assert.InRange(error, 0, 5);
    }

    [Theory]
    [InlineData(1e-90)]
    [InlineData(3)]
    [InlineData(1e90)]
    public void The_unit_does_not_matter(double scale)
    {
        double[] series = Generated.Seasonal(100);
        IPredictor predictor = new AutoKnn { Pool = SeriesPool.From(Samples.Others(5)) }.WithIntervals(0.9);
        Forecast plain = predictor.Predict(series, 8), scaled = predictor.Predict([.. series.Select(value => value * scale)], 8);
        Check.Close([.. plain.Values, .. plain.Intervals[0].Upper], [.. scaled.Values.Concat(scaled.Intervals[0].Upper).Select(value => value / scale)], 1e-6);
    }

    [Fact]
    public void Appending_equals_a_fit_that_makes_the_same_choices()
    {
        int compared = 0;
        for (int seed = 0; seed < 40; seed++)
        {
            double[] series = Generated.Seasonal(80, seed);
            int period = seed % 2 == 0 ? 1 : 12;
            Adjustment Chosen(double[] values) => new History(values, 0, new Seasons(period)).Adjusted.Adjustment;
            (Adjustment before, Adjustment after) = (Chosen(series[..77]), Chosen(series));
            Forecast appended = new AutoKnn(period).Fit(series.AsSpan(..77)).Appended(series[77..]).Predict(5), fitted = new AutoKnn(period).Predict(series, 5);
            if (before == after)
            {
                var pairs =
                    fitted.Members.Join(appended.Members, one => one.Name, one => one.Name, (a, b) => (a.Forecast, b.Forecast)).ToList();
                compared += Math.Min(1, pairs.Count);
                Assert.All(pairs, pair => Assert.Equal(pair.Item1.Values, pair.Item2.Values));
            }
        }

        Assert.InRange(compared, 10, 40);
    }

    [Fact]
    public void Weights_stay_until_the_series_has_grown_by_an_eighth_whenever_they_are_first_asked_for()
    {
        double[] series = Generated.Seasonal(112);
        IForecastModel early = new AutoKnn().Fit(series.AsSpan(..100)), late = new AutoKnn().Fit(series.AsSpan(..100));
        Forecast before = early.Predict(6), after = early.Appended(series[100..]).Predict(6);

        Assert.Equal(before.Members.Select(member => member.Weight), after.Members.Select(member => member.Weight));
        Assert.NotEqual(before.Values, after.Values);
        Assert.Equal(after.Numbers(), late.Appended(series[100..]).Predict(6).Numbers());
    }

    [Fact]
    public void A_forecast_keeps_its_neighbors_when_the_model_moves_on()
    {
        IForecastModel model = new AutoKnn(12).Fit(AirPassengers.Values);
        Forecast unread = model.Predict(2);
        model.Append(5);
        Assert.Equal(new AutoKnn(12).Predict(AirPassengers.Values, 2).Neighbors[1], unread.Neighbors[1]);
    }

    [Fact]
    public void Concurrent_forecasts_of_many_horizons_equal_those_made_alone()
    {
        double[] series = Generated.Seasonal(70);
        IPredictor Predictor() => new AutoKnn(12) { Pool = SeriesPool.From(Samples.Others(4)) }.WithIntervals(0.8);
        double[][] expected = [.. Enumerable.Range(1, 6).Select(horizon => Predictor().Predict(series, horizon).Numbers())];
        IForecastModel model = Predictor().Fit(series);
        Parallel.For(0, 18, i => Assert.Equal(expected[i % 6], model.Predict((i % 6) + 1).Numbers()));
    }

    [Fact]
    public void A_pool_of_like_series_tells_what_the_series_alone_cannot()
    {
        // Each series climbs for 20 values and then falls; the one to forecast is at its top.
        static double[] Peak(int seed) => [.. Generated.Noise(30, seed).Select((noise, t) => seed * (100 - (4 * Math.Abs(t - 19)) + (0.1 * noise)))];
        double[][] others = [.. Enumerable.Range(2, 150).Select(Peak)];

        Forecast pooled = new AutoKnn(1) { Pool = SeriesPool.From(others) }.Predict(Peak(1).AsSpan(..22), 4).Member("Pool").Forecast;

        Check.Close(Peak(1)[22..26], pooled.Values, 1);
        Assert.All(pooled.Neighbors[0], neighbor =>
        {
            Assert.InRange(neighbor.Series.Value, 0, others.Length - 1);
            Assert.Equal(22, neighbor.Start + neighbor.Length);
        });
    }

    [Fact]
    public void A_pool_keeps_its_own_copy()
    {
        double[][] others = Samples.Others(3);
        var predictor = new AutoKnn(12) { Pool = SeriesPool.From(others) };
        Array.ForEach(others, series => Array.Clear(series));
        Assert.Equal((predictor with { Pool = SeriesPool.From(Samples.Others(3)) }).Predict(AirPassengers.Values, 4).Numbers(), predictor.Predict(AirPassengers.Values, 4).Numbers());
    }

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        Check.Refused("period", () => new AutoKnn(0), "is 0", "from 1");
        Check.Refused("period", () => new AutoKnn() with { Period = -3 }, "-3");
        Check.Refused("series", () => new AutoKnn().Fit([]), "at least 1");
        Check.Refused("series", () => new AutoKnn().Fit([1, double.NaN]), "index 1");
        Check.Refused("horizon", () => new AutoKnn().Fit([1]).Predict(int.MaxValue), "1000000");
        Check.Refused("series", () => SeriesPool.From(null));
        Check.Refused("series", () => SeriesPool.From([]), "at least one");
        Check.Refused("series", () => SeriesPool.From([[1], null]), "index 1 of the pool");
        Check.Refused("series", () => SeriesPool.From([[1], [2], [3, double.PositiveInfinity]]), "index 2 of the pool", "Infinity at index 1");
        Check.Refused("series", () => SeriesPool.From([[1], GC.AllocateUninitializedArray<double>(100_000_000)]), "at most 100000000");
    }

    [Fact]
    public void A_refused_append_changes_nothing()
    {
        IForecastModel model = new AutoKnn().WithIntervals(0.8).Fit(AirPassengers.Values);
        double[] before = model.Predict(3).Numbers();
        Check.Refused("value", () => model.Appended([double.NaN]), "NaN");
        Assert.Equal(before, model.Predict(3).Numbers());
    }
}
