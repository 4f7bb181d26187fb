using SimilarityForecast.Data;
using SimilarityForecast.Display;
using SimilarityForecast.Plots;

namespace Forecaster.Output;

/// <summary>What a command found, ready for the console, the CSV file and the report.</summary>
/// <param name="Title">The report's heading.</param>
/// <param name="Sections">The results. They are laid out as they are read, so that many series need little memory.</param>
/// <param name="WriteCsv">Writes the results as CSV.</param>
internal sealed record Outcome(string Title, IEnumerable<Section> Sections, Action<TextWriter> WriteCsv)
{
    /// <summary>The forecasts, which a file can hold in other formats too; null if the results are something else.</summary>
    public IEnumerable<(TimeSeries Series, SimilarityForecast.Forecast Forecast)>? Forecasts { get; init; }

    /// <summary>What was read and how it was taken.</summary>
    public required IReadOnlyList<string> Notes { get; init; }

    /// <summary>What the reader skipped or guessed.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>Each series that has no result, with the reason.</summary>
    public required IReadOnlyList<string> Failures { get; init; }
}

/// <summary>The results for one series, or for all of them together.</summary>
/// <param name="Heading">Its name.</param>
/// <param name="Note">How the series was taken; null if the section is not about one.</param>
/// <param name="Charts">Drawn only if the report reads them.</param>
/// <param name="Tables">The results, and then what explains them.</param>
internal sealed record Section(string Heading, string? Note, IEnumerable<Chart> Charts, IEnumerable<Listing> Tables)
{
    /// <summary>What the predictor set aside, assumed or simplified; null for nothing.</summary>
    public string? Fallback { get; init; }

    /// <summary>The sentences that a report leads with. They are made only if it reads them.</summary>
    public IEnumerable<string> Summary { get; init; } = [];

    /// <summary>The fallback and the tables for the console, each after an empty line.</summary>
    public IEnumerable<string> Lines() =>
        (Fallback is null ? [] : (string[])["", Table.Plain($"Note: {Fallback}.")]).Concat(Tables.SelectMany(table => table.Lines().Prepend("")));
}

/// <summary>A table in its two forms, each laid out only if it is asked for.</summary>
/// <param name="Lines">For the console.</param>
/// <param name="Html">For the report.</param>
internal sealed record Listing(Func<IEnumerable<string>> Lines, Func<string> Html)
{
    public static Listing Of(Table table) => new(table.Lines, table.ToHtml);
}
