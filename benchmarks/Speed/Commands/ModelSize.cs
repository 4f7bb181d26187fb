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
        Console.WriteLine("| Length | Window | Bytes a value, fitted | After appends have grown it | With a tree too |");
        Console.WriteLine("|--:|--:|--:|--:|--:|");
        foreach ((int length, int window) in new[] { (10_000, 24), (100_000, 24), (1_000_000, 24), (100_000, 256), (100_000, 4096) })
        {
            double[] series = Generated.NoisyWalk(length);
            double fitted = BytesPerValue(series, window, 0, tree: false), grown = BytesPerValue(series, window, length / 20, tree: false);
            Console.WriteLine(Invariant($"| {length} | {window} | {fitted:F1} | {grown:F1} | {BytesPerValue(series, window, length / 20, tree: true):F1} |"));
        }

        return 0;
    }

    private static double BytesPerValue(double[] series, int window, int appended, bool tree)
    {
        long before = GC.GetTotalMemory(forceFullCollection: true);
        var model = (KnnModel)new KnnTspi(window, Workload.Neighbors).Fit(series.AsSpan(..^appended));
        if (tree)
        {
            model.Tree?.Force();
        }

        Array.ForEach(series[^appended..], model.Append);
        model.Predict(12);
        long after = GC.GetTotalMemory(forceFullCollection: true);
        GC.KeepAlive(model);
        return (double)(after - before) / series.Length;
    }
}
