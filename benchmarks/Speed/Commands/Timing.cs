using System.Diagnostics;
using SimilarityForecast;
using Speed.Search;

namespace Speed.Commands;

/// <summary>A timer for figures that are set beside another process's or another loop's.</summary>
internal static class Timing
{
    /// <summary>The process's CPU time, for work too long to escape the machine's other work.</summary>
    public static double CpuSeconds => Environment.CpuUsage.TotalTime.TotalSeconds;

    /// <summary>The seconds of the fastest call in a second and a half. Other work on the machine only ever adds time.</summary>
    public static double Best(Action action)
    {
        double best = double.PositiveInfinity;
        var total = Stopwatch.StartNew();
        for (int calls = 0; calls < 3 || total.Elapsed.TotalSeconds < 1.5; calls++)
        {
            long start = Stopwatch.GetTimestamp();
            action();
            best = Math.Min(best, (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency);
        }

        return best;
    }

    /// <summary>The mean CPU seconds of a call, its garbage collections included, in the best of five short rounds.</summary>
    public static double MeanCpu(Action action) => Enumerable.Range(0, 5).Min(_ =>
    {
        (double start, int calls) = (CpuSeconds, 0);
        for (; CpuSeconds - start < 0.3; calls++)
        {
            action();
        }

        return (CpuSeconds - start) / calls;
    });

    /// <summary>A scan's nanoseconds for each window and step.</summary>
    public static double PerWindow(Workload workload, double[] series)
    {
        IForecastModel model = Workload.FitForScans(workload.Predictor, series);
        return 1e9 * Best(() => model.Predict(Workload.Steps)) / Workload.Steps / series.Length;
    }
}
