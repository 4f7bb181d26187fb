using SimilarityForecast.Data;
using SimilarityForecast.Display;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Evaluation;

/// <summary>Lays the results of evaluations out for reading.</summary>
internal static class EvaluationTables
{
    public static string ToText(this IEnumerable<Table> tables) => string.Join(Environment.NewLine + Environment.NewLine, tables);

    public static string ToHtml(this IEnumerable<Table> tables) => string.Concat(tables.Select(table => table.ToHtml()));

    public static IEnumerable<Table> Of(BacktestResult test)
    {
        string caption = Invariant($"Backtest of {test.Name}, horizon {test.Horizon}")
            + (test.Folds.Count > 1 ? Invariant($", {test.Folds.Count} origins") : "")
            + (test.Iteration == Iteration.Updated ? ", updated iteration" : "")
            + (test.Iteration == Iteration.Live ? ", one live model" : "")
            + (test.Fallback is null ? "" : $" ({test.Fallback})");
        yield return Scores(test, caption, Metric.Usual);
        if (BandScores.Levels([test]) is { Length: > 0 } levels)
        {
            yield return Scores(test, "Bias and bands", Metric.OfBands(levels));
        }

        Func<DateTime, string> write = IsoDate.Writer(test.Timestamps, test.Source.Zone);
        string[] header = ["Origin", "Step", .. test.Timestamps.Take(1).Select(_ => "Date"), "Actual", "Predicted"];
        yield return new Table("Steps", header).AddRows(test.Actual.Length, i =>
        {
            (BacktestFold fold, int step) = (test.Folds[i / test.Horizon], i % test.Horizon);
            IEnumerable<string> date = fold.Timestamps.Skip(step).Take(1).Select(write);
            return [.. Numbers(fold.Origin, step + 1), .. date, .. Numbers(test.Actual[i], test.Predicted[i])];
        });
    }

    public static IEnumerable<Table> Of<T>(TuningResult<T> tuning)
        where T : class, IPredictor
    {
        yield return new Table($"Candidates by {tuning.Metric}, best first", "Candidate", tuning.Metric.Name)
            .AddRows(tuning.Ranked.Length, i => [$"{tuning.Ranked[i].Predictor}", Table.Number(tuning.Ranked[i].Score)]);
        CandidateScore<T>[] unscored = [.. tuning.Candidates.Where(candidate => double.IsNaN(candidate.Score))];
        if (unscored.Length > 0)
        {
            yield return new Table("Without a score", "Candidate", "Reason")
                .AddRows(unscored.Length, i => [$"{unscored[i].Predictor}", unscored[i].SkipReason ?? $"{tuning.Metric} is undefined."]);
        }
    }

    public static IEnumerable<Table> Of(ScoreTable scores)
    {
        yield return ByRank(scores, Invariant($"Scores on {scores.Rows.Count} series"), ["Mean", "Mean rank"], method =>
            [scores.Means[method], scores.MeanRanks[method]]);
        if (scores.Methods.Count > 1 && scores.RankedSeries > 1)
        {
            yield return RankTests(scores, "Rank tests");
        }
    }

    public static IEnumerable<Table> Of(ComparisonResult result)
    {
        ScoreTable mcpm = result.Mcpm;
        ScoreTable[] columns = [result.Scores(series => Metric.Mase(series.Period)), .. Metric.Usual.Select(result.Scores), mcpm];
        yield return ByRank(
            mcpm,
            Invariant($"Means over {result.Series.Count} series, ranked by normalized MCPM"),
            ["MASE", .. Metric.Usual.Select(metric => metric.Name), "MCPM", "Mean rank", "Failed"],
            method => [.. columns.Select(scores => scores.Means[method]), mcpm.MeanRanks[method], Failed(method)]);
        if (BandScores.Levels(result.Backtests.SelectMany(row => row).OfType<BacktestResult>()) is { Length: > 0 } levels)
        {
            Metric[] metrics = Metric.OfBands(levels);
            ScoreTable[] scores = Array.ConvertAll(metrics, result.Scores);
            yield return ByRank(
                scores[Array.IndexOf(metrics, Metric.QuantileLoss)],
                "Bias and bands, ranked by quantile loss",
                Array.ConvertAll(metrics, metric => metric.Name),
                method => Array.ConvertAll(scores, column => column.Means[method]));
        }

        if (result.Series.Count > 1)
        {
            yield return ByRank(mcpm, "Series by Theil's U", ["Up to 0.55", "0.55 to 1", "Exactly 1", "Above 1", "Undefined"], method =>
            {
                TheilUBands bands = result.TheilUBands[method];
                return [bands.Reliable, bands.Better, bands.Equal, bands.Worse, bands.Undefined];
            });
        }

        if (mcpm.Methods.Count > 1 && mcpm.RankedSeries > 1)
        {
            yield return RankTests(mcpm, "Rank tests on MCPM");
        }

        if (result.Failures.Count > 0)
        {
            yield return new Table("Failures", "Method", "Series", "Error").AddRows(result.Failures.Count, i =>
                [result.Failures[i].Method, result.Failures[i].Series, Checks.Reason(result.Failures[i].Error)]);
        }

        int Failed(int method) => result.Backtests.Count(row => row[method] is null);
    }

    private static Table Scores(BacktestResult test, string caption, Metric[] metrics) =>
        new Table(caption, Array.ConvertAll(metrics, metric => metric.Name)).Add(Numbers(Array.ConvertAll(metrics, test.Score)));

    private static Table ByRank(ScoreTable ranking, string caption, string[] header, Func<int, double[]> row)
    {
        int[] order = [.. Enumerable.Range(0, ranking.Methods.Count).OrderBy(method => ranking.MeanRanks[method])];
        return new Table(caption, ["Method", .. header])
            .AddRows(order.Length, i => [ranking.Methods[order[i]], .. Numbers(row(order[i]))]);
    }

    private static Table RankTests(ScoreTable scores, string caption)
    {
        FriedmanTest friedman = scores.Friedman();
        return new Table(caption, "Series ranked", "Friedman statistic", "p-value", "Critical difference at 5%")
            .Add(Numbers(scores.RankedSeries, friedman.Statistic, friedman.PValue, scores.CriticalDifference()));
    }

    private static string[] Numbers(params double[] values) => Array.ConvertAll(values, Table.Number);
}
