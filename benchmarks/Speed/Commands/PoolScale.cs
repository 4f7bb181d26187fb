using System.Diagnostics;
using System.Globalization;
using SimilarityForecast;
using SimilarityForecast.Reference;
using static System.FormattableString;

namespace Speed.Commands;

/// <summary>What forecasting every series of a pool costs as the pool grows, on one thread: the first forecast, and the mean of a sample of the others.</summary>
internal static class PoolScale
{
    private const int Length = 96, Period = 12, Horizon = 12, WarmUp = 300, Sample = 1000;

    /// <param name="sizes">The numbers of series, rising, since a process has only one peak.</param>
    public static int Report(string[] sizes)
    {
        Console.WriteLine("| Series | The first forecast, s | Each later one, ms | A series in all, ms | Peak memory, MB |");
        Console.WriteLine("|--:|--:|--:|--:|--:|");
        Forecast(WarmUp);
        foreach (int count in sizes.Length == 0 ? [2_000, 20_000, 100_000] : sizes.Select(size => int.Parse(size, CultureInfo.InvariantCulture)))
        {
            (double first, double later) = Forecast(count);
            double each = (first + (later * (count - 1))) / count;
            using var process = Process.GetCurrentProcess();
            Console.WriteLine(Invariant($"| {count} | {first:F1} | {1000 * later:F1} | {1000 * each:F1} | {process.PeakWorkingSet64 / 1e6:F0} |"));
        }

        return 0;
    }

    private static (double First, double Later) Forecast(int count)
    {
        double[][] series = [.. Enumerable.Range(0, count).Select(seed => Generated.Seasonal(Length, seed, Period))];
        double start = Timing.CpuSeconds;
        var predictor = new AutoKnn(Period) { Pool = SeriesPool.From(series) };
        predictor.Predict(series[0], Horizon);
        (double indexed, int sample) = (Timing.CpuSeconds, Math.Min(Sample, count));
        IEnumerable<double[]> spread = Enumerable.Range(0, sample).Select(i => series[(long)i * count / sample]);
        return predictor.PredictMany(spread, Horizon, maxDegreeOfParallelism: 1).FirstOrDefault(result => !result.Succeeded) is { } failed
            ? throw new InvalidOperationException($"{failed}")
            : (indexed - start, (Timing.CpuSeconds - indexed) / sample);
    }
}
