namespace SimilarityForecast;

/// <summary>Which of a step's possible values a forecast gives.</summary>
public enum PointForecast
{
    /// <summary>The value that is as likely to be too high as too low, which has the least absolute error.</summary>
    Median,

    /// <summary>The expected value. Take it if forecasts are to be added up, over steps or over series.</summary>
    Mean,
}
