namespace SimilarityForecast.Numerics;

/// <summary>The state of simple exponential smoothing. Nothing here checks its input.</summary>
/// <param name="Alpha">The weight of each new observation.</param>
/// <param name="Level">The forecast of the next one.</param>
internal readonly record struct LevelSmoothing(double Alpha, double Level)
{
    /// <summary>The state before a series' first value that has the least squared one-step error on it.</summary>
    /// <param name="series">At least one value.</param>
    /// <param name="initialLevel">The level to start from, or null to estimate it with alpha.</param>
    public static LevelSmoothing Estimate(double[] series, double? initialLevel = null)
    {
        double alpha = PatternSearch.Minimize([null], point => BestStart(series, point[0], initialLevel).SquaredError)[0];
        return new LevelSmoothing(alpha, BestStart(series, alpha, initialLevel).Level);
    }

    /// <summary>The state after one more observation.</summary>
    public LevelSmoothing After(double value) => this with { Level = Alpha == 1 ? value : Level + (Alpha * (value - Level)) };

    /// <summary>The state after more observations.</summary>
    public LevelSmoothing After(ReadOnlySpan<double> values)
    {
        LevelSmoothing state = this;
        foreach (double value in values)
        {
            state = state.After(value);
        }

        return state;
    }

    /// <summary>
    /// Raising the initial level by d lowers the error at time t by d (1 - alpha)^t, so the best d is a regression coefficient
    /// and only alpha needs a search.
    /// </summary>
    private static (double Level, double SquaredError) BestStart(double[] series, double alpha, double? initialLevel)
    {
        double start = initialLevel ?? series[0];
        double level = 0, weight = 1, squaredError = 0, cross = 0, squaredWeight = 0;
        foreach (double value in series)
        {
            double error = value - start - level;
            level += alpha * error;
            squaredError += error * error;

            // Smaller weights change no sum, and would decay into slow subnormal arithmetic.
            if (weight > 1e-20)
            {
                cross += weight * error;
                squaredWeight += weight * weight;
                weight *= 1 - alpha;
            }
        }

        double shift = initialLevel is null ? cross / squaredWeight : 0;
        return (start + shift, squaredError - (shift * cross));
    }
}
