using SimilarityForecast.Data;
using SimilarityForecast.Internal;

namespace Forecaster.Output;

/// <summary>Where the results go: to the console, and to the files that were asked for.</summary>
internal sealed record Destination(string? Output, string? Report)
{
    public const string StandardOutput = "-";

    private const int MostWarnings = 10;

    private string? OutputFile => Output == StandardOutput ? null : Output;

    public void Deliver(Outcome outcome, Terminal terminal, CancellationToken cancellationToken)
    {
        if (Report is null)
        {
            Save(outcome, cancellationToken);
        }
        else
        {
            // Neither file takes its place until both are written, so that a refusal or a full disk leaves them as they were.
            AtomicFile.WriteText(Report, writer =>
            {
                HtmlReport.Write(writer, outcome, cancellationToken);
                writer.Flush();
                Save(outcome, cancellationToken);
            }, cancellationToken: cancellationToken);
        }

        Print(outcome, terminal, cancellationToken);
        foreach (string path in new[] { OutputFile, Report }.OfType<string>())
        {
            terminal.Say($"Wrote {path}");
        }
    }

    private void Save(Outcome outcome, CancellationToken cancellationToken)
    {
        if (OutputFile is not null && outcome.Forecasts is not null)
        {
            ForecastFile.Write(OutputFile, outcome.Forecasts, cancellationToken);
        }
        else if (OutputFile is not null)
        {
            AtomicFile.WriteText(OutputFile, outcome.WriteCsv, cancellationToken: cancellationToken);
        }
    }

    private void Print(Outcome outcome, Terminal terminal, CancellationToken cancellationToken)
    {
        foreach (string message in outcome.Notes.Concat(outcome.Warnings.Take(MostWarnings).Select(warning => $"Warning: {warning}")))
        {
            terminal.Say(message);
        }

        if (outcome.Warnings.Count > MostWarnings)
        {
            terminal.Say($"{outcome.Warnings.Count - MostWarnings} more warnings are left out here; --report lists them.");
        }

        foreach (Section section in outcome.Sections)
        {
            if (section.Note is not null)
            {
                terminal.Say(section.Note);
            }

            // What was assumed belongs to the results, but would spoil a CSV.
            if (section.Fallback is not null && Output == StandardOutput)
            {
                terminal.Say($"Note: {section.Fallback}.");
            }

            foreach (string line in Output == StandardOutput ? [] : section.Lines())
            {
                cancellationToken.ThrowIfCancellationRequested();
                terminal.Results.WriteLine(line);
            }
        }

        if (Output == StandardOutput)
        {
            outcome.WriteCsv(terminal.Results);
        }

        foreach (string failure in outcome.Failures)
        {
            terminal.Say($"Failed on {failure}");
        }
    }
}
