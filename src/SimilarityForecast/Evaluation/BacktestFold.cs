using SimilarityForecast.Data;

namespace SimilarityForecast.Evaluation;

/// <summary>The forecast from one origin of a backtest, beside the values that came.</summary>
public sealed class BacktestFold
{
    internal BacktestFold(TimeSeries series, int origin, double[] predicted)
    {
        Origin = origin;
        LastObserved = series.Values[Array.FindLastIndex(series.Values, origin - 1, double.IsFinite)];
        Actual = series.Values[origin..(origin + predicted.Length)];
        Timestamps = series.Timestamps.Length == 0 ? [] : series.Timestamps[origin..(origin + predicted.Length)];
        Predicted = predicted;
    }

    private BacktestFold(BacktestFold fold, int[] steps)
    {
        (Origin, LastObserved) = (fold.Origin, fold.LastObserved);
        (Actual, Predicted) = (Array.ConvertAll(steps, step => fold.Actual[step]), Array.ConvertAll(steps, step => fold.Predicted[step]));
        Timestamps = fold.Timestamps.Length == 0 ? [] : Array.ConvertAll(steps, step => fold.Timestamps[step]);
    }

    /// <summary>The index of the first value forecast, which is also the number of values fitted.</summary>
    public int Origin { get; }

    /// <summary>The last value fitted, which Theil's U and POCID start from.</summary>
    public double LastObserved { get; }

    /// <summary>The test part, with NaN for a gap.</summary>
    public double[] Actual { get; }

    /// <summary>Its forecast.</summary>
    public double[] Predicted { get; }

    /// <summary>Its dates; empty if the series has none.</summary>
    public DateTime[] Timestamps { get; }

    internal BacktestFold WithoutGaps() => new(this, [.. Enumerable.Range(0, Actual.Length).Where(step => !double.IsNaN(Actual[step]))]);
}
