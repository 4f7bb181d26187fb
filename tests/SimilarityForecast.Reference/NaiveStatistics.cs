namespace SimilarityForecast.Reference;

public static class NaiveStatistics
{
    /// <summary>The mean, measured from the first value so that a large level costs no digits, and the sample deviation, 0 if flat.</summary>
    public static (double Mean, double Sd) FromFirst(ReadOnlySpan<double> window)
    {
        double first = window[0], min = first, max = first, sum = 0;
        foreach (double value in window)
        {
            sum += value - first;
            min = double.MinNative(min, value);
            max = double.MaxNative(max, value);
        }

        double mean = sum / window.Length, squares = 0;
        foreach (double value in window)
        {
            squares += (value - first - mean) * (value - first - mean);
        }

        bool flat = max - min <= 1e-14 * double.MaxNative(Math.Abs(min), Math.Abs(max));
        return (mean, flat ? 0 : Math.Sqrt(squares / (window.Length - 1)));
    }

    public static void Normalize(ReadOnlySpan<double> window, Span<double> result)
    {
        (double mean, double sd) = FromFirst(window);
        for (int i = 0; i < window.Length; i++)
        {
            result[i] = sd == 0 ? 0 : (window[i] - window[0] - mean) / sd;
        }
    }
}
