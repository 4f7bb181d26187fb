namespace SimilarityForecast.Data;

/// <summary>
/// Fills gaps from earlier values only, by whichever rule has been the most accurate so far: the last value, the value a season earlier,
/// or that one moved by as much as the last value differed from its own.
/// </summary>
internal struct GapEstimator(int period)
{
    /// <summary>Each rule's sum of absolute errors, over the first <see cref="_scored"/> values.</summary>
    private double _last, _season, _moved;
    private int _scored;

    /// <summary>Fills a run of gaps.</summary>
    /// <param name="values">The values up to the run's end.</param>
    /// <param name="gaps">Which of them are gaps.</param>
    /// <param name="start">The run's first index, after a known value.</param>
    /// <param name="floor">The least value to give.</param>
    public void Fill(Span<double> values, ReadOnlySpan<bool> gaps, int start, double floor)
    {
        for (int t = Math.Max(_scored, period + 1); t < start && period > 1; t++)
        {
            if (!gaps[t] && !gaps[t - 1] && !gaps[t - period])
            {
                _last += Math.Abs(values[t] - values[t - 1]);
                _season += Math.Abs(values[t] - values[t - period]);
                _moved += Math.Abs(values[t] - values[t - period] - values[t - 1] + values[t - period - 1]);
            }
        }

        _scored = start;
        double last = values[start - 1], move = start > period ? last - values[start - 1 - period] : 0;
        for (int t = start; t < values.Length; t++)
        {
            // The two rules that lean on the last value err like a random walk, with the root of the distance from it.
            double root = Math.Sqrt(t - start + 1);
            double value = period == 1 || t < period || (_last * root < _season && _last <= _moved) ? last
                : _moved * root < _season && t - start < period ? values[t - period] + move
                : values[t - period];
            values[t] = Math.Clamp(value, Math.Max(floor, -Internal.Limits.Magnitude), Internal.Limits.Magnitude);
        }
    }
}
