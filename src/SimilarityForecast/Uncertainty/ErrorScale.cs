using System.Numerics.Tensors;
using SimilarityForecast.Internal;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Validation;

namespace SimilarityForecast.Uncertainty;

/// <summary>
/// How the size of an error follows the level of its forecast, and its time of day or week: <c>level ^ Power × Factors[phase]</c>.
/// </summary>
/// <param name="Mean">The value at which the level is about 1.</param>
/// <param name="Power">From 0 to 1.</param>
/// <param name="Factors">One for each phase of a cycle, counted from the series' start.</param>
internal sealed record ErrorScale(double Mean, double Power, double[] Factors)
{
    /// <summary>The factors come from this many of the latest cycles, and need the second number.</summary>
    private const int LatestCycles = 40, FewestCycles = 4;

    public static ErrorScale Constant { get; } = new(1, 0, [1]);

    /// <summary>The scale under which a record's errors are most alike. Rival scales are averaged by their likelihood.</summary>
    /// <param name="record">The track record.</param>
    /// <param name="values">The series.</param>
    /// <param name="profile">Its profile.</param>
    /// <param name="scored">The number of different values that the record scores, about half of which are independent.</param>
    public static ErrorScale Fit(TrackRecord record, ReadOnlySpan<double> values, SeriesProfile profile, double scored)
    {
        ErrorScale scale = Constant;
        double mean = TensorPrimitives.Average(values[record.Rows[0].Origin..]);
        if (mean > 0 && profile.Transform.IsLog)
        {
            // Where the level varies too little to tell, each power is twice as likely as the one before.
            double[] powers = [0, 0.5, 1], losses = Array.ConvertAll(powers, power => new ErrorScale(mean, power, [1]).Loss(record));
            double[] weights = [.. losses.Select((loss, i) => Math.Pow(2, i) * Math.Exp(scored / 2 * (losses.Min() - loss)))];
            scale = new ErrorScale(mean, TensorPrimitives.Dot<double>(weights, powers) / weights.Sum(), [1]);
        }

        foreach (int period in (int[])[profile.Seasons.Period, profile.Seasons.Week])
        {
            if (period > 1 && (values.Length - profile.Launch) / period > FewestCycles
                && scale.PhaseFactors(values, profile.Launch, period) is { } factors)
            {
                double gain = scale.Loss(record) - scale.Times(factors, 1).Loss(record);
                scale = scale.Times(factors, 1 / (1 + Math.Exp(-scored / 2 * gain)));
            }
        }

        return scale;
    }

    /// <summary>The relative size of the error of a forecast for an index.</summary>
    public double At(double forecast, int index)
    {
        double level = Math.Min(1e100, (Math.Max(forecast, 0) / Mean) + Tuning.LeastLevel);
        double ofLevel = Power switch { 0 => 1, 0.5 => Math.Sqrt(level), 1 => level, _ => Math.Pow(level, Power) };
        return Factors.Length == 1 ? ofLevel : ofLevel * Factors[index % Factors.Length];
    }

    /// <summary>The errors of a row's first steps, at one level and phase.</summary>
    public double[] Apply(TrackRow row, int steps)
    {
        double[] errors = new double[Math.Min(steps, row.Steps)];
        for (int step = 0; step < errors.Length; step++)
        {
            errors[step] = row.Error(step) / At(row.Forecast.Values[step], row.Origin + step);
        }

        return errors;
    }

    /// <summary>This scale times a share of some factors, whose cycle is a multiple of its own.</summary>
    private ErrorScale Times(double[] factors, double share) =>
        this with { Factors = [.. factors.Select((factor, phase) => Factors[phase % Factors.Length] * (1 + (share * (factor - 1))))] };

    /// <summary>
    /// The mean negative log likelihood of errors that are Laplace distributed at this scale, times a size for each step.
    /// </summary>
    private double Loss(TrackRecord record)
    {
        int steps = record.Rows.Max(row => row.Steps), known = 0;
        double[] sums = new double[steps], counts = new double[steps];
        using var scales = new Rented<double>(steps * record.Rows.Length);
        foreach (TrackRow row in record.Rows)
        {
            for (int step = 0; step < row.Steps; step++)
            {
                if (!double.IsNaN(row.Actual[step]))
                {
                    double scale = scales.Array[known++] = At(row.Forecast.Values[step], row.Origin + step);
                    sums[step] += Math.Abs(row.Error(step)) / scale;
                    counts[step]++;
                }
            }
        }

        TensorPrimitives.Add<double>(sums, 1e-300, sums);
        TensorPrimitives.Log<double>(sums, sums);
        TensorPrimitives.Log<double>(scales.Span[..known], scales.Span);
        double loss = (TensorPrimitives.Dot<double>(counts, sums) + TensorPrimitives.Sum<double>(scales.Span[..known])) / known;
        return double.IsFinite(loss) ? loss : double.MaxValue;
    }

    /// <summary>
    /// A factor for each phase, from how much the series has changed there from cycle to cycle; null if the phases are alike.
    /// </summary>
    /// <remarks>
    /// The series has many more cycles than the errors do. The factors are shrunk by the share of their variance that is chance.
    /// </remarks>
    private double[]? PhaseFactors(ReadOnlySpan<double> values, int launch, int period)
    {
        int cycles = Math.Clamp(Tuning.MemberValues / period, 2 * FewestCycles, LatestCycles);
        cycles = Math.Min(cycles, ((values.Length - launch) / period) - 1);
        double[] means = new double[period], changes = new double[period];
        double squares = 0;
        for (int first = values.Length - (cycles * period); first < values.Length; first += period)
        {
            for (int t = first; t < first + period; t++)
            {
                changes[t - first] = (values[t] - values[t - period]) / At((values[t] + values[t - period]) / 2, t);
            }

            double shift = Median.Of([.. changes]);
            for (int t = first; t < first + period; t++)
            {
                double size = Math.Abs(changes[t - first] - shift);
                means[t % period] += size / cycles;
                squares += size * size;
            }
        }

        // Two changes share each value, which makes their mean vary by about half as much again.
        double mean = TensorPrimitives.Average<double>(means), squaresOfMeans = TensorPrimitives.SumOfSquares<double>(means);
        double between = (squaresOfMeans - (period * mean * mean)) / (period - 1);
        double chance = 1.5 * (squares - (cycles * squaresOfMeans)) / period / (cycles - 1) / cycles;
        double trust = Math.Min(1 - Tuning.LeastLevel, 1 - (chance / between));
        return trust > 0 && between > 1e-9 * mean * mean ? Array.ConvertAll(means, own => 1 + (trust * ((own / mean) - 1))) : null;
    }
}
