using System.Runtime.CompilerServices;
using SimilarityForecast.Data.Writing;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Data;

/// <summary>Writes forecasts as CSV, a row per step: <c>series,date,forecast</c>, then <c>lower_80,upper_80</c> and so on for each interval.</summary>
/// <remarks>
/// Dates are ISO 8601 and numbers have a decimal point, in every culture. A series without regular dates has a <c>step</c> column,
/// counted from 1. Times in a zone are local, with their offset. A name that a spreadsheet would run as a formula gets an apostrophe in front.
/// A file is replaced only once the new one is whole. <see cref="ForecastFile"/> writes other formats, and takes a cancellation token.
/// </remarks>
public static class ForecastCsv
{
    private const string AForecast = "the result of Predict", AWriter = "a writer such as Console.Out";

    /// <summary>Writes one forecast to a file, under the name and with the dates of its series.</summary>
    /// <param name="path">The file, which is replaced.</param>
    /// <param name="forecast">The forecast.</param>
    [OverloadResolutionPriority(-1)]
    public static void Write(string path, Forecast forecast) => Write(path, new[] { Guard.NotNull(forecast, AForecast) });

    /// <summary>Writes one forecast under the name and with the dates of its series, and leaves the writer open.</summary>
    /// <param name="writer">Where the text goes.</param>
    /// <param name="forecast">The forecast.</param>
    [OverloadResolutionPriority(-1)]
    public static void Write(TextWriter writer, Forecast forecast) => Write(writer, new[] { Guard.NotNull(forecast, AForecast) });

    /// <summary>Writes forecasts to a file, each under the name and with the dates of its series.</summary>
    /// <param name="path">The file, which is replaced.</param>
    /// <param name="forecasts">The forecasts.</param>
    [OverloadResolutionPriority(-1)]
    public static void Write(string path, IEnumerable<Forecast> forecasts) => ForecastFile.Write(path, ForecastRows.Of(forecasts, default), ForecastFormat.Csv, default);

    /// <summary>Writes forecasts, each under the name and with the dates of its series, and leaves the writer open.</summary>
    /// <param name="writer">Where the text goes.</param>
    /// <param name="forecasts">The forecasts.</param>
    [OverloadResolutionPriority(-1)]
    public static void Write(TextWriter writer, IEnumerable<Forecast> forecasts) => CsvOutput.Write(Guard.NotNull(writer, AWriter), ForecastRows.Of(forecasts, default));

    /// <summary>Writes one forecast to a file, replacing it.</summary>
    /// <param name="path">The file.</param>
    /// <param name="series">The series whose values were forecast; after <see cref="TimeSeries.Fill"/>, the filled one.</param>
    /// <param name="forecast">Its forecast.</param>
    public static void Write(string path, TimeSeries series, Forecast forecast) => Write(path, One(series, forecast));

    /// <summary>Writes one forecast, and leaves the writer open.</summary>
    /// <param name="writer">Where the text goes.</param>
    /// <param name="series">The series whose values were forecast; after <see cref="TimeSeries.Fill"/>, the filled one.</param>
    /// <param name="forecast">Its forecast.</param>
    public static void Write(TextWriter writer, TimeSeries series, Forecast forecast) => Write(writer, One(series, forecast));

    /// <summary>Writes the forecasts of several series to a file, replacing it. A refused call leaves the file as it was.</summary>
    /// <param name="path">The file.</param>
    /// <param name="forecasts">Each series with its forecast, as <c>series.Zip(forecasts)</c> gives them.</param>
    public static void Write(string path, IEnumerable<(TimeSeries Series, Forecast Forecast)> forecasts) =>
        ForecastFile.Write(path, ForecastRows.Of(forecasts, default), ForecastFormat.Csv, default);

    /// <summary>Writes the forecasts of several series, and leaves the writer open.</summary>
    /// <param name="writer">Where the text goes.</param>
    /// <param name="forecasts">Each series with its forecast, as <c>series.Zip(forecasts)</c> gives them.</param>
    public static void Write(TextWriter writer, IEnumerable<(TimeSeries Series, Forecast Forecast)> forecasts) =>
        CsvOutput.Write(Guard.NotNull(writer, AWriter), ForecastRows.Of(forecasts, default));

    private static (TimeSeries, Forecast)[] One(TimeSeries series, Forecast forecast) =>
        [(Guard.NotNull(series, "the series that was forecast"), Guard.NotNull(forecast, AForecast))];
}
