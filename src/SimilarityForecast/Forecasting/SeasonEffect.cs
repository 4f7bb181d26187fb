namespace SimilarityForecast;

/// <summary>A season's effect, as in a classical decomposition: the distance of each step from the mean of the cycle around it.</summary>
internal static class SeasonEffect
{
    /// <summary>A season that is longer than the horizon is read from this many of the history's cycles.</summary>
    private const int CyclesRead = 6;

    /// <summary>
    /// In a long season, a step stands for this part of the cycle: a fortnight of a year. One day of it would be mostly weather.
    /// </summary>
    private const int PartsOfLongSeason = 26;

    /// <summary>The effect at each of the user's steps.</summary>
    /// <param name="rest">The forecast without its inputs and its shorter seasons.</param>
    /// <param name="history">The series.</param>
    /// <param name="dates">The model's step for each of the user's.</param>
    /// <param name="steps">The length of a cycle, which need not be whole.</param>
    /// <param name="shorter">The length of the next shorter season, or 1.</param>
    public static double[] Of(double[] rest, ReadOnlySpan<double> history, ForecastDates dates, double steps, int shorter)
    {
        int cycle = (int)Math.Round(steps);
        var past = new Means(history[^(int)Math.Min(history.Length, (CyclesRead + 1L) * cycle)..]);
        return rest.Length >= cycle ? FromForecast(rest, past, cycle) : FromHistory(rest.Length, past, dates, steps, shorter);
    }

    private static double[] FromForecast(double[] rest, Means past, int cycle)
    {
        // Near the ends a cycle cannot be centered, so its mean is carried along the trend.
        var ahead = new Means(rest);
        int span = rest.Length - cycle, back = past.Length - cycle;
        double slope = 2 * span >= cycle ? (ahead.Of(span, cycle) - ahead.Of(0, cycle)) / span
            : 2 * back >= cycle ? (past.Of(back, cycle) - past.Of(0, cycle)) / back
            : 0;
        return [.. rest.Select((value, step) =>
        {
            int start = Math.Clamp(step - (cycle / 2), 0, span);
            return value - ahead.Of(start, cycle) - (slope * (step - start - ((cycle - 1) / 2.0)));
        })];
    }

    private static double[] FromHistory(int horizon, Means past, ForecastDates dates, double steps, int shorter)
    {
        int cycle = (int)Math.Round(steps), width = shorter == 1 ? 1 : shorter * Math.Max(1, cycle / PartsOfLongSeason / shorter);
        double[] effects = new double[horizon];
        if (past.Length < cycle || width > cycle)
        {
            return effects;
        }

        double level = past.Of(past.Length - cycle, cycle);
        for (int step = 0; step < horizon; step++)
        {
            (double sum, int count) = (0, 0);
            for (int back = 1; back <= CyclesRead; back++)
            {
                // Without a whole cycle around it a value is biased by the trend, and serves only if there is no other.
                int then = (int)Math.Round(past.Length + dates.ModelStep(step) - (back * steps));
                bool isCentered = then >= cycle / 2 && then - (cycle / 2) + cycle <= past.Length;
                if (isCentered || (then >= 0 && past.Length < 2 * cycle))
                {
                    double usual = past.Around(then, cycle);
                    double growth = usual > 0 && level > 0 && !past.HasNegative ? Math.Clamp(level / usual, 0.25, 4) : 1;
                    (sum, count) = (sum + (growth * (past.Around(then, width) - usual)), count + 1);
                }
            }

            effects[step] = count == 0 ? 0 : sum / count;
        }

        return effects;
    }

    /// <summary>The mean of any stretch of some values, in constant time.</summary>
    private sealed class Means
    {
        private readonly double[] _sums;
        private readonly double _offset;

        public Means(ReadOnlySpan<double> values)
        {
            (_sums, _offset) = (new double[values.Length + 1], values[0]);
            for (int i = 0; i < values.Length; i++)
            {
                _sums[i + 1] = _sums[i] + (values[i] - _offset);
                HasNegative |= values[i] < 0;
            }
        }

        public int Length => _sums.Length - 1;

        public bool HasNegative { get; }

        public double Of(int start, int count) => _offset + ((_sums[start + count] - _sums[start]) / count);

        /// <summary>The mean of a stretch that is centered on an index, as far as the values allow.</summary>
        public double Around(int index, int count) => Of(Math.Clamp(index - (count / 2), 0, Length - count), count);
    }
}
