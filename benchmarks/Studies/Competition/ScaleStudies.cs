using System.CommandLine;
using System.Diagnostics;
using SimilarityForecast;
using SimilarityForecast.Reference;
using Studies.Frame;
using static Studies.Frame.ResultTable;

namespace Studies.Competition;

/// <summary>The time and memory that many series take.</summary>
internal static class ScaleStudies
{
    private const int Length = 120, Period = 12, Horizon = 18, LiveModels = 2000, Repeats = 3;

    private static readonly Option<int> Count = new("--series") { Description = "The number of series", DefaultValueFactory = _ => 100_000 };

    public static Study Time { get; } = new("auto-time", "The time that AutoKnn takes on M3 monthly, alone and with the pool", RunTime);

    public static Study Many { get; } = new("many", "Series a second through PredictMany on one thread and on all, and bytes per live model", RunMany);

    /// <summary>A study of its own, since a process has only one peak.</summary>
    public static Study Memory { get; } = new("many-memory", "The peak memory of PredictMany over lazily generated series", RunMemory) { Options = [Count] };

    private static void RunTime(StudyContext context)
    {
        double[][] series = [.. CompetitionSet.Read(context.Data, "m3_monthly").Series.Select(one => one.Training)];
        var table = new ResultTable($"M3 monthly, {series.Length} series", "Work", "Threads", "Seconds", "CPU ms a series");
        var alone = new AutoKnn(Period);
        int all = context.MaxDegreeOfParallelism ?? Environment.ProcessorCount;
        Add("Alone, first run in the process", alone, 1);
        Add("Alone", alone, 1);
        Add("Alone, with intervals", alone.WithIntervals(0.8, 0.95), 1);
        Add("With the pool, its index included", alone with { Pool = SeriesPool.From(series) }, all);
        Add("With the pool and intervals", (alone with { Pool = SeriesPool.From(series) }).WithIntervals(0.8, 0.95), all);
        context.Report.Add("time", table);

        void Add(string work, IPredictor predictor, int threads)
        {
            (double wall, double cpu) = Measure(context, predictor, series, threads);
            table.Add(work, threads, Fixed(wall, 2), Fixed(1000 * cpu / series.Length, 2));
        }
    }

    private static void RunMany(StudyContext context)
    {
        int threads = context.MaxDegreeOfParallelism ?? Environment.ProcessorCount;
        var table = new ResultTable(
            $"Series of {Length} values, {Horizon} steps, median of {Repeats}", "Predictor", "A second, 1 thread", $"A second, {threads} threads", "Ratio", "Bytes per live model");
        double[][] samples = [.. Monthly(LiveModels)];
        foreach ((IPredictor predictor, int rounds) in ((IPredictor, int)[])[(new KnnTspi(Period, 5), 20), (new AutoKnn(Period), 2)])
        {
            IEnumerable<double[]> series = Enumerable.Repeat(samples, rounds).SelectMany(round => round);
            double Rate(int count) => rounds * samples.Length / Measure(context, predictor, series, count).Wall;

            // The first run compiles; the others alternate, so that a slow moment falls on both alike.
            Rate(1);
            (double One, double All)[] rates = [.. Enumerable.Range(0, Repeats).Select(_ => (Rate(1), Rate(threads)))];
            double one = rates.Select(rate => rate.One).Order().ElementAt(Repeats / 2), all = rates.Select(rate => rate.All).Order().ElementAt(Repeats / 2);
            table.Add($"{predictor}", Fixed(one, 0), Fixed(all, 0), Fixed(all / one, 2), BytesPerModel(predictor, samples));
        }

        context.Report.Add("many", table);
    }

    private static void RunMemory(StudyContext context)
    {
        int count = context.ValueOf(Count) is > 0 and int given ? given : throw new StudyException($"--series is {context.ValueOf(Count)}, but it must be 1 or more.");
        double seconds = Measure(context, new AutoKnn(Period), Monthly(count), context.MaxDegreeOfParallelism).Wall;
        using Process process = Process.GetCurrentProcess();
        context.Report.Add(
            "memory",
            new ResultTable($"AutoKnn over series of {Length} values, results discarded", "Series", "Seconds", "Peak working set, MB")
                .Add(count, Fixed(seconds, 1), Fixed(process.PeakWorkingSet64 / 1e6, 0)));
    }

    private static (double Wall, double Cpu) Measure(StudyContext context, IPredictor predictor, IEnumerable<double[]> series, int? threads)
    {
        TimeSpan cpu = Environment.CpuUsage.TotalTime;
        var watch = Stopwatch.StartNew();
        if (predictor.PredictMany(series, Horizon, threads, cancellationToken: context.CancellationToken).FirstOrDefault(result => !result.Succeeded) is { } failed)
        {
            throw new StudyException($"{failed}");
        }

        return (watch.Elapsed.TotalSeconds, (Environment.CpuUsage.TotalTime - cpu).TotalSeconds);
    }

    /// <summary>What a model holds once it has forecast.</summary>
    private static long BytesPerModel(IPredictor predictor, double[][] samples)
    {
        long before = GC.GetTotalMemory(forceFullCollection: true);
        IForecastModel[] models = Array.ConvertAll(samples, series => predictor.Fit(series));
        Array.ForEach(models, model => model.Predict(Horizon));
        long bytes = (GC.GetTotalMemory(forceFullCollection: true) - before) / models.Length;
        GC.KeepAlive(models);
        return bytes;
    }

    private static IEnumerable<double[]> Monthly(int count) => Enumerable.Range(0, count).Select(seed => Generated.Seasonal(Length, seed, Period));
}
