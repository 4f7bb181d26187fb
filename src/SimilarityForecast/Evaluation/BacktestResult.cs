using SimilarityForecast.Display;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Evaluation;

/// <summary>A predictor's forecasts of values that it had not seen, beside those values.</summary>
[TypeFormatterSource(typeof(NotebookDisplay))]
public sealed class BacktestResult : IHtmlDisplay
{
    internal BacktestResult(string name, double[] series, Iteration? iteration, BacktestFold[] folds)
    {
        Name = name;
        Series = series;
        Iteration = iteration;
        Folds = folds;
        Actual = [.. folds.SelectMany(fold => fold.Actual)];
        Predicted = [.. folds.SelectMany(fold => fold.Predicted)];
    }

    /// <summary>The method's name.</summary>
    public string Name { get; }

    /// <summary>The whole series, its test parts included.</summary>
    public double[] Series { get; }

    /// <summary>The number of values forecast from each origin.</summary>
    public int Horizon => Folds[0].Actual.Length;

    /// <summary>How the steps were forecast; null for a forecast that was made elsewhere.</summary>
    public Iteration? Iteration { get; }

    /// <summary>An entry per origin, earliest first. A holdout has one.</summary>
    public IReadOnlyList<BacktestFold> Folds { get; }

    /// <summary>The test parts, one after another.</summary>
    public double[] Actual { get; }

    /// <summary>Their forecasts, in the same order.</summary>
    public double[] Predicted { get; }

    /// <summary>The value of a metric over all origins; NaN where it is undefined.</summary>
    /// <param name="metric">For example <see cref="Metric.TheilU"/>.</param>
    public double Score(Metric metric) => Guard.NotNull(metric, "a metric such as Metric.Mse").Measure(this);

    /// <summary>The usual metrics and each step, as plain-text tables.</summary>
    public override string ToString() => EvaluationTables.Of(this).ToText();

    /// <summary>The same tables in HTML, which is how a notebook shows them.</summary>
    public string ToHtml() => EvaluationTables.Of(this).ToHtml();
}
