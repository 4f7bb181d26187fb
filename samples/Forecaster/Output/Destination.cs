using System.Text;

namespace Forecaster.Output;

/// <summary>Where the results go: to the console, and to the files that were asked for.</summary>
internal sealed record Destination(string? Csv, string? Report)
{
    public const string StandardOutput = "-";

    private const int MostWarnings = 10;

    public void Deliver(Outcome outcome, Terminal terminal)
    {
        // Both are laid out before either file is touched, so that a refusal leaves them as they were.
        List<(string Path, string Text, bool Marked)> files = [];
        if (Csv is not (null or StandardOutput))
        {
            using var csv = new StringWriter();
            outcome.WriteCsv(csv);
            string text = csv.ToString();

            // Without a byte-order mark, Excel reads other scripts in a legacy code page.
            files.Add((Csv, text, !Ascii.IsValid(text)));
        }

        if (Report is not null)
        {
            files.Add((Report, HtmlReport.Of(outcome), false));
        }

        files.ForEach(file => File.WriteAllText(file.Path, file.Text, new UTF8Encoding(file.Marked)));
        Print(outcome, terminal);
        files.ForEach(file => terminal.Say($"Wrote {file.Path}"));
    }

    private void Print(Outcome outcome, Terminal terminal)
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

            foreach ((string text, _) in Csv == StandardOutput ? [] : section.Tables)
            {
                terminal.Print(Environment.NewLine + text);
            }
        }

        if (Csv == StandardOutput)
        {
            outcome.WriteCsv(terminal.Results);
        }

        foreach (string failure in outcome.Failures)
        {
            terminal.Say($"Failed on {failure}");
        }
    }
}
