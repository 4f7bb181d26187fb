using SimilarityForecast.Evaluation;
using SimilarityForecast.Plots.Drawing;
using static System.FormattableString;

namespace SimilarityForecast.Plots.Charts;

/// <summary>The series, with the forecast from each origin over the values that came.</summary>
internal static class BacktestChart
{
    /// <summary>More forecasts than this cannot be told apart.</summary>
    private const int MostFolds = 60;

    public static Canvas Draw(BacktestResult test, ChartOptions options)
    {
        Timeline time = options.Dates is null && test.Timestamps.Length > 0 ? Timeline.Of(test.Source, test.Timestamps) : Timeline.Of(options, test.Series.Length, steps: 0);
        IReadOnlyList<BacktestFold> folds = test.Folds;
        int origin = folds[0].Origin;
        int first = Math.Max(0, origin - (options.History ?? origin));
        var plot = new LinePlot(time.Axis(), options.Width);
        plot.Shade(time.X(origin - 1), time.X(test.Series.Length - 1), Theme.Backdrop);
        plot.Line(test.Series.AsSpan(first), i => time.X(first + i), Theme.Ink, 1.5);
        Legend legend = new Legend(options.Width).Add("Actual", Theme.Ink).Add(Text.Fit(test.Name, options.Width / 2), Theme.Accent);

        bool adjoin = origin + test.Predicted.Length == test.Series.Length;
        int every = (folds.Count + MostFolds - 1) / MostFolds;
        if (adjoin && folds.Count > 1 && (every > 1 || test.Horizon == 1))
        {
            plot.Line(test.Predicted, i => time.X(origin + i), Theme.Accent, 2);
        }
        else
        {
            foreach (BacktestFold fold in folds.Reverse().Where((_, i) => i % every == 0))
            {
                plot.Line([fold.LastObserved, .. fold.Predicted], i => time.X(fold.Origin - 1 + i), Theme.Accent, 2);
                plot.Dots([fold.LastObserved], _ => time.X(fold.Origin - 1), Theme.Accent);
            }
        }

        Metric[] metrics = [Metric.Rmse, Metric.Smape, Metric.TheilU];
        string subtitle = $"{Text.Count(test.Horizon, "step")} from {Text.Count(folds.Count, "origin")}"
            + (every > 1 && !adjoin ? Invariant($" (one in {every} is drawn)") : "")
            + (test.Iteration == Iteration.Updated ? ", each step given the actual values before it" : "")
            + $": {string.Join(", ", metrics.Select(metric => $"{metric} {Text.Number(test.Score(metric))}"))}";
        return plot.Sheet(options.Title ?? Plotted.Heading("Backtest", test.Source.Name), subtitle + time.Note, legend);
    }
}
