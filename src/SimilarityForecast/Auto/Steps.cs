namespace SimilarityForecast.Auto;

/// <summary>The differences between adjoining values.</summary>
internal static class Steps
{
    /// <summary>Their mean magnitude; 0 for a single value.</summary>
    public static double MeanAbsolute(ReadOnlySpan<double> values)
    {
        double sum = 0;
        for (int t = 1; t < values.Length; t++)
        {
            sum += Math.Abs(values[t] - values[t - 1]);
        }

        return sum / Math.Max(1, values.Length - 1);
    }
}
