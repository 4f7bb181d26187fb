using SimilarityForecast.Baselines;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Evaluation;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Auto;

public class CommitteeTests
{
    private static readonly Committee Constants = new(Scripted.Constant(1), Scripted.Constant(9), Scripted.Constant(2));

    [Fact]
    public void The_mean_and_the_median_are_what_they_say()
    {
        Forecast median = (Constants with { Combination = Combination.Median }).Predict([0], 2);
        Check.Close([4, 4], Constants.Predict([0], 2).Values, 1e-12);
        Assert.Equal([2, 2], median.Values);
        Assert.Equal([("Always 1", 0), ("Always 9", 0), ("Always 2", 1.0)], median.Members.Select(member => (member.Name, member.Weight)));
        Assert.Equal([5], new Committee(Constants.Members.Take(2)) { Combination = Combination.Median }.Predict([0], 1).Values);
    }

    [Fact]
    public void Validated_weights_fall_with_a_power_of_the_error()
    {
        // Four origins of one step fit after the first six values, so the power is sqrt(4) / 2, and the errors are 1, 9 and 2.
        Forecast forecast = (Constants with { Combination = Combination.Validated }).Predict(new double[10], 1);
        Check.Close([18.0 / 29, 2.0 / 29, 9.0 / 29], [.. forecast.Members.Select(member => member.Weight)], 1e-12);
        Assert.Null(forecast.Fallback);
    }

    [Fact]
    public void With_no_origin_that_every_member_can_forecast_from_the_weights_are_equal()
    {
        Forecast forecast = new Committee(new Naive(), new KnnTspi(12, 3)) { Combination = Combination.Validated }.Predict(Generated.Noise(25), 4);
        Assert.Equal([0.5, 0.5], forecast.Members.Select(member => member.Weight));
        Assert.StartsWith("equal weights", forecast.Fallback);
        Assert.NotEmpty(forecast.Members[1].Forecast.Neighbors[0]);
    }

    [Fact]
    public void Appending_equals_a_fit()
    {
        double[] series = Generated.NoisyWalk(90);
        var committee = new Committee(new Naive(), new KnnTspi(6, 3));
        Assert.Equal(committee.Predict(series, 4).Numbers(), committee.Fit(series.AsSpan(..70)).Appended(series[70..]).Predict(4).Numbers());
    }

    [Fact]
    public void A_value_that_one_member_refuses_reaches_none()
    {
        IForecastModel model = new Committee(new Naive(), new PositiveOnly()).Fit([1, 2]).Appended([3]);
        Assert.Throws<ArgumentException>(() => model.Append(-1));
        Assert.Equal([3], model.Predict(1).Members[0].Forecast.Values);
    }

    [Fact]
    public void Equal_settings_are_equal_committees()
    {
        Assert.Single(new HashSet<Committee> { new(new Naive(), new Theta(4)), new(new Naive(), new Theta(4)) });
        Assert.NotEqual(Constants, Constants with { Combination = Combination.Median });
    }

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        Check.Refused("members", () => new Committee(), "at least one");
        Check.Refused("members", () => Constants with { Members = [new Naive(), null] }, "index 1");
        Check.Refused("Combination", () => Constants with { Combination = (Combination)7 }, "7", "Median");
        Assert.Contains("NaN", Assert.Throws<InvalidOperationException>(() => new Committee(Scripted.Constant(double.NaN)).Predict([1], 1)).Message);
        Assert.Contains("2 steps", Assert.Throws<InvalidOperationException>(() => new Committee(new Scripted("Short", (_, _) => [1])).Predict([1], 2)).Message);
    }

    private sealed class PositiveOnly : IPredictor, IForecastModel
    {
        public IForecastModel Fit(ReadOnlySpan<double> series) => this;

        public Forecast Predict(int horizon) => new(new double[horizon]);

        public void Append(double value) => _ = value > 0 ? value : throw new ArgumentException("Not positive.", nameof(value));
    }
}
