using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;
using SimilarityForecast.Learning;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Uncertainty;
using SimilarityForecast.Validation;

namespace SimilarityForecast.Auto;

/// <summary>What training on a series gives for one horizon. Forecasts only read it. Safe to share between threads.</summary>
/// <remarks>A series goes one way: profile and prepare, train and record, predict, explain.</remarks>
internal sealed class AutoModel
{
    private readonly AutoSettings _settings;
    private readonly int _horizon, _launch;

    /// <summary>Null if the series follows an exact pattern.</summary>
    private readonly Ensemble? _ensemble;
    private readonly LiveRecord? _record;

    public AutoModel(AutoSettings settings, Observations series, int horizon, Work work)
    {
        (_settings, _horizon, _launch) = (settings, horizon, Launch.Of(series.Values));
        bool isExact = !settings.IsLearnedOnly && ExactPattern.Find(series.Values[_launch..], _launch) is not null;
        if (isExact && !series.Inputs.Any())
        {
            return;
        }

        // A pattern that an input explains need not go on, since that input may not.
        var training = new TrainingSeries(series, settings.OptionsFor(horizon), work.CancellationToken);
        if (!isExact || InputShares.Explained(training.Prepared) > 0 || training.Prepared.Effects.Model.Closures.Length > 0)
        {
            _ensemble = new Ensemble(training, settings.IsLearnedOnly, work);
            _record = new LiveRecord(_ensemble);
        }
    }

    /// <summary>Forecasts the series, or a continuation of it; null if that has left the exact pattern that was found.</summary>
    public Forecast? Predict(Observations series, Work work)
    {
        Bounds bounds = _settings.BoundsOf(series, work.AllowsNegative);
        if (_ensemble is null)
        {
            return ExactPattern.Find(series.Values[_launch..], _launch)
                ?.Continue(series, _horizon, bounds)
                .Noting(Notes.Launch(_launch), Notes.Without(series.Inputs));
        }

        PreparedSeries prepared = _ensemble.Series.Prepared.Continue(series, _horizon);
        Note[] notes = EnsembleExplanation.NotesOf(_ensemble, prepared);
        if (_ensemble is { Learned: null, Members: [] })
        {
            double[] last = bounds.Apply([.. Enumerable.Repeat(series.Values[^1], _horizon)]);
            Explanation explanation = new() { Period = _ensemble.Series.Profile.Seasons.Period };
            return new Forecast(last)
            {
                Distribution = new() { Bounds = bounds },
                Explanation = explanation,
                Notes = [Notes.TooShortToLearn, .. notes],
            };
        }

        (bounds, Note[] assumed) = InferredConstraints.Narrow(bounds, prepared, History.Latest(_ensemble.Series.Profile.Seasons));
        var forecast = new EnsembleForecast(_ensemble, prepared, bounds, work);
        Explanation why = EnsembleExplanation.Of(forecast, work.CancellationToken);
        var result = new Forecast(forecast.Values)
        {
            Distribution = new() { Bounds = bounds },
            Explanation = _settings.IsLearnedOnly ? why with { Members = [] } : why,
            Notes = [.. notes, .. assumed],
        };
        return work.NeedsQuantiles ? WithQuantiles(result, forecast, work) : result;
    }

    private Forecast WithQuantiles(Forecast result, EnsembleForecast forecast, Work work)
    {
        (TrackRecord record, Calibration calibration) = _record!.At(forecast.Series, work);
        return new Forecast(result)
        {
            Distribution =
                result.Distribution with { Quantiles = EnsembleBands.Of(forecast, calibration, record), Errors = calibration.Errors },
            Notes = Note.List([.. result.Notes, .. calibration.Notes]),
        };
    }
}
