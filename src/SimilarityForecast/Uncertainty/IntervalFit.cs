using System.Numerics.Tensors;
using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Validation;

namespace SimilarityForecast.Uncertainty;

/// <summary>
/// A fitted <see cref="IntervalPredictor"/>. A forecast that brings its distribution keeps it; any other gets one from a track record.
/// </summary>
internal sealed class IntervalFit(IntervalPredictor settings, Observations fitted, Work work) : ISeriesFit
{
    private const int LatestValues = 400;

    private readonly ISeriesFit _fit = work.Fit(settings.Predictor, fitted);
    private readonly RecentCache<(int Length, int Horizon), Calibration> _calibrations = new();
    private readonly int _fitted = fitted.Length;

    public Forecast Predict(Observations series, int horizon, Work work)
    {
        work = work with { AllowsNegative = work.AllowsNegative || settings.AllowNegative };
        Forecast forecast = _fit.Predict(series, horizon, work with { NeedsQuantiles = true });
        PredictiveDistribution distribution = forecast.Distribution;
        Bounds bounds = distribution.Bounds with { Least = Math.Max(distribution.Bounds.Least, series.Floor(work.AllowsNegative)) };
        double[] values = bounds.Apply([.. forecast.Values]);
        Note[] notes = [];
        if (distribution.Quantiles is null || forecast.Dates.Steps is not null)
        {
            Calibration calibration = Calibrate(series.Take(Relearning.Length(_fitted, series.Length)), forecast.Period, horizon, work);
            distribution = new() { Quantiles = calibration.Around([.. values], series.Length), Errors = calibration.Errors };
            notes = calibration.Notes;
        }

        QuantileFunction quantiles = IsCount(series) ? distribution.Quantiles!.Rounded() : distribution.Quantiles!;
        return new Forecast(forecast, values)
        {
            Distribution = distribution with { Bounds = bounds, Quantiles = quantiles, Intervals = Intervals(quantiles, bounds, values) },
            Notes = Note.List([.. forecast.Notes, .. notes]),
        };
    }

    public void Follow(Observations series) => _fit.Follow(series);

    /// <summary>
    /// Whether the latest values are counts of which over one in twenty is 0, so that a bound just above 0 would miss many.
    /// </summary>
    private static bool IsCount(Observations series)
    {
        double[] latest = series.Actual(Math.Max(0, series.Length - LatestValues), series.Length);
        return 20 * latest.AsSpan().Count(0.0) > latest.Length
            && Array.TrueForAll(latest, value => double.IsNaN(value) || (value >= 0 && double.IsInteger(value)));
    }

    private Calibration Calibrate(Observations known, int? period, int horizon, Work work) => _calibrations.Get(
        (known.Length, horizon),
        () =>
        {
            var profile = SeriesProfile.Of(known, period is > 1 ? period : null);
            TrackRecord record = PredictorRecord.Of(settings.Predictor, known, profile, horizon, work with { NeedsQuantiles = false });
            return new Calibration(record, known, profile, horizon, PointForecast.Median);
        },
        work.CancellationToken);

    /// <summary>A band for each level. Each holds the forecast, which as a mean can lie outside a narrow one.</summary>
    private PredictionInterval[] Intervals(QuantileFunction quantiles, Bounds bounds, double[] values)
    {
        // The lower tail's score is exact for any level, which 1 less its probability is not.
        double[] scores =
            [.. settings.Levels.Select(level => QuantileFunction.Score((1 - level) / 2)).SelectMany(score => (double[])[score, -score])];
        double[][] ends = quantiles.At(scores, bounds);
        return [.. settings.Levels.Select((level, i) =>
        {
            (double[] lower, double[] upper) = (ends[2 * i], ends[(2 * i) + 1]);
            TensorPrimitives.Min<double>(lower, values, lower);
            TensorPrimitives.Max<double>(upper, values, upper);
            return new PredictionInterval(level, lower, upper);
        })];
    }
}
