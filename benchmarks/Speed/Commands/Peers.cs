using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using SimilarityForecast;
using SimilarityForecast.Complexity;
using Speed.Search;
using static System.FormattableString;

namespace Speed.Commands;

/// <summary>Times the search beside FAISS and NumPy on the same data, and checks that all three find the same nearest window.</summary>
internal static class Peers
{
    public static int Report(string python)
    {
        Console.WriteLine("| Series | KnnTspi, ns a window | FAISS | NumPy FFT | Times the faster peer |");
        Console.WriteLine("|---|--:|--:|--:|--:|");
        string file = Path.GetTempFileName();
        try
        {
            foreach (Workload workload in Workload.Walks)
            {
                // The peers get the same twelve queries: the latest values, then the forecasts.
                double[] series = workload.Series();
                double[] path = [.. series, .. workload.Predictor.Predict(series, Workload.Steps).Values];
                File.WriteAllBytes(file, MemoryMarshal.AsBytes(path.AsSpan()));
                int nearest = (workload.Predictor with { Complexity = ComplexityEstimate.None }).Predict(series, 1).Neighbors[0][0].Start;
                double Peer(string method) => 1e9 * Run(python, method, file, workload.Window, nearest) / Workload.Steps / series.Length;

                double ours = Timing.PerWindow(workload, series), faiss = Peer("faiss"), fft = Peer("fft");
                Console.WriteLine(Invariant($"| {workload} | {ours:F2} | {faiss:F1} | {fft:F1} | {Math.Min(faiss, fft) / ours:F1} |"));
            }

            return 0;
        }
        catch (Exception error) when (error is Win32Exception or InvalidOperationException)
        {
            Console.Error.WriteLine($"{error.Message} The peers need {python} with NumPy and FAISS: apt-get install python3-numpy python3-faiss");
            return 1;
        }
        finally
        {
            File.Delete(file);
        }
    }

    /// <summary>A peer's best seconds for the twelve searches.</summary>
    private static double Run(string python, string method, string file, int window, int nearest)
    {
        string script = Path.Combine(AppContext.BaseDirectory, "search.py");
        string[] arguments = [script, method, file, Invariant($"{window}"), Invariant($"{Workload.Steps}"), Invariant($"{Workload.Neighbors}")];
        using Process process = Process.Start(new ProcessStartInfo(python, arguments) { RedirectStandardOutput = true })!;
        string[] output = process.StandardOutput.ReadToEnd().Split(' ', StringSplitOptions.TrimEntries);
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"search.py {method} failed.");
        }

        return output[1] == Invariant($"{nearest}")
            ? double.Parse(output[0], CultureInfo.InvariantCulture)
            : throw new InvalidDataException($"The nearest window starts at {nearest}, but {method} found {output[1]}.");
    }
}
