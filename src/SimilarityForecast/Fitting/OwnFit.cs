using SimilarityForecast.Data;

namespace SimilarityForecast.Fitting;

/// <summary>A user's predictor that reads the whole series at each forecast.</summary>
internal sealed class OwnFit(ITimeSeriesPredictor predictor) : ISeriesFit
{
    public Forecast Predict(Observations series, int horizon, Work work) =>
        OutOfSample.Checked(predictor.PredictFrom(series.ToTimeSeries(horizon), horizon, work.CancellationToken), predictor, horizon);
}
