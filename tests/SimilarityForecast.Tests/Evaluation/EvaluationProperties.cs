using FsCheck.Xunit;
using SimilarityForecast.Baselines;
using SimilarityForecast.Evaluation;

namespace SimilarityForecast.Tests.Evaluation;

public class EvaluationProperties
{
    private const int Horizon = 6;

    /// <summary>Step t may depend on the test values before it only with the updated iteration, and never on those from t on.</summary>
    [Property(Replay = "(1,3)", MaxTest = 20)]
    public void Changing_the_test_part_never_changes_what_was_tuned_or_fitted(int seed, bool updated)
    {
        var random = new Random(seed);
        Iteration iteration = updated ? Iteration.Updated : Iteration.Approximate;
        double[] series = Seasonal(random);
        int kept = updated ? random.Next(Horizon) : 0;
        double[] changed = [.. series[..^(Horizon - kept)], .. Enumerable.Range(0, Horizon - kept).Select(_ => 1 + (1000 * random.NextDouble()))];
        int unaffected = updated ? kept + 1 : Horizon;

        Assert.All(Predictors(iteration), predictor => Assert.Equal(
            Backtest.Holdout(predictor, series, Horizon, iteration).Predicted[..unaffected],
            Backtest.Holdout(predictor, changed, Horizon, iteration).Predicted[..unaffected]));
    }

    [Property(Replay = "(1,3)", MaxTest = 20)]
    public void A_backtested_tuner_is_the_candidate_chosen_on_the_training_part(int seed, bool updated)
    {
        Iteration iteration = updated ? Iteration.Updated : Iteration.Approximate;
        double[] series = Seasonal(new Random(seed));
        KnnTspi best = Tuner.Grid(new KnnTspi(), 7).MinBy(candidate => Backtest.Holdout(candidate, series.AsSpan(..^Horizon), Horizon, iteration).Score(Metric.Mse));

        Assert.Equal(best, Tuner.Holdout(new KnnTspi(), series.AsSpan(..^Horizon), 7, Horizon, iteration).Best);
        Assert.Equal(
            Backtest.Holdout(best, series, Horizon, iteration).Predicted,
            Backtest.Holdout(Tuned(new KnnTspi(), iteration), series, Horizon, iteration).Predicted);
    }

    [Property(Replay = "(1,3)", MaxTest = 10)]
    public void Results_are_the_same_on_one_thread_and_on_two(int seed, bool updated)
    {
        var random = new Random(seed);
        Iteration iteration = updated ? Iteration.Updated : Iteration.Approximate;
        double[][] series = [Seasonal(random), Seasonal(random)];
        Tuner<IPredictor> tuner = Tuned(new KnnTspi(), iteration) with { Origins = 2 };
        Assert.Equal(Results(threads: 1), Results(threads: 2));

        double[] Results(int threads) =>
        [
            .. (tuner with { MaxDegreeOfParallelism = threads }).Tune(series[0]).Candidates.Select(candidate => candidate.Score),
            .. Backtest.RollingOrigin(tuner, series[0], Horizon, origins: 3, iteration, maxDegreeOfParallelism: threads).Predicted,
            .. Comparison.Holdout(Predictors(iteration), series, Horizon, iteration, threads).Backtests.SelectMany(row => row).SelectMany(test => test.Predicted),
        ];
    }

    private static IPredictor[] Predictors(Iteration iteration) =>
    [
        Tuned(new KnnTspi(), iteration), Tuned(new KnnTsp(3, 1), iteration), Tuned(new GlobalKnn(3, 1), iteration), Tuned(new HybridKnn(), iteration),
        new KnnTspi(), new SimpleExponentialSmoothing(), new HoltWinters(4), new Theta(4),
    ];

    private static Tuner<IPredictor> Tuned(IPredictor template, Iteration iteration) => Tuner.Over(Tuner.Grid(template, 7), Horizon) with { Iteration = iteration };

    private static double[] Seasonal(Random random) =>
        [.. Enumerable.Range(0, random.Next(60, 120)).Select(t => 20 + (0.1 * t) + (t % 4) + (3 * random.NextDouble()))];
}
