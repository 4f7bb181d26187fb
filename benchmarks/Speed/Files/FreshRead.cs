using System.Diagnostics;
using System.Globalization;
using SimilarityForecast.Data;
using static System.FormattableString;

namespace Speed.Files;

/// <summary>What a user waits for: a first read in a new process, with the peak memory of that whole process.</summary>
internal static class FreshRead
{
    private const int Launches = 3;

    /// <summary>Reports on the file given, or on generated files, each in processes of its own.</summary>
    public static int Report(string[] paths)
    {
        if (paths is [string path])
        {
            var watch = Stopwatch.StartNew();
            SeriesFile file = SeriesFile.Read(path);
            Console.WriteLine(Invariant($"{watch.Elapsed.TotalSeconds:F3} s {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:F0} MB {file.Series.Sum(series => series.Values.Length)} values"));
            return 0;
        }

        Console.WriteLine("| File | Rows | Size, MB | Time, s | Peak memory, MB |\n|---|---|---|---|---|");
        foreach ((string shape, int rows) in DatedFile.Shapes.Select(shape => (shape, 1_000_000)).Append((DatedFile.Iso, 10_000_000)))
        {
            using var file = new DatedFile(shape, rows);
            (double seconds, double megabytes) = Enumerable.Range(0, Launches).Select(_ => Launch("read-file", file.Path)).Order().ElementAt(Launches / 2);
            Console.WriteLine(Invariant($"| {shape} | {rows:N0} | {new FileInfo(file.Path).Length / 1e6:F0} | {seconds:F2} | {megabytes} |"));
        }

        return 0;
    }

    /// <summary>Runs a command of this program in a new process, and reads the time and memory that it prints.</summary>
    public static (double Seconds, double Megabytes) Launch(params string[] command)
    {
        using Process child = Process.Start(new ProcessStartInfo("dotnet", [typeof(FreshRead).Assembly.Location, .. command]) { RedirectStandardOutput = true })!;
        string[] words = child.StandardOutput.ReadToEnd().Split(' ');
        child.WaitForExit();
        return child.ExitCode == 0
            ? (double.Parse(words[0], CultureInfo.InvariantCulture), double.Parse(words[2], CultureInfo.InvariantCulture))
            : throw new InvalidOperationException($"'{string.Join(' ', command)}' failed.");
    }
}
