using SimilarityForecast.Data;

namespace SimilarityForecast;

/// <summary>
/// A predictor of your own that reads dates, gaps, covariates or holidays. Any other gets the values alone, with their gaps filled.
/// </summary>
public interface ITimeSeriesPredictor : IPredictor
{
    /// <summary>
    /// Forecasts the steps after a series. It is called in place of <see cref="IPredictor.Fit"/> wherever a series has more than bare
    /// values.
    /// </summary>
    /// <param name="history">
    /// The series up to the origin, with an entry for every step and NaN for a gap. In a zone, its dates are the local clock's. Its known
    /// covariates reach over the horizon, and its past ones end with it.
    /// </param>
    /// <param name="horizon">The number of steps.</param>
    /// <param name="cancellationToken">Asks for the work to stop.</param>
    Forecast PredictFrom(TimeSeries history, int horizon, CancellationToken cancellationToken);
}
