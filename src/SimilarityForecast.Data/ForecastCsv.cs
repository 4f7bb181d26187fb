using System.Text;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Data;

/// <summary>Writes forecasts as CSV, a row per step: <c>series,date,forecast</c>, then <c>lower_80,upper_80</c> and so on for each interval.</summary>
/// <remarks>
/// Dates are ISO 8601 and numbers have a decimal point, in every culture. A series without regular dates has a <c>step</c> column,
/// counted from 1. A name that a spreadsheet would run as a formula gets an apostrophe in front.
/// </remarks>
public static class ForecastCsv
{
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
    public static void Write(string path, IEnumerable<(TimeSeries Series, Forecast Forecast)> forecasts)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        Dated[] dated = Date(forecasts);

        // Excel takes a file without a byte-order mark for a legacy code page, while scripts trip over one: mark only where it matters.
        bool marked = dated.Any(entry => !Ascii.IsValid(entry.Name));
        using var writer = new StreamWriter(path, append: false, new UTF8Encoding(marked));
        WriteRows(writer, dated);
    }

    /// <summary>Writes the forecasts of several series, and leaves the writer open.</summary>
    /// <param name="writer">Where the text goes.</param>
    /// <param name="forecasts">Each series with its forecast, as <c>series.Zip(forecasts)</c> gives them.</param>
    public static void Write(TextWriter writer, IEnumerable<(TimeSeries Series, Forecast Forecast)> forecasts) =>
        WriteRows(Guard.NotNull(writer, "a writer such as Console.Out"), Date(forecasts));

    private static (TimeSeries, Forecast)[] One(TimeSeries series, Forecast forecast) =>
        [(Guard.NotNull(series, "the series that was forecast"), Guard.NotNull(forecast, "the result of Predict"))];

    private static Dated[] Date(IEnumerable<(TimeSeries Series, Forecast Forecast)> forecasts) =>
    [
        .. Guard.NotNull(forecasts, "each series with its forecast").Select((entry, index) => entry is ({ } series, { } forecast)
            ? new Dated(Text(series.Name), series.HasRegularDates && forecast.Values.Length > 0 ? series.NextDates(forecast.Values.Length) : null, forecast)
            : throw new ArgumentException(Invariant($"forecasts holds a null at index {index}; each entry needs a series and its forecast."), nameof(forecasts))),
    ];

    private static void WriteRows(TextWriter writer, Dated[] entries)
    {
        bool steps = entries.Any(entry => entry.Dates is null);
        bool dates = !steps || entries.Any(entry => entry.Dates is not null);
        bool times = entries.Any(entry => entry.Dates?.Any(IsoDate.HasTime) == true);
        double[] levels = [.. entries.SelectMany(entry => entry.Forecast.Intervals).Select(band => band.Level).Distinct()];
        writer.WriteLine(
            $"series{(dates ? ",date" : "")}{(steps ? ",step" : "")},forecast"
            + string.Concat(levels.Select(level => Invariant($",lower_{level * 100:0.######},upper_{level * 100:0.######}"))));
        foreach ((string name, DateTime[]? next, Forecast forecast) in entries)
        {
            PredictionInterval?[] bands = [.. levels.Select(level => forecast.Intervals.FirstOrDefault(band => band.Level == level))];
            for (int step = 0; step < forecast.Values.Length; step++)
            {
                writer.Write(name);
                writer.Write(!dates ? "" : next is null ? "," : $",{IsoDate.Format(next[step], times)}");
                writer.Write(steps ? Invariant($",{step + 1}") : "");
                writer.Write(Invariant($",{forecast.Values[step]}"));
                foreach (PredictionInterval? band in bands)
                {
                    writer.Write(Invariant($",{band?.Lower[step]},{band?.Upper[step]}"));
                }

                writer.WriteLine();
            }
        }
    }

    /// <summary>A name as a cell. Semicolons and tabs are quoted too, since a spreadsheet may split on them.</summary>
    private static string Text(string name)
    {
        if (name is ['\t' or '\r' or '\n', ..] || name.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..])
        {
            name = "'" + name;
        }

        return name.Any(c => c is ',' or ';' or '\t' or '"' or '\r' or '\n') ? $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : name;
    }

    private sealed record Dated(string Name, DateTime[]? Dates, Forecast Forecast);
}
