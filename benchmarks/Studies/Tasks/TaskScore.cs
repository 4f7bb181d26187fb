namespace Studies.Tasks;

/// <summary>The scores of a task's forecasts, by the rules of fev-bench and GIFT-Eval.</summary>
/// <param name="Mase">The median's scaled error.</param>
/// <param name="Loss">Twice the pinball loss over the nine deciles, scaled as the task says.</param>
/// <param name="Coverage">The percentage of values within the 80% band.</param>
internal sealed record TaskScore(double Mase, double Loss, double Coverage)
{
    /// <summary>Scaled scores are means over a window's values, and then over the windows. Gaps and series of scale 0 are left out of them.</summary>
    public static TaskScore Of(IEnumerable<(TaskCase Case, double[][] Deciles)> forecasts)
    {
        var values = forecasts.SelectMany(one =>
        {
            double scale = one.Case.Scale;
            return one.Case.Actual.Select((actual, step) => (
                one.Case,
                Scale: scale,
                Actual: actual,
                Error: Math.Abs(actual - one.Deciles[4][step]),
                Loss: one.Deciles.Select((decile, k) => 2 * (actual - decile[step]) * (((k + 1) / 10.0) - (actual < decile[step] ? 1 : 0))).Average(),
                Covered: one.Deciles[0][step] <= actual && actual <= one.Deciles[8][step]));
        }).Where(value => !double.IsNaN(value.Actual)).ToList();
        var windows = values.Where(value => value.Scale > 0).GroupBy(value => value.Case.Window).ToList();
        return new(
            windows.Average(window => window.Average(value => value.Error / value.Scale)),
            values[0].Case.Task.ScalesLoss
                ? windows.Average(window => window.Average(value => value.Loss / value.Scale))
                : values.Sum(value => value.Loss) / values.Sum(value => Math.Abs(value.Actual)),
            100 * values.Average(value => value.Covered ? 1.0 : 0));
    }

    /// <summary>The geometric mean of some ratios, without those that are not known; null if none is.</summary>
    public static double? GeometricMean(IEnumerable<double> ratios) =>
        ratios.Where(ratio => ratio > 0).Select(ratio => (double?)Math.Log(ratio)).Average() is double mean ? Math.Exp(mean) : null;
}
