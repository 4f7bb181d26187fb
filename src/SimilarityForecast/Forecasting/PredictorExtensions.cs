using SimilarityForecast.Internal;

namespace SimilarityForecast;

/// <summary>The one-line forecast.</summary>
public static class PredictorExtensions
{
    /// <summary>Fits the predictor to a series and forecasts it.</summary>
    /// <param name="predictor">The method.</param>
    /// <param name="series">Evenly spaced, finite values, oldest first.</param>
    /// <param name="horizon">The number of steps, from 1 to 1,000,000.</param>
    public static Forecast Predict(this IPredictor predictor, ReadOnlySpan<double> series, int horizon)
    {
        Guard.NotNull(predictor, "a predictor such as new KnnTspi()");
        Guard.Horizon(horizon);
        return predictor.Fit(series).Predict(horizon);
    }
}
