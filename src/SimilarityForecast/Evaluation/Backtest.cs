using System.Runtime.CompilerServices;
using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Evaluation;

/// <summary>Measures a predictor on values that it has not seen.</summary>
public static class Backtest
{
    /// <summary>Fits on all but the last values of a series, and forecasts those.</summary>
    /// <param name="predictor">The method.</param>
    /// <param name="series">Evenly spaced, finite values, oldest first.</param>
    /// <param name="horizon">The number of values held out.</param>
    /// <param name="iteration">Whether the steps are forecast at once or one at a time.</param>
    /// <param name="cancellationToken">Stops the backtest.</param>
    /// <exception cref="ArgumentException">The values before the test part are too few for the predictor.</exception>
    public static BacktestResult Holdout(
        IPredictor predictor,
        ReadOnlySpan<double> series,
        int horizon,
        Iteration iteration = Iteration.Approximate,
        CancellationToken cancellationToken = default) =>
        RollingOrigin(predictor, series, horizon, origins: 1, iteration, cancellationToken: cancellationToken);

    /// <summary>Fits on all but the last steps of a series with its dates and covariates, and forecasts those.</summary>
    /// <remarks>Gaps and absent dates are not scored.</remarks>
    /// <param name="predictor">The method.</param>
    /// <param name="series">The series. It ends with its last known value.</param>
    /// <param name="horizon">The number of steps held out.</param>
    /// <param name="iteration">Whether the steps are forecast at once or one at a time.</param>
    /// <param name="cancellationToken">Stops the backtest.</param>
    [OverloadResolutionPriority(-1)]
    public static BacktestResult Holdout(
        IPredictor predictor,
        TimeSeries series,
        int horizon,
        Iteration iteration = Iteration.Approximate,
        CancellationToken cancellationToken = default) =>
        RollingOrigin(predictor, series, horizon, origins: 1, iteration, cancellationToken: cancellationToken);

    /// <summary>Repeats a holdout at several origins, each from the values before it. The last test part ends the series.</summary>
    /// <param name="predictor">The method.</param>
    /// <param name="series">Evenly spaced, finite values, oldest first.</param>
    /// <param name="horizon">The number of values forecast from each origin.</param>
    /// <param name="origins">The number of origins.</param>
    /// <param name="iteration">Whether the steps are forecast at once or one at a time.</param>
    /// <param name="step">The distance between origins; null for the horizon, so that the test parts adjoin.</param>
    /// <param name="maxDegreeOfParallelism">The most threads to use; null for every core. It does not change the result.</param>
    /// <param name="progress">Told the share that is done, up to 1.</param>
    /// <param name="cancellationToken">Stops the backtest.</param>
    /// <exception cref="ArgumentException">The values before the first origin are too few for the predictor.</exception>
    public static BacktestResult RollingOrigin(
        IPredictor predictor,
        ReadOnlySpan<double> series,
        int horizon,
        int origins,
        Iteration iteration = Iteration.Approximate,
        int? step = null,
        int? maxDegreeOfParallelism = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        Guard.NotNull(predictor, "a predictor such as new KnnTspi()");
        var plan = new BacktestPlan(horizon, iteration, origins, step);
        plan.Check(series);
        var copy = TimeSeries.Bare(series.ToArray());
        return Work.Run(work => plan.Run($"{predictor}", predictor, copy, work, progress), maxDegreeOfParallelism, cancellationToken);
    }

    /// <summary>Repeats a holdout at several origins of a series with its dates and covariates.</summary>
    /// <remarks>Gaps and absent dates are not scored.</remarks>
    /// <param name="predictor">The method.</param>
    /// <param name="series">The series. The last test part ends with its last known value.</param>
    /// <param name="horizon">The number of steps forecast from each origin.</param>
    /// <param name="origins">The number of origins.</param>
    /// <param name="iteration">Whether the steps are forecast at once or one at a time.</param>
    /// <param name="step">The distance between origins; null for the horizon.</param>
    /// <param name="maxDegreeOfParallelism">The most threads to use; null for every core.</param>
    /// <param name="progress">Told the share that is done, up to 1.</param>
    /// <param name="cancellationToken">Stops the backtest.</param>
    [OverloadResolutionPriority(-1)]
    public static BacktestResult RollingOrigin(
        IPredictor predictor,
        TimeSeries series,
        int horizon,
        int origins,
        Iteration iteration = Iteration.Approximate,
        int? step = null,
        int? maxDegreeOfParallelism = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        Guard.NotNull(predictor, "a predictor such as new KnnTspi()");
        var plan = new BacktestPlan(horizon, iteration, origins, step);
        TimeSeries regular = plan.Prepare(series);
        return Work.Run(work => plan.Run($"{predictor}", predictor, regular, work, progress), maxDegreeOfParallelism, cancellationToken);
    }

    /// <summary>Sets another tool's forecast against the last values of a series, so that it is scored like any holdout.</summary>
    /// <param name="name">The method's name.</param>
    /// <param name="series">The whole series, its test part included.</param>
    /// <param name="predicted">The forecast of its last values.</param>
    public static BacktestResult FromForecast(string name, ReadOnlySpan<double> series, ReadOnlySpan<double> predicted)
    {
        Guard.NotNull(name, "the name of the method");
        Guard.Series(predicted);
        Guard.Series(series, predicted.Length + 1, Invariant($"scoring a forecast of {predicted.Length}"));
        var plan = new BacktestPlan(predicted.Length, Iteration.Approximate, origins: 1, step: null);
        return plan.Score(name, TimeSeries.Bare(series.ToArray()), predicted.ToArray());
    }
}
