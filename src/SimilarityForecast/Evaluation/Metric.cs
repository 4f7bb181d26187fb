using SimilarityForecast.Internal;
using SimilarityForecast.Metrics;
using static System.FormattableString;

namespace SimilarityForecast.Evaluation;

/// <summary>A way to score a backtest, and so an objective for tuning and ranking. <see cref="Accuracy"/> has the formulas.</summary>
/// <remarks>With several origins, a metric pools all steps unless it says that it is a mean over the origins.</remarks>
public sealed class Metric
{
    /// <summary>Creates a metric of your own.</summary>
    /// <param name="name">What tables call it.</param>
    /// <param name="measure">Scores a backtest, with NaN for undefined. Several threads may call it at once.</param>
    /// <param name="higherIsBetter">False for an error.</param>
    public Metric(string name, Func<BacktestResult, double> measure, bool higherIsBetter = false)
    {
        Name = Guard.NotNull(name, "the metric's name");
        Measure = Guard.NotNull(measure, "a function such as test => Accuracy.Mae(test.Actual, test.Predicted)");
        HigherIsBetter = higherIsBetter;
    }

    /// <summary>The mean squared error.</summary>
    public static Metric Mse { get; } = new("MSE", test => Accuracy.Mse(test.Actual, test.Predicted));

    /// <summary>The root of the mean squared error.</summary>
    public static Metric Rmse { get; } = new("RMSE", test => Accuracy.Rmse(test.Actual, test.Predicted));

    /// <summary>The mean absolute error.</summary>
    public static Metric Mae { get; } = new("MAE", test => Accuracy.Mae(test.Actual, test.Predicted));

    /// <summary>The mean absolute percentage error.</summary>
    public static Metric Mape { get; } = new("MAPE", test => Accuracy.Mape(test.Actual, test.Predicted));

    /// <summary>The symmetric mean absolute percentage error.</summary>
    public static Metric Smape { get; } = new("sMAPE", test => Accuracy.Smape(test.Actual, test.Predicted));

    /// <summary>The weighted absolute percentage error: the absolute errors in percent of the absolute actual values.</summary>
    public static Metric Wape { get; } = new("WAPE", test => Accuracy.Wape(test.Actual, test.Predicted));

    /// <summary>The same with the errors' signs, so positive for forecasts that are too high. The nearest to 0 is best.</summary>
    public static Metric Bias { get; } = new("Bias", test => Accuracy.Bias(test.Actual, test.Predicted)) { Target = 0 };

    /// <summary>Twice the pinball loss, averaged over the nine deciles and all steps. The predictor needs intervals.</summary>
    public static Metric QuantileLoss { get; } = new("Quantile loss", BandScores.QuantileLoss);

    /// <summary>The MSE over the sample variance of the actual values.</summary>
    public static Metric Nmse { get; } = new("NMSE", test => Accuracy.Nmse(test.Actual, test.Predicted));

    /// <summary>The squared errors over the actual values' squared deviations from their mean.</summary>
    public static Metric Coe { get; } = new("COE", test => Accuracy.Coe(test.Actual, test.Predicted));

    /// <summary>The squared errors over those of repeating the previous actual value.</summary>
    public static Metric TheilU { get; } = new("Theil's U", test =>
        Accuracy.Ratio(
            Mse.Measure(test),
            Accuracy.Mse(test.Actual, [.. test.Folds.SelectMany(fold => fold.Actual[..^1].Prepend(fold.LastObserved))])));

    /// <summary>The percent of steps whose direction is right. Higher is better.</summary>
    public static Metric Pocid { get; } = new(
        "POCID", test => test.Folds.Average(fold => Accuracy.Pocid(fold.Actual, fold.Predicted, fold.LastObserved)), higherIsBetter: true);

    /// <summary>The raw multi-criteria measure of MSE, Theil's U and POCID. <see cref="ComparisonResult.Mcpm"/> normalizes it.</summary>
    public static Metric Mcpm { get; } = new("MCPM", test => Axes(test).Area);

    /// <summary>What tables call it.</summary>
    public string Name { get; }

