namespace SimilarityForecast;

/// <summary>A predictor with a say in where its forecasts may lie, which intervals around it keep to.</summary>
internal interface IBoundedPredictor
{
    /// <summary>Whether a series that was never negative may get a negative forecast.</summary>
    bool AllowNegative { get; }
}
