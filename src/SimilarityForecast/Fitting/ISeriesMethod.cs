using SimilarityForecast.Data;

namespace SimilarityForecast.Fitting;

/// <summary>A predictor of the library that reads a whole series, and keeps to the threads and the token of its work.</summary>
internal interface ISeriesMethod : IPredictor
{
    ISeriesFit Fit(Observations series, Work work);
}
