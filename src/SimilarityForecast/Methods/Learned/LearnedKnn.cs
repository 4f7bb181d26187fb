using SimilarityForecast.Preprocessing;
using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;
using SimilarityForecast.Learning;

namespace SimilarityForecast;

/// <summary>Learns from a series which of its past moments are alike, by their recent values, seasons, dates, holidays and covariates.</summary>
/// <remarks>
/// A step is the weighted median, over its <see cref="Forecast.Neighbors"/>, of <see cref="Neighbor.Next"/> plus <see cref="Neighbor.Adjustment"/>. Their
/// spread gives the intervals. Each forecast learns anew, at a cost that stops growing with the series. On short series <see cref="AutoKnn"/> does better.
/// </remarks>
public sealed record LearnedKnn : IPredictor, ISeriesMethod, IBoundedPredictor
{
    /// <summary>Creates the predictor, which takes each series' seasons from its frequency, or else detects its period.</summary>
    public LearnedKnn()
    {
    }

    /// <summary>Creates the predictor for series of a known period.</summary>
    /// <param name="period">The number of values in a cycle, up to 100,000; 1 for no season. For hourly data give 24, and the week is tried too.</param>
    public LearnedKnn(int period) => Period = period;

    /// <inheritdoc cref="AutoKnn.Period"/>
    public int? Period { get; init => field = value is int period ? Guard.InRange(period, 1, Limits.Window) : null; }

    /// <summary>Other series to learn from, or null for none. It may hold the series being forecast. They share one model for each origin.</summary>
    public SeriesPool? Pool { get; init; }

    internal Ablation Without { get; init; }

    bool IBoundedPredictor.AllowNegative => false;

    /// <inheritdoc/>
    public IForecastModel Fit(ReadOnlySpan<double> series) => SeriesModel.Of(this, series);

    ISeriesFit ISeriesMethod.Fit(Observations series, Work work) => new LearnedFit(this);

    /// <summary>The method's name and settings.</summary>
    public override string ToString() => KnnRules.Print(nameof(LearnedKnn), ("period", Period, null)) + (Pool is null ? "" : " with a pool");

    /// <summary>It keeps nothing between forecasts, so a model that was appended to equals a fresh one.</summary>
    private sealed class LearnedFit(LearnedKnn settings) : ISeriesFit
    {
        public Forecast Predict(Observations series, int horizon, Work work)
        {
            int launch = Launch.Of(series.Values);
            Cycles cycles = Cycles.Of(series, settings.Period, Math.Max(launch, series.Length - Cycles.LatestValues));
            var learner = new Learner(new TrainingOptions(series, cycles, settings.Period, settings.Pool, horizon) { Without = settings.Without }, work.CancellationToken);
            Forecast? forecast = LearnedForecast.Of(learner, PointForecast.Median, new Bounds(series.Floor(allowNegative: false)), work);
            return new Forecast(forecast ?? new Forecast([.. Enumerable.Repeat(series.Values[^1], horizon)]))
            {
                Explanation = (forecast?.Explanation ?? Explanation.None) with { Period = cycles.Period },
                Notes = Note.List([
                    forecast is null ? Notes.TooShortToLearn : learner.SetAside,
                    Notes.Launch(launch),
                    .. Seasons.Of(series, cycles).Missed(series.Length - launch),
                    .. learner.Unused(hasSay: forecast is not null),
                    settings.Pool is not null && !learner.IsPooled ? Notes.PoolTooSmall : null,
                    settings.Pool?.Uncut(series)]),
            };
        }
    }
}
