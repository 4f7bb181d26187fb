using System.CommandLine;
using System.Diagnostics;
using SimilarityForecast;
using SimilarityForecast.Data;
using SimilarityForecast.Reference;
using Studies.Frame;
using static Studies.Frame.ResultTable;

namespace Studies.Tasks;

/// <summary>How AutoKnn with intervals does as a generated series grows, and how soon it stops when told to.</summary>
internal static class LiveStudies
{
    private const int Repeats = 15, Start = 10, End = 2000, Horizon = 12;

    private static readonly IntervalPredictor Predictor = new AutoKnn().WithIntervals(0.95);
    private static readonly Option<int> Count = new("--series") { Description = "The number of series", DefaultValueFactory = _ => 200 };

    public static Study Cost { get; } = new("auto-cost", "Time and memory of a forecast with covariates as the history grows, and the time to cancel one", RunCost);

    public static Study Live { get; } = new("auto-live", "A model fitted on 10 values and appended to 2,000, beside a fresh fit", RunLive) { Options = [Count] };

    private static void RunCost(StudyContext context)
    {
        var cost = new ResultTable(
            $"24 hours ahead with a covariate and intervals, best of {Repeats}", "Values", "CPU ms", "MB allocated");
        var cancelling = new ResultTable("Milliseconds from cancelling to the return, at a million values; the worst of several moments", "Predictor", "Horizon", "ms");

        // The longest goes first, while the runtime still compiles, so that the growth is not flattered.
        foreach (int length in (int[])[1_000_000, 100_000, 10_000, 1000])
        {
            TimeSeries series = Hourly(length, 24);
            (double Time, long Bytes)[] runs = [.. Enumerable.Range(0, Repeats).Select(_ =>
            {
                (TimeSpan start, long bytes) = (Environment.CpuUsage.TotalTime, GC.GetTotalAllocatedBytes(precise: true));
                Predictor.Predict(series, 24, context.CancellationToken);
                return ((Environment.CpuUsage.TotalTime - start).TotalMilliseconds, GC.GetTotalAllocatedBytes(precise: true) - bytes);
            })];
            cost.Add(length, Fixed(runs.Min(run => run.Time), 1), Fixed(runs.Min(run => run.Bytes) / 1e6, 1));
        }

        double[] million = Generated.Seasonal(1_000_000, 1, 24);
        foreach ((IPredictor predictor, int horizon) in ((IPredictor, int)[])
            [(new AutoKnn(), 48), (new AutoKnn(), 100_000), (new AutoKnn(), 1_000_000), (new LearnedKnn(), 100_000), (new KnnTspi(), 1000), (new Committee(new KnnTspi(), new AutoKnn()), 1000)])
        {
            cancelling.Add($"{predictor}", horizon, Fixed(((int[])[10, 100, 1000]).Max(delay => TimeToCancel(predictor.WithIntervals(0.95), million, horizon, delay)), 0));
        }

        context.Report.Add("cost", cost);
        context.Report.Add("cancelling", cancelling);
    }

    /// <summary>0 if the forecast was done before it was cancelled.</summary>
    private static double TimeToCancel(IPredictor predictor, double[] series, int horizon, int delay)
    {
        using var source = new CancellationTokenSource(delay);
        long start = Stopwatch.GetTimestamp();
        try
        {
            predictor.Predict(series, horizon, source.Token);
        }
        catch (OperationCanceledException)
        {
            // The time is the same whether it threw or finished late.
        }

        return Math.Max(0, Stopwatch.GetElapsedTime(start).TotalMilliseconds - delay);
    }

    private static void RunLive(StudyContext context)
    {
        int count = context.ValueOf(Count) is > 0 and int given ? given : throw new StudyException($"--series is {context.ValueOf(Count)}, but it must be 1 or more.");
        (double Error, double Covered)[][] scores = context.Map("Live models", [.. Enumerable.Range(0, count)], seed =>
        {
            double[] series = seed % 3 == 0 ? Generated.NoisyWalk(End + Horizon, seed) : Generated.Seasonal(End + Horizon, seed, seed % 3 == 1 ? 7 : 24);
            IForecastModel live = Predictor.Fit(series.AsSpan(0, Start));
            live.Predict(Horizon);
            Array.ForEach(series[Start..End], live.Append);
            return Array.ConvertAll([live.Predict(Horizon), Predictor.Predict(series.AsSpan(0, End), Horizon)], forecast => (
                series[End..].Zip(forecast.Values, (actual, value) => Math.Abs(actual - value)).Average(),
                series[End..].Select((actual, step) => forecast.Intervals[0].Lower[step] <= actual && actual <= forecast.Intervals[0].Upper[step] ? 100.0 : 0).Average()));
        });
        context.Report.Add("live", new ResultTable($"{count} walks and seasonal series, {Horizon} steps after {End} values", "Model", "Mean absolute error", "Percent within the 95% band")
            .AddRows(((string[])["Appended to", "Fresh"]).Select((name, i) => (object?[])[name, Fixed(scores.Average(one => one[i].Error), 3), Fixed(scores.Average(one => one[i].Covered), 1)])));
    }

    private static TimeSeries Hourly(int length, int ahead)
    {
        double[] weather = Generated.Noise(length + ahead, 2), season = Generated.Seasonal(length, 1, 24);
        return new TimeSeries("load", [.. season.Select((value, t) => value + (5 * weather[t]))], [.. Enumerable.Range(0, length).Select(t => new DateTime(1900, 1, 1).AddHours(t))])
            .WithCovariate("weather", weather);
    }
}
