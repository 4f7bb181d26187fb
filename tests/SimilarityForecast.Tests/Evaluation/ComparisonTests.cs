using SimilarityForecast.Baselines;
using SimilarityForecast.Evaluation;
using SimilarityForecast.Fitting;
using SimilarityForecast.Metrics;
using SimilarityForecast.Tests.Baselines;

namespace SimilarityForecast.Tests.Evaluation;

public class ComparisonTests
{
    private static readonly double[] Line = [1, 2, 3, 4, 5, 6];
    private static readonly double[] Zigzag = [0, 2, 0, 2, 0, 2];

    [Fact]
    public void It_gives_the_axes_ranks_and_bands_worked_out_by_arithmetic()
    {
        // MSE, U and 100 - POCID. Line: (1, 1, 50) and (4, 4, 50). Zigzag: (4, 1, 100) and (0, 0, 0).
        ComparisonResult result = Comparison.Holdout([new Naive(), new SeasonalNaive(2)], [Line, Zigzag], 2, Iteration.Updated);

        Assert.Equal([[1, 4], [4, 0]], result.Scores(Metric.Mse).Rows);
        Assert.Equal([new McpmAxes(0.625, 0.625, 1), new McpmAxes(0.5, 0.5, 0.5)], result.McpmAxes);
        Assert.Equal(Math.Sqrt(3) / 4 * 0.5625, result.Mcpm.Rows[0][0], 1e-12);
        Assert.Equal([1.5, 1.5], result.Mcpm.MeanRanks);
        Assert.Equal([1.75, 1.25], result.Scores(Metric.Pocid).MeanRanks);
        Assert.Equal([new TheilUBands(0, 0, 2, 0, 0), new TheilUBands(1, 0, 0, 1, 0)], result.TheilUBands);
    }

    [Fact]
    public void A_failure_is_reported_for_its_series_and_ranks_last()
    {
        ComparisonResult result = Comparison.Holdout([new HoltWinters(2, SeasonalForm.Multiplicative), Scripted.Constant(1e9)], [Line, Zigzag], 2);

        ComparisonFailure failure = Assert.Single(result.Failures);
        Assert.Equal((result.Methods[0], "1"), (failure.Method, failure.Series));
        Assert.Null(result.Backtests[1][0]);
        Assert.Equal([1.5, 1.5], result.Mcpm.MeanRanks);
        Assert.Equal(1, result.TheilUBands[0].Undefined);
        Assert.Matches("(?s)Failures.*needs positive values", result.ToString());
    }

    [Fact]
    public void Predictors_for_each_series_and_outside_forecasts_compete_on_rolling_origins()
    {
        Dictionary<string, double[]> outside = new() { ["<line>"] = [3, 4, 5, 7], ["zigzag"] = [0] };
        ComparisonResult result = Comparison.Run(
            [new Competitor("Seasonal", series => new SeasonalNaive(series.Period)), Competitor.FromForecasts("<R>", series => outside[series.Name])],
            [new ComparisonSeries("<line>", Line, horizon: 2), new ComparisonSeries("zigzag", Zigzag, horizon: 1, period: 2)],
            origins: 2);

        Assert.Equal([[1.5, 0.25], [0, double.NaN]], result.Scores(Metric.Mae).Rows);
        Assert.Equal("<R> gave 1 forecast values in place of 2.", result.Failures.Single().Error.Message);
        Assert.DoesNotContain("<R>", result.ToHtml());
    }

    [Fact]
    public void Results_and_progress_are_the_same_on_one_thread_and_on_two()
    {
        (string Report, double[] Shares) Run(int threads)
        {
            List<double> shares = [];
            ComparisonResult result = Comparison.Holdout(
                [new Theta(4), new Drift(), new MovingAverage(33)], [RSeries.Gas, RSeries.Nile], 6, Iteration.Updated, threads, new DirectProgress(shares.Add));
            return (result + string.Join(" ", result.Mcpm.Rows.SelectMany(row => row)), [.. shares]);
        }

        Assert.Equal(Run(1).Report, Run(2).Report);
        Assert.Equal(Enumerable.Range(1, 6).Select(done => done / 6.0), Run(2).Shares);
    }

    [Fact]
    public void Cancelling_returns_even_while_a_predictor_is_stuck()
    {
        using var source = new CancellationTokenSource();
        var release = new TaskCompletionSource();
        bool finished = false;
        var stuck = new Scripted("Stuck", (_, _) =>
        {
            // From another thread, as a user does.
            _ = source.CancelAsync();
            release.Task.Wait(TimeSpan.FromMinutes(1));
            finished = true;
            return [0];
        });

        Assert.ThrowsAny<OperationCanceledException>(() => Comparison.Holdout([stuck], [Line], 1, cancellationToken: source.Token));
        Assert.False(finished);
        release.SetResult();
    }

    [Fact]
    public void After_cancelling_no_further_item_starts()
    {
        using var source = new CancellationTokenSource();
        int started = 0;
        Assert.ThrowsAny<OperationCanceledException>(() => new Work(1, source.Token).Map(100, (_, _) => started++, new DirectProgress(_ => source.Cancel())));
        Assert.Equal(1, started);
    }

    [Fact]
    public void Bad_input_is_refused_before_any_work_and_names_its_series()
    {
        IPredictor[] naive = [new Naive()];
        Assert.Throws<ArgumentException>("predictors", () => Comparison.Holdout([], [Line], 1));
        Assert.Throws<ArgumentException>("series", () => Comparison.Holdout(naive, [Line, null], 1));
        Assert.Throws<ArgumentNullException>("predictor", () => new Competitor((IPredictor)null));
        Assert.Contains("series '1' has 2", Assert.Throws<ArgumentOutOfRangeException>("horizon", () => Comparison.Holdout(naive, [Line, [1, 2]], 2)).Message);
        Assert.StartsWith(
            "In series 'sales', values holds NaN at index 1",
            Assert.Throws<ArgumentException>("values", () => new ComparisonSeries("sales", [1, double.NaN], 1)).Message);
    }
}
