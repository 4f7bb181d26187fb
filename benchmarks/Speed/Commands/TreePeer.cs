using SimilarityForecast;
using Speed.Search;
using static System.FormattableString;

namespace Speed.Commands;

/// <summary>Times a live model beside SciPy's k-d tree, on series with structure.</summary>
internal static class TreePeer
{
    private const int Timed = 1000, Rounds = 3;

    public static void Report(Python python)
    {
        Console.WriteLine("| Series | Append and Predict(1), µs | SciPy's search | Times faster | Fit and all steps, s | SciPy's build and searches |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|");
        List<double> ratios = [];
        foreach (Workload workload in LiveWorkloads.All)
        {
            double[] series = workload.Series();

            // The runtime optimizes what runs often only after a while.
            for (double start = Timing.CpuSeconds; ratios.Count == 0 && Timing.CpuSeconds - start < 2;)
            {
                Live(workload, series);
            }

            (double Step, double All)[] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => Live(workload, series))];
            (double step, double all) = (rounds.Min(round => round.Step), rounds.Min(round => round.All));
            double[] peer = python.Run("tree.py", series, workload.Window, Workload.Neighbors, LiveWorkloads.Steps, Timed);
            double peersAll = peer[0] + (LiveWorkloads.Steps * peer[1]);
            ratios.Add(peer[1] / step);
            Console.WriteLine(Invariant($"| {workload} | {1e6 * step:F1} | {1e6 * peer[1]:F1} | {ratios[^1]:F1} | {all:F2} | {peersAll:F2} |"));
        }

        Console.WriteLine(Invariant($"{Environment.NewLine}Geometric mean: {Math.Exp(ratios.Average(Math.Log)):F1} times faster."));
    }

    /// <summary>The mean CPU seconds of the last steps, and those of the fit and all steps.</summary>
    private static (double Step, double All) Live(Workload workload, double[] series)
    {
        double start = Timing.CpuSeconds, timedFrom = 0;
        IForecastModel model = workload.Predictor.Fit(series.AsSpan(..^LiveWorkloads.Steps));
        for (int left = LiveWorkloads.Steps; left > 0; left--)
        {
            timedFrom = left == Timed ? Timing.CpuSeconds : timedFrom;
            model.Append(series[^left]);
            model.Predict(1);
        }

        double end = Timing.CpuSeconds;
        return ((end - timedFrom) / Timed, end - start);
    }
}
