using SimilarityForecast.Data.Writing;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Data;

/// <summary>Writes forecasts as CSV, JSON, JSON Lines or Parquet, a row per step, with the columns of <see cref="ForecastCsv"/>.</summary>
/// <remarks>A file is replaced only once the new one is whole, so a full disk or a cancellation leaves the earlier one as it was.</remarks>
public static class ForecastFile
{
    /// <summary>Writes one forecast to a file, under the name and with the dates of its series.</summary>
    /// <param name="path">The file. The extensions .json, .jsonl, .ndjson and .parquet choose those formats, and any other CSV.</param>
    /// <param name="forecast">The forecast.</param>
    /// <param name="cancellationToken">Stops the writing.</param>
    public static void Write(string path, Forecast forecast, CancellationToken cancellationToken = default) =>
        Write(path, [Guard.NotNull(forecast, "the result of Predict")], cancellationToken);

    /// <summary>Writes forecasts to a file, each under the name and with the dates of its series.</summary>
    /// <param name="path">The file. The extensions .json, .jsonl, .ndjson and .parquet choose those formats, and any other CSV.</param>
    /// <param name="forecasts">The forecasts.</param>
    /// <param name="cancellationToken">Stops the writing.</param>
    public static void Write(string path, IEnumerable<Forecast> forecasts, CancellationToken cancellationToken = default) =>
        Write(path, ForecastRows.Of(forecasts, cancellationToken), FormatOf(path), cancellationToken);

    /// <summary>Writes forecasts to a file, each under the name of a series. One of bare values takes the dates that follow that series.</summary>
    /// <param name="path">The file. The extensions .json, .jsonl, .ndjson and .parquet choose those formats, and any other CSV.</param>
    /// <param name="forecasts">Each series with its forecast, as <c>series.Zip(forecasts)</c> gives them.</param>
    /// <param name="cancellationToken">Stops the writing.</param>
    public static void Write(string path, IEnumerable<(TimeSeries Series, Forecast Forecast)> forecasts, CancellationToken cancellationToken = default) =>
        Write(path, ForecastRows.Of(forecasts, cancellationToken), FormatOf(path), cancellationToken);

    /// <summary>Writes forecasts to a stream, and leaves it open.</summary>
    /// <param name="stream">Where the bytes go.</param>
    /// <param name="forecasts">The forecasts.</param>
    /// <param name="format">The format.</param>
    /// <param name="cancellationToken">Stops the writing.</param>
    public static void Write(Stream stream, IEnumerable<Forecast> forecasts, ForecastFormat format, CancellationToken cancellationToken = default) =>
        Write(stream, ForecastRows.Of(forecasts, cancellationToken), format);

    /// <summary>Writes forecasts to a stream, each under the name of a series, and leaves it open.</summary>
    /// <param name="stream">Where the bytes go.</param>
    /// <param name="forecasts">Each series with its forecast, as <c>series.Zip(forecasts)</c> gives them.</param>
    /// <param name="format">The format.</param>
    /// <param name="cancellationToken">Stops the writing.</param>
    public static void Write(Stream stream, IEnumerable<(TimeSeries Series, Forecast Forecast)> forecasts, ForecastFormat format, CancellationToken cancellationToken = default) =>
        Write(stream, ForecastRows.Of(forecasts, cancellationToken), format);

    internal static void Write(string path, ForecastRows rows, ForecastFormat format, CancellationToken cancellationToken) =>
        AtomicFile.Write(path, stream => Write(stream, rows, format), cancellationToken);

    private static ForecastFormat FormatOf(string path) => Path.GetExtension(path)?.ToUpperInvariant() switch
    {
        ".JSON" => ForecastFormat.Json,
        ".JSONL" or ".NDJSON" => ForecastFormat.JsonLines,
        ".PARQUET" => ForecastFormat.Parquet,
        _ => ForecastFormat.Csv,
    };

    private static void Write(Stream stream, ForecastRows rows, ForecastFormat format)
    {
        if (!Guard.NotNull(stream, "a stream to write to").CanWrite)
        {
            throw new ArgumentException("stream is closed or read-only; use one that can be written.", nameof(stream));
        }

        switch (Guard.Defined(format))
        {
            case ForecastFormat.Csv:
                CsvOutput.Write(stream, rows);
                break;
            case ForecastFormat.Parquet:
                ParquetOutput.Write(stream, rows);
                break;
            default:
                JsonOutput.Write(stream, rows, inArray: format == ForecastFormat.Json);
                break;
        }
    }
}
