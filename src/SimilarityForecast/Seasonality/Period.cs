using SimilarityForecast.Internal;

namespace SimilarityForecast.Seasonality;

/// <summary>Finds the length of a series' seasonal cycle.</summary>
public static class Period
{
    /// <summary>Four cycles of the longest period that can be found. Older values would only add work.</summary>
    private const int LatestValues = 4 * Limits.Window;

    /// <summary>The period of a series, from the autocorrelation of its first differences.</summary>
    /// <param name="series">Evenly spaced, finite values, oldest first. Only the latest 400,000 are read.</param>
    /// <returns>A period from 2 to a third of the length, and at most 100,000; or null if the series shows none.</returns>
    /// <exception cref="ArgumentException">The series is empty, or holds NaN, infinity or a value beyond ±1e120.</exception>
    public static int? Detect(ReadOnlySpan<double> series)
    {
        Guard.Series(series);
        series = series[Math.Max(0, series.Length - LatestValues)..];
        int steps = series.Length - 1;
        int longest = Math.Min(steps / 3, Limits.Window);
        if (longest < 2 || Autocorrelation.OfSteps(series, longest + 1) is not { } correlations)
        {
            return null;
        }

        double threshold = Math.Max(0.2, 2 / Math.Sqrt(steps));
        int[] peaks = [.. Enumerable.Range(2, longest - 1).Where(lag =>
            correlations[lag] > threshold && correlations[lag] > correlations[lag - 1] && correlations[lag] >= correlations[lag + 1])];
        if (peaks.Length == 0)
        {
            return null;
        }

        // A multiple of the period can peak a little higher, and a fraction of it a good deal lower.
        double highest = peaks.Max(lag => correlations[lag]);
        return peaks.First(lag => correlations[lag] >= 0.7 * highest);
    }
}
