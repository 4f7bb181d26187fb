using SimilarityForecast.Baselines;
using SimilarityForecast.Data;
using SimilarityForecast.Evaluation;
using SimilarityForecast.Metrics;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Evaluation;

public class BandTests
{
    private const double Gap = double.NaN;

    private static readonly IntervalPredictor Banded = new Theta(7).WithIntervals(0.8);

    [Fact]
    public void Wape_and_bias_are_those_of_arithmetic()
    {
        double[] actual = [10, -20, 0, 10];
        double[] predicted = [12, -25, 1, 10];

        Assert.Equal(100 * 8 / 40.0, Accuracy.Wape(actual, predicted), 12);
        Assert.Equal(100 * -2 / 40.0, Accuracy.Bias(actual, predicted), 12);
        Assert.Equal([Gap, Gap], [Accuracy.Wape([0], [1]), Accuracy.Bias([0], [1])]);
    }

    [Fact]
    public void Coverage_includes_the_bounds_and_the_quantile_loss_is_twice_the_pinball_loss()
    {
        // The quantile at p is 100 p, so the 80% band runs from 10 to 90. The gap is not scored.
        BacktestResult test = Backtest.Holdout(new Uniform(), Dated.Daily([1, 10, Gap, 90, 95, 50]), horizon: 5);

        // Over the nine deciles, the pinball losses sum to 120 at 10 and at 90, to 142.5 at 95, and to 40 at 50.
        Assert.Equal(0.75, test.Coverage(0.8));
        Assert.Equal(0.25, test.Coverage(0.5));
        Assert.Equal(2 * (120 + 120 + 142.5 + 40) / 36, test.Score(Metric.QuantileLoss), 9);
        Assert.Contains("Coverage 80%", test.ToString());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_fold_has_the_forecast_of_a_fit_to_its_past(int kind)
    {
        double[] values = [.. Dated.Weeks(120).Select((value, t) => kind > 0 && t is 50 or 104 or 105 ? Gap : value)];
        TimeSeries Series(int length) => kind < 2 ? Dated.Daily(values[..length]) : Dated.Daily(values[..length])
            .WithCovariate("price", Generated.Noise(120, 3))
            .WithPastCovariate("visitors", Generated.Noise(120, 4).AsSpan(0, length));
        IPredictor predictor = kind < 2 ? new KnnTspi().WithIntervals(0.8) : new AutoKnn().WithIntervals(0.8);

        Assert.All(Backtest.RollingOrigin(predictor, Series(120), horizon: 7, origins: 3).Folds, fold =>
        {
            Forecast own = predictor.Fit(Series(fold.Origin)).PredictAfter(Dated.Start.AddDays(fold.Origin - 1), 7);
            Assert.Equal(fold.Timestamps, fold.Forecast.Timestamps);
            Assert.Equal(own.Values, fold.Predicted);
            Assert.Equal(own.Intervals[0].Upper, fold.Forecast.Intervals[0].Upper);
            Assert.Equal(own.Moments.Select(moment => moment.Index), fold.Forecast.Moments.Select(moment => moment.Index));
        });
    }

    [Fact]
    public void A_shared_fit_dates_its_forecasts_and_their_neighbors()
    {
        TimeSeries series = Dated.Daily(Dated.Weeks(90));
        Forecast fold = Backtest.RollingOrigin(new KnnTspi(), series, horizon: 5, origins: 2).Folds[0].Forecast;
        Forecast own = new KnnTspi().Predict(Dated.Daily(series.Values[..80]), 5);

        Assert.Equal(own.Timestamps, fold.Timestamps);
        Assert.Equal(own.Neighbors[4], fold.Neighbors[4]);
    }

    [Fact]
    public void An_updated_fold_joins_the_bands_of_its_steps()
    {
        double[] values = Dated.Weeks(100);
        Forecast joined = Backtest.Holdout(Banded, values, horizon: 4, Iteration.Updated).Folds[0].Forecast;

        IForecastModel model = Banded.Fit(values.AsSpan(0, 96));
        for (int step = 0; step < 4; model.Append(values[96 + step++]))
        {
            Forecast next = model.Predict(1);
            Assert.Equal(next.Intervals[0].Lower[0], joined.Intervals[0].Lower[step]);
            Assert.Equal(next.Quantile(0.3)[0], joined.Quantile(0.3)[step], 9);
        }

        Assert.Equal(joined.Quantile(0.3)[2], joined.Simulate().Of(path => path[2]).Quantile(0.3), 0.05);
    }

    [Theory]
    [InlineData(null, 1)]
    [InlineData(2, 4)]
    [InlineData(9, 4)]
    public void A_live_backtest_fits_once_and_appends(int? step, int threads)
    {
        double[] values = [.. Dated.Weeks(100).Select((value, t) => t is 89 or 90 ? Gap : value)];
        BacktestResult test = Backtest.RollingOrigin(Banded, Dated.Daily(values), 5, 4, Iteration.Live, step, threads);

        int seen = test.Folds[0].Origin;
        IForecastModel model = Banded.Fit(Dated.Daily(values[..seen]));
        foreach (BacktestFold fold in test.Folds)
        {
            for (; seen < fold.Origin; seen++)
            {
                model.Append(Dated.Start.AddDays(seen), values[seen]);
            }

            Forecast own = model.PredictAfter(Dated.Start.AddDays(seen - 1), 5);
            Assert.Equal(own.Values, fold.Predicted);
            Assert.Equal(own.Intervals[0].Lower, fold.Forecast.Intervals[0].Lower);
        }

        Assert.NotEqual(Backtest.RollingOrigin(Banded, Dated.Daily(values), 5, 4, step: step).Predicted, test.Predicted);
    }

    [Fact]
    public void A_live_backtest_of_a_kNN_predictor_equals_fits_at_each_origin()
    {
        double[] values = Dated.Weeks(200);
        Assert.Equal(
            Backtest.RollingOrigin(new KnnTspi(7, 3), values, 5, 6).Predicted,
            Backtest.RollingOrigin(new KnnTspi(7, 3), values, 5, 6, Iteration.Live).Predicted);
    }

    [Fact]
    public void Bias_and_coverage_rank_by_their_distance_from_the_ideal()
    {
        double[] values = Generated.Of(20, _ => 100);
        IPredictor[] candidates = [Scripted.Constant(50), Scripted.Constant(110), Scripted.Constant(130)];

        Assert.Equal(10, (Tuner.Over(candidates, 4) with { Metric = Metric.Bias }).Tune(values).BestScore, 9);
        Assert.Equal([3, 1, 2], Comparison.Holdout(candidates, [values], 4).Scores(Metric.Bias).MeanRanks);

        // The bands of the three hold 1, 2 and 4 of the last four values.
        double[] spread = [0, 50, 100, 200, 300];
        ComparisonResult result = Comparison.Holdout([new Uniform(100), new Uniform(200), new Uniform(400)], [spread], 4);
        Assert.Equal([0.25, 0.5, 1], result.Scores(Metric.Coverage(0.8)).Means);
        Assert.Equal([3, 2, 1], result.Scores(Metric.Coverage(0.8)).MeanRanks);
        Assert.Contains("ranked by quantile loss", result.ToString());
    }

    [Fact]
    public void A_score_of_bands_is_refused_where_there_are_none()
    {
        double[] values = Dated.Weeks(40);
        BacktestResult test = Backtest.Holdout(new Naive(), values, 4);
        Func<object>[] calls =
        [
            () => test.Coverage(0.8),
            () => test.Score(Metric.QuantileLoss),
            () => Comparison.Holdout([Banded, new Naive()], [values], 4).Scores(Metric.QuantileLoss),
            () => (Tuner.Over([Banded, new Naive()], 4) with { Metric = Metric.QuantileLoss }).Tune(values),
        ];

        Assert.All(calls, call =>
            Assert.Matches("Naive.* no bands.*WithIntervals", Assert.Throws<InvalidOperationException>(call).Message));
        Check.Refused("level", () => test.Coverage(80), "80", "such as 0.8");
    }

    /// <summary>Forecasts a uniform distribution from 0 to a width at every step.</summary>
    private sealed record Uniform(double Width = 100) : IPredictor, IForecastModel
    {
        public IForecastModel Fit(ReadOnlySpan<double> series) => this;

        public Forecast Predict(int horizon)
        {
            double[] Steps(double percent) => Generated.Of(horizon, _ => Width * percent / 100);
            double[] knots = Array.ConvertAll(QuantileFunction.Probabilities, probability => Width * probability);
            return new Forecast(Steps(50))
            {
                Distribution = new()
                {
                    Intervals = [new PredictionInterval(0.8, Steps(10), Steps(90))],
                    Quantiles = new QuantileFunction(horizon, (_, quantiles) => knots.CopyTo(quantiles, 0)),
                },
            };
        }

        public void Append(double value) => throw new NotSupportedException();
    }
}
