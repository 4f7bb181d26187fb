using SimilarityForecast;
using SimilarityForecast.Data;
using SimilarityForecast.Reference;
using static System.FormattableString;

namespace Speed.Commands;

/// <summary>Measures a live AutoKnn with a covariate: what an append allocates, and what a bounded history holds.</summary>
internal static class LiveMemory
{
    private const int History = 8760;
    private const int Horizon = 24;
    private const int AppendsPerRow = 1_000_000;
    private const int AppendsPerForecast = 100_000;

    /// <summary>The history and the pooled arrays come and go. A leak of two bytes an append is more than this.</summary>
    private const double MostGrowth = 1.5;

    private static readonly IPredictor Predictor = new AutoKnn().WithIntervals(0.8);
    private static readonly DateTime Start = new(2000, 1, 1);
    private static readonly double[] Noise = Generated.Noise(100_003);

    /// <summary>Prints the tables, and fails if the memory grew.</summary>
    public static int Report()
    {
        Console.WriteLine("| Length, unbounded | Bytes allocated by an append |");
        Console.WriteLine("|--:|--:|");
        Array.ForEach([1_000, 100_000, 1_000_000], MeasureAppends);

        Console.WriteLine();
        Console.WriteLine("| Appends | Steps kept | Managed heap, MB |");
        Console.WriteLine("|--:|--:|--:|");
        IForecastModel model = Predictor.FitLatest(Readings(0, History), History);
        List<long> held = [];
        for (int appends = 1; appends <= 10 * AppendsPerRow; appends++)
        {
            model.Append(Readings(History + appends - 1, 1));
            if (appends % AppendsPerForecast == 0)
            {
                model.Predict(Horizon);
            }

            if (appends % AppendsPerRow == 0)
            {
                held.Add(GC.GetTotalMemory(forceFullCollection: true));
                Console.WriteLine(Invariant($"| {appends:N0} | {model.Series().Values.Length} | {held[^1] / 1e6:F2} |"));
            }
        }

        return held.Max() <= MostGrowth * held[0] ? 0 : 1;
    }

    private static void MeasureAppends(int length)
    {
        const int Count = 20_000;
        IForecastModel model = Predictor.Fit(Readings(0, length));

        // The first append makes room for the others.
        model.Append(Readings(length, 1));
        TimeSeries[] readings = [.. Enumerable.Range(length + 1, Count).Select(hour => Readings(hour, 1))];
        long bytes = GC.GetAllocatedBytesForCurrentThread();
        Array.ForEach(readings, model.Append);
        bytes = GC.GetAllocatedBytesForCurrentThread() - bytes;
        Console.WriteLine(Invariant($"| {length:N0} | {bytes / Count:N0} |"));
    }

    /// <summary>Hourly readings, with the temperature as far as a horizon after them.</summary>
    private static TimeSeries Readings(int first, int count)
    {
        double[] heat = Generated.Of(count + Horizon, i => 15 + (5 * Noise[(first + i) / 24 % Noise.Length]));
        double[] load = Generated.Of(count, i => 100 + (3 * ((first + i) % 24)) + (2 * heat[i]) + Noise[(first + i) % Noise.Length]);
        DateTime[] hours = [.. Enumerable.Range(first, count).Select(hour => Start.AddHours(hour))];
        return new TimeSeries("load", load, hours).WithCovariate("temperature", heat);
    }
}
