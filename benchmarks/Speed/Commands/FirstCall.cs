using System.Diagnostics;
using SimilarityForecast;
using Speed.Search;
using static System.FormattableString;

namespace Speed.Commands;

/// <summary>Times the first forecast of a process, which pays for loading and compiling, and then the second.</summary>
internal static class FirstCall
{
    public static int Report()
    {
        double[] series = Workload.Walk(100_000, 24).Series();
        foreach (string call in new[] { "First", "Second" })
        {
            long start = Stopwatch.GetTimestamp();
            Forecast(series);
            Console.WriteLine(Invariant($"{call} fit and twelve steps at (100,000, 24): {Stopwatch.GetElapsedTime(start).TotalMilliseconds:F1} ms"));
        }

        return 0;
    }

    private static void Forecast(double[] series) => new KnnTspi(24, Workload.Neighbors).Predict(series, Workload.Steps);
}
