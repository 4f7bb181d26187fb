using System.Numerics.Tensors;
using SimilarityForecast;
using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Hierarchies;
using Studies.Frame;
using Studies.Tasks;
using static Studies.Frame.ResultTable;

namespace Studies.Futures;

/// <summary>What reconciliation does to the accuracy of a hierarchy's total and its items.</summary>
internal static class HierarchyStudy
{
    /// <summary>Items whose names hold no brand are dealt into this many groups.</summary>
    private const int Groups = 10;

    public static Study Study { get; } =
        new("hierarchies", "Reconciled forecasts beside each node's own", Run) { Options = [ForecastTask.Names] };

    /// <summary>The steps of <see cref="Hierarchy.Predict"/> up to the reconciliation, so that each node is forecast once.</summary>
    public static Window Forecast(ForecastTask task, int window, Work work)
    {
        TaskCase[] cases = task.Cases(window);
        TimeSeries[] items = Array.ConvertAll(cases, one => one.Past());
        string[] groups = [.. items.Select((item, i) => item.Name.Split('_') is [_, string brand, _] ? brand : $"{i % Groups}")];
        var structure = new Structure(items, [new("group", groups)]);
        IntervalPredictor predictor = new AutoKnn { Period = task.Period, Pool = SeriesPool.From(items) }.WithIntervals(0.8);
        return new(cases, structure, BaseForecasts.Of(new AlignedItems(items), structure, predictor, task.Horizon, work, null));
    }

    private static void Run(StudyContext context)
    {
        var table = new ResultTable(
            "Quantile loss over that of the node's own forecast, percent of the total's steps in its 80% band, and the worst gap in a sum",
            "Task", "Total", "Items", "Covered", "Covered, own", "Gap");
        var work = new Work(context.MaxDegreeOfParallelism, context.CancellationToken);
        List<double> totals = [];
        foreach (ForecastTask task in ForecastTask.Read(context, ["hierarchical_sales_d", "hierarchical_sales_w", "hospital"]))
        {
            Score[] scores = context.WithProgress(task.Name, progress => Enumerable.Range(0, task.Windows).Select(window =>
            {
                progress.Report((double)window / task.Windows);
                return Forecast(task, window, work).Score(work);
            }).ToArray());
            totals.Add(scores.Sum(score => score.Total.Loss) / scores.Sum(score => score.OwnTotal.Loss));
            table.Add(
                task.Name,
                Fixed(totals[^1], 3),
                Fixed(scores.Sum(score => score.ItemLoss) / scores.Sum(score => score.OwnItemLoss), 3),
                Fixed(scores.Average(score => score.Total.Covered), 1),
                Fixed(scores.Average(score => score.OwnTotal.Covered), 1),
                scores.Max(score => score.Gap));
        }

        context.Report.Add("reconciled", table.Add("Geometric mean", Fixed(TaskScore.GeometricMean(totals), 3), null, null, null, null));
    }

    /// <summary>The mean loss of a forecast's steps, and the percentage within its 80% band.</summary>
    private static (double Loss, double Covered) Steps(Forecast forecast, double[] actual)
    {
        double[][] deciles = [.. Deciles.Probabilities.Select(probability => forecast.Quantile(probability)[^actual.Length..])];
        Deciles[] steps = [.. actual.Select((value, step) => new Deciles([.. deciles.Select(decile => decile[step])], value))];
        steps = Array.FindAll(steps, step => double.IsFinite(step.Actual));
        return (steps.Average(step => step.Loss), steps.Average(step => step.Covered));
    }

    /// <summary>The largest difference between a node and the sum of its parts, in their values and in every path.</summary>
    private static double Gap(Forecast whole, IEnumerable<Forecast> parts)
    {
        double[][] left = [[.. whole.Values], .. whole.Simulate().Paths];
        foreach ((double[] rest, double[] part) in parts.SelectMany(part => left.Zip([part.Values, .. part.Simulate().Paths])))
        {
            TensorPrimitives.Subtract(rest, part, rest);
        }

        return left.Max(rest => rest.Max(Math.Abs));
    }

    internal sealed record Window(TaskCase[] Cases, Structure Structure, BaseForecasts Own)
    {
        public Score Score(Work work, bool withGap = true)
        {
            HierarchyForecast plan = new Reconciler(Own, Structure).Run(work, null);
            double[][] actual = Array.ConvertAll(Cases, one => one.Actual);
            double[] total = [.. actual[0].Select((_, step) => actual.Sum(item => item[step]))];
            double[] scales = Array.ConvertAll(Cases, one => Deciles.MeanStep(one.Past()));
            return new(
                Steps(plan.Total, total),
                Steps(Own.Groups[0].Forecast, total),
                ItemLoss(plan.Items),
                ItemLoss(Own.Items.Select(item => item.Forecast)),
                withGap ? Structure.Groups.Select((group, i) => Gap(plan.Nodes[i], group.Items.Select(item => plan.Items[item]))).Max() : 0);

            double ItemLoss(IEnumerable<Forecast> items) =>
                items.Select((item, i) => scales[i] > 0 ? Steps(item, actual[i]).Loss / scales[i] : 0).Sum();
        }
    }

    internal sealed record Score(
        (double Loss, double Covered) Total, (double Loss, double Covered) OwnTotal, double ItemLoss, double OwnItemLoss, double Gap);
}
