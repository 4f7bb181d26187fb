using SimilarityForecast.Internal;

namespace SimilarityForecast.Seasonality;

/// <summary>Finds the length of a series' seasonal cycle.</summary>
public static class Period
{
    /// <summary>Four cycles of the longest period that can be found. Older values would only add work.</summary>
    private const int LatestValues = 4 * Limits.Window;

    /// <summary>In standard errors: noise reaches it at one lag in two thousand.</summary>
    private const double ClearPeak = 3.3;

    /// <summary>Quarters, weekdays, months, hours and weeks.</summary>
    private static readonly int[] Calendar = [4, 7, 12, 24, 52];

    /// <summary>The period of a series.</summary>
    /// <remarks>
    /// The candidates are the first clear peak in the autocorrelation of the first differences, and the calendar's 4, 7, 12, 24 and 52.
    /// The one whose phases differ most significantly wins. If none do, the peak counts only where noise could not have made it.
    /// </remarks>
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

        int? peak = Peak(correlations, steps);
        var test = new PhaseTest(series);

        // The peak is the best of many lags, so its p-value is multiplied by their number.
        (int period, double evidence) = Calendar.Where(lag => lag <= longest).Union(peak is int found ? [found] : [])
            .Select(lag => (Lag: lag, Evidence: test.Evidence(lag) - (Calendar.Contains(lag) ? 0 : Math.Log(longest))))
            .DefaultIfEmpty()
            .MaxBy(candidate => candidate.Evidence);
        if (evidence > PhaseTest.LeastEvidence)
        {
            return period;
        }

        // A cycle whose length wanders, as the sunspots' does, has no fixed phases. Its peak must stand clear of Bartlett's standard error.
        double error = Math.Sqrt((1 + (2 * correlations[1] * correlations[1])) / steps);
        return peak is int lag && correlations[lag] > ClearPeak * error ? peak : null;
    }

    /// <summary>The earliest peak that reaches 70% of the highest, or null if none stands out.</summary>
    private static int? Peak(double[] correlations, int steps)
    {
        double threshold = Math.Max(0.2, 2 / Math.Sqrt(steps));
        int[] peaks = [.. Enumerable.Range(2, correlations.Length - 3).Where(lag =>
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
