using SimilarityForecast;
using SimilarityForecast.Reference;
using Speed.Search;
using static System.FormattableString;

namespace Speed.Commands;

/// <summary>Measures the bytes that a live KnnTspi model holds for each value.</summary>
internal static class ModelSize
{
    public static int Report()
    {
        Console.WriteLine("| Length | Window | Bytes a value, fitted | After an append has grown it |");
        Console.WriteLine("|--:|--:|--:|--:|");
        foreach ((int length, int window) in new[] { (10_000, 24), (100_000, 24), (1_000_000, 24), (100_000, 256), (100_000, 4096) })
        {
            double[] series = Generated.NoisyWalk(length);
            Console.WriteLine(Invariant($"| {length} | {window} | {BytesPerValue(series, window, 0):F1} | {BytesPerValue(series, window, 100):F1} |"));
        }

        return 0;
    }

    private static double BytesPerValue(double[] series, int window, int appended)
    {
        long before = GC.GetTotalMemory(forceFullCollection: true);
        IForecastModel model = new KnnTspi(window, Workload.Neighbors).Fit(series.AsSpan(..^appended));
        Array.ForEach(series[^appended..], model.Append);
        model.Predict(1);
        long after = GC.GetTotalMemory(forceFullCollection: true);
        GC.KeepAlive(model);
        return (double)(after - before) / series.Length;
    }
}
