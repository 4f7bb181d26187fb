using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Metrics;

/// <summary>Measures of a forecast's error. Lower is better for all but <see cref="Pocid"/> and <see cref="Bias"/>.</summary>
/// <remarks>
/// <c>actual</c> (a) and <c>predicted</c> (p) must be of one length, not empty, and finite; otherwise the call throws an
/// <see cref="ArgumentException"/>. A metric that its input leaves undefined is NaN.
/// </remarks>
public static class Accuracy
{
    /// <summary>The mean squared error.</summary>
    public static double Mse(ReadOnlySpan<double> actual, ReadOnlySpan<double> predicted) =>
        Mean(actual, predicted, (a, p) => (a - p) * (a - p));

    /// <summary>The root of the mean squared error.</summary>
    public static double Rmse(ReadOnlySpan<double> actual, ReadOnlySpan<double> predicted) => Math.Sqrt(Mse(actual, predicted));

    /// <summary>The mean absolute error.</summary>
    public static double Mae(ReadOnlySpan<double> actual, ReadOnlySpan<double> predicted) =>
        Mean(actual, predicted, (a, p) => Math.Abs(a - p));

    /// <summary>The mean absolute percentage error, the mean of <c>100 |(a - p) / a|</c>. NaN if an actual value is 0.</summary>
    public static double Mape(ReadOnlySpan<double> actual, ReadOnlySpan<double> predicted) =>
        100 * Mean(actual, predicted, (a, p) => Math.Abs(Ratio(a - p, a)));

    /// <summary>The symmetric MAPE, the mean of <c>200 |a - p| / (|a| + |p|)</c> with 0/0 as 0. It runs from 0 to 200.</summary>
    public static double Smape(ReadOnlySpan<double> actual, ReadOnlySpan<double> predicted) =>
        200 * Mean(actual, predicted, (a, p) => a == p ? 0 : Math.Abs(a - p) / (Math.Abs(a) + Math.Abs(p)));

    /// <summary>The weighted absolute percentage error, <c>100 Σ|p - a| / Σ|a|</c>. NaN if every actual value is 0.</summary>
    public static double Wape(ReadOnlySpan<double> actual, ReadOnlySpan<double> predicted) =>
        100 * Ratio(Mae(actual, predicted), Mean(actual, predicted, (a, _) => Math.Abs(a)));

    /// <summary>The bias in percent, <c>100 Σ(p - a) / Σ|a|</c>. NaN if every actual value is 0.</summary>
    public static double Bias(ReadOnlySpan<double> actual, ReadOnlySpan<double> predicted) =>
        100 * Ratio(Mean(actual, predicted, (a, p) => p - a), Mean(actual, predicted, (a, _) => Math.Abs(a)));

    /// <summary>
    /// The mean absolute scaled error: the MAE over the training part's mean absolute difference at the seasonal lag.
    /// NaN if the training part has no two values a period apart that differ.
    /// </summary>
    /// <param name="actual">The values that came.</param>
    /// <param name="predicted">Their forecasts.</param>
    /// <param name="training">The values before the forecast.</param>
    /// <param name="period">The seasonal period, 1 for none.</param>
    public static double Mase(ReadOnlySpan<double> actual, ReadOnlySpan<double> predicted, ReadOnlySpan<double> training, int period = 1)
    {
        double error = Mae(actual, predicted);
        Guard.Series(training);
        Guard.InRange(period, 1, Limits.Window);
        return training.Length > period ? Ratio(error, Mae(training[period..], training[..^period])) : double.NaN;
    }

    /// <summary>
    /// Theil's U without a root, <c>Σ(a[t] - p[t])² / Σ(a[t] - a[t-1])²</c>. Below 1, the forecast beats repeating the previous
    /// actual value. NaN if the actual values never change.
    /// </summary>
    /// <param name="actual">The values that came.</param>
    /// <param name="predicted">Their forecasts.</param>
    /// <param name="lastObserved">The last value before the forecast, which stands for <c>a[-1]</c>.</param>
    public static double TheilU(ReadOnlySpan<double> actual, ReadOnlySpan<double> predicted, double lastObserved) =>
        Ratio(Mse(actual, predicted), Mse(actual, [Guard.Value(lastObserved), .. actual[..^1]]));

    /// <summary>
    /// Prediction of change in direction: the percent of steps with <c>(p[t] - p[t-1]) (a[t] - a[t-1]) > 0</c>. Higher is better.
    /// </summary>
    /// <param name="actual">The values that came.</param>
    /// <param name="predicted">Their forecasts.</param>
    /// <param name="lastObserved">The last value before the forecast, which stands for <c>a[-1]</c> and <c>p[-1]</c>.</param>
    public static double Pocid(ReadOnlySpan<double> actual, ReadOnlySpan<double> predicted, double lastObserved)
    {
        Check(actual, predicted);
        double a = Guard.Value(lastObserved), p = lastObserved;
        int hits = 0;
        for (int t = 0; t < actual.Length; t++)
        {
            // The product of the steps themselves could underflow to 0.
            hits += Math.Sign(actual[t] - a) * Math.Sign(predicted[t] - p) > 0 ? 1 : 0;
            (a, p) = (actual[t], predicted[t]);
        }

        return 100.0 * hits / actual.Length;
    }

