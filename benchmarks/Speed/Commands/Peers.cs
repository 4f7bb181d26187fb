using SimilarityForecast;
using SimilarityForecast.Complexity;
using Speed.Search;
using static System.FormattableString;

namespace Speed.Commands;

/// <summary>Times the scan beside FAISS and NumPy on the same data, and checks that all three find the same nearest window.</summary>
internal static class Peers
{
    public static void Report(Python python)
    {
        Console.WriteLine("| Series | KnnTspi, ns a window | FAISS | NumPy FFT | Times the faster peer |");
        Console.WriteLine("|---|--:|--:|--:|--:|");
        foreach (Workload workload in Workload.Walks)
        {
            // The peers get the same twelve queries: the latest values, then the forecasts.
            double[] series = workload.Series();
            double[] path = [.. series, .. workload.Predictor.Predict(series, Workload.Steps).Values];
            int nearest = (workload.Predictor with { Complexity = ComplexityEstimate.None }).Predict(series, 1).Neighbors[0][0].Start;
            double ours = Timing.PerWindow(workload, series), faiss = Peer("faiss"), fft = Peer("fft");
            Console.WriteLine(Invariant($"| {workload} | {ours:F2} | {faiss:F1} | {fft:F1} | {Math.Min(faiss, fft) / ours:F1} |"));

            double Peer(string method)
            {
                double[] printed = python.Run("search.py", path, method, workload.Window, Workload.Steps, Workload.Neighbors);
                return printed[1] == nearest
                    ? 1e9 * printed[0] / Workload.Steps / series.Length
                    : throw new InvalidDataException(Invariant($"The nearest window starts at {nearest}, but {method} found {printed[1]}."));
            }
        }
    }
}
