using SimilarityForecast;
using SimilarityForecast.Reference;
using Speed.Search;
using static System.FormattableString;

namespace Speed.Commands;

/// <summary>Times a default KnnTspi's fit at several windows, alone and with its first step.</summary>
internal static class FitTime
{
    public static int Report()
    {
        double[] series = Generated.NoisyWalk(1_000_000);
        Console.WriteLine("| Window | Fit, CPU ns a value | With the first step |");
        Console.WriteLine("|--:|--:|--:|");
        foreach (int window in new[] { 12, 256, 4096 })
        {
            KnnTspi predictor = Workload.Walk(series.Length, window).Predictor;
            double fit = Timing.MeanCpu(() => predictor.Fit(series)), first = Timing.MeanCpu(() => predictor.Predict(series, 1));
            Console.WriteLine(Invariant($"| {window} | {1e9 * fit / series.Length:F1} | {1e9 * first / series.Length:F1} |"));
        }

        return 0;
    }
}
