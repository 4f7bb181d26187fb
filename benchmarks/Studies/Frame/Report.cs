using System.Text;

namespace Studies.Frame;

/// <summary>A study's results. Each part is printed as it comes and kept in report.md; each table also gets a CSV file.</summary>
internal sealed class Report(string folder, string title, TextWriter console)
{
    private readonly StringBuilder _markdown = new($"# {title}\n");

    public string Folder => folder;

    /// <summary>Adds a table, and writes it to <paramref name="name"/>.csv.</summary>
    public void Add(string name, ResultTable table)
    {
        Save(name, table);
        Note($"## {table.Caption}\n\n{table.ToMarkdown()}");
    }

    /// <summary>Adds a paragraph.</summary>
    public void Note(string markdown)
    {
        console.WriteLine($"{markdown}\n");
        Write("report.md", _markdown.Append('\n').Append(markdown).Append('\n').ToString());
    }

    /// <summary>Adds the outcome of a check, and fails the study if it was not passed.</summary>
    public void Conclude(bool passed, string outcome)
    {
        Note(outcome);
        if (!passed)
        {
            throw new StudyException($"The check failed: {outcome}");
        }
    }

    /// <summary>Writes a table that is too long to read, such as each series' scores, as CSV alone.</summary>
    public void Save(string name, ResultTable table) => Write($"{name}.csv", table.ToCsv());

    /// <summary>Writes any other file, such as a chart.</summary>
    public void Write(string fileName, string text)
    {
        Directory.CreateDirectory(folder);
        File.WriteAllText(Path.Combine(folder, fileName), text);
    }
}
