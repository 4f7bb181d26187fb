using SimilarityForecast.Data;

namespace Studies.Futures;

/// <summary>The nine deciles of one uncertain number, and the value that came.</summary>
internal sealed record Deciles(double[] Values, double Actual)
{
    public static double[] Probabilities { get; } = [.. Enumerable.Range(1, 9).Select(decile => decile / 10.0)];

    /// <summary>Twice the pinball loss, averaged over the deciles.</summary>
    public double Loss => Values.Zip(Probabilities, (value, p) => 2 * (Actual - value) * (p - (Actual < value ? 1 : 0))).Average();

    /// <summary>100 if the value is within the 80% range, and otherwise 0.</summary>
    public double Covered => Values[0] <= Actual && Actual <= Values[^1] ? 100 : 0;

    public static Deciles Of(Func<double, double> quantile, double actual) => new([.. Probabilities.Select(quantile)], actual);

    /// <summary>What losses are divided by: the mean absolute change from one value of a series to the next.</summary>
    public static double MeanStep(TimeSeries series) =>
        series.Values.Zip(series.Values.Skip(1), (one, next) => Math.Abs(next - one)).Where(double.IsFinite).DefaultIfEmpty().Average();
}
