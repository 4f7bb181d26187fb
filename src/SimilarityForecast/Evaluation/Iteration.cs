namespace SimilarityForecast.Evaluation;

/// <summary>How a backtest moves through its test part.</summary>
public enum Iteration
{
    /// <summary>All steps are forecast at once, so each builds on the forecasts before it.</summary>
    Approximate,

    /// <summary>One step is forecast at a time, and then its actual value is appended. The model is not fitted again.</summary>
    Updated,
}
