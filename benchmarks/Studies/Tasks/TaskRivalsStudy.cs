using System.CommandLine;
using System.Globalization;
using SimilarityForecast;
using SimilarityForecast.Data;
using Studies.Data;
using Studies.Frame;
using static Studies.Frame.ResultTable;
using static Studies.Frame.RivalScript;

namespace Studies.Tasks;

/// <summary>AutoKnn beside Prophet, MSTL and XGBoost, run here on the same sample of each task's forecasts, with the same covariates and no pool.</summary>
internal static class TaskRivalsStudy
{
    /// <summary>The runtime compiles in the background during the first few.</summary>
    private const int Repeats = 5;

    private static readonly Option<int> Sample = new("--sample") { Description = "The most forecasts of each task; Prophet takes up to two minutes for one", DefaultValueFactory = _ => 3 };
    private static readonly string[] Rivals = ["Prophet", "MSTL", "XGBoost"];

    public static Study Study { get; } =
        new("tasks-rivals", "AutoKnn beside R's Prophet and MSTL and an XGBoost on lags, on a sample of the tasks", Run) { Options = [ForecastTask.Names, Sample, Rscript, Python] };

    private static void Run(StudyContext context)
    {
        int most = context.ValueOf(Sample) is > 0 and int given ? given : throw new StudyException($"--sample is {context.ValueOf(Sample)}, but it must be 1 or more.");
        string[] header = ["Task", "AutoKnn", .. Rivals];
        ResultTable[] tables = [new("MASE", header), new("Quantile loss", header), new("Percent within the 80% band", header), new("CPU ms a forecast", header)];
        List<double[]?[]> rows = [];
        foreach (ForecastTask task in ForecastTask.Read(context))
        {
            TaskCase[] cases = task.Sample(most);
            foreach ((int i, TaskCase one) in cases.Index())
            {
                context.Report.Write($"case{i}.csv", Csv(one));
            }

            context.Report.Write("cases.csv", string.Concat(cases.Select((_, i) => $"case{i}.csv,{task.Horizon},{string.Join(';', Seasons(task))}\n").Prepend("file,horizon,seasons\n")));
            rows.Add([Own(cases), .. Rivals.Select(rival => Scripted(context, rival, cases))]);
            foreach ((int k, ResultTable table) in tables.Index())
            {
                table.Add([task.Name, .. rows[^1].Select(figures => Fixed(figures?[k], k < 2 ? 3 : 0))]);
            }
        }

        foreach ((int k, string name) in ((string[])["mase", "loss", "coverage", "time"]).Index())
        {
            context.Report.Add(name, tables[k].Add(["Over AutoKnn (geometric mean)", .. header.Skip(1).Select((_, method) =>
                Fixed(TaskScore.GeometricMean(rows.Select(row => (row[method]?[k] ?? 0) / row[0]![k])), 2))]));
        }
    }

    /// <summary>The scores and the time of AutoKnn on one thread, once it is compiled, as the rivals are.</summary>
    private static double[] Own(TaskCase[] cases)
    {
        var predictor = new AutoKnn { Period = cases[0].Task.Period };
        (TaskCase, double[][])[] Forecast() => Array.ConvertAll(cases, one => (one, one.Deciles(predictor, one.Past())));
        TaskScore score = TaskScore.Of(Forecast());
        double milliseconds = Enumerable.Range(0, Repeats).Min(_ =>
        {
            TimeSpan before = Environment.CpuUsage.TotalTime;
            Forecast();
            return (Environment.CpuUsage.TotalTime - before).TotalMilliseconds;
        });
        return [score.Mase, score.Loss, score.Coverage, milliseconds / cases.Length];
    }

    private static double[]? Scripted(StudyContext context, string rival, TaskCase[] cases)
    {
        string file = Path.Combine(context.Report.Folder, $"{rival}.csv"), task = cases[0].Task.Name;
        var script = rival == "XGBoost" ? new RivalScript(context.ValueOf(Python)!, "tasks.py", rival) : new RivalScript(context.ValueOf(Rscript)!, "tasks.R", rival);
        if (context.WithProgress($"{task}: {rival}", progress => script.Run(context.Report.Folder, file, cases.Length, progress, context.CancellationToken)) is string obstacle)
        {
            context.Report.Note($"{rival} is left out of {Escape(task)}: {Escape(obstacle)}.");
            return null;
        }

        double[][] lines = [.. CsvLine.ReadAll(file).Select(line => line.Count == 1 + (9 * cases[0].Task.Horizon) ? line.Numbers(0) : throw line.Malformed("it must be a time and nine deciles"))];
        TaskScore score = TaskScore.Of(cases.Zip(lines, (one, line) => (one, line[1..].Chunk(one.Task.Horizon).ToArray())));
        return [score.Mase, score.Loss, score.Coverage, 1000 * lines.Average(line => line[0])];
    }

    private static int[] Seasons(ForecastTask task) => (task.Period ?? task.Series[0].Period ?? 1) switch { 24 => [24, 168], 7 => [7, 365], int period => [period] };

    /// <summary>The past and the window's dates and known covariates, with no test value. Series without dates get some of their period.</summary>
    private static string Csv(TaskCase one)
    {
        Covariate[] known = [.. one.Whole.Covariates.Where(covariate => covariate.IsKnownAhead)];
        static string Cell(double value) => double.IsNaN(value) ? "" : value.ToString(CultureInfo.InvariantCulture);
        return string.Join('\n', Enumerable.Range(0, one.Origin + one.Task.Horizon).Select(t => string.Join(',', [
            (one.Task.Period is int period ? new DateTime(1970, 1, 5).AddHours(t * (period == 24 ? 1 : Math.Round(364.0 / period) * 24)) : one.Whole.Timestamps[t]).ToString("s"),
            t < one.Origin ? Cell(one.Whole.Values[t]) : "",
            .. known.Select(covariate => Cell(covariate.Values[t]))])).Prepend(string.Join(',', ["ds", "y", .. known.Select((_, j) => $"x{j}")]))) + '\n';
    }
}
