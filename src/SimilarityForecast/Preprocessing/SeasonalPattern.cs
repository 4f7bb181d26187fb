using System.Numerics.Tensors;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Preprocessing;

/// <summary>An additive season that may change slowly: each value's pattern is a mean over cycles, weighted toward the near ones.</summary>
internal sealed class SeasonalPattern
{
    /// <summary>A moving average loses a cycle at the ends, and leaving one out takes two more.</summary>
    public const int FullCycles = 3;

    /// <summary>
    /// Deviations are clipped at this many mean absolute residuals, about Huber's constant, so that a holiday leaves no mark.
    /// </summary>
    private const double ClipAt = 2;

    private const int MostClippings = 4;

    /// <summary>The share of the error that each faster decay must save. Filling a gap flatters it more than forecasting would.</summary>
    private const double Margin = 0.02;

    private static readonly double[] Decays = [1, 0.85, 0.7, 0.5];

    private readonly int _period;

    /// <summary>The values less the trend. The first is at <see cref="First"/> in the series.</summary>
    private readonly double[] _deviations;
    private readonly double[] _clipped;

    /// <param name="values">At least two cycles.</param>
    /// <param name="period">2 or more.</param>
    public SeasonalPattern(ReadOnlySpan<double> values, int period)
    {
        _period = period;
        bool full = values.Length >= FullCycles * period;
        First = full ? period / 2 : 0;
        _deviations = full ? AroundMovingAverage(values, period) : AroundLine(values, period);
        TensorPrimitives.Subtract(_deviations, _deviations.Average(), _deviations);
        _clipped = Clip(_deviations, period);
    }

    /// <summary>The first index of the series that has a deviation.</summary>
    public int First { get; }

    /// <summary>Chooses the decay, and the least-squares shrinkage, that best tell each deviation from the other cycles.</summary>
    /// <returns>The choice, and what it makes of each value from <see cref="First"/> on, less that value.</returns>
    public (double Decay, double Shrinkage, double[] Errors) Choose()
    {
        (double Decay, double Shrinkage, double Error) best = (1, 0, double.PositiveInfinity);
        double total = TensorPrimitives.SumOfSquares<double>(_clipped);
        double[] guesses = new double[_clipped.Length], errors = new double[_clipped.Length];
        for (int i = 0; i < Decays.Length; i++)
        {
            Smooth(Decays[i], ownWeight: 0, guesses);
            double cross = TensorPrimitives.Dot<double>(guesses, _clipped), square = TensorPrimitives.SumOfSquares<double>(guesses);
            double shrinkage = square > 0 ? Math.Clamp(cross / square, 0, 1) : 0;
            double error = (total - (shrinkage * ((2 * cross) - (shrinkage * square)))) * (1 + (i * Margin));
            if (error < best.Error)
            {
                best = (Decays[i], shrinkage, error);
                TensorPrimitives.Multiply(guesses, shrinkage, errors);
            }
        }

        TensorPrimitives.Subtract(errors, _deviations, errors);
        return (best.Decay, best.Shrinkage, errors);
    }

    /// <summary>The pattern at each of the series' indices. The ends take it from the nearest cycle.</summary>
    public double[] Estimate(double decay, double shrinkage)
    {
        double[] pattern = new double[_clipped.Length + (2 * First)];
        Smooth(decay, ownWeight: 1, pattern.AsSpan(First, _clipped.Length));
        pattern.AsSpan(_period, First).CopyTo(pattern);
        pattern.AsSpan(pattern.Length - First - _period, First).CopyTo(pattern.AsSpan(^First));
        TensorPrimitives.Multiply(pattern, shrinkage, pattern);
        return pattern;
    }

    /// <summary>The mean of each phase's deviations weighted by <c>decay^cycles apart</c>, from a pass in each direction.</summary>
    private void Smooth(double decay, double ownWeight, Span<double> means)
    {
        using var rented = new Rented<double>(means.Length);
        Span<double> weights = rented.Span;
        for (int phase = 0; phase < _period; phase++)
        {
            double sum = 0, weight = 0;
            int t = phase;
            for (; t < means.Length; t += _period)
            {
                (means[t], weights[t]) = (sum + (ownWeight * _clipped[t]), weight + ownWeight);
                (sum, weight) = (decay * (sum + _clipped[t]), decay * (weight + 1));
            }

            (sum, weight) = (0, 0);
            for (t -= _period; t >= 0; t -= _period)
            {
                means[t] = (means[t] + sum) / (weights[t] + weight);
                (sum, weight) = (decay * (sum + _clipped[t]), decay * (weight + 1));
            }
        }
    }

    /// <summary>
    /// The values less their centered moving average, which is kept as a running sum so that a long period costs no more.
    /// </summary>
    private static double[] AroundMovingAverage(ReadOnlySpan<double> values, int period)
    {
        int reach = period / 2;
        double[] deviations = new double[values.Length - (2 * reach)];
        double origin = values[^1], sum = 0;
        foreach (double value in values[..(2 * reach)])
        {
            sum += value - origin;
        }

        for (int i = 0; i < deviations.Length; i++)
        {
            double oldest = values[i] - origin, newest = values[i + (2 * reach)] - origin;
            sum += newest;
            deviations[i] = values[i + reach] - origin - ((period % 2 == 0 ? sum - ((oldest + newest) / 2) : sum) / period);
            sum -= oldest;
        }

        return deviations;
    }

    /// <summary>The values less a line whose slope is the mean change over a cycle, which the season cannot tilt.</summary>
    private static double[] AroundLine(ReadOnlySpan<double> values, int period)
    {
        double slope =
            (TensorPrimitives.Sum(values[^period..]) - TensorPrimitives.Sum(values[..period])) / period / (values.Length - period);
        double[] deviations = new double[values.Length];
        for (int t = 0; t < deviations.Length; t++)
        {
            deviations[t] = values[t] - values[0] - (slope * t);
        }

        return deviations;
    }

    /// <remarks>
    /// A shock widens the limit that it is clipped at, so clipping is repeated while it narrows the limit by a fifth, which noise alone
    /// does not.
    /// </remarks>
    private static double[] Clip(double[] deviations, int period)
    {
        double[] clipped = [.. deviations], means = new double[period];
        double before = double.PositiveInfinity;
        for (int round = 0; round < MostClippings; round++)
        {
            double residuals = 0;
            for (int phase = 0; phase < period; phase++)
            {
                double sum = 0;
                int count = 0;
                for (int t = phase; t < clipped.Length; t += period, count++)
                {
                    sum += clipped[t];
                }

                means[phase] = sum / count;
                for (int t = phase; t < clipped.Length; t += period)
                {
                    residuals += Math.Abs(clipped[t] - means[phase]);
                }
            }

            double limit = ClipAt * residuals / clipped.Length;
            if (limit >= 0.8 * before)
            {
                break;
            }

            before = limit;
            for (int t = 0, phase = 0; t < clipped.Length; t++, phase = phase + 1 == period ? 0 : phase + 1)
            {
                clipped[t] = means[phase] + Math.Clamp(deviations[t] - means[phase], -limit, limit);
            }
        }

        return clipped;
    }
}
