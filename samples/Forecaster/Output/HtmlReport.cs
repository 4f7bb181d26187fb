using System.Net;
using SimilarityForecast.Display;

namespace Forecaster.Output;

/// <summary>One page that needs no other file, no script and no network.</summary>
internal static class HtmlReport
{
    /// <summary>Charts take about 80 kB a series, and a browser slows down long before the tables matter.</summary>
    private const int MostCharted = 200;

    /// <summary>A section's first table, which can be long, is shown last, so that the reasons stand under their chart.</summary>
    private const string Style = """
        body { font: 14px/1.5 Arial, Helvetica, sans-serif; color: #1f2937; background: #f3f5f8; max-width: 920px; margin: 0 auto; padding: 16px; }
        h1, h2, p, li, caption { overflow-wrap: anywhere; }
        section { background: white; border-radius: 8px; margin: 20px 0; padding: 4px 20px 20px; }
        p, li { color: #5b6575; }
        nav a { color: #1d5fd6; margin-right: 8px; }
        .summary { color: #1f2937; font-size: 16px; }
        .fallback { color: #1f2937; background: #fff7e6; border-left: 3px solid #e69f00; padding: 6px 12px; }
        .tables { display: flex; flex-wrap: wrap; gap: 24px 40px; margin-top: 16px; }
        .tables > div { min-width: 45%; max-width: 100%; overflow-x: auto; }
        .tables > div:first-child { order: 1; width: 100%; }
        table { border-collapse: collapse; width: 100%; font-size: 13px; font-variant-numeric: tabular-nums; }
        caption { font-weight: bold; padding: 0 8px 6px; }
        table + table { margin-top: 24px; }
        th, td { padding: 3px 8px; border-bottom: 1px solid #e8ebf0; white-space: nowrap; }
        """;

    public static void Write(TextWriter writer, Outcome outcome, CancellationToken cancellationToken)
    {
        Section[] sections = [.. outcome.Sections];
        string[] notes = [.. outcome.Notes, .. sections.Length > MostCharted ? [$"Only the first {MostCharted} sections have charts."] : Array.Empty<string>()];
        string links = string.Join("\n", sections.Select((section, i) => $"<a href=\"#section{i}\">{Text(section.Heading)}</a>"));
        writer.WriteLine($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Text(outcome.Title)}</title>
            <style>
            {Style}
            </style>
            </head>
            <body>
            <h1>{Text(outcome.Title)}</h1>
            {string.Concat(notes.Select(Paragraph))}{List("Failed series", outcome.Failures)}{List("Warnings", outcome.Warnings)}
            {(sections.Length > 2 ? $"<nav>{links}</nav>" : "")}
            """);
        foreach ((int index, Section section) in sections.Index())
        {
            cancellationToken.ThrowIfCancellationRequested();
            writer.Write(Of(section, index));
        }

        writer.WriteLine("</body>\n</html>");
    }

    private static string Of(Section section, int index) => $"""
        <section id="section{index}">
        <h2>{Text(section.Heading)}</h2>
        {Summary([.. section.Summary])}
        {Paragraph(section.Note)}{(section.Fallback is null ? "" : $"<p class=\"fallback\">Note: {Text(section.Fallback)}.</p>")}
        {string.Concat(index < MostCharted ? section.Charts.Select(chart => chart.ToHtml()) : [])}
        <div class="tables">{string.Concat(section.Tables.Select(table => $"<div>{table.Html()}</div>"))}</div>
        </section>

        """;

    private static string List(string heading, IReadOnlyList<string> items) => items.Count == 0
        ? ""
        : $"<details{(items.Count <= 10 ? " open" : "")}><summary>{heading} ({items.Count})</summary>"
            + $"<ul>{string.Concat(items.Select(item => $"<li>{Text(item)}</li>"))}</ul></details>";

    private static string Summary(string[] sentences) =>
        sentences.Length == 0 ? "" : $"<p class=\"summary\">{Text(string.Join(' ', sentences))}</p>";

    private static string Paragraph(string? text) => text is null ? "" : $"<p>{Text(text)}</p>";

    private static string Text(string text) => WebUtility.HtmlEncode(Table.Plain(text));
}
