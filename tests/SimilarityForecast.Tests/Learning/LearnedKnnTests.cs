using SimilarityForecast.Data;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Auto;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Learning;

public class LearnedKnnTests
{
    private const int Length = 420, Horizon = 14;

    private static readonly double[] Weather = Generated.Noise(Length + Horizon, 7);

    /// <summary>Each unit of weather adds 8.</summary>
    private static readonly double[] Sales = [.. Dated.Weeks(Length + Horizon).Select((value, t) => value + (8 * Weather[t]))];

    private static readonly TimeSeries WithWeather = Dated.Daily(Sales[..Length]).WithCovariate("weather", Weather);

    public static TheoryData<IPredictor> Learners => [new LearnedKnn(), new AutoKnn()];

    [Theory]
    [MemberData(nameof(Learners))]
    public void The_effect_of_a_known_covariate_is_recovered(IPredictor predictor)
    {
        Forecast Predict(double ahead) => predictor.Predict(Dated.Daily(Sales[..Length]).WithCovariate("weather", [.. Weather[..Length], .. Generated.Of(Horizon, _ => ahead)]), Horizon);
        Forecast forecast = predictor.Predict(WithWeather, Horizon);

        Assert.InRange((Predict(1).Values.Average() - Predict(-1).Values.Average()) / 2, 7, 9);
        Assert.InRange(Dated.Error(Sales[Length..], forecast.Values), 0, 3);
        Assert.InRange(forecast.Inputs.Single(input => input.Name == "weather").Weight, 0.2, 0.7);
        Assert.Equal(1, forecast.Inputs.Sum(input => input.Weight), 1e-9);
        Assert.DoesNotContain("weather", forecast.Fallback);
    }

    [Theory]
    [MemberData(nameof(Learners))]
    public void A_past_covariate_that_leads_the_series_is_used_as_far_as_it_leads(IPredictor predictor)
    {
        TimeSeries series = Dated.Daily(Sales[..Length]).WithPastCovariate("orders", Weather.AsSpan(5, Length));
        Assert.InRange(Dated.Error(Sales[Length..(Length + 5)], predictor.Predict(series, 5).Values), 0, 3);
    }

    [Theory]
    [MemberData(nameof(Learners))]
    public void A_holiday_on_dates_of_no_pattern_is_recovered(IPredictor predictor)
    {
        int[] days = [31, 90, 137, 201, 260, 333, 388, Length + 9];
        double[] values = [.. Dated.Weeks(Length + Horizon).Select((value, t) => days.Contains(t) ? value / 2 : value)];
        Forecast forecast = predictor.Predict(Dated.Daily(values[..Length]).WithHolidays(days.Select(day => Dated.Start.AddDays(day))), Horizon);

        Check.Close(values[Length..], forecast.Values, 8);
        Assert.InRange(forecast.Inputs.Single(input => input.Name == "holidays").Weight, 0.1, 0.9);
    }

    [Theory]
    [MemberData(nameof(Learners))]
    public void A_yearly_season_is_recovered_on_top_of_the_week(IPredictor predictor)
    {
        // The series stops at its yearly mean, and the 90 days that follow lie up to 40 higher.
        double[] values = [.. Dated.Weeks(1096 + 90).Select((value, t) => value + (40 * Math.Sin(2 * Math.PI * t / 365.25)))];
        Forecast forecast = predictor.Predict(Dated.Daily(values[..1096]), 90);

        Assert.InRange(Dated.Error(values[1096..], forecast.Values), 0, 8);
        Assert.Equal("season: year", forecast.Inputs[0].Name);
    }

    [Fact]
    public void A_step_is_the_weighted_median_of_its_neighbors_and_their_adjustments()
    {
        Forecast forecast = new LearnedKnn().Predict(WithWeather, Horizon);
        for (int step = 0; step < Horizon; step++)
        {
            IReadOnlyList<Neighbor> neighbors = forecast.Neighbors[step];
            double Median(Func<Neighbor, double> value) =>
                neighbors.Select(value).Order().First(cut => neighbors.Where(neighbor => value(neighbor) <= cut).Sum(neighbor => neighbor.Weight) >= 0.5);

            Assert.Equal(1, neighbors.Sum(neighbor => neighbor.Weight), 1e-9);
            Assert.Equal(forecast.Values[step], Median(neighbor => neighbor.Next + neighbor.Adjustment), 1e-6);
            Assert.Equal(forecast.Values[step], Median(neighbor => neighbor.Next) + forecast.Adjustment[step], 1e-6);
            Assert.Equal(neighbors.Count, neighbors.DistinctBy(neighbor => (neighbor.Start, neighbor.Length)).Count());
            Assert.All(neighbors, neighbor => Assert.Equal(Dated.Start.AddDays(neighbor.Start), neighbor.Timestamp));

            // Most of the weight lies on days of the same part of the week.
            Assert.InRange(neighbors.Where(neighbor => (neighbor.Start + neighbor.Length + step) % 7 >= 4 == (Length + step) % 7 >= 4).Sum(neighbor => neighbor.Weight), 0.6, 1.001);
        }
    }

    [Fact]
    public void Neighbors_are_the_same_after_the_model_has_been_collected()
    {
        Forecast unread = new LearnedKnn().Predict(WithWeather, 3);
        GC.Collect();
        Assert.Equal(new LearnedKnn().Predict(WithWeather, 3).Neighbors[2], unread.Neighbors[2]);
    }

