namespace SimilarityForecast;

/// <summary>A forecasting method with its settings. It holds no data, and is safe to share between threads.</summary>
public interface IPredictor
{
    /// <summary>Fits a model to a series. The model keeps its own copy of what it needs.</summary>
    /// <param name="series">Evenly spaced, finite values, oldest first.</param>
    /// <exception cref="ArgumentException">The series is too short, or holds NaN, infinity or a value beyond ±1e120.</exception>
    IForecastModel Fit(ReadOnlySpan<double> series);
}
