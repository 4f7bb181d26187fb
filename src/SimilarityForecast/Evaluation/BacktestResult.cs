using SimilarityForecast.Data;
using SimilarityForecast.Display;
using SimilarityForecast.Internal;
using SimilarityForecast.Validation;

namespace SimilarityForecast.Evaluation;

/// <summary>A predictor's forecasts of values that it had not seen, beside those values.</summary>
[TypeFormatterSource(typeof(NotebookDisplay))]
public sealed class BacktestResult : IHtmlDisplay
{
    private BacktestResult? _scored;

    internal BacktestResult(string name, TimeSeries series, Iteration? iteration, TrackRecord record)
        : this(name, series, iteration, record.Rows[0].Steps, Array.ConvertAll(record.Rows, row => new BacktestFold(series, row)))
    {
        bool hasInputs = series.Sources.Length > 0 || series.Holidays is not null;
        Fallback = hasInputs ? Folds[^1].Forecast.Fallback : null;
    }

    private BacktestResult(string name, TimeSeries series, Iteration? iteration, int horizon, BacktestFold[] folds)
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

    /// <summary>The whole series, its test parts included.</summary>
    /// <remarks>It runs from the first known value to the last, with NaN for each gap and absent date.</remarks>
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
    public string? Fallback { get; }

    internal TimeSeries Source { get; }

    /// <summary>The same backtest without its gaps.</summary>
    private BacktestResult Scored => _scored ??= Array.Exists(Actual, double.IsNaN)
        ? new(Name, Source, Iteration, Horizon, [.. Folds.Select(fold => fold.WithoutGaps()).OfType<BacktestFold>()])
        : this;

    /// <summary>The value of a metric over all origins; NaN where it is undefined.</summary>
    /// <remarks>The metric is given the test parts and their forecasts without the steps that are gaps.</remarks>
    /// <param name="metric">For example <see cref="Metric.TheilU"/>.</param>
    /// <exception cref="InvalidOperationException">The metric scores bands, and the forecasts have none.</exception>
    public double Score(Metric metric) => Guard.NotNull(metric, "a metric such as Metric.Mse").Measure(Scored);

    /// <summary>The share of actual values, from 0 to 1, that lay in a band or on its bounds.</summary>
    /// <param name="level">The share that the band should hold, such as 0.8. It need not be one of the predictor's own levels.</param>
    /// <exception cref="InvalidOperationException">The forecasts have no bands.</exception>
    public double Coverage(double level) => Score(Metric.Coverage(level));

    /// <summary>The usual metrics and each step, as plain-text tables.</summary>
    public override string ToString() => EvaluationTables.Of(this).ToText();

    /// <summary>The same tables in HTML, which is how a notebook shows them.</summary>
    public string ToHtml() => EvaluationTables.Of(this).ToHtml();
}
