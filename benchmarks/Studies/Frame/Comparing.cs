using SimilarityForecast.Evaluation;
using SimilarityForecast.Plots;
using Studies.Data;
using static System.FormattableString;

namespace Studies.Frame;

/// <summary>The steps that every comparison of methods takes.</summary>
internal static class Comparing
{
    /// <summary>The two ways in which the papers forecast several steps.</summary>
    public static Iteration[] Iterations => [Iteration.Approximate, Iteration.Updated];

    public static string Word(this Iteration iteration) => iteration == Iteration.Updated ? "updated" : "approximate";

    /// <summary>Runs a holdout of each method on each series, and reports any failure.</summary>
    public static ComparisonResult Compare(
        this StudyContext context, string description, IEnumerable<Competitor> competitors, IEnumerable<StudySeries> series, Iteration iteration)
    {
        ComparisonResult result = context.WithProgress(description, progress => Comparison.Run(
            competitors,
            series.Select(one => new ComparisonSeries(one.Name, one.Values, one.Horizon, one.Period)),
            iteration,
            maxDegreeOfParallelism: context.MaxDegreeOfParallelism,
            progress: progress,
            cancellationToken: context.CancellationToken));
        foreach (IGrouping<string, ComparisonFailure> failures in result.Failures.GroupBy(failure => failure.Method))
        {
            context.Report.Note(ResultTable.Escape(
                $"{description}: {failures.Key} failed on {string.Join(", ", failures.Select(failure => failure.Series))}, and ranks last there. "
                + $"The first error: {failures.First().Error.Message}"));
        }

        return result;
    }

    /// <summary>Reports Friedman's test and Nemenyi's critical difference, and draws the diagram to <paramref name="name"/>.svg.</summary>
    public static void AddRankTests(this Report report, string name, string title, ScoreTable scores)
    {
        if (scores.RankedSeries == 0)
        {
            report.Note($"{title}: no series gives a score to rank.");
            return;
        }

        FriedmanTest friedman = scores.Friedman();
        report.Write($"{name}.svg", Chart.CriticalDifference(scores, new ChartOptions { Title = title }).ToSvg());
        report.Note(
            Invariant($"{title}: Friedman's statistic is {friedman.Statistic:F2} on {scores.RankedSeries} rows (p = {friedman.PValue:G2}), ")
            + Invariant($"and the critical difference at 5% is {scores.CriticalDifference():F2}.\n\n![Critical-difference diagram]({name}.svg)"));
    }

    /// <summary>Each backtest's scores, a row per series and method.</summary>
    public static IEnumerable<object?[]> ScoreRows(this ComparisonResult result, params Metric[] metrics) =>
        result.Series.SelectMany((series, row) => result.Methods.Select((method, column) =>
            (object?[])[series.Name, method, .. metrics.Select(metric => result.Backtests[row][column]?.Score(metric))]));
}
