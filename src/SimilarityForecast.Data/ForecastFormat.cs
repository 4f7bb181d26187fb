namespace SimilarityForecast.Data;

/// <summary>How <see cref="ForecastFile"/> writes forecasts. Every format has the columns of <see cref="ForecastCsv"/>.</summary>
public enum ForecastFormat
{
    /// <summary>Comma-separated text.</summary>
    Csv,

    /// <summary>An array with a record for each step.</summary>
    Json,

    /// <summary>A record on each line.</summary>
    JsonLines,

    /// <summary>Apache Parquet. Times that have a zone are in UTC.</summary>
    Parquet,
}
