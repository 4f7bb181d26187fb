using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Fitting;

/// <summary>Runs any predictor on part of a series, where it may well refuse: the part can be too short for it.</summary>
internal static class OutOfSample
{
    public static ISeriesFit? TryFit(IPredictor predictor, Observations past, Work work)
    {
        try
        {
            return work.Fit(predictor, past);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    public static Forecast? TryPredict(ISeriesFit? fit, Observations past, int horizon, Work work)
    {
        try
        {
            work.CancellationToken.ThrowIfCancellationRequested();
            return fit?.Predict(past, horizon, work);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    /// <summary>The forecast of a model that may be a user's own.</summary>
    public static Forecast Checked(Forecast? forecast, object model, int horizon)
    {
        if (forecast?.Values.Length != horizon)
        {
            throw new InvalidOperationException(
                Invariant($"The model {model} returned {forecast?.Values.Length ?? 0} values, ")
                + Invariant($"but it must return one for each of the {horizon} steps."));
        }

        foreach (double value in forecast.Values)
        {
            PlugIn.Finite(value, model, "model");
        }

        return forecast;
    }
}
