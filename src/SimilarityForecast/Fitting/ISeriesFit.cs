using SimilarityForecast.Data;

namespace SimilarityForecast.Fitting;

/// <summary>What a predictor has learned of a series.</summary>
/// <remarks>It holds no copy of it: a <see cref="SeriesModel"/> does, for all the fits inside it.</remarks>
internal interface ISeriesFit
{
    /// <summary>Forecasts the series as it was last fitted or followed.</summary>
    Forecast Predict(Observations series, int horizon, Work work);

    /// <summary>Takes in the values that the series has gained. If it throws, the fit is of no more use.</summary>
    void Follow(Observations series)
    {
    }
}