    /// <summary>
    /// The multi-criteria performance measure: the area of the radar triangle of MSE, Theil's U and <c>100 - POCID</c>. NaN if one of
    /// them is. It depends on the data's unit, so rank predictors by <see cref="NormalizedMcpm"/>.
    /// </summary>
    public static double Mcpm(double mse, double theilU, double pocid) => Axes(mse, theilU, pocid).Area;

    /// <summary>
    /// The MCPM of several predictors on one series, with each axis divided by its largest value among them.
    /// Each span has an entry per predictor, as the result does. A predictor with a NaN gets NaN.
    /// </summary>
    public static double[] NormalizedMcpm(ReadOnlySpan<double> mse, ReadOnlySpan<double> theilU, ReadOnlySpan<double> pocid)
    {
        Guard.SameLength(mse, theilU);
        Guard.SameLength(mse, pocid);
        var predictors = new McpmAxes[mse.Length];
        for (int i = 0; i < predictors.Length; i++)
        {
            predictors[i] = Axes(mse[i], theilU[i], pocid[i]);
        }

        return [.. McpmAxes.Normalize(predictors).Select(axes => axes.Area)];
    }

    /// <summary>The normalized MSE: the MSE over the sample variance of the actual values. NaN if they are all equal.</summary>
    public static double Nmse(ReadOnlySpan<double> actual, ReadOnlySpan<double> predicted) =>
        Coe(actual, predicted) * (actual.Length - 1) / actual.Length;

    /// <summary>The COE of Whigham and Aldridge, <c>Σ(a - p)² / Σ(a - mean a)²</c>. NaN if the actual values are all equal.</summary>
    public static double Coe(ReadOnlySpan<double> actual, ReadOnlySpan<double> predicted)
    {
        double error = Mse(actual, predicted);

        // Measured from the first value, equal values have a variance of exactly 0, and a large offset costs no digits.
        double first = actual[0];
        double mean = Mean(actual, predicted, (a, _) => a - first);
        return Ratio(error, Mean(actual, predicted, (a, _) => (a - first - mean) * (a - first - mean)));
    }

    /// <summary>
    /// Whigham and Aldridge's F: the root of the sum, over the orders up to the one given, of the mean squared difference of
    /// <c>a - p</c>. It can double with each order, and is infinity once it passes the largest double.
    /// </summary>
    /// <param name="actual">The values that came.</param>
    /// <param name="predicted">Their forecasts.</param>
    /// <param name="order">From 0, which gives the RMSE, to one less than the number of values.</param>
    public static double DifferenceError(ReadOnlySpan<double> actual, ReadOnlySpan<double> predicted, int order) =>
        ShapeErrors.DifferenceError(actual, predicted, CheckOrder(actual, predicted, order, lowest: 0));

    /// <summary>Whigham and Aldridge's Δ: the share of positions where the differences of a and p differ in sign (-, 0, +).</summary>
    /// <param name="actual">The values that came.</param>
    /// <param name="predicted">Their forecasts.</param>
    /// <param name="order">The order of the differences, from 1 to one less than the number of values.</param>
    public static double SlopeMismatch(ReadOnlySpan<double> actual, ReadOnlySpan<double> predicted, int order) =>
        ShapeErrors.MeanSlopeMismatch(actual, predicted, CheckOrder(actual, predicted, order, lowest: 1), order);

    /// <summary>Whigham and Aldridge's S: the RMSE times one plus the mean slope mismatch of the orders up to the one given.</summary>
    /// <param name="actual">The values that came.</param>
    /// <param name="predicted">Their forecasts.</param>
    /// <param name="order">From 1 to one less than the number of values.</param>
    public static double ShapeError(ReadOnlySpan<double> actual, ReadOnlySpan<double> predicted, int order) =>
        ShapeErrors.ShapeError(actual, predicted, CheckOrder(actual, predicted, order, lowest: 1));

    internal static McpmAxes Axes(double mse, double theilU, double pocid) =>
        new(Score(mse, double.MaxValue), Score(theilU, double.MaxValue), 100 - Score(pocid, 100));

    /// <summary>Twice the mean pinball loss of the quantiles of one probability, so that the median's is the MAE.</summary>
    internal static double MeanQuantileLoss(double[] actual, double[] quantiles, double probability) =>
        2 * actual.Zip(quantiles, (a, q) => (a - q) * (a >= q ? probability : probability - 1)).Average();

    internal static double Ratio(double numerator, double denominator) => denominator == 0 ? double.NaN : numerator / denominator;

    private static double Score(double value, double largest, [CallerArgumentExpression(nameof(value))] string name = "") =>
        double.IsNaN(value) ? value : Guard.InRange(value, 0, largest, name);

    private static double Mean(ReadOnlySpan<double> actual, ReadOnlySpan<double> predicted, Func<double, double, double> term)
    {
        Check(actual, predicted);
        double sum = 0;
        for (int t = 0; t < actual.Length; t++)
        {
            sum += term(actual[t], predicted[t]);
        }

        return sum / actual.Length;
    }

    private static void Check(ReadOnlySpan<double> actual, ReadOnlySpan<double> predicted)
    {
        Guard.SameLength(actual, predicted);
        Guard.Series(actual);
        Guard.Series(predicted);
    }

    private static int CheckOrder(ReadOnlySpan<double> actual, ReadOnlySpan<double> predicted, int order, int lowest)
    {
        Check(actual, predicted);
        return order >= lowest && order < actual.Length
            ? order
            : throw Guard.OutOfRange(
                nameof(order), order, Invariant($"at least {lowest} and less than the number of values, {actual.Length}"));
    }
}
