namespace SimilarityForecast.Internal;

/// <summary>The typical difference between adjoining values.</summary>
internal static class MeanStep
{
    /// <summary>The mean magnitude of the differences; 0 for a single value.</summary>
    public static double Of(ReadOnlySpan<double> values)
    {
        double sum = 0;
        for (int t = 1; t < values.Length; t++)
        {
            sum += Math.Abs(values[t] - values[t - 1]);
        }

        return sum / Math.Max(1, values.Length - 1);
    }
}
