using System.CommandLine;
using MathNet.Numerics.Statistics;
using SimilarityForecast;
using SimilarityForecast.Evaluation;
using Studies.Data;
using Studies.Frame;
using static Studies.Frame.ResultTable;

namespace Studies.Parmezan;

/// <summary>The experiment of Parmezan's papers: a holdout on each ICMC-USP series, with each iteration.</summary>
internal static class Experiment
{
    private static readonly Option<Rescaling> RescalingOption = new("--rescaling")
    {
        Description = "kNN-TSPI's rule; the ports of the authors' code use Inclusive",
        DefaultValueFactory = _ => Rescaling.Inclusive,
    };

    /// <summary>A study that starts from a kNN-TSPI template, whose rule is an option.</summary>
    public static Study Study(string name, string description, Action<StudyContext, KnnTspi> run) =>
        new(name, description, context => run(context, new KnnTspi { Rescaling = context.ValueOf(RescalingOption) })) { Options = [RescalingOption] };

    /// <summary>Compares the entries with each iteration, and writes files that start with <paramref name="name"/>.</summary>
    public static Dictionary<Iteration, ComparisonResult> Run(StudyContext context, string name, string title, IReadOnlyList<Entry> entries)
    {
        StudySeries[] series = context.Data.Icmc();
        return Comparing.Iterations.ToDictionary(iteration => iteration, iteration =>
        {
            string file = $"{name}-{iteration.Word()}", caption = $"{title}, {iteration.Word()} iteration";
            ComparisonResult result = context.Compare(caption, entries.Select(entry => entry.For(iteration)), series, iteration);
            context.Report.Add(file, Summary(caption, result, [.. entries.Select(entry => entry.PublishedPocid(iteration))]));
            context.Report.AddRankTests(file, $"Ranks by MCPM, {iteration.Word()} iteration", result.Mcpm);
            context.Report.Save($"{file}-series", new ResultTable(caption, "Series", "Method", "MSE", "U", "POCID", "MAPE")
                .AddRows(result.ScoreRows(Metric.Mse, Metric.TheilU, Metric.Pocid, Metric.Mape)));
            return result;
        });
    }

    private static ResultTable Summary(string caption, ComparisonResult result, double?[] published)
    {
        ScoreTable pocid = result.Scores(Metric.Pocid), theilU = result.Scores(Metric.TheilU), mape = result.Scores(Metric.Mape);
        return new ResultTable(
                $"{caption}, {result.Series.Count} series",
                "Method", "POCID", "Published POCID", "SD of POCID", "U ≤ 0.55", "U < 1", "Worst U", "Rank by MCPM", "Rank by MAPE", "Failed")
            .AddRows(result.Methods.Select((name, method) => (object?[])
            [
                name,
                Fixed(pocid.Means[method], 2),
                Fixed(published[method], 2),
                Fixed(Defined(pocid, method).StandardDeviation(), 2),
                result.TheilUBands[method].Reliable,
                result.TheilUBands[method].BelowOne,
                Fixed(Defined(theilU, method).Maximum(), 1),
                Fixed(result.Mcpm.MeanRanks[method], 2),
                Fixed(mape.MeanRanks[method], 2),
                result.Backtests.Count(row => row[method] is null),
            ]));
    }

    private static IEnumerable<double> Defined(ScoreTable scores, int method) => scores.Rows.Select(row => row[method]).Where(score => !double.IsNaN(score));
}
