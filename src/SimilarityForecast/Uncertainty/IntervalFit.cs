using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Uncertainty;

/// <summary>A fitted <see cref="IntervalPredictor"/>. A forecast that brings its own distribution keeps it; any other gets one from past errors.</summary>
internal sealed class IntervalFit(IntervalPredictor settings, Observations fitted, Work work) : ISeriesFit
{
    private const int LatestValues = 400;

    private readonly ISeriesFit _fit = work.Fit(settings.Predictor, fitted);
    private readonly RecentCache<(int Length, int Horizon), Calibration> _calibrations = new();
    private readonly int _fitted = fitted.Length;

    public Forecast Predict(Observations series, int horizon, Work work)
    {
        Forecast forecast = _fit.Predict(series, horizon, work);
        Bounds bounds = forecast.Distribution.Bounds with { Least = Math.Max(forecast.Distribution.Bounds.Least, series.Floor(settings.AllowNegative)) };
        double[] values = bounds.Apply([.. forecast.Values]);
        (QuantileFunction? spread, Note[] notes) = (forecast.Dates.Steps is null ? forecast.Distribution.Quantiles : null, []);
        RecordedErrors errors = forecast.Distribution.Errors;
        if (spread is null)
        {
            Observations known = series.Take(Relearning.Length(_fitted, series.Length));
            Calibration calibration = _calibrations.Get(
                (known.Length, horizon), () => Calibration.Of(settings.Predictor, known, forecast.Period is > 1 ? forecast.Period : null, horizon, work), work.CancellationToken);
            (spread, notes) = (calibration.Around([.. values], series.Length), calibration.Notes);
            errors = calibration.Errors;
        }

        spread = IsCount(series) ? spread.Rounded() : spread;

        // The lower tail's score is exact for any level, which 1 less its probability is not.
        double[][] ends = spread.At([.. settings.Levels.Select(level => QuantileFunction.Score((1 - level) / 2)).SelectMany(score => (double[])[score, -score])], bounds);
        return new Forecast(forecast, values)
        {
            Distribution = new()
            {
                Intervals = [.. settings.Levels.Select((level, i) => new PredictionInterval(level, Hold(ends[2 * i], values, Math.Min), Hold(ends[(2 * i) + 1], values, Math.Max)))],
                Quantiles = spread,
                Bounds = bounds,
                Errors = errors,
            },
            Notes = Note.List([.. forecast.Notes, .. notes]),
        };
    }

    public void Follow(Observations series) => _fit.Follow(series);

    /// <summary>Whether the latest values are counts of which over one in twenty is 0, so that a bound just above 0 would miss many.</summary>
    private static bool IsCount(Observations series)
    {
        double[] latest = series.Actual(Math.Max(0, series.Length - LatestValues), series.Length);
        return 20 * latest.AsSpan().Count(0.0) > latest.Length && Array.TrueForAll(latest, value => double.IsNaN(value) || (value >= 0 && double.IsInteger(value)));
    }

    /// <summary>Makes a bound hold the forecast, which as a mean can lie outside a narrow band.</summary>
    private static double[] Hold(double[] bound, double[] values, Func<double, double, double> farther)
    {
        for (int step = 0; step < bound.Length; step++)
        {
            bound[step] = farther(bound[step], values[step]);
        }

        return bound;
    }
}
