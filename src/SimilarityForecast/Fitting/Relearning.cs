namespace SimilarityForecast.Fitting;

/// <summary>The lengths at which a model that is appended to learns again.</summary>
internal static class Relearning
{
    /// <summary>Lengths that grow by a fixed share make the cost of learning constant for each value, on average.</summary>
    private const int Growth = 8;

    /// <summary>The latest such length: that of the fit, and then each that is an eighth above the one before, rounded up.</summary>
    /// <param name="fitted">The length at the fit.</param>
    /// <param name="length">The length now.</param>
    /// <param name="atLeastEvery">The most values between two lengths, for learning whose cost does not grow with the series.</param>
    public static int Length(int fitted, int length, int atLeastEvery = int.MaxValue)
    {
        for (int step; (step = (fitted + Growth - 1) / Growth) < atLeastEvery; fitted += step)
        {
            if (fitted + step > length)
            {
                return fitted;
            }
        }

        return length - ((length - fitted) % atLeastEvery);
    }
}
