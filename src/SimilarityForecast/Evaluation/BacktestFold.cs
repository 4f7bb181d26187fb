namespace SimilarityForecast.Evaluation;

/// <summary>The forecast from one origin of a backtest, beside the values that came.</summary>
public sealed class BacktestFold
{
    internal BacktestFold(double[] series, int origin, double[] predicted)
    {
        Origin = origin;
        LastObserved = series[origin - 1];
        Actual = series[origin..(origin + predicted.Length)];
        Predicted = predicted;
    }

    /// <summary>The index of the first value forecast, which is also the number of values fitted.</summary>
    public int Origin { get; }

    /// <summary>The last value fitted, which Theil's U and POCID start from.</summary>
    public double LastObserved { get; }

    /// <summary>The test part.</summary>
    public double[] Actual { get; }

    /// <summary>Its forecast.</summary>
    public double[] Predicted { get; }
}
