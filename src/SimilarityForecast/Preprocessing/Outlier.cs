using SimilarityForecast.Internal;

namespace SimilarityForecast.Preprocessing;

/// <summary>Tells a last value that is a fault or a freak from one that may start a new level.</summary>
internal static class Outlier
{
    /// <summary>With fewer values the usual error is not known; older ones say little about today's.</summary>
    private const int FewestValues = 24, LatestValues = 400;

    /// <summary>A wild error is this many times the one that nine in ten stay under, which is over six deviations of normal noise.</summary>
    private const double Multiple = 4;

    /// <summary>The value that was expected in place of the last, if that is wild, stands alone, and such jumps have not tended to last; otherwise null.</summary>
    public static double? Expected(AdjustedSeries adjusted)
    {
        (double[] values, double[] levels) = (adjusted.Values, adjusted.Levels);
        if (values.Length < FewestValues)
        {
            return null;
        }

        int first = Math.Max(1, values.Length - LatestValues), last = values.Length - 1, rank = 9 * (last - first) / 10;
        using var sizes = new Rented<double>(last - first);
        for (int t = first; t < last; t++)
        {
            sizes.Array[t - first] = Math.Abs(Error(t));
        }

        Median.Select(sizes.Span, rank);

        // Where the level follows each value, as in a random walk, a jump tends to last, and must be up to twice as wild.
        double limit = Multiple * (1 + Math.Pow(adjusted.Adjustment.Alpha, 2)) * sizes.Array[rank];
        if (Math.Abs(Error(last)) <= limit || Math.Abs(Error(last - 1)) > limit / 2)
        {
            return null;
        }

        int lasting = 0;
        for (int t = first; t < last - 1; t++)
        {
            if (Math.Abs(Error(t)) > limit)
            {
                lasting += (values[t + 1] - levels[t - 1]) / Error(t) > 0.5 ? 1 : -1;
                t++;
            }
        }

        return lasting > 0 ? null : adjusted.Restore(levels[last - 1], 0);

        double Error(int t) => values[t] - levels[t - 1];
    }
}
