using SimilarityForecast.Plots;

namespace Forecaster.Output;

/// <summary>What a command found, ready for the console, the CSV file and the report.</summary>
/// <param name="Title">The report's heading.</param>
/// <param name="Sections">The results. They are laid out as they are read, so that many series need little memory.</param>
/// <param name="WriteCsv">Writes the results as CSV.</param>
internal sealed record Outcome(string Title, IEnumerable<Section> Sections, Action<TextWriter> WriteCsv)
{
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
/// <param name="Tables">Each as text and as HTML.</param>
internal sealed record Section(string Heading, string? Note, IEnumerable<Chart> Charts, IEnumerable<(string Text, string Html)> Tables);
