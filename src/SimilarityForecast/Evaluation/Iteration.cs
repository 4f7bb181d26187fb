namespace SimilarityForecast.Evaluation;

/// <summary>How a backtest moves through its test part.</summary>
public enum Iteration
{
    /// <summary>All steps are forecast at once, so each builds on the forecasts before it.</summary>
    Approximate,

    /// <summary>One step is forecast at a time, and then its actual value is appended. The model is not fitted again.</summary>
    Updated,

    /// <summary>
    /// All steps are forecast at once, by one model that is fitted at the first origin and appended to up to each later one,
    /// as in a service. It saves the fits, and its origins do not run in parallel.
    /// </summary>
    Live = 3, // Earlier versions refused 2, and it stays refused.
}
