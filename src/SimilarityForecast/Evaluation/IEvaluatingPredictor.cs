namespace SimilarityForecast.Evaluation;

/// <summary>A predictor whose fit is itself an evaluation, and so shares the threads and the token of one that runs it.</summary>
internal interface IEvaluatingPredictor
{
    IForecastModel Fit(ReadOnlySpan<double> series, Work work);
}
