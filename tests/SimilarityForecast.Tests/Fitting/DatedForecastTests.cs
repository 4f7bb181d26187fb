using SimilarityForecast.Baselines;
using SimilarityForecast.Data;
using SimilarityForecast.Evaluation;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Auto;
using SimilarityForecast.Tests.Evaluation;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Fitting;

public class DatedForecastTests
{
    private static readonly IPredictor Own = new Scripted("Last", (series, horizon) => Generated.Of(horizon, _ => series[^1]));

    [Fact]
    public void A_forecast_starts_after_the_last_known_value_and_counts_the_gaps_that_it_filled()
    {
        DateTime[] days = Dated.Days(12);
        Forecast forecast = Own.Predict(new TimeSeries("s", [1, 2, double.NaN, 4, 5, 7, 8, 9, 10, double.NaN, double.NaN], [.. days[..5], .. days[6..]]), 2);

        Assert.Equal(days[10..], forecast.Timestamps);
        Assert.Equal([10, 10], forecast.Values);
        Assert.Equal(2, forecast.FilledGaps);
        Assert.Contains("2021-01-14", forecast.ToString());
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void A_history_that_is_mostly_gaps_is_named_with_the_way_out(int every, bool named) =>
        Assert.Equal(named, Own.Predict(Dated.Daily(Generated.Of(61, t => t % every == 0 ? t : double.NaN)), 2).Fallback.Contains("resample it"));

    [Fact]
    public void The_period_comes_from_the_frequency_and_neighbors_have_their_dates()
    {
        TimeSeries series = Dated.Daily(Generated.Noise(60));
        Forecast forecast = new KnnTspi().Predict(series, 2);

        Assert.Equal((7, 7, 5), (forecast.Window, new AutoKnn().Predict(series, 2).Period, new AutoKnn(5).Predict(series, 2).Period));
        Assert.Equal(new KnnTspi { Window = 7 }.Predict(series.Values, 2).Values, forecast.Values);
        Assert.All(forecast.Neighbors[1], neighbor => Assert.Equal(series.Timestamps[neighbor.Start], neighbor.Timestamp));
    }

    [Fact]
    public void A_predictor_that_cannot_use_a_covariate_names_it()
    {
        TimeSeries series = Dated.Daily(Dated.Weeks(40)).WithCovariate("price", Generated.Noise(43)).WithPastCovariate("visitors", Generated.Noise(40, 2));
        Assert.All(
            [Own, new KnnTspi(), new Theta(7).WithIntervals(0.8), new Committee(new Naive(), new Drift()), Tuner.Over<IPredictor>([new Naive(), new Drift()], 3)],
            predictor => Assert.Contains("without 'price', 'visitors'", predictor.Predict(series, 3).Fallback));
    }

    [Fact]
    public void A_covariate_that_stops_short_is_refused_with_the_missing_dates_and_a_gap_in_it_is_named()
    {
        TimeSeries series = Dated.Daily(Dated.Weeks(10)).WithCovariate("price", [.. Generated.Noise(11), double.NaN]);
        Check.Refused("horizon", () => new AutoKnn().Predict(series, 4), "'price'", "2021-01-16, 2021-01-17");
        Assert.Contains("1 gap of 'price' in the horizon", new AutoKnn().Predict(series, 2).Fallback);
    }

    [Fact]
    public void A_dated_append_fills_what_it_skips_and_one_out_of_order_changes_nothing()
    {
        double[] values = Dated.Weeks(33);

        // The series grows by an eighth, so the model learns again.
        IForecastModel model = new LearnedKnn().Fit(Dated.Daily(values[..29]));
        model.Append(values[29]);
        model.Append(Dated.Start.AddDays(32), values[32]);

        Assert.Contains("later than 2021-02-05", Assert.ThrowsAny<ArgumentException>(() => model.Append(Dated.Start.AddDays(31), 5)).Message);
        Forecast appended = model.Predict(3), fresh = new LearnedKnn().Predict(Dated.Daily([.. values[..30], double.NaN, double.NaN, values[32]]), 3);
        Assert.Equal(fresh.Values, appended.Values);
        Assert.Equal(Dated.Days(36)[33..], appended.Timestamps);
        Assert.Equal(2, appended.FilledGaps);
    }

    [Fact]
    public void Seasons_follow_the_local_clock_across_summer_time()
    {
        TimeZoneInfo berlin = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");
        DateTime[] hours = [.. Enumerable.Range(0, 24 * 12).Select(hour => new DateTime(2025, 3, 20, 0, 0, 0, DateTimeKind.Utc).AddHours(hour))];
        double[] values = Array.ConvertAll(hours, hour => (double)TimeZoneInfo.ConvertTimeFromUtc(hour, berlin).Hour);
        Forecast forecast = new SeasonalNaive(24).Predict(new TimeSeries("hour", values[..216], hours[..216]).InZone(berlin), 72);

        Assert.Equal(hours[216..], forecast.Timestamps);
        Assert.Equal(values[216..], forecast.Values);
    }

    [Fact]
    public void A_backtest_does_not_score_gaps()
    {
        BacktestResult result = Backtest.Holdout(new Naive(), Dated.Daily([1, 2, 3, 4, 5, 6, 7, double.NaN, 11]), 3);
        Assert.Equal((1 + 5) / 2.0, result.Score(Metric.Mae));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_backtest_sees_nothing_after_its_origin_in_the_series_its_past_covariates_or_its_pool(int kind)
    {
        const int Length = 130, Origin = 120;
        double[] Predicted(int changedFrom)
        {
            double[] Changed(double[] values) => [.. values.Select((value, t) => t < changedFrom ? value : 3 * value)];
            TimeSeries[] all = [.. Enumerable.Range(0, 6).Select(seed =>
            {
                double[] orders = Generated.Noise(Length + 3, 50 + seed);
                double[] values = [.. Dated.Weeks(Length, seed).Select((value, t) => t is 40 or Origin - 2 ? double.NaN : value + (kind == 2 ? 1 : 9) * orders[t])];
                return Dated.Daily(Changed(values), $"{seed}").WithPastCovariate("orders", Changed(orders[3..]));
            })];
            SeriesPool pool = SeriesPool.From(all);
            return Backtest.Holdout(kind == 3 ? new LearnedKnn { Pool = pool } : new AutoKnn { Pool = pool }, all[0], Length - Origin).Folds[0].Predicted;
        }

        Assert.Equal(Predicted(Length), Predicted(Origin));
        Assert.NotEqual(Predicted(Length), Predicted(Origin - 1));
    }

    [Fact]
    public void Bands_with_a_whole_pool_equal_those_with_the_pool_cut_at_the_origin()
    {
        double[] Numbers(int length) => new AutoKnn { Pool = SeriesPool.From(Enumerable.Range(0, 3).Select(seed => Dated.Daily(Dated.Weeks(90, seed)[..length], $"{seed}"))) }
            .WithIntervals(0.8).Predict(Dated.Daily(Dated.Weeks(90, 0)[..60], "0"), 5).Numbers();
        Assert.Equal(Numbers(60), Numbers(90));
    }

    [Fact]
    public void Many_series_keep_their_dates_and_one_that_fails_carries_its_error()
    {
        TimeSeries good = Dated.Daily(Dated.Weeks(20));
        SeriesResult[] results = [.. Own.PredictMany([good, good.WithCovariate("price", Generated.Noise(21))], 2)];
        Assert.Equal(Dated.Days(22)[20..], results[0].Forecast.Timestamps);
        Assert.Contains("'price'", results[1].Error.Message);
    }

    [Fact]
    public void A_cancelled_token_stops_the_predictors_inside_intervals_and_committees()
    {
        using var source = new CancellationTokenSource();
        int calls = 0;
        var slow = new Scripted("Slow", (_, horizon) =>
        {
            if (++calls == 3)
            {
                source.Cancel();
            }

            return new double[horizon];
        });

        Assert.ThrowsAny<OperationCanceledException>(() => new Committee(slow, new Naive()).WithIntervals(0.8).Fit(Dated.Weeks(200)).Predict(5, source.Token));
        Assert.InRange(calls, 3, 4);
    }
}
