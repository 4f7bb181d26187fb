using System.Runtime.CompilerServices;
using SimilarityForecast.Numerics;

namespace SimilarityForecast.Learning;

/// <summary>
/// What the Theta method would have known at each time of a track: a season, a smoothed level and a slope. Each follows the series' own noise so far,
/// which a ridge that is shared by many series cannot do.
/// </summary>
internal sealed class SmoothedTrack
{
    /// <summary>The weight of a cycle in the next one's season, and of an error in the next one's record.</summary>
    private const double SeasonDecay = 0.85, ErrorDecay = 0.98;

    /// <summary>The smoothing constants whose levels are averaged. The first and the middle one are features too.</summary>
    private static readonly double[] Alphas = [1, 0.7, 0.45, 0.3, 0.18, 0.1, 0.05];

    private readonly int _period;

    /// <summary>The season of each index's phase, which is known half a cycle after it.</summary>
    private readonly double[] _seasons;
    private readonly State[] _states;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SmoothedTrack(double[] values, TrailingMeans means, int period)
    {
        (_period, _seasons, _states) = (period, new double[values.Length], new State[values.Length]);
        double[] phaseWeights = new double[period], levels = new double[Alphas.Length], errors = new double[Alphas.Length];
        double cross = 0, square = 0, sum = 0, moment = 0;
        for (int t = 0; t < values.Length; t++)
        {
            int center = t - (period / 2);
            if (period > 1 && center >= period / 2)
            {
                double deviation = values[center] - (period % 2 == 0 ? (means.At(t, period) + means.At(t - 1, period)) / 2 : means.At(t, period));
                double guess = center >= period ? _seasons[center - period] : 0, weight = phaseWeights[center % period] = 1 + (SeasonDecay * phaseWeights[center % period]);
                (cross, square) = (cross + (guess * deviation), square + (guess * guess));
                _seasons[center] = guess + ((deviation - guess) / weight);
            }

            // The season is shrunk by how well it has told the next cycle, once it has been tried on a whole one.
            double shrinkage = square > 0 && 2 * t >= 5 * period ? Math.Clamp(cross / square, 0, 1) : 0.5;
            double adjusted = values[t] - (t >= period ? shrinkage * _seasons[t - period] : 0), count = t + 1;
            (double level, double alpha) = Smooth(adjusted, t, levels, errors);
            (sum, moment) = (sum + adjusted, moment + (t * adjusted));
            double slope = t > 1 ? 12 * (moment - (sum * t / 2)) / (count * ((count * count) - 1)) : 0;
            _states[t] = new State(level, (float)slope, (float)shrinkage, (float)alpha, (float)(levels[0] - level), (float)(levels[Alphas.Length / 2] - level));
        }
    }

    /// <summary>Adds a moment's features, as distances from a level times a unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Describe(Moment moment, double level, double unit, string season, FeatureRow row)
    {
        ref readonly State state = ref _states[moment.Last];
        int at = moment.Target - ((moment.Step + (_period / 2) + _period - 1) / _period * _period);
        double seasonal = at >= 0 ? state.Shrinkage * _seasons[at] : 0, drift = state.Slope * moment.Step;
        row.Start(Features.Recent);
        row.Add(drift * unit);
        row.Add(state.Alpha);
        row.Add(state.Latest * unit);
        row.Add(state.Middle * unit);
        row.Start(season);
        row.Add(seasonal * unit);
        row.Add(state.Shrinkage);
        row.Add((state.Level + seasonal - level) * unit);
        row.Add((state.Level + seasonal + (drift / 2) - level) * unit);
    }

    /// <summary>Takes a value into each level, and gives their mean and that of their constants, weighted by their errors so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Level, double Alpha) Smooth(double value, int t, double[] levels, double[] errors)
    {
        double least = double.PositiveInfinity, start = 1.0 / (t + 1), total = 0, level = 0, alpha = 0;
        for (int i = 0; i < levels.Length; i++)
        {
            errors[i] = t == 0 ? 0 : (ErrorDecay * errors[i]) + Math.Abs(value - levels[i]);
            levels[i] += (Alphas[i] > start ? Alphas[i] : start) * (value - levels[i]);
            least = errors[i] < least ? errors[i] : least;
        }

        for (int i = 0; i < levels.Length; i++)
        {
            // The 32nd power of the errors' ratio is about the likelihood of as many errors as the record remembers.
            double weight = errors[i] > least ? least / errors[i] : 1;
            for (int squarings = 0; squarings < 5; squarings++)
            {
                weight *= weight;
            }

            (total, level, alpha) = (total + weight, level + (weight * levels[i]), alpha + (weight * Alphas[i]));
        }

        return (level / total, alpha / total);
    }

    /// <summary>What was known at one time. <c>Latest</c> and <c>Middle</c> are the distances of two of the levels from their mean.</summary>
    private readonly record struct State(double Level, float Slope, float Shrinkage, float Alpha, float Latest, float Middle);
}
