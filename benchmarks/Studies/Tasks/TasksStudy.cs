using SimilarityForecast;
using SimilarityForecast.Data;
using Studies.Frame;
using static Studies.Frame.ResultTable;

namespace Studies.Tasks;

/// <summary>AutoKnn with no settings on tasks of fev-bench and GIFT-Eval, beside the figures published there.</summary>
internal static class TasksStudy
{
    private const string OverRelease = "Over the last release";

    private static readonly (string Name, string Column)[] Others =
        [("Best statistical", "statistical"), ("Chronos-2", "chronos2"), ("Best pretrained", "best"), ("Last release", "released")];

    public static Study Study { get; } = new("tasks", "AutoKnn beside the pretrained models, on tasks of fev-bench and GIFT-Eval", Run) { Options = [ForecastTask.Names] };

    private static void Run(StudyContext context)
    {
        string[] methods = ["AutoKnn", .. Others.Select(other => other.Name)];
        var mase = new ResultTable("MASE", ["Task", .. methods, OverRelease, "Seasonal naive", "Seasonal naive, published"]);
        var loss = new ResultTable("Quantile loss", ["Task", .. methods, OverRelease]);
        var rest = new ResultTable("AutoKnn's 80% bands and time, the pool's included", "Task", "Forecasts", "Percent zeros", "Percent covered", "CPU ms a forecast");
        List<(bool HasCovariates, double[] Mase, double[] Loss)> published = [];
        foreach (ForecastTask task in ForecastTask.Read(context))
        {
            TimeSpan before = Environment.CpuUsage.TotalTime;
            (TaskCase Case, double[][])[] forecasts = [.. Enumerable.Range(0, task.Windows).SelectMany(window => Forecast(context, task, window))];
            double milliseconds = (Environment.CpuUsage.TotalTime - before).TotalMilliseconds / forecasts.Length;
            TaskScore score = TaskScore.Of(forecasts), naive = TaskScore.Of(forecasts.Select(one => (one.Case, one.Case.SeasonalNaive())));
            double[] mases = [score.Mase, .. Others.Select(other => task.Figure($"{other.Column}_mase"))];
            double[] losses = [score.Loss, .. Others.Select(other => task.Figure($"{other.Column}_loss"))];
            double[] maseRow = [.. mases, score.Mase / task.Figure("released_mase"), naive.Mase, task.Figure("naive_mase")];
            mase.Add([task.Name, .. maseRow.Select(value => Known(value, 3))]);
            loss.Add([task.Name, .. losses.Select(value => Known(value, 4)), Known(score.Loss / task.Figure("released_loss"), 3)]);
            double zeros = 100 * forecasts.SelectMany(one => one.Case.Actual).Where(double.IsFinite).Average(value => value == 0 ? 1.0 : 0);
            rest.Add(task.Name, forecasts.Length, Fixed(zeros, 0), Fixed(score.Coverage, 1), Fixed(milliseconds, 1));
            if (task.IsPublished)
            {
                published.Add((task.Known.Length > 0, [.. mases.Select(value => value / task.Figure("naive_mase"))], [.. losses.Select(value => value / task.Figure("naive_loss"))]));
            }
        }

        var withCovariates = published.Where(task => task.HasCovariates).ToList();
        context.Report.Add("mase", mase);
        context.Report.Add("loss", loss);
        context.Report.Add("bands", rest);
        context.Report.Add("summary", new ResultTable(
            $"Geometric means over seasonal naive, of the {published.Count} published tasks and the {withCovariates.Count} of them with covariates",
            "Method", "MASE", "Quantile loss", "MASE with covariates", "Quantile loss with covariates").AddRows(methods.Select((method, i) => (object?[])
            [
                method,
                .. new[] { published, withCovariates }.SelectMany(tasks => (object?[])
                    [Fixed(TaskScore.GeometricMean(tasks.Select(task => task.Mase[i])), 3), Fixed(TaskScore.GeometricMean(tasks.Select(task => task.Loss[i])), 3)]),
            ])));
    }

    private static IEnumerable<(TaskCase, double[][])> Forecast(StudyContext context, ForecastTask task, int window)
    {
        TaskCase[] cases = task.Cases(window);
        TimeSeries[] pasts = Array.ConvertAll(cases, one => one.Past());
        var predictor = new AutoKnn { Period = task.Period, Pool = pasts.Length > 1 ? SeriesPool.From(pasts) : null };
        return cases.Zip(context.Map($"{task.Name}, window {window + 1}", [.. cases.Zip(pasts)], one => one.First.Deciles(predictor, one.Second)));
    }

    private static object? Known(double value, int decimals) => Fixed(double.IsNaN(value) ? null : value, decimals);
}
