using SimilarityForecast.Data;
using SimilarityForecast.Display;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Evaluation;

/// <summary>A predictor's forecasts of values that it had not seen, beside those values.</summary>
[TypeFormatterSource(typeof(NotebookDisplay))]
public sealed class BacktestResult : IHtmlDisplay
{
    private BacktestResult? _scored;

    internal BacktestResult(string name, TimeSeries series, Iteration? iteration, int horizon, BacktestFold[] folds)
    {
        Name = name;
        Source = series;
        Horizon = horizon;
        Iteration = iteration;
        Folds = folds;
        Actual = [.. folds.SelectMany(fold => fold.Actual)];
        Predicted = [.. folds.SelectMany(fold => fold.Predicted)];
    }

    /// <summary>The method's name.</summary>
    public string Name { get; }

    /// <summary>The whole series, its test parts included. Of a <see cref="TimeSeries"/>, it runs from the first known value to the last, with NaN for each gap and absent date.</summary>
    public double[] Series => Source.Values;

    /// <summary>The date of each entry of <see cref="Series"/>; empty if it has none.</summary>
    public DateTime[] Timestamps => Source.Timestamps;

    /// <summary>The number of values forecast from each origin.</summary>
    public int Horizon { get; }

    /// <summary>How the steps were forecast; null for a forecast that was made elsewhere.</summary>
    public Iteration? Iteration { get; }

    /// <summary>An entry per origin, earliest first. A holdout has one.</summary>
    public IReadOnlyList<BacktestFold> Folds { get; }

    /// <summary>The test parts, one after another, with NaN for a gap.</summary>
    public double[] Actual { get; }

    /// <summary>Their forecasts, in the same order.</summary>
    public double[] Predicted { get; }

    /// <summary>What the predictor did without at the last origin, where the series has covariates or holidays; otherwise null.</summary>
    public string? Fallback { get; internal init; }

    internal TimeSeries Source { get; }

    /// <summary>The value of a metric over all origins; NaN where it is undefined. The metric is given the test parts without their gaps.</summary>
    /// <param name="metric">For example <see cref="Metric.TheilU"/>.</param>
    public double Score(Metric metric) => Guard.NotNull(metric, "a metric such as Metric.Mse").Measure(_scored ??= !Array.Exists(Actual, double.IsNaN) ? this
        : new(Name, Source, Iteration, Horizon, [.. Folds.Select(fold => fold.WithoutGaps()).Where(fold => fold.Actual.Length > 0)]));

    /// <summary>The usual metrics and each step, as plain-text tables.</summary>
    public override string ToString() => EvaluationTables.Of(this).ToText();

    /// <summary>The same tables in HTML, which is how a notebook shows them.</summary>
    public string ToHtml() => EvaluationTables.Of(this).ToHtml();
}
