using System.CommandLine;
using System.Security.Cryptography;

namespace Forecaster.Output;

/// <summary>The options that name the files to write. They are checked before any work is done.</summary>
internal sealed class OutputOptions
{
    private readonly Option<string> _csv = new("--output", "-o") { HelpName = "file", Description = "Write the results as CSV, or a forecast as .json, .jsonl or .parquet; - prints CSV in place of the tables" };
    private readonly Option<string> _report = new("--report") { HelpName = "file", Description = "Write the charts and tables as one HTML page" };

    public IEnumerable<Option> All => [_csv, _report];

    public Destination Read(ParseResult arguments, string? input)
    {
        (string? csv, string? report) = (arguments.GetValue(_csv), arguments.GetValue(_report));
        if (csv is not (null or Destination.StandardOutput))
        {
            Check(_csv, csv, input);
        }

        if (report is not null)
        {
            Check(_report, report, input);
            if (!string.IsNullOrEmpty(csv) && Target(csv).FullName.Equals(Target(report).FullName, StringComparison.OrdinalIgnoreCase))
            {
                throw new Refusal($"--output and --report are both '{report}'; give each its own file.");
            }
        }

        return new Destination(csv, report);
    }

    private static void Check(Option option, string path, string? input)
    {
        string? fault = string.IsNullOrWhiteSpace(path) || path.StartsWith('-') ? "is not a file's name"
            : Directory.Exists(path) ? "is a folder"
            : !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) ? "is in a folder that does not exist"
            : File.Exists(input) && SameContent(Target(input), Target(path)) ? "is the input or a copy of it"
            : Path.GetExtension(path).ToLowerInvariant() is ".xlsx" or ".xls" ? "is a workbook's name"
            : null;
        if (fault is not null)
        {
            throw new Refusal($"{option.Name} is '{path}', which {fault}; name another file.");
        }
    }

    private static FileInfo Target(string path) => new(File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path : path);

    /// <summary>Links and case give one file many paths, but under each of them it has the same bytes.</summary>
    private static bool SameContent(FileInfo first, FileInfo second)
    {
        if (!first.Exists || !second.Exists || first.Length != second.Length || first.Length == 0)
        {
            return false;
        }

        using FileStream one = first.OpenRead(), other = second.OpenRead();
        return SHA256.HashData(one).SequenceEqual(SHA256.HashData(other));
    }
}
