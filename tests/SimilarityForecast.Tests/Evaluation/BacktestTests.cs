using SimilarityForecast.Baselines;
using SimilarityForecast.Evaluation;
using SimilarityForecast.Tests.Baselines;

namespace SimilarityForecast.Tests.Evaluation;

public class BacktestTests
{
    private static readonly double[] Squares = [0, 1, 4, 9, 16, 25, 36, 49];

    [Theory]
    [InlineData(Iteration.Approximate, new double[] { 16, 16, 16 })]
    [InlineData(Iteration.Updated, new double[] { 16, 25, 36 })]
    public void A_holdout_forecasts_the_last_values(Iteration iteration, double[] expected)
    {
        BacktestResult test = Backtest.Holdout(new Naive(), Squares, 3, iteration);
        Assert.Equal([25, 36, 49], test.Actual);
        Assert.Equal(expected, test.Predicted);
        Assert.Equal((5, 16), (test.Folds.Single().Origin, test.Folds.Single().LastObserved));
    }

    [Theory]
    [InlineData(null, new[] { 2, 4, 6 })]
    [InlineData(1, new[] { 4, 5, 6 })]
    public void Rolling_origins_end_with_the_series(int? step, int[] origins)
    {
        List<double> shares = [];
        BacktestResult test = Backtest.RollingOrigin(new Naive(), Squares, 2, origins: 3, step: step, progress: new DirectProgress(shares.Add));
        Assert.Equal(origins, test.Folds.Select(fold => fold.Origin));
        Assert.Equal(origins.SelectMany(origin => Squares[origin..(origin + 2)]), test.Actual);
        Assert.Equal(origins.SelectMany(origin => Enumerable.Repeat(Squares[origin - 1], 2)), test.Predicted);
        Assert.Equal([1.0 / 3, 2.0 / 3, 1], shares);
    }

    [Fact]
    public void Metrics_over_several_origins_start_anew_at_each()
    {
        // From 4 the drift gives 6, 8 for 9, 16; from 25 it gives 30, 35 for 36, 49.
        BacktestResult test = Backtest.RollingOrigin(new Drift(), Squares, 2, origins: 2, step: 3);
        Assert.Equal((9 + 64 + 36 + 196) / 4.0, test.Score(Metric.Mse));
        Assert.Equal(305.0 / (25 + 49 + 121 + 169), test.Score(Metric.TheilU), 1e-12);
        Assert.Equal(100, test.Score(Metric.Pocid));
        Assert.Equal(((5.5 / 2) + (10.0 / 5)) / 2, test.Score(Metric.Mase(1)), 1e-12);
        Assert.Equal((Math.Sqrt(36.5 + 25) + Math.Sqrt(116 + 64)) / 2, test.Score(Metric.DifferenceError(1)), 1e-12);
    }

    [Fact]
    public void A_forecast_from_elsewhere_is_scored_by_every_metric()
    {
        // The same values as in AccuracyTests, which works these out.
        BacktestResult test = Backtest.FromForecast("ARIMA", [8, 10, 11, 13, 14, 12, 12], [12, 11, 15, 15, 13]);
        (Metric Metric, double Value)[] expected =
        [
            (Metric.Mse, 3.2), (Metric.Rmse, 1.788854), (Metric.Mae, 1.6), (Metric.Mape, 12.990343), (Metric.Smape, 12.496219),
            (Metric.Mase(1), 0.8), (Metric.TheilU, 1.6), (Metric.Pocid, 40), (Metric.Nmse, 3.2 / 1.3), (Metric.Coe, 16 / 5.2),
            (Metric.Mcpm, Math.Sqrt(3) / 4 * 293.12), (Metric.SlopeMismatch(1), 0.75), (Metric.ShapeError(1), Math.Sqrt(3.2) * 1.75),
        ];
        Assert.All(expected, entry => Assert.Equal(entry.Value, test.Score(entry.Metric), 1e-6));
        Assert.Null(test.Iteration);
    }

    [Fact]
    public void A_result_prints_its_metrics_and_steps_and_keeps_a_name_as_text()
    {
        BacktestResult test = Backtest.FromForecast("<b>", Squares, [35, 50]);
        Assert.Matches(@"^Backtest of <b>, horizon 2\s+RMSE +MAE(?s).*6 +2 +49 +50$", test.ToString());
        Assert.Contains("Backtest of &lt;b&gt;", test.ToHtml());
    }

    [Fact]
    public void A_test_part_that_leaves_too_little_is_refused_with_the_cause()
    {
        Assert.Contains("series has 8", Assert.Throws<ArgumentOutOfRangeException>("horizon", () => Backtest.Holdout(new Naive(), Squares, 8)).Message);
        Assert.Throws<ArgumentOutOfRangeException>("origins", () => Backtest.RollingOrigin(new Naive(), Squares, 2, 4));
        Assert.Throws<ArgumentOutOfRangeException>("origins", () => Backtest.RollingOrigin(new Naive(), Squares, 1_000_000, 1_000_000));
        Assert.StartsWith(
            "With the last 3 of 8 values held out, series has 5 values, but a period of 6 needs at least 6.",
            Assert.Throws<ArgumentException>("series", () => Backtest.Holdout(new SeasonalNaive(6), Squares, 3)).Message);
    }

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        Assert.Throws<ArgumentNullException>("predictor", () => Backtest.Holdout(null, Squares, 1));
        Assert.Throws<ArgumentException>("series", () => Backtest.Holdout(new Naive(), [], 1));
        Assert.Contains("index 2", Assert.Throws<ArgumentException>("series", () => Backtest.Holdout(new Naive(), [1, 2, double.NaN], 1)).Message);
        Assert.Throws<ArgumentOutOfRangeException>("iteration", () => Backtest.Holdout(new Naive(), Squares, 1, (Iteration)2));
        Assert.Throws<ArgumentOutOfRangeException>("step", () => Backtest.RollingOrigin(new Naive(), Squares, 1, 2, step: 0));
        Assert.Throws<ArgumentOutOfRangeException>(
            "maxDegreeOfParallelism", () => Backtest.RollingOrigin(new Naive(), Squares, 1, 2, maxDegreeOfParallelism: 0));
        Assert.Throws<ArgumentException>("series", () => Backtest.FromForecast("ARIMA", [1, 2], [1, 2]));
    }

    [Fact]
    public void A_predictor_that_gives_NaN_or_too_few_values_is_named()
    {
        Assert.StartsWith("Always NaN", Assert.Throws<InvalidOperationException>(() => Backtest.Holdout(Scripted.Constant(double.NaN), Squares, 2)).Message);
        Assert.StartsWith("Short", Assert.Throws<InvalidOperationException>(() => Backtest.Holdout(new Scripted("Short", (_, _) => [1]), Squares, 2)).Message);
    }

    [Fact]
    public void Of_several_failing_origins_the_earliest_is_reported()
    {
        var failing = new Scripted("Failing", (seen, _) => throw new NotSupportedException($"at {seen.Length}"));
        Assert.Equal("at 8", Assert.Throws<NotSupportedException>(() => Backtest.RollingOrigin(failing, RSeries.Gas, 1, 30)).Message);
    }
}
