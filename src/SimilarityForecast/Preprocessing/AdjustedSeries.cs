using System.Numerics.Tensors;
using SimilarityForecast.Baselines;
using SimilarityForecast.Numerics;

namespace SimilarityForecast.Preprocessing;

/// <summary>A series without its season, and its smoothed level at each index.</summary>
internal sealed class AdjustedSeries
{
    /// <summary>Seasons mostly grow with the level, so an additive one must have a smaller error by this factor.</summary>
    private const double AdditiveHandicap = 1.02;

    /// <summary>Alpha is one of 0.05, 0.10, ..., 1. A finer grid would fit only noise.</summary>
    private const int Alphas = 20;

    private readonly bool _multiplicative;

    /// <summary>The latest cycle's terms or factors.</summary>
    private readonly double[] _season = [0];

    private AdjustedSeries(double[] values, double[]? logs, Adjustment adjustment, SeasonalPattern? pattern, bool chooseAlpha)
    {
        Values = values;
        if (adjustment.IsSeasonal)
        {
            _multiplicative = adjustment.Multiplicative && logs is not null;
            pattern ??= new SeasonalPattern(_multiplicative ? logs : values, adjustment.Period);
            Values = pattern.Estimate(adjustment.Decay, adjustment.Shrinkage);
            if (_multiplicative)
            {
                Logs.ToFactors(Values);
            }

            _season = Values[^adjustment.Period..];
            for (int t = 0; t < values.Length; t++)
            {
                Values[t] = Form.Remove(values[t], Values[t]);
            }
        }

        Adjustment = chooseAlpha ? adjustment with { Alpha = BestAlpha(Values) } : adjustment;
        Levels = new double[values.Length];
        var smoothing = new LevelSmoothing(Adjustment.Alpha, InitialLevel(Values, Adjustment.Alpha));
        for (int t = 0; t < values.Length; t++)
        {
            smoothing = smoothing.After(Values[t]);
            Levels[t] = smoothing.Level;
        }
    }

    public Adjustment Adjustment { get; }

    public double[] Values { get; }

    /// <summary>The level just after each value.</summary>
    public double[] Levels { get; }

    private SeasonalForm Form => _multiplicative ? SeasonalForm.Multiplicative : SeasonalForm.Additive;

    /// <summary>Adjusts a series with the choices that suit it best. With under two cycles it has no season.</summary>
    /// <param name="values">The series, which is kept and not changed.</param>
    /// <param name="logs">Their logs, or null unless all are positive.</param>
    /// <param name="period">The length of a cycle.</param>
    public static AdjustedSeries Fit(double[] values, double[]? logs, int period)
    {
        if (period == 1 || values.Length < 2 * period)
        {
            return new(values, logs, Adjustment.None, null, chooseAlpha: true);
        }

        var additive = new SeasonalPattern(values, period);
        (double decay, double shrinkage, double[] errors) = additive.Choose();
        if (logs is not null)
        {
            var multiplicative = new SeasonalPattern(logs, period);
            (double logDecay, double logShrinkage, double[] ratios) = multiplicative.Choose();
            Logs.ToFactors(ratios);
            double error = 0;
            for (int i = 0; i < ratios.Length; i++)
            {
                error += Math.Abs(ratios[i] - 1) * values[multiplicative.First + i];
            }

            if (error <= AdditiveHandicap * TensorPrimitives.SumOfMagnitudes<double>(errors))
            {
                return new(values, logs, new Adjustment(period, true, logDecay, logShrinkage, 1), multiplicative, chooseAlpha: true);
            }
        }

        return new(values, logs, new Adjustment(period, false, decay, shrinkage, 1), additive, chooseAlpha: true);
    }

    /// <summary>Adjusts a series with choices that were made on its earlier values.</summary>
    public static AdjustedSeries With(Adjustment adjustment, double[] values, double[]? logs) =>
        new(values, logs, adjustment, null, chooseAlpha: false);

    /// <summary>Puts the latest pattern back on a value a number of steps ahead; 0 is the last observation.</summary>
    public double Restore(double value, int steps) => Form.Apply(value, _season[(steps + _season.Length - 1) % _season.Length]);

    /// <summary>The mean of as many first values as the level remembers.</summary>
    private static double InitialLevel(double[] values, double alpha)
    {
        int count = Math.Min(values.Length, (int)((1 / alpha) + 0.5));
        double sum = 0;
        for (int t = 1; t < count; t++)
        {
            sum += values[t] - values[0];
        }

        return values[0] + (sum / count);
    }

    /// <summary>The alpha of least squared one-step error. All are run side by side, so that no step waits for the one before.</summary>
    private static double BestAlpha(double[] values)
    {
        Span<double> alphas = stackalloc double[Alphas], levels = stackalloc double[Alphas], errors = stackalloc double[Alphas];
        for (int i = 0; i < Alphas; i++)
        {
            // Largest first: where the errors tie, as with two values, the latest value wins.
            alphas[i] = (double)(Alphas - i) / Alphas;
            (levels[i], errors[i]) = (InitialLevel(values, alphas[i]), 0);
        }

        foreach (double value in values)
        {
            for (int i = 0; i < Alphas; i++)
            {
                double error = value - levels[i];
                errors[i] += error * error;
                levels[i] += alphas[i] * error;
            }
        }

        return alphas[TensorPrimitives.IndexOfMin<double>(errors)];
    }
}