    /// <summary>Whether the best score is the highest one.</summary>
    public bool HigherIsBetter { get; }

    internal Func<BacktestResult, double> Measure { get; }

    /// <summary>The best score, if that is neither the lowest nor the highest.</summary>
    private double? Target { get; init; }

    /// <summary>The share of actual values in a band, bounds included. The nearest to its level is best.</summary>
    /// <param name="level">The share that the band should hold, above 0 and below 1. The predictor needs intervals.</param>
    public static Metric Coverage(double level) => level is > 0 and < 1
        ? new(Invariant($"Coverage {100 * level:0.###}%"), test => BandScores.Coverage(test, level)) { Target = level }
        : throw Guard.OutOfRange(nameof(level), level, "above 0 and below 1, such as 0.8");

    /// <summary>The mean absolute scaled error, as a mean over the origins, each scaled by the values before it.</summary>
    /// <param name="period">The seasonal period, 1 for none.</param>
    public static Metric Mase(int period)
    {
        Guard.InRange(period, 1, Limits.Window);
        return new("MASE", test => test.Folds.Average(fold => Mase(fold, test.Series.AsSpan(0, fold.Origin), period)));
    }

    /// <summary>Whigham and Aldridge's difference error, as a mean over the origins.</summary>
    /// <param name="order">From 0 to one less than the horizon.</param>
    public static Metric DifferenceError(int order) =>
        OfOrder("Difference error", order, 0, (a, p) => Accuracy.DifferenceError(a, p, order));

    /// <summary>Whigham and Aldridge's slope mismatch, as a mean over the origins.</summary>
    /// <param name="order">From 1 to one less than the horizon.</param>
    public static Metric SlopeMismatch(int order) => OfOrder("Slope mismatch", order, 1, (a, p) => Accuracy.SlopeMismatch(a, p, order));

    /// <summary>Whigham and Aldridge's shape error, as a mean over the origins.</summary>
    /// <param name="order">From 1 to one less than the horizon.</param>
    public static Metric ShapeError(int order) => OfOrder("Shape error", order, 1, (a, p) => Accuracy.ShapeError(a, p, order));

    /// <summary>The metric's name.</summary>
    public override string ToString() => Name;

    /// <summary>What scores are ranked by: the lowest loss is the best.</summary>
    internal double Loss(double score) => Target is double target ? Math.Abs(score - target) : HigherIsBetter ? -score : score;

    /// <summary>The metrics that a printed result adds where its forecasts have bands of some levels.</summary>
    internal static Metric[] OfBands(double[] levels) => [Wape, Bias, QuantileLoss, .. levels.Select(Coverage)];

    internal static McpmAxes Axes(BacktestResult test) => new(test.Score(Mse), test.Score(TheilU), 100 - test.Score(Pocid));

    /// <summary>The metrics that a printed result lists.</summary>
    internal static Metric[] Usual => [Rmse, Mae, Mape, Smape, TheilU, Pocid];

    /// <summary>The scale leaves out each difference that has a gap at either end.</summary>
    private static double Mase(BacktestFold fold, ReadOnlySpan<double> training, int period)
    {
        double sum = 0;
        int count = 0;
        for (int t = period; t < training.Length; t++)
        {
            double change = Math.Abs(training[t] - training[t - period]);
            (sum, count) = double.IsNaN(change) ? (sum, count) : (sum + change, count + 1);
        }

        return Accuracy.Ratio(Accuracy.Mae(fold.Actual, fold.Predicted), sum / count);
    }

    private static Metric OfOrder(string name, int order, int lowest, Func<double[], double[], double> measure)
    {
        Guard.InRange(order, lowest, Limits.Horizon - 1);

        // Gaps can leave an origin too few values for an order that the horizon allows.
        return new(Invariant($"{name} (order {order})"), test => test.Folds
            .Where(fold => fold.Actual.Length > order || test.Horizon <= order)
            .Select(fold => measure(fold.Actual, fold.Predicted))
            .DefaultIfEmpty(double.NaN)
            .Average());
    }
}
