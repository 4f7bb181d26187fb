using SimilarityForecast.Baselines;
using SimilarityForecast.Distances;
using SimilarityForecast.Ensembles;
using SimilarityForecast.Evaluation;
using static SimilarityForecast.Tests.Baselines.RSeries;

namespace SimilarityForecast.Tests.Evaluation;

public class TunerTests
{
    private static readonly double[] Line = [1, 2, 3, 4, 5, 6, 7, 8];

    [Fact]
    public void The_grid_is_the_papers_and_keeps_the_other_settings()
    {
        var template = new KnnTspi { Distance = DistanceMeasure.Manhattan, Ensemble = EnsembleFunction.Median, Rescaling = Rescaling.Plain };
        Assert.Equal(
            from window in new[] { 3, 5, 7 } from k in new[] { 1, 3, 5, 7, 9 } select template with { Window = window, Neighbors = k },
            Tuner.Grid(template, maxWindow: 8));
        Assert.Equal(
            [new HybridKnn(3) { Threshold = 0.5 }, new HybridKnn(5) { Threshold = 0.5 }],
            Tuner.Grid(new HybridKnn { Threshold = 0.5 }, maxWindow: 5));
    }

    [Fact]
    public void It_finds_the_shortest_window_that_tells_the_phases_apart()
    {
        // Three zeros come before a 0, a 5 or a 9; five values say which. Every k up to the number of cycles is then exact, and the first wins.
        double[] series = [.. Enumerable.Repeat<double[]>([0, 0, 0, 0, 5, 0, 0, 0, 0, 9], 8).SelectMany(cycle => cycle)];
        TuningResult<KnnTsp> tuning = Tuner.Holdout(new KnnTsp(12, 5), series, maxWindow: 9, horizon: 10, Iteration.Updated);
        Assert.Equal((5, 1, 0), (tuning.Best.Window, tuning.Best.Neighbors, tuning.BestScore));
        Assert.Equal((3, 9), (tuning.Candidates[4].Window, tuning.Candidates[4].Neighbors));
    }

    [Theory]
    [InlineData(Iteration.Approximate, 1)]
    [InlineData(Iteration.Updated, 1)]
    [InlineData(Iteration.Approximate, 3)]
    [InlineData(Iteration.Updated, 3)]
    public void Candidates_that_share_a_fit_forecast_as_they_do_alone(Iteration iteration, int origins)
    {
        IPredictor[] templates =
        [
            new KnnTspi(), new KnnTspi { Rescaling = Rescaling.Inclusive }, new KnnTspi { Distance = DistanceMeasure.Dtw },
            new KnnTsp(3, 1), new KnnTsp(3, 1) { Ensemble = EnsembleFunction.MeanRelative }, new GlobalKnn(3, 1), new HybridKnn(),
        ];
        IPredictor[] candidates = [.. templates.SelectMany(template => Tuner.Grid(template, 7)), new KnnTspi(), new Drift(), new KnnTspi(3, 1)];
        new Random(1).Shuffle(candidates);
        double[] series = [.. Nile, .. Gas];

        TuningResult<IPredictor> tuning = (Tuner.Over(candidates, 6) with { Iteration = iteration, Origins = origins, Step = 4 }).Tune(series);
        Assert.Equal(candidates, tuning.Candidates.Select(candidate => candidate.Predictor));
        Assert.All(tuning.Candidates, candidate =>
            Assert.Equal(Backtest.RollingOrigin(candidate.Predictor, series, 6, origins, iteration, step: 4).Predicted, candidate.Backtest.Predicted));
    }

    [Fact]
    public void Any_predictors_are_scored_by_any_metric()
    {
        // For 7, 8 they forecast 6, 6; then 7.5, 7.5; then 20, 30.
        Tuner<IPredictor> tuner = Tuner.Over([new Naive(), Scripted.Constant(7.5), new Scripted("Steep", (_, _) => [20, 30])], horizon: 2);
        Assert.Equal([2.5, 0.25, 326.5], tuner.Tune(Line).Candidates.Select(candidate => candidate.Score));
        Assert.Same(tuner.Candidates[1], tuner.Tune(Line).Best);
        Assert.Same(tuner.Candidates[2], (tuner with { Metric = Metric.Pocid }).Tune(Line).Best);
    }

    [Fact]
    public void Candidates_that_the_series_is_too_short_for_are_skipped_and_reported()
    {
        // A window of l needs 2l + 1 values, and 12 are left to fit.
        TuningResult<KnnTspi> tuning = Tuner.Holdout(new KnnTspi(), Gas.AsSpan(0, 16), maxWindow: 9, horizon: 4);
        Assert.Equal(20, tuning.Candidates.Count);
        Assert.Equal([7, 7, 7, 7, 7, 9, 9, 9, 9, 9], tuning.Skipped.Select(candidate => candidate.Window));
        Assert.Contains("at least 15", tuning.Skipped[0].SkipReason);
        Assert.All(tuning.Skipped, candidate => Assert.Equal(double.NaN, candidate.Score));
    }

