using System.Diagnostics;
using System.Globalization;
using SimilarityForecast;
using SimilarityForecast.Reference;
using static System.FormattableString;

namespace Speed.Commands;

/// <summary>Forecasts every series of pools of growing size, on one thread.</summary>
internal static class PoolScale
{
    private const int Length = 96, Period = 12, Horizon = 12, WarmUp = 500;

    /// <param name="sizes">The numbers of series, rising, since a process has only one peak.</param>
    public static int Report(string[] sizes)
    {
        Console.WriteLine("| Series | CPU ms a series, the index included | Peak memory, MB |");
        Console.WriteLine("|--:|--:|--:|");
        Forecast(WarmUp);
        foreach (int count in sizes.Length == 0 ? [2_000, 20_000] : sizes.Select(size => int.Parse(size, CultureInfo.InvariantCulture)))
        {
            double milliseconds = 1000 * Forecast(count) / count;
            using var process = Process.GetCurrentProcess();
            Console.WriteLine(Invariant($"| {count} | {milliseconds:F2} | {process.PeakWorkingSet64 / 1e6:F0} |"));
        }

        return 0;
    }

    private static double Forecast(int count)
    {
        double[][] series = [.. Enumerable.Range(0, count).Select(seed => Generated.Seasonal(Length, seed, Period))];
        double start = Timing.CpuSeconds;
        var predictor = new AutoKnn(Period) { Pool = SeriesPool.From(series) };
        return predictor.PredictMany(series, Horizon, maxDegreeOfParallelism: 1).FirstOrDefault(result => !result.Succeeded) is { } failed
            ? throw new InvalidOperationException($"{failed}")
            : Timing.CpuSeconds - start;
    }
}
