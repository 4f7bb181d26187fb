using SimilarityForecast.Metrics;

namespace SimilarityForecast.Evaluation;

/// <summary>Scores the bands of a backtest whose gaps are left out.</summary>
internal static class BandScores
{
    /// <summary>Levels this close are the same, such as 0.8 and 80 / 100.</summary>
    private const double SameLevel = 1e-12;

    private static readonly double[] Deciles = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

    public static double Coverage(BacktestResult test, double level)
    {
        int inside = 0;
        foreach (BacktestFold fold in Banded(test))
        {
            PredictionInterval band = Band(fold.Forecast, level);
            inside += fold.Actual.Where((actual, step) => band.Lower[step] <= actual && actual <= band.Upper[step]).Count();
        }

        return (double)inside / test.Actual.Length;
    }

    public static double QuantileLoss(BacktestResult test)
    {
        IReadOnlyList<BacktestFold> folds = Banded(test);
        return Deciles.Average(decile =>
            Accuracy.MeanQuantileLoss(test.Actual, [.. folds.SelectMany(fold => fold.Forecast.Quantile(decile))], decile));
    }

    /// <summary>The levels that every fold of some backtests has a band for, in the order of the first.</summary>
    public static double[] Levels(IEnumerable<BacktestResult> tests)
    {
        IEnumerable<Forecast> forecasts = tests.SelectMany(test => test.Folds, (_, fold) => fold.Forecast);
        IEnumerable<double> levels = forecasts.Take(1).SelectMany(forecast => forecast.Intervals, (_, band) => band.Level);
        return [.. levels.Where(level => forecasts.All(forecast => forecast.Intervals.Any(band => band.Level == level)))];
    }

    /// <summary>The forecast's own band of a level, or else the one that it would have had.</summary>
    private static PredictionInterval Band(Forecast forecast, double level)
    {
        if (forecast.Intervals.FirstOrDefault(band => Math.Abs(band.Level - level) < SameLevel) is { } own)
        {
            return own;
        }

        double score = QuantileFunction.Score((1 - level) / 2);
        double[][] ends = forecast.Distribution.Quantiles!.At([score, -score], forecast.Distribution.Bounds);
        return new PredictionInterval(
            level,
            [.. forecast.Dates.Pick(ends[0]).Zip(forecast.Values, Math.Min)],
            [.. forecast.Dates.Pick(ends[1]).Zip(forecast.Values, Math.Max)]);
    }

    private static IReadOnlyList<BacktestFold> Banded(BacktestResult test) => test.Folds.All(fold => fold.Forecast.Intervals.Count > 0)
        ? test.Folds
        : throw new InvalidOperationException(
            $"The forecasts of {test.Name} have no bands to score; backtest predictor.WithIntervals(0.8) in its place.");
}
