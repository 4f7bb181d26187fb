using SimilarityForecast.Evaluation;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Intervals;

/// <summary>A fitted <see cref="IntervalPredictor"/>.</summary>
internal sealed class IntervalModel : IForecastModel
{
    private readonly IntervalPredictor _settings;
    private readonly OldLog _series;
    private readonly IForecastModel _model;
    private readonly RecentCache<int, Calibration> _calibrations;

    public IntervalModel(IntervalPredictor settings, ReadOnlySpan<double> series, Work work)
    {
        _settings = settings;
        _series = new OldLog(series);
        _model = work.Fit(settings.Predictor, series);

        // The fit's token may be cancelled long before the model's last use.
        Work later = work with { CancellationToken = default };
        _calibrations = new(horizon =>
            new Calibration(PastErrors.Collect(settings.Predictor, _series.Fitted, horizon, later), _series.Fitted, horizon, settings.Levels));
    }

    public Forecast Predict(int horizon)
    {
        Forecast forecast = OutOfSample.Checked(_model, Guard.Horizon(horizon));
        Calibration calibration = _calibrations[horizon];
        double floor = _series.Floor(_settings.AllowNegative);
        double[] values = [.. forecast.Values.Select(value => Math.Max(value, floor))];
        PredictionInterval[] bands = [.. _settings.Levels.Select((level, i) => new PredictionInterval(
            level,
            [.. values.Select((value, step) => Math.Max(value - calibration.HalfWidth(i, step), floor))],
            [.. values.Select((value, step) => Math.Min(value + calibration.HalfWidth(i, step), double.MaxValue))]))];
        return forecast.With(values, bands, calibration.Fallback);
    }

    public void Append(double value)
    {
        _series.Check(value);
        _model.Append(value);
        _series.Append(value);
    }
}
