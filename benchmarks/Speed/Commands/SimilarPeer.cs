using SimilarityForecast;
using SimilarityForecast.Data;
using SimilarityForecast.Distances;
using Speed.Search;
using static System.FormattableString;

namespace Speed.Commands;

/// <summary>
/// Times <c>FindSimilar</c> beside NumPy's FFT profile, indexing included, and checks that both find the same stretches.
/// </summary>
internal static class SimilarPeer
{
    private const int Values = 1_000_000, Questions = 1000, Stride = 997, Rounds = 3;

    public static void Report(Python python)
    {
        Console.WriteLine("| Series | One question, ms | NumPy | Times faster | A thousand, s | NumPy | Times faster |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        foreach (Workload workload in (Workload[])[Workload.Walk(Values, 24), Workload.Walk(Values, 256)])
        {
            var series = new TimeSeries("", workload.Series());
            double one = Enumerable.Range(0, Rounds).Min(_ => Ask(series, workload.Window, questions: 1));
            double many = Ask(series, workload.Window, Questions);
            double[] peer = python.Run("similar.py", series.Values, workload.Window, Workload.Neighbors, Questions, Stride);
            SimilarStretches uncorrected = series.FindSimilar(Stride, workload.Window, Workload.Neighbors, DistanceMeasure.Euclidean);
            if (!uncorrected.Select(stretch => (double)stretch.Start).SequenceEqual(peer[2..]))
            {
                throw new InvalidDataException($"NumPy found {string.Join(", ", peer[2..])}, but FindSimilar found:\n{uncorrected}");
            }

            Console.Write(Invariant($"| {workload} | {1e3 * one:F0} | {1e3 * peer[0]:F0} | {peer[0] / one:F1} "));
            Console.WriteLine(Invariant($"| {many:F2} | {peer[1]:F1} | {peer[1] / many:F1} |"));
        }
    }

    /// <summary>The CPU seconds of a new index and its questions.</summary>
    private static double Ask(TimeSeries series, int length, int questions)
    {
        double start = Timing.CpuSeconds;
        var index = new SimilarityIndex([series]) { MaxDegreeOfParallelism = 1 };
        for (int i = 1; i <= questions; i++)
        {
            index.FindSimilar(series, i * Stride, length, Workload.Neighbors);
        }

        return Timing.CpuSeconds - start;
    }
}
