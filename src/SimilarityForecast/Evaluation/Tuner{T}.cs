using System.Runtime.CompilerServices;
using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Evaluation;

/// <summary>Backtests candidates on the end of a series and picks the best. <see cref="Tuner.Over{T}"/> creates one.</summary>
/// <remarks>As a predictor it tunes on its values and then fits the best candidate on them all, so it can itself be backtested.</remarks>
/// <typeparam name="T">The candidates' type.</typeparam>
public sealed record Tuner<T> : IPredictor, ISeriesMethod
    where T : class, IPredictor
{
    internal Tuner(IEnumerable<T> candidates, int horizon)
    {
        Candidates = Array.AsReadOnly(Checks.List(candidates, "predictor"));
        Horizon = horizon;
    }

    /// <summary>The predictors to choose from. Of equal scores, the first wins.</summary>
    public IReadOnlyList<T> Candidates { get; }

    /// <summary>The number of values forecast from each origin to score a candidate.</summary>
    public int Horizon { get; init => field = Guard.Horizon(value); }

    /// <summary>What the candidates are scored by. The default is the MSE.</summary>
    public Metric Metric { get; init => field = Guard.NotNull(value, "a metric such as Metric.Mse", nameof(Metric)); } = Metric.Mse;

    /// <summary>Whether the steps are forecast at once, which is the default, or one at a time.</summary>
    public Iteration Iteration { get; init => field = Guard.Defined(value, "iteration"); }

    /// <summary>The number of rolling origins. The default, 1, is a holdout.</summary>
    public int Origins { get; init => field = BacktestPlan.CheckOrigins(value); } = 1;

    /// <summary>The distance between origins; null for the horizon.</summary>
    public int? Step { get; init => field = BacktestPlan.CheckStep(value); }

    /// <summary>The most threads to use; null for every core. It does not change the result.</summary>
    public int? MaxDegreeOfParallelism { get; init => field = Guard.Threads(value, nameof(MaxDegreeOfParallelism)); }

    private BacktestPlan Plan => new(Horizon, Iteration, Origins, Step);

    /// <summary>Scores every candidate. One that refuses the series, most often as too short, is skipped and reported.</summary>
    /// <param name="series">Evenly spaced, finite values, oldest first.</param>
    /// <param name="progress">Told the share that is done, up to 1.</param>
    /// <param name="cancellationToken">Stops the tuning.</param>
    /// <exception cref="ArgumentException">No candidate gets a score.</exception>
    public TuningResult<T> Tune(
        ReadOnlySpan<double> series, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        Plan.Check(series);
        return Tune(TimeSeries.Bare(series.ToArray()), progress, cancellationToken);
    }

    /// <summary>Scores every candidate on a series with its dates and covariates. Gaps and absent dates are not scored.</summary>
    /// <param name="series">The series. It ends with its last known value.</param>
    /// <param name="progress">Told the share that is done, up to 1.</param>
    /// <param name="cancellationToken">Stops the tuning.</param>
    /// <exception cref="ArgumentException">No candidate gets a score.</exception>
    [OverloadResolutionPriority(-1)]
    public TuningResult<T> Tune(TimeSeries series, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        TimeSeries regular = Plan.Prepare(series);
        return Work.Run(work => Choose(regular, work, progress), MaxDegreeOfParallelism, cancellationToken);
    }

    /// <inheritdoc/>
    public IForecastModel Fit(ReadOnlySpan<double> series) => SeriesModel.Of(this, series);

    /// <summary>The tuner's candidates and metric.</summary>
    public override string ToString()
    {
        IEnumerable<string> kinds = Candidates.Select(candidate => candidate.GetType().Name.Split('`')[0]).Distinct();
        return Invariant($"Tuner({Candidates.Count} of {string.Join(", ", kinds)}, by {Metric})");
    }

    ISeriesFit ISeriesMethod.Fit(Observations series, Work work)
    {
        BacktestPlan plan = Plan;
        int shortest = (int)Math.Min(plan.Tested + 1, int.MaxValue);
        Guard.Series(series.Values, shortest, Invariant($"tuning on the last {plan.Tested}"), nameof(series));
        Work share = work.AtMost(MaxDegreeOfParallelism);

        // The papers' predictors read no dates, and on bare values one search serves every k.
        bool bare = series.GapStore is null && Candidates.All(candidate => candidate is IKnnPredictor { Window: not null });
        TimeSeries prepared = bare ? TimeSeries.Bare(series.Values.ToArray()) : plan.Prepare(series.ToZonedSeries());
        return share.Fit(Choose(prepared, share, progress: null).Best, series);
    }

    private TuningResult<T> Choose(TimeSeries series, Work work, IProgress<double>? progress) =>
        new(new TuningRun<T>(Candidates, Plan, Metric, series).ScoreAll(work, progress), Metric);
}
