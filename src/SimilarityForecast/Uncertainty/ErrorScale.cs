using System.Numerics.Tensors;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Uncertainty;

/// <summary>How the size of an error follows the level of its forecast, and its time of day or week.</summary>
internal sealed class ErrorScale
{
    /// <summary>A profile reads this many of the latest cycles, and needs the second number.</summary>
    private const int LatestCycles = 40, FewestCycles = 4;

    /// <summary>Added to every level as a share of the mean, so that a forecast of 0 keeps some width.</summary>
    private const double LeastLevel = 0.02;

    private readonly double _mean, _power;

    /// <summary>A factor for each phase of a cycle, counted from the series' start.</summary>
    private readonly double[] _profile = [1];

    private ErrorScale(double mean, double power) => (_mean, _power) = (mean, power);

    private ErrorScale(ErrorScale level, double[] profile) : this(level._mean, level._power) => _profile = profile;

    public static ErrorScale Constant { get; } = new(1, 0);

    /// <summary>The power of the level that errors grow with, from 0 to 1.</summary>
    public double Power => _power;

    /// <summary>Finds the scale under which past errors are most alike.</summary>
    /// <param name="past">The errors.</param>
    /// <param name="values">The series.</param>
    /// <param name="launch">The index of its first value that counts.</param>
    /// <param name="cycles">Its seasons.</param>
    /// <param name="evidence">The number of values that they are errors of, about half of which are independent.</param>
    public static ErrorScale Fit(List<PastErrors> past, ReadOnlySpan<double> values, int launch, Cycles cycles, double evidence)
    {
        ErrorScale scale = Constant;
        ReadOnlySpan<double> scored = values[past[0].Origin..];
        double mean = TensorPrimitives.Sum(scored) / scored.Length;
        if (mean > 0 && !values[launch..].ContainsAnyInRange(double.MinValue, -double.Epsilon))
        {
            // The mean of three powers by their likelihood. Where the level varies too little to tell, each is twice as likely as the one before.
            double[] powers = [0, 0.5, 1], losses = Array.ConvertAll(powers, power => new ErrorScale(mean, power).Loss(past));
            double[] weights = [.. losses.Select((loss, i) => Math.Pow(2, i) * Math.Exp(evidence / 2 * (losses.Min() - loss)))];
            scale = new ErrorScale(mean, weights.Zip(powers, (weight, power) => weight * power).Sum() / weights.Sum());
        }

        foreach (int period in (int[])[cycles.Period, cycles.Week ?? 1])
        {
            if (period > 1 && (values.Length - launch) / period > FewestCycles && scale.WithProfile(values, launch, period) is { } phased && phased.Loss(past) < scale.Loss(past))
            {
                scale = phased;
            }
        }

        return scale;
    }

    /// <summary>The relative size of the error of a forecast for an index.</summary>
    public double At(double forecast, int index) =>
        (_power == 0 ? 1 : Math.Pow(Math.Min(1e100, (Math.Max(forecast, 0) / _mean) + LeastLevel), _power)) * _profile[index % _profile.Length];

    /// <summary>The mean negative log likelihood of errors that are Laplace distributed at this scale, times a size for each step.</summary>
    private double Loss(List<PastErrors> past)
    {
        double loss = 0;
        int all = 0;
        for (int step = 0; step < past[0].Errors.Length; step++)
        {
            (double sum, int count) = (double.Epsilon, 0);
            foreach (PastErrors origin in past)
            {
                if (step < origin.Errors.Length && !double.IsNaN(origin.Errors[step]))
                {
                    double scale = At(origin.Forecast[step], origin.Origin + step);
                    (sum, count, loss) = (sum + (Math.Abs(origin.Errors[step]) / scale), count + 1, loss + Math.Log(scale));
                }
            }

            (loss, all) = (loss + (count * Math.Log(sum)), all + count);
        }

        return double.IsFinite(loss / all) ? loss / all : double.MaxValue;
    }

    /// <summary>This scale with a factor for each phase, from how much the series has changed there from cycle to cycle; null if the phases are alike.</summary>
    /// <remarks>The series has many more cycles than the errors do. The factors are shrunk by the share of their spread that is chance.</remarks>
    private ErrorScale? WithProfile(ReadOnlySpan<double> values, int launch, int period)
    {
        int cycles = Math.Min(LatestCycles, ((values.Length - launch) / period) - 1), start = values.Length - (cycles * period);
        double[] sums = new double[period], sizes = new double[cycles * period], changes = new double[period];
        for (int first = start; first < values.Length; first += period)
        {
            for (int t = first; t < first + period; t++)
            {
                changes[t - first] = (values[t] - values[t - period]) / At((values[t] + values[t - period]) / 2, t);
            }

            double shift = Median.Of([.. changes]);
            for (int t = first; t < first + period; t++)
            {
                sums[t % period] += sizes[t - start] = Math.Abs(changes[t - first] - shift);
            }
        }

        // Two changes share each value, which makes their mean vary by about half as much again.
        double mean = sums.Average() / cycles, between = sums.Sum(sum => Math.Pow((sum / cycles / mean) - 1, 2)) / (period - 1);
        double chance = 1.5 * sizes.Select((size, i) => Math.Pow((size - (sums[(start + i) % period] / cycles)) / mean, 2)).Sum() / period / (cycles - 1) / cycles;
        double trust = Math.Min(1 - LeastLevel, 1 - (chance / between));
        return trust > 0 ? new ErrorScale(this, [.. sums.Select((sum, phase) => _profile[phase % _profile.Length] * (1 + (trust * ((sum / cycles / mean) - 1))))]) : null;
    }
}
