using System.CommandLine;
using System.Diagnostics;
using SimilarityForecast;
using SimilarityForecast.Baselines;
using SimilarityForecast.Data;
using SimilarityForecast.Reference;
using Studies.Frame;
using static Studies.Frame.ResultTable;

namespace Studies.Futures;

/// <summary>What scenarios and reconciliation cost, over the forecasts that they start from.</summary>
internal static class FuturesCost
{
    private const int Repeats = 40, Days = 400, Horizon = 28, ItemsInBrand = 100, Stores = 10;

    private static readonly IntervalPredictor Predictor = new AutoKnn().WithIntervals(0.8, 0.95);
    private static readonly Option<int> Items = new("--items") { Description = "The number of items", DefaultValueFactory = _ => 30_000 };
    private static readonly Option<bool> Naive = new("--naive") { Description = "Use SeasonalNaive in place of AutoKnn, which is quick" };

    public static Study Scenarios { get; } = new("scenario-cost", "The time of Simulate over that of the forecast", RunScenarios);

    public static Study Hierarchies { get; } =
        new("hierarchy-cost", "The time and memory of a large hierarchy", RunHierarchy) { Options = [Items, Naive] };

    private static void RunScenarios(StudyContext context)
    {
        var table = new ResultTable($"Milliseconds, best of {Repeats}", "Series", "Steps", "Forecast", "Scenarios", "Percent added");
        foreach ((string name, TimeSeries series, int horizon) in ((string, TimeSeries, int)[])
        [
            ("a year of hours", Dated("", Generated.Seasonal(8760, 1, 24), Frequency.Hourly), 24),
            ("a year of hours", Dated("", Generated.Seasonal(8760, 1, 24), Frequency.Hourly), 168),
            ("three years of days", Dated("", Generated.Seasonal(1095, 1, 7), Frequency.Daily), 365),
            ($"{Days} days of counts", Sales(1), Horizon),
            ("ten years of months", Dated("", Generated.Seasonal(120), Frequency.Monthly), 18),
        ])
        {
            Forecast forecast = Predictor.Predict(series, horizon, context.CancellationToken);
            (double Forecast, double Scenarios)[] runs =
                [.. Enumerable.Range(0, Repeats)
                    .Select(_ => (Time(() => Predictor.Predict(series, horizon)), Time(() => forecast.Simulate())))];
            (double predicting, double simulating) = (runs.Min(run => run.Forecast), runs.Min(run => run.Scenarios));
            table.Add(name, horizon, Fixed(predicting, 2), Fixed(simulating, 2), Fixed(100 * simulating / predicting, 0));
        }

        context.Report.Add("cost", table);

        static double Time(Action action)
        {
            long start = Stopwatch.GetTimestamp();
            action();
            return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        }
    }

    private static void RunHierarchy(StudyContext context)
    {
        IntervalPredictor predictor = context.ValueOf(Naive) ? new SeasonalNaive(7).WithIntervals(0.8, 0.95) : Predictor;
        TimeSeries[] items = [.. Enumerable.Range(0, context.ValueOf(Items)).Select(Sales)];
        Func<TimeSeries, string>[] groupings = [_ => "all", item => item.Name.Split('/')[0], item => item.Name.Split('/')[1]];
        TimeSeries[] nodes = [.. items, .. groupings.SelectMany(grouping => items.GroupBy(grouping, Sum))];
        (int? threads, CancellationToken cancellationToken) = (context.MaxDegreeOfParallelism, context.CancellationToken);

        // The hierarchy goes first, while the runtime still compiles, so that the ratio is not flattered.
        double together = Seconds(() => context.WithProgress("The hierarchy", progress => Hierarchy.Of(items)
            .By("brand", groupings[1])
            .By("store", groupings[2])
            .Predict(predictor, Horizon, threads, progress, cancellationToken)));
        long peak = Process.GetCurrentProcess().PeakWorkingSet64;
        double apart =
            Seconds(() => predictor.PredictMany(nodes, Horizon, threads, null, cancellationToken).Count(result => result.Succeeded));
        context.Report.Add("cost", new ResultTable(
            $"Items of {Days} days by brand and by store, {Horizon} steps ahead, in seconds of processor time",
            "Items", "Nodes", "Each node alone", "The hierarchy", "Ratio", "Peak GB")
            .Add(items.Length, nodes.Length, Fixed(apart, 1), Fixed(together, 1), Fixed(together / apart, 2), Fixed(peak / 1e9, 2)));

        static double Seconds(Func<object> work)
        {
            TimeSpan before = Environment.CpuUsage.TotalTime;
            work();
            return (Environment.CpuUsage.TotalTime - before).TotalSeconds;
        }
    }

    private static TimeSeries Sum(string name, IEnumerable<TimeSeries> items) =>
        Dated(name, Generated.Of(Days, day => items.Sum(item => item.Values[day])), Frequency.Daily);

    /// <summary>Daily counts with a week, from slow sellers to fast ones.</summary>
    private static TimeSeries Sales(int item)
    {
        double rate = 0.3 * Math.Pow(1.5, item % 13);
        double[] counts = [.. Generated.Noise(Days, item).Select((noise, day) =>
            Math.Max(0, Math.Round((rate * (day % 7 >= 5 ? 1.4 : 1)) + (Math.Sqrt(rate) * noise))))];
        return Dated($"brand {item / ItemsInBrand}/store {item % Stores}/{item}", counts, Frequency.Daily);
    }

    private static TimeSeries Dated(string name, double[] values, Frequency frequency) =>
        new(name, values, new Spacing(frequency).After(new DateTime(2020, 1, 1), values.Length));
}
