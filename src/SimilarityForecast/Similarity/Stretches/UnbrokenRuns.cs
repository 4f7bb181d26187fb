using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Search;

/// <summary>Consecutive steps of a series that all have a value.</summary>
/// <param name="Series">The series' place in its index.</param>
/// <param name="Start">The index of the first value.</param>
/// <param name="Length">The number of values.</param>
internal readonly record struct UnbrokenRun(int Series, int Start, int Length);

/// <summary>Where gaps and absent dates break a series.</summary>
internal static class UnbrokenRuns
{
    /// <summary>The runs of each series in turn. It refuses a series that cannot be searched.</summary>
    public static UnbrokenRun[] Of(TimeSeries[] series)
    {
        List<UnbrokenRun> runs = [];
        for (int i = 0; i < series.Length; i++)
        {
            Split(series[i], i, runs);
        }

        return [.. runs];
    }

    /// <summary>The number of dates that are due between a value and the one before it.</summary>
    public static long AbsentBefore(this TimeSeries series, int index) =>
        series.Spacing is { } spacing && series.Timestamps.Length > 0 ? spacing.CountAbsent(series.Timestamps.AsSpan(index - 1, 2)) : 0;

    private static void Split(TimeSeries series, int place, List<UnbrokenRun> runs)
    {
        if (series.Categories is not null)
        {
            throw new ArgumentException($"series '{series.Name}' holds categories; search a column of numbers.", nameof(series));
        }

        double[] values = series.Values;
        bool lacksDates = series.Spacing?.CountAbsent(series.Timestamps) > 0;
        for (int start = 0; start < values.Length;)
        {
            int end = start + Guard.CountAccepted(values.AsSpan(start));
            if (end < values.Length && !double.IsNaN(values[end]))
            {
                throw new ArgumentException(
                    Invariant($"series '{series.Name}' holds {values[end]} at index {end}; ")
                    + Invariant($"every value must be of magnitude at most {Limits.Magnitude}, or NaN for a gap."),
                    nameof(series));
            }

            for (int i = start + 1; lacksDates && i < end; i++)
            {
                if (series.AbsentBefore(i) > 0)
                {
                    runs.Add(new(place, start, i - start));
                    start = i;
                }
            }

            if (end > start)
            {
                runs.Add(new(place, start, end - start));
            }

            start = end + 1;
        }
    }
}
