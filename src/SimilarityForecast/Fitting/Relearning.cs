using SimilarityForecast.Internal;

namespace SimilarityForecast.Fitting;

/// <summary>The lengths at which the bands of a predictor that is appended to are calibrated again.</summary>
internal static class Relearning
{
    /// <summary>The latest such length: that of the fit, and then each that is an eighth above the one before, rounded up.</summary>
    /// <param name="fitted">The length at the fit.</param>
    /// <param name="length">The length now.</param>
    public static int Length(int fitted, int length)
    {
        // Lengths that grow by a fixed share make the cost constant for each value, on average.
        static int Next(int length) => length + ((length + Tuning.ShortGrowth - 1) / Tuning.ShortGrowth);

        while (Next(fitted) <= length)
        {
            fitted = Next(fitted);
        }

        return fitted;
    }
}
