using System.Globalization;
using Forecaster.Output;

namespace Forecaster.Tests;

/// <summary>A folder of its own for each test, and the app run as a user would.</summary>
public abstract class Workspace : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public void Dispose()
    {
        _folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static Task<Run> RunAsync(params string[] args) => RunAsync(Timeout.InfiniteTimeSpan, args, CancellationToken.None);

    protected static async Task<Run> RunAsync(TimeSpan progressAfter, string[] args, CancellationToken cancellationToken, byte[]? input = null)
    {
        using StringWriter output = new(), error = new();
        var terminal = new Terminal(output, error, onScreen: false, progressAfter) { Input = () => new MemoryStream(input ?? []) };
        int exitCode = await App.RunAsync(args, terminal, cancellationToken);
        return new Run(exitCode, output.ToString(), error.ToString());
    }

    /// <summary>The CSV that a successful run prints.</summary>
    protected static async Task<Csv> CsvAsync(params string[] args) => new((await RunAsync([.. args, "--output", "-"])).Succeeded().Output);

    protected static IEnumerable<string> Monthly(int count, Func<int, object> cells) =>
        Enumerable.Range(0, count).Select(t => FormattableString.Invariant($"{new DateTime(2000, 1, 1).AddMonths(t):yyyy-MM-dd},{cells(t)}"));

    protected static IEnumerable<string> Daily(int count, Func<int, object> cells) =>
        Enumerable.Range(0, count).Select(t => FormattableString.Invariant($"{new DateTime(2024, 1, 1).AddDays(t):yyyy-MM-dd},{cells(t)}"));

    protected string PathOf(string name) => Path.Combine(_folder.FullName, name);

    protected string Write(IEnumerable<string> lines)
    {
        File.WriteAllLines(PathOf("input.csv"), lines);
        return PathOf("input.csv");
    }

    protected sealed record Run(int ExitCode, string Output, string Error)
    {
        public Run Succeeded()
        {
            Assert.True(ExitCode == 0, Error);
            return this;
        }

        public void AssertRefused(string cause)
        {
            Assert.Equal((1, ""), (ExitCode, Output));
            Assert.Contains(cause, Assert.Single(Error.TrimEnd().Split('\n')));
            Assert.DoesNotContain("Exception", Error);
            Assert.DoesNotContain("(Parameter", Error);
        }
    }

    protected sealed class Csv(string text)
    {
        private readonly string[][] _rows = [.. text.TrimEnd().Split(Environment.NewLine).Select(line => line.Split(','))];

        public string[] Header => _rows[0];

        public string[] Cells(string column) => [.. _rows.Skip(1).Select(row => row[Array.IndexOf(Header, column)])];

        public double[] Numbers(string column) => [.. Cells(column).Select(cell => Math.Round(double.Parse(cell, CultureInfo.InvariantCulture), 6))];
    }
}
