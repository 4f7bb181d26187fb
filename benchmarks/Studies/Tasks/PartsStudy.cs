using System.CommandLine;
using SimilarityForecast;
using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using Studies.Frame;
using static Studies.Frame.ResultTable;

namespace Studies.Tasks;

/// <summary>What each part of the learned similarity adds: LearnedKnn on the tasks with one part left out.</summary>
internal static class PartsStudy
{
    private static readonly Option<int> Windows = new("--windows") { Description = "The most windows of a task, at even distances", DefaultValueFactory = _ => 20 };
    private static readonly Option<int> Series = new("--series") { Description = "The most series of a task to forecast, at even distances", DefaultValueFactory = _ => 20 };

    private static readonly Variant[] Variants =
    [
        new("Covariates", task => task.Known.Length + task.Past.Length > 0, Covariates: false),
        new("Calendar", task => task.Period is null, Dates: false),
        new("Ridge", _ => true, Tuning: new() { RidgeShare = 0 }),
        new("Forest", _ => true, Tuning: new() { RidgeShare = 1, UsesForest = false }),
        new("Pool", task => task.Series.Length > 1, Pool: false),
    ];

    public static Study Study { get; } =
        new("tasks-parts", "What covariates, the calendar, the ridge, the forest and the pool each add to LearnedKnn", Run) { Options = [ForecastTask.Names, Windows, Series] };

    private static void Run(StudyContext context)
    {
        var table = new ResultTable("Quantile loss without each part, over that with all", ["Task", .. Variants.Select(variant => variant.Name)]);
        List<double?[]> rows = [];
        foreach (ForecastTask task in ForecastTask.Read(context))
        {
            double whole = Loss(context, task, new Variant("", _ => true));
            rows.Add([.. Variants.Select(variant => variant.Applies(task) ? Loss(context, task, variant) / whole : (double?)null)]);
            table.Add([task.Name, .. rows[^1].Select(ratio => Fixed(ratio, 2))]);
        }

        context.Report.Add("parts", table.Add(["Geometric mean", .. Variants.Select((_, i) => Fixed(TaskScore.GeometricMean(rows.Select(row => row[i] ?? 0)), 2))]));
    }

    private static double Loss(StudyContext context, ForecastTask task, Variant variant) => TaskScore.Of(Evenly(context, Windows, task.Windows).SelectMany(window =>
    {
        TaskCase[] cases = task.Cases(window);
        TimeSeries[] pasts = Array.ConvertAll(cases, one => one.Past(variant.Covariates, variant.Dates));

        // Without its dates a series keeps its period, and loses the year and the days that matter.
        var predictor = new LearnedKnn
        {
            Period = task.Period ?? (variant.Dates ? null : task.Series[0].Period),
            Pool = variant.Pool && pasts.Length > 1 ? SeriesPool.From(pasts) : null,
            Tuning = variant.Tuning ?? Tuning.Default,
        };
        return context.Map($"{task.Name} {variant.Name}", Evenly(context, Series, cases.Length), i => (cases[i], cases[i].Deciles(predictor, pasts[i])));
    })).Loss;

    private static int[] Evenly(StudyContext context, Option<int> most, int count)
    {
        int taken = context.ValueOf(most) is > 0 and int given ? Math.Min(given, count) : throw new StudyException($"{most.Name} is {context.ValueOf(most)}, but it must be 1 or more.");
        return [.. Enumerable.Range(1, taken).Select(i => (i * count / taken) - 1)];
    }

    private sealed record Variant(string Name, Func<ForecastTask, bool> Applies, bool Covariates = true, bool Dates = true, bool Pool = true, Tuning? Tuning = null);
}
