using SimilarityForecast.Baselines;
using static SimilarityForecast.Tests.Baselines.RSeries;

namespace SimilarityForecast.Tests.Baselines;

public class BaselineTests
{
    private static readonly Dictionary<string, IPredictor> ByName = new IPredictor[]
    {
        new Naive(), new SeasonalNaive(4), new Drift(), new MovingAverage(5), new SimpleExponentialSmoothing(),
        new HoltWinters(1), new HoltWinters(4), new HoltWinters(4, SeasonalForm.Multiplicative), new Theta(), new Theta(4),
    }.ToDictionary(predictor => predictor.ToString());

    public static TheoryData<string> Names => [.. ByName.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_constant_series_continues_exactly(string name) =>
        Assert.Equal([0.1, 0.1, 0.1], ByName[name].Predict(Enumerable.Repeat(0.1, 30).ToArray(), 3).Values);

    [Theory]
    [MemberData(nameof(Names))]
    public void The_unit_carries_over_to_the_forecast(string name)
    {
        double[] expected = ByName[name].Predict(Gas, 6).Values;
        foreach (double unit in new[] { 1e-100, 1e116 })
        {
            double[] scaled = ByName[name].Predict(Array.ConvertAll(Gas, value => value * unit), 6).Values;
            Assert.All(expected.Zip(scaled), pair => Assert.Equal(pair.First, pair.Second / unit, 1e-6));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Values_of_wildly_mixed_size_give_a_finite_forecast_or_a_refusal_of_the_series(string name)
    {
        var random = new Random(1);
        int forecasts = 0;
        for (int trial = 0; trial < 30; trial++)
        {
            double[] series = [.. Enumerable.Range(0, 20).Select(_ => Math.Pow(10, random.Next(-120, 120)))];
            try
            {
                Assert.All(ByName[name].Predict(series, 9).Values, value => Assert.True(double.IsFinite(value)));
                forecasts++;
            }
            catch (ArgumentException refusal) when (name.Contains("multiplicative"))
            {
                Assert.Contains("overflow", refusal.Message);
            }
        }

        Assert.NotEqual(0, forecasts);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Append_equals_a_fit_with_the_same_choices(string name)
    {
        double[] head = Gas[..27];
        IForecastModel model = ByName[name].Fit(head);
        Array.ForEach(Gas[27..], model.Append);

        double[] expected = ByName[name] switch
        {
            SimpleExponentialSmoothing smoothing => smoothing.Estimate(head).Predict(Gas, 6).Values,
            HoltWinters holtWinters => holtWinters.Estimate(head).Predict(Gas, 6).Values,
            Theta theta => ThetaByDefinition(head, Gas, theta.Period, 6),
            IPredictor choiceless => choiceless.Predict(Gas, 6).Values,
        };
        Assert.All(expected.Zip(model.Predict(6).Values), pair => Assert.Equal(pair.First, pair.Second, 1e-8));
    }

    [Fact]
    public void A_spike_leaves_no_trace_once_it_is_out_of_the_moving_average()
    {
        IForecastModel model = new MovingAverage(2).Fit([1e100, 1]);
        model.Append(2);
        Assert.Equal([1.5], model.Predict(1).Values);
    }

    [Theory]
    [InlineData(-3.0)]
    [InlineData(0.0)]
    public void Theta_adds_a_season_that_cannot_be_a_ratio(double lowest)
    {
        double[] cycle = [lowest, 3, 2, 5];
        Forecast forecast = new Theta(4).Predict([.. Enumerable.Repeat(cycle, 10).SelectMany(values => values)], 4);
        Assert.Equal(4, forecast.Period);
        Assert.All(cycle.Zip(forecast.Values), pair => Assert.Equal(pair.First, pair.Second, 1e-12));
    }

    [Fact]
    public void Theta_says_when_the_series_is_too_short_for_its_season()
    {
        Forecast forecast = new Theta(12).Predict([7], 2);
        Assert.Equal([7, 7], forecast.Values);
        Assert.Equal(1, forecast.Period);
        Assert.Contains("at least 25 values", forecast.Fallback);
    }

    [Fact]
    public void A_multiplicative_season_refuses_values_that_are_not_positive()
    {
        var predictor = new HoltWinters(2, SeasonalForm.Multiplicative);
        Assert.Contains("0 at index 2", Assert.Throws<ArgumentException>("series", () => predictor.Fit([1, 2, 0, 4])).Message);

        IForecastModel model = predictor.Fit(Gas);
        double[] before = model.Predict(4).Values;
        Assert.Throws<ArgumentOutOfRangeException>("value", () => model.Append(-1));
        Assert.Equal(before, model.Predict(4).Values);
    }

    [Fact]
    public void Constants_that_make_Holt_Winters_diverge_are_an_error()
    {
        double[] series = [.. Enumerable.Range(0, 100_000).Select(t => Math.Sin(t))];
        var unstable = new HoltWinters(12) { Alpha = 0.2, Beta = 1, Gamma = 1 };
        Assert.Contains("overflow", Assert.Throws<ArgumentException>("series", () => unstable.Fit(series)).Message);
    }

    [Fact]
    public void A_short_series_is_refused_with_the_length_that_works()
    {
        Assert.Contains("at least 24", Assert.Throws<ArgumentException>("series", () => new HoltWinters(12).Fit(new double[23])).Message);
        Assert.Contains("at least 12", Assert.Throws<ArgumentException>("series", () => new SeasonalNaive(12).Fit(new double[11])).Message);
        Assert.Contains("at least 3", Assert.Throws<ArgumentException>("series", () => new MovingAverage(3).Fit([1, 2])).Message);
        Assert.Contains("at least 2", Assert.Throws<ArgumentException>("series", () => new Drift().Fit([1])).Message);
    }

    [Fact]
    public void Settings_are_checked_even_through_with()
    {
        Assert.Throws<ArgumentOutOfRangeException>("period", () => new Theta(4) with { Period = 0 });
        Assert.Throws<ArgumentOutOfRangeException>("period", () => new SeasonalNaive(int.MaxValue));
        Assert.Throws<ArgumentOutOfRangeException>("window", () => new MovingAverage(0));
        Assert.Throws<ArgumentOutOfRangeException>("form", () => new HoltWinters(4, (SeasonalForm)7));
        Assert.Throws<ArgumentOutOfRangeException>("Gamma", () => new HoltWinters(4) with { Gamma = 1.5 });
        Assert.Throws<ArgumentOutOfRangeException>("Alpha", () => new SimpleExponentialSmoothing { Alpha = double.NaN });
        Assert.Throws<ArgumentOutOfRangeException>("InitialLevel", () => new SimpleExponentialSmoothing { InitialLevel = double.NaN });
    }

    [Fact]
    public void The_name_lists_the_settings_that_are_given()
    {
        Assert.Equal("SimpleExponentialSmoothing(alpha: 0.3)", new SimpleExponentialSmoothing { Alpha = 0.3 }.ToString());
        Assert.Equal("HoltWinters(period: 12, additive, beta: 0.1)", new HoltWinters(12) { Beta = 0.1 }.ToString());
    }

    /// <summary>Theta on <paramref name="series"/> with the indices, slope and smoothing of <paramref name="head"/>, for a period of 1 or 4.</summary>
    private static double[] ThetaByDefinition(double[] head, double[] series, int period, int horizon)
    {
        double[] index = period == 1 ? [1] : [.. Enumerable.Range(0, 4).Select(phase => Enumerable.Range(2, head.Length - 4)
            .Where(t => t % 4 == phase)
            .Average(t => 8 * head[t] / (head[t - 2] + (2 * (head[t - 1] + head[t] + head[t + 1])) + head[t + 2])))];
        double[] adjusted = [.. series.Select((value, t) => value / index[t % period])];
        double[] fitted = adjusted[..head.Length];
        double slope = MathNet.Numerics.Fit.Line([.. fitted.Select((_, t) => (double)t)], fitted).B;
        SimpleExponentialSmoothing smoothing = new SimpleExponentialSmoothing().Estimate(fitted);
        double level = smoothing.Predict(adjusted, 1).Values[0];
        double lag = series.Select((_, t) => Math.Pow(1 - smoothing.Alpha.Value, t)).Sum();
        return [.. Enumerable.Range(0, horizon).Select(h => (level + (slope / 2 * (h + lag))) * index[(series.Length + h) % period])];
    }
}
