using System.Runtime.CompilerServices;
using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Evaluation;

/// <summary>Backtests several methods on several series. A method that throws on a series is reported as failed there.</summary>
public static class Comparison
{
    /// <summary>Compares predictors on the last values of each series. The series are named by their index.</summary>
    /// <param name="predictors">The methods.</param>
    /// <param name="series">The series, each of evenly spaced, finite values, oldest first.</param>
    /// <param name="horizon">The number of values held out of each.</param>
    /// <param name="iteration">Whether the steps are forecast at once or one at a time.</param>
    /// <param name="maxDegreeOfParallelism">The most threads to use; null for every core. It does not change the result.</param>
    /// <param name="progress">Told the share that is done, up to 1.</param>
    /// <param name="cancellationToken">Stops the comparison.</param>
    public static ComparisonResult Holdout(
        IEnumerable<IPredictor> predictors,
        IEnumerable<double[]> series,
        int horizon,
        Iteration iteration = Iteration.Approximate,
        int? maxDegreeOfParallelism = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        Guard.Horizon(horizon);
        return Run(
            Checks.List(predictors, "predictor").Select(predictor => new Competitor(predictor)),
            Checks.List(series, "series").Select((values, i) => new ComparisonSeries(Invariant($"{i}"), values, horizon)),
            iteration,
            origins: 1,
            step: null,
            maxDegreeOfParallelism,
            progress,
            cancellationToken);
    }

    /// <summary>Compares predictors on the last steps of each series, with its name, dates and covariates.</summary>
    /// <remarks>Gaps and absent dates are not scored.</remarks>
    /// <param name="predictors">The methods.</param>
    /// <param name="series">The series.</param>
    /// <param name="horizon">The number of steps held out of each.</param>
    /// <param name="iteration">Whether the steps are forecast at once or one at a time.</param>
    /// <param name="maxDegreeOfParallelism">The most threads to use; null for every core.</param>
    /// <param name="progress">Told the share that is done, up to 1.</param>
    /// <param name="cancellationToken">Stops the comparison.</param>
    [OverloadResolutionPriority(-1)]
    public static ComparisonResult Holdout(
        IEnumerable<IPredictor> predictors,
        IEnumerable<TimeSeries> series,
        int horizon,
        Iteration iteration = Iteration.Approximate,
        int? maxDegreeOfParallelism = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) => Run(
            Checks.List(predictors, "predictor").Select(predictor => new Competitor(predictor)),
            Checks.List(series, "series").Select(one => new ComparisonSeries(one, horizon)),
            iteration,
            maxDegreeOfParallelism: maxDegreeOfParallelism,
            progress: progress,
            cancellationToken: cancellationToken);

    /// <summary>Compares named methods on named series, on a holdout or on rolling origins.</summary>
    /// <param name="competitors">The methods.</param>
    /// <param name="series">The series, each with its horizon.</param>
    /// <param name="iteration">Whether the steps are forecast at once or one at a time.</param>
    /// <param name="origins">The number of origins in each series; 1 is a holdout.</param>
    /// <param name="step">The distance between origins; null for each series' horizon.</param>
    /// <param name="maxDegreeOfParallelism">The most threads to use; null for every core. It does not change the result.</param>
    /// <param name="progress">Told the share that is done, up to 1.</param>
    /// <param name="cancellationToken">Stops the comparison.</param>
    /// <exception cref="ArgumentException">A list is empty, or a series has no value before its first origin.</exception>
    public static ComparisonResult Run(
        IEnumerable<Competitor> competitors,
        IEnumerable<ComparisonSeries> series,
        Iteration iteration = Iteration.Approximate,
        int origins = 1,
        int? step = null,
        int? maxDegreeOfParallelism = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        Competitor[] methods = Checks.List(competitors, "competitor");
        ComparisonSeries[] all = Checks.List(series, "series");
        if ((long)methods.Length * all.Length > Limits.Length)
        {
            throw new ArgumentException(
                Invariant($"{methods.Length} competitors on {all.Length} series are too many backtests; run at most {Limits.Length}."),
                nameof(series));
        }

        BacktestPlan[] plans = Array.ConvertAll(all, one =>
        {
            var plan = new BacktestPlan(one.Horizon, iteration, origins, step);
            plan.Check(one.Values.Length, $"series '{one.Name}'");
            return plan;
        });
        return Work.Run(Compare, maxDegreeOfParallelism, cancellationToken);

        ComparisonResult Compare(Work work)
        {
            (BacktestResult? Test, ComparisonFailure? Failure)[] outcomes = work.Map(all.Length * methods.Length, Attempt, progress);
            return new ComparisonResult(
                [.. methods.Select(method => method.Name)],
                all,
                [.. outcomes.Select(outcome => outcome.Test).Chunk(methods.Length)],
                [.. outcomes.Select(outcome => outcome.Failure).OfType<ComparisonFailure>()]);
        }

        (BacktestResult?, ComparisonFailure?) Attempt(int index, Work work)
        {
            (int row, int column) = Math.DivRem(index, methods.Length);
            try
            {
                return (methods[column].Backtest(all[row], plans[row], work), null);
            }
            catch (Exception error) when (!cancellationToken.IsCancellationRequested)
            {
                return (null, new ComparisonFailure(methods[column].Name, all[row].Name, error));
            }
        }
    }
}
