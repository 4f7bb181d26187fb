using SimilarityForecast.Display;
using SimilarityForecast.Internal;
using SimilarityForecast.Metrics;

namespace SimilarityForecast.Evaluation;

/// <summary>Every method's backtest on every series.</summary>
/// <remarks>Lists with an entry per method follow the order of <see cref="Methods"/>.</remarks>
[TypeFormatterSource(typeof(NotebookDisplay))]
public sealed class ComparisonResult : IHtmlDisplay
{
    private static readonly McpmAxes NoAxes = new(double.NaN, double.NaN, double.NaN);

    internal ComparisonResult(string[] methods, ComparisonSeries[] series, BacktestResult?[][] backtests, ComparisonFailure[] failures)
    {
        Methods = methods;
        Series = series;
        Backtests = backtests;
        Failures = failures;

        McpmAxes[][] raw = [.. backtests.Select(row => Array.ConvertAll(row, test => test is null ? NoAxes : Metric.Axes(test)))];
        McpmAxes[][] normalized = Array.ConvertAll(raw, Metrics.McpmAxes.Normalize);
        Mcpm = new ScoreTable(methods, normalized.Select(row => Array.ConvertAll(row, axes => axes.Area)));
        McpmAxes = [.. methods.Select((_, method) => MeanAxes([.. normalized.Select(row => row[method])]))];
        TheilUBands = [.. methods.Select((_, method) => Evaluation.TheilUBands.Of([.. raw.Select(row => row[method].TheilU)]))];
    }

    /// <summary>The methods' names, in the order given.</summary>
    public IReadOnlyList<string> Methods { get; }

    /// <summary>The series, in the order given.</summary>
    public IReadOnlyList<ComparisonSeries> Series { get; }

    /// <summary>A row per series, with a backtest per method; null where the method failed.</summary>
    public IReadOnlyList<IReadOnlyList<BacktestResult?>> Backtests { get; }

    /// <summary>Each failure of a method on a series. It has no score there, and ranks last.</summary>
    public IReadOnlyList<ComparisonFailure> Failures { get; }

    /// <summary>The normalized MCPM of each method on each series, with the mean ranks and the rank tests.</summary>
    public ScoreTable Mcpm { get; }

    /// <summary>Each method's normalized axes, from 0 to 1, as means over the series on which it has an MCPM.</summary>
    public IReadOnlyList<McpmAxes> McpmAxes { get; }

    /// <summary>Each method's count of series in the ranges of Theil's U.</summary>
    public IReadOnlyList<TheilUBands> TheilUBands { get; }

    /// <summary>A metric of each method on each series, with its means, mean ranks and rank tests.</summary>
    /// <param name="metric">For example <see cref="Metric.Smape"/>.</param>
    public ScoreTable Scores(Metric metric)
    {
        Guard.NotNull(metric, "a metric such as Metric.Mse");
        return Scores(_ => metric);
    }

    /// <summary>The same for a metric whose settings depend on the series.</summary>
    /// <param name="metricFor">For example <c>series => Metric.Mase(series.Period)</c>.</param>
    public ScoreTable Scores(Func<ComparisonSeries, Metric> metricFor)
    {
        Guard.NotNull(metricFor, "a function such as series => Metric.Mase(series.Period)");
        Metric[] metrics = Checks.List(Series.Select(metricFor), "metric", nameof(metricFor));
        IEnumerable<double[]> rows =
            Backtests.Zip(metrics, (row, metric) => row.Select(test => test?.Score(metric) ?? double.NaN).ToArray());
        return new ScoreTable(Methods, rows, metrics[0].HigherIsBetter, metrics[0].Loss);
    }

    /// <summary>The mean metrics, the ranks, the ranges of Theil's U and the failures, as plain-text tables.</summary>
    public override string ToString() => EvaluationTables.Of(this).ToText();

    /// <summary>The same tables in HTML, which is how a notebook shows them.</summary>
    public string ToHtml() => EvaluationTables.Of(this).ToHtml();

    private static McpmAxes MeanAxes(McpmAxes[] perSeries)
    {
        return new McpmAxes(Mean(axes => axes.Mse), Mean(axes => axes.TheilU), Mean(axes => axes.ErrorRate));

        double Mean(Func<McpmAxes, double> axis) =>
            ScoreTable.MeanOfDefined(perSeries.Where(axes => !double.IsNaN(axes.Area)).Select(axis));
    }
}
