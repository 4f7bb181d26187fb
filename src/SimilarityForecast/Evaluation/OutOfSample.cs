using SimilarityForecast.Evaluation;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Evaluation;

/// <summary>Runs any predictor on part of a series, where it may well refuse: the part can be too short for it.</summary>
internal static class OutOfSample
{
    public static IForecastModel? TryFit(IPredictor predictor, ReadOnlySpan<double> past, Work work)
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

    public static double[]? TryPredict(IForecastModel? model, int horizon)
    {
        try
        {
            return model is null ? null : Checked(model, horizon).Values;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    /// <summary>The forecast of a model that may be a user's own.</summary>
    public static Forecast Checked(IForecastModel model, int horizon)
    {
        Forecast? forecast = model.Predict(horizon);
        if (forecast?.Values.Length != horizon)
        {
            throw new InvalidOperationException(
                Invariant($"The model {model} returned {forecast?.Values.Length ?? 0} values, but it must return one for each of the {horizon} steps."));
        }

        foreach (double value in forecast.Values)
        {
            PlugIn.Finite(value, model, "model");
        }

        return forecast;
    }
}