    [Fact]
    public void It_prints_the_best_first_and_then_those_without_a_score()
    {
        TuningResult<IPredictor> tuning = Tuner.Over([new SeasonalNaive(7), new Naive(), new Drift(), new Scripted("<b>", (_, _) => [0, 0])], 2).Tune(Line);
        Assert.Matches(@"Drift +0\s+Naive +2\.5\s+<b> +56\.5\s+Without a score(?s).*SeasonalNaive.* needs at least 7", tuning.ToString());
        Assert.Contains("&lt;b&gt;", tuning.ToHtml());
    }

    [Fact]
    public void As_a_predictor_it_fits_the_best_on_all_values_and_keeps_it_across_appends()
    {
        IForecastModel model = Tuner.Over([new Naive(), new Drift()], horizon: 2).Fit(Line);
        Assert.Equal([9, 10], model.Predict(2).Values);
        model.Append(17);
        Assert.Equal([19, 21], model.Predict(2).Values);
    }

    [Fact]
    public void Progress_rises_to_one()
    {
        List<double> shares = [];
        Tuner.Holdout(new KnnTspi(), Gas, maxWindow: 9, horizon: 4, progress: new DirectProgress(shares.Add));
        Assert.Equal([0.25, 0.5, 0.75, 1], shares);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Cancelling_stops_a_tuner_even_inside_a_backtest(bool backtested)
    {
        using var source = new CancellationTokenSource();
        int calls = 0;
        var cancelling = new Scripted("Cancelling", (_, _) =>
        {
            calls++;
            source.Cancel();
            return [0];
        });
        Tuner<Scripted> tuner = Tuner.Over(Enumerable.Repeat(cancelling, 100), 1) with { MaxDegreeOfParallelism = 1 };
        Assert.ThrowsAny<OperationCanceledException>(() =>
            backtested ? Backtest.Holdout(tuner, Line, 1, cancellationToken: source.Token) : tuner.Tune(Line, cancellationToken: source.Token));
        Assert.Equal(1, calls);
    }

    [Fact]
    public void A_forecast_that_blows_up_is_skipped_without_the_others_of_its_window()
    {
        // This ensemble stays at the last value with one neighbor, and multiplies it by 1e50 at each step with two.
        TuningResult<KnnTsp> tuning = Tuner.Over(Tuner.Grid(new KnnTsp(3, 1) { Ensemble = new Explosive() }, [3], [2, 1]), 4).Tune(Gas);
        Assert.Equal((1, 2), (tuning.Best.Neighbors, tuning.Skipped.Single().Neighbors));
        Assert.Contains("forecast 1E+130", Tuner.Over([new Naive(), Scripted.Constant(1e130)], 1).Tune(Line).Skipped.Single().SkipReason);
    }

    [Fact]
    public void A_fault_in_a_candidate_is_not_passed_off_as_a_skip() =>
        Assert.StartsWith("Always NaN", Assert.Throws<InvalidOperationException>(() => Tuner.Over([new Naive(), Scripted.Constant(double.NaN)], 1).Tune(Line)).Message);

    [Fact]
    public void Without_any_score_it_says_why()
    {
        Assert.Contains("at least 7", Assert.Throws<ArgumentException>("series", () => Tuner.Holdout(new KnnTspi(), Line, 5, 2)).Message);
        Tuner<Naive> byU = Tuner.Over([new Naive()], 2) with { Metric = Metric.TheilU };
        Assert.Contains("Theil's U undefined", Assert.Throws<ArgumentException>("series", () => byU.Tune([1, 1, 1, 1])).Message);
        Assert.Contains("at least 3", Assert.Throws<ArgumentException>("series", () => byU.Fit([1, 2])).Message);
    }

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        Tuner<Naive> tuner = Tuner.Over([new Naive()], 1);
        Assert.Throws<ArgumentOutOfRangeException>("maxWindow", () => Tuner.Holdout(new KnnTspi(), Gas, 2, 4));
        Assert.Throws<ArgumentOutOfRangeException>("maxWindow", () => Tuner.Holdout(new KnnTspi(), Gas, int.MaxValue, 4));
        Assert.Throws<ArgumentOutOfRangeException>("horizon", () => Tuner.Holdout(new KnnTspi(), Gas, 5, Gas.Length));
        Assert.Throws<ArgumentOutOfRangeException>("horizon", () => Tuner.Holdout(new KnnTspi(), Gas, 5, 0));
        Assert.Throws<ArgumentException>("template", () => Tuner.Holdout(new Naive(), Gas, 5, 4));
        Assert.Throws<ArgumentNullException>("template", () => Tuner.Holdout<KnnTspi>(null, Gas, 5, 4));
        Assert.Throws<ArgumentException>("candidates", () => Tuner.Over([], 1));
        Assert.Throws<ArgumentException>("candidates", () => Tuner.Over([new Naive(), null], 1));
        Assert.Throws<ArgumentException>("windows", () => Tuner.Grid(new KnnTspi(), [], [1]));
        Assert.Throws<ArgumentNullException>("Metric", () => tuner with { Metric = null });
        Assert.Throws<ArgumentOutOfRangeException>("origins", () => tuner with { Origins = 0 });
        Assert.Contains("index 1", Assert.Throws<ArgumentException>("series", () => tuner.Tune([1, double.NaN, 3])).Message);
    }

    private sealed class Explosive : IEnsembleFunction
    {
        public double Combine(ReadOnlySpan<Neighbor> neighbors, double lastValue) => lastValue * Math.Pow(1e50, neighbors.Length - 1);
    }
}
