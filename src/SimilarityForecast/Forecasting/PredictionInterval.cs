namespace SimilarityForecast;

/// <summary>A band around a forecast that should hold a given share of the actual values.</summary>
public sealed class PredictionInterval
{
    internal PredictionInterval(double level, double[] lower, double[] upper)
    {
        Level = level;
        Lower = lower;
        Upper = upper;
    }

    /// <summary>The share, between 0 and 1.</summary>
    public double Level { get; }

    /// <summary>The lower bound of each step.</summary>
    public double[] Lower { get; }

    /// <summary>The upper bound of each step.</summary>
    public double[] Upper { get; }
}
