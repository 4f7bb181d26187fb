using System.Globalization;
using Studies.Frame;

namespace Studies.Tests;

/// <summary>A temporary data folder with two small ICMC series, and the studies command to run on it.</summary>
internal sealed class Sandbox : IDisposable
{
    private readonly string _root = Directory.CreateTempSubdirectory("studies").FullName;

    public Sandbox()
    {
        Write("data/icmc/index.csv", "id,file,m,max_p,h", "A,a.csv,60,5,4", "B,b.csv,60,5,4");
        Write("data/icmc/a.csv", ["value", .. Numbers(Series(seed: 1))]);
        Write("data/icmc/b.csv", Numbers(Series(seed: 2)));
    }

    public string Data => PathOf("data");

    public static double[] Series(int seed, int length = 60)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, length).Select(t => 10 + (t % 5) + random.NextDouble())];
    }

    public static string[] Numbers(double[] values) => Array.ConvertAll(values, value => value.ToString(CultureInfo.InvariantCulture));

    public string PathOf(string file) => Path.Combine(_root, file);

    public void Write(string file, params string[] lines)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(file)));
        File.WriteAllLines(PathOf(file), lines);
    }

    /// <summary>A written table's cell, by the row's first field and the column's header.</summary>
    public string Cell(string file, string row, string column)
    {
        string[][] lines = [.. File.ReadLines(PathOf($"out/{file}")).Select(line => line.Split(','))];
        return lines.Single(line => line[0] == row)[Array.IndexOf(lines[0], column)];
    }

    public Task<(int ExitCode, string Output, string LastError)> RunAsync(params string[] args) => RunAsync(Program.Studies, args, CancellationToken.None);

    public async Task<(int ExitCode, string Output, string LastError)> RunAsync(Study[] studies, string[] args, CancellationToken cancellationToken)
    {
        using StringWriter output = new(), error = new();
        int exitCode = await new CommandLine(studies, output, error).RunAsync([.. args, "--output", PathOf("out")], cancellationToken);
        return (exitCode, output.ToString(), error.ToString().TrimEnd().Split('\n')[^1]);
    }

    public void Dispose() => Directory.Delete(_root, recursive: true);
}
