using System.Diagnostics;
using SimilarityForecast;
using SimilarityForecast.Evaluation;
using Studies.Data;
using Studies.Frame;
using static Studies.Frame.ResultTable;

namespace Studies.Checks;

/// <summary>The time to tune and forecast the ICMC-USP series with kNN-TSPI, as the 2022 paper's Figure 21 counts it.</summary>
internal static class TimingStudy
{
    private const int Repeats = 5;

    /// <summary>The series for which the paper's text gives a time.</summary>
    private const string PublishedSeries = "21.D";
    private const double PublishedSeconds = 18.48;

    public static Study Study { get; } = new("timing", "The time to tune and forecast the ICMC-USP series with kNN-TSPI", Run);

    private static void Run(StudyContext context)
    {
        StudySeries[] all = context.Data.Icmc();
        var table = new ResultTable("Tuning and forecasting on one thread", "Work", "Seconds", "CPU seconds", "Published seconds");
        Iteration[] both = Comparing.Iterations;
        Add($"{all.Length} series, both iterations, first run in the process", all, both, repeats: 1);
        foreach (Iteration iteration in both)
        {
            Add($"{all.Length} series, {iteration.Word()}, median of {Repeats}", all, [iteration], Repeats);
        }

        if (Array.Find(all, series => series.Name == PublishedSeries) is { } published)
        {
            Add($"{PublishedSeries} alone, approximate, median of {Repeats}", [published], [Iteration.Approximate], Repeats, PublishedSeconds);
        }

        context.Report.Add("timing", table);

        void Add(string work, StudySeries[] series, Iteration[] iterations, int repeats, double? publishedSeconds = null)
        {
            (double wall, double cpu) = Enumerable.Range(0, repeats).Select(_ => Time(series, iterations, context.CancellationToken)).Order().ElementAt(repeats / 2);
            table.Add(work, Fixed(wall, 3), Fixed(cpu, 3), publishedSeconds);
        }
    }

    private static (double Wall, double Cpu) Time(StudySeries[] series, Iteration[] iterations, CancellationToken cancellationToken)
    {
        TimeSpan cpu = Environment.CpuUsage.TotalTime;
        var watch = Stopwatch.StartNew();
        foreach ((StudySeries one, Iteration iteration) in series.SelectMany(_ => iterations, (one, iteration) => (one, iteration)))
        {
            cancellationToken.ThrowIfCancellationRequested();
            Tuner<KnnTspi> tuner = Tuner.Over(Tuner.Grid(new KnnTspi(), one.Period), one.Horizon) with { Iteration = iteration, MaxDegreeOfParallelism = 1 };
            Backtest.Holdout(tuner, one.Values, one.Horizon, iteration, CancellationToken.None);
        }

        return (watch.Elapsed.TotalSeconds, (Environment.CpuUsage.TotalTime - cpu).TotalSeconds);
    }
}
