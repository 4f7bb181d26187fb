namespace SimilarityForecast;

/// <summary>A predictor fitted to one series.</summary>
/// <remarks>Concurrent <see cref="Predict"/> calls are safe. <see cref="Append"/> needs the model alone.</remarks>
public interface IForecastModel
{
    /// <summary>Forecasts the values that follow the last observation, and leaves the model unchanged.</summary>
    /// <param name="horizon">The number of steps, from 1 to 1,000,000.</param>
    /// <exception cref="ArgumentOutOfRangeException">The horizon is out of range, or the forecast overflows within it.</exception>
    Forecast Predict(int horizon);

    /// <summary>
    /// Adds the next observation. The papers' predictors and the baselines keep what their fit chose; AutoKnn and intervals learn again as
    /// the series grows.
    /// </summary>
    /// <param name="value">A finite value within ±1e120.</param>
    /// <exception cref="ArgumentException">The value is refused, and the model is as it was.</exception>
    void Append(double value);
}