    [Fact]
    public void Five_covariates_of_noise_raise_the_error_by_under_three_percent()
    {
        (double plain, double noisy) = (0, 0);
        for (int seed = 1; seed <= 6; seed++)
        {
            double[] values = Dated.Weeks(Length + Horizon, seed);
            TimeSeries series = Dated.Daily(values[..Length]);
            plain += Dated.Error(values[Length..], new AutoKnn().Predict(series, Horizon).Values);
            noisy += Dated.Error(values[Length..], new AutoKnn().Predict(WithNoise(series, 5, seed), Horizon).Values);
        }

        Assert.InRange(noisy / plain, 0.9, 1.03);
    }

    [Fact]
    public void Useless_covariates_are_named_and_leave_the_useful_one_its_effect()
    {
        TimeSeries series = WithNoise(WithWeather, 50, 1)
            .WithCovariate("constant", Generated.Of(Length + Horizon, _ => 1e100))
            .WithCovariate("twin", Weather)
            .WithCovariate("new", Generated.Of(Length + Horizon, t => t < Length ? 0 : 1))
            .WithCovariate("wild", [.. Generated.Noise(Length, 99), .. Generated.Of(Horizon, _ => 1e90)]);
        Forecast forecast = new AutoKnn().Predict(series, Horizon);

        Assert.InRange(Dated.Error(Sales[Length..], forecast.Values), 0, 3);
        Assert.Contains("without 'constant', 'new', which did not vary", forecast.Fallback);
        Assert.Equal(0, forecast.Inputs.Single(input => input.Name == "wild").Weight);
    }

    [Fact]
    public void A_covariate_far_outside_its_past_range_moves_the_forecast_a_bounded_way()
    {
        TimeSeries series = Dated.Daily(Sales[..Length]).WithCovariate("weather", [.. Weather[..Length], 1e100, -1e100]);
        Assert.All(new LearnedKnn().Predict(series, 2).Values, value => Assert.InRange(value, 20, 250));
    }

    [Fact]
    public void A_series_too_short_for_a_covariate_or_a_season_says_so()
    {
        Forecast forecast = new AutoKnn().Predict(Dated.Daily(Sales[..6]).WithCovariate("weather", Weather.AsSpan(0, 9)), 3);
        Assert.Contains("without 'weather'", forecast.Fallback);
        Assert.Contains("no yearly season learned, since that needs 548 values", forecast.Fallback);
    }

    [Fact]
    public void A_series_of_any_length_scale_or_sign_gets_finite_bands() => Check.ForAll(60, random =>
    {
        int length = random.Next(2) == 0 ? random.Next(1, 12) : random.Next(12, 150), horizon = random.Next(1, 30);
        double[] values = Enum.GetValues<Shape>()[random.Next(Enum.GetValues<Shape>().Length)].Make(length, random);
        TimeSeries series = (random.Next(3) switch { 0 => new TimeSeries("bare", values), 1 => Dated.Daily(values), _ => Dated.Hourly(values) })
            .WithCovariate("x", Generated.Of(length + horizon, t => random.Next(9) == 0 && t > 0 ? double.NaN : t < length ? values[t] : 1))
            .WithPastCovariate("z", Generated.Noise(length));
        Assert.All(Learners.Cast<object[]>(), row =>
        {
            Forecast forecast = ((IPredictor)row[0]).WithIntervals(0.9).Predict(series, horizon);
            Assert.All([.. forecast.Numbers(), .. forecast.Adjustment, .. forecast.Inputs.Select(input => input.Weight)], number => Assert.True(double.IsFinite(number)));
            Assert.Equal(1, forecast.Moments.Sum(moment => moment.Weight) + forecast.OtherShares.Sum(share => share.Weight), 1e-9);
        });
    });

    [Fact]
    public void Short_series_learn_a_promotion_from_their_pool_alike_on_any_number_of_threads()
    {
        // The first shop has never had one, and each of the others sells 50% more in it.
        TimeSeries[] shops = [.. Enumerable.Range(0, 20).Select(shop =>
        {
            double[] promotion = Generated.Of(45, t => (shop > 0 && (t + shop) % 9 == 0) || t == 44 ? 1 : 0);
            return Dated.Daily([.. Dated.Weeks(42, shop).Select((value, t) => (shop + 1) * value * (1 + (promotion[t] / 2)))], $"shop {shop}").WithCovariate("promotion", promotion);
        })];
        Forecast[] Predict(int threads) => [.. new LearnedKnn { Pool = SeriesPool.From(shops) }.PredictMany(shops, 3, threads).Select(result => result.Forecast)];
        Forecast[] forecasts = Predict(1);

        Check.Close([100, 100, 150], forecasts[0].Values, 8);
        Assert.Contains(forecasts[0].Moments, moment => moment.SeriesName == "shop 7");
        Assert.Equal(forecasts.Select(forecast => forecast.Values), Predict(4).Select(forecast => forecast.Values));
    }

    [Fact]
    public void A_pool_of_bare_series_does_not_show_one_its_own_future()
    {
        double[] whole = Generated.Seasonal(80, 99);
        double[] With(double factor) => new LearnedKnn(12)
        {
            Pool = SeriesPool.From([[.. whole[..60], .. whole[60..].Select(value => factor * value)], .. Enumerable.Range(0, 14).Select(seed => Generated.Seasonal(60, seed))]),
        }.Predict(whole.AsSpan(..60), 4).Values;

        Assert.Equal(With(1), With(3));
        Assert.NotEqual(new LearnedKnn(12).Predict(whole.AsSpan(..60), 4).Values, With(1));
    }

    private static TimeSeries WithNoise(TimeSeries series, int count, int seed) =>
        Enumerable.Range(0, count).Aggregate(series, (with, j) => with.WithCovariate($"noise {j}", Generated.Noise(Length + Horizon, (1000 * seed) + j)));
}
