using SimilarityForecast.Data;
using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Uncertainty;

/// <summary>
/// Exponential smoothing with a season and a drift, kept at every origin of a series' latest part. It is a crude forecaster, but one pass
/// gives its errors at hundreds of origins, and they move together much as a better one's do.
/// </summary>
internal sealed class Smoother
{
    /// <summary>Alpha and the drift are chosen on this many of the latest values.</summary>
    private const int ValuesFitted = 500;

    /// <summary>The drift and the size of errors are means over about this many values.</summary>
    private const int Memory = 100;

    /// <summary>A season needs this many cycles, and a level this many values before its first origin.</summary>
    private const int FewestCycles = 3, FewestValues = 4;

    private static readonly double[] Alphas = [0.002, 0.02, 0.06, 0.15, 0.3, 0.5, 0.75, 1];

    private readonly Observations _series;
    private readonly int _start, _period;

    /// <summary>What was known after each value. The season is that of the value's own phase.</summary>
    private readonly double[] _season, _level, _drift, _size;

    private readonly double _meanSize;

    /// <param name="series">The series.</param>
    /// <param name="seasons">Its seasons, of which the longest with enough cycles is used.</param>
    /// <param name="reach">The number of values after the earliest origin that will be asked for.</param>
    public Smoother(Observations series, Seasons seasons, long reach)
    {
        int longest = Math.Max(seasons.Week, seasons.Period);
        _series = series;
        _start = (int)Math.Max(0, series.Length - reach - Memory - ((long)FewestCycles * longest));
        _start += Launch.Of(series.Values[_start..]);
        ReadOnlySpan<double> values = series.Values[_start..];
        _period = values.Length / longest >= FewestCycles ? longest
            : values.Length / seasons.Period >= FewestCycles ? seasons.Period
            : 1;
        (_season, double[] adjusted) = Deseasonalize(values, _period);
        _drift = Drifts(adjusted, _period);
        (Alpha, bool drifts) = Fit(adjusted, _drift, Math.Max(_period - 1, values.Length - ValuesFitted));
        if (!drifts)
        {
            Array.Clear(_drift);
        }

        (_level, _size) = (new double[values.Length], new double[values.Length]);
        _level[0] = adjusted[0];
        for (int t = 1; t < values.Length; t++)
        {
            double expected = _level[t - 1] + _drift[t - 1], error = adjusted[t] - expected;
            _level[t] = expected + (Math.Max(Alpha, 1.0 / (t + 1)) * error);
            _size[t] = _size[t - 1] + ((Math.Abs(error) - _size[t - 1]) * (1.0 / Math.Min(t, Memory)));
            _meanSize += Math.Abs(error) / values.Length;
        }
    }

    /// <summary>The weight of each new value in the level.</summary>
    public double Alpha { get; }

    /// <summary>The number of values that it has read.</summary>
    public int Count => _level.Length;

    /// <summary>The earliest origin that it can forecast from, as the number of values before it.</summary>
    public int Earliest => _start + Math.Max(FewestValues, _period + (_period / 2));

    /// <summary>The errors after an origin, over the size that errors had around then. A gap has none.</summary>
    public float[] Errors(int origin, int steps)
    {
        int last = origin - _start - 1;
        double size = _size[last + steps] + (_meanSize / 10), scale = size > 1e-300 ? 1 / size : 0;
        float[] errors = new float[steps];
        for (int step = 0, phase = 0; step < steps; step++, phase = phase + 1 == _period ? 0 : phase + 1)
        {
            double forecast = _level[last] + ((step + 1) * _drift[last]) + _season[last + 1 - _period + phase];
            errors[step] = _series.IsGap(origin + step) ? 0 : (float)((_series.Store[origin + step] - forecast) * scale);
        }

        return errors;
    }

    /// <summary>
    /// Each phase's running distance from the mean of its cycle, and the values less what was known of that before them.
    /// </summary>
    private static (double[] Season, double[] Adjusted) Deseasonalize(ReadOnlySpan<double> values, int period)
    {
        double[] season = new double[values.Length], adjusted = values.ToArray();
        if (period == 1)
        {
            return (season, adjusted);
        }

        double mean = Sample.Mean(values[..period]), slope = (Sample.Mean(values[period..(2 * period)]) - mean) / period;
        for (int t = 0; t < period; t++)
        {
            adjusted[t] = mean + (slope * (t - period + 1));
            season[t] = values[t] - adjusted[t];
        }

        for (int t = period; t < values.Length; t++)
        {
            double gain = Math.Max(ScenarioTuning.SeasonGain, 1.0 / ((t / period) + 1));
            mean += (values[t] - values[t - period]) / period;
            adjusted[t] -= season[t - period];
            season[t] = season[t - period] + (gain * (adjusted[t] - mean));
        }

        return (season, adjusted);
    }

    /// <summary>The mean change of a step up to each value.</summary>
    private static double[] Drifts(double[] values, int period)
    {
        double[] drifts = new double[values.Length];
        for (int t = 1; t < values.Length; t++)
        {
            int span = Math.Min(t, Math.Max(Memory, period));
            drifts[t] = (values[t] - values[t - span]) / Math.Max(span, FewestValues);
        }

        return drifts;
    }

    /// <summary>The alpha, with or without the drift, whose one-step errors from an index on have the least sum of squares.</summary>
    private static (double Alpha, bool Drifts) Fit(double[] values, double[] drifts, int start)
    {
        Span<double> levels = stackalloc double[2 * Alphas.Length], losses = stackalloc double[2 * Alphas.Length];
        levels.Fill(values[start]);
        for (int t = start + 1; t < values.Length; t++)
        {
            double least = 1.0 / (t - start + 1);
            for (int i = 0; i < levels.Length; i++)
            {
                double alpha = Alphas[i / 2], expected = levels[i] + (i % 2 * drifts[t - 1]), error = values[t] - expected;
                levels[i] = expected + ((alpha > least ? alpha : least) * error);
                losses[i] += error * error;
            }
        }

        int best = 0;
        for (int i = 1; i < losses.Length; i++)
        {
            best = losses[i] < losses[best] ? i : best;
        }

        return (Alphas[best / 2], best % 2 == 1);
    }
}
