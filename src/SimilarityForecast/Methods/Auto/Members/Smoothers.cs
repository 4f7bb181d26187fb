using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using SimilarityForecast.Baselines;
using SimilarityForecast.Internal;
using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Auto;

/// <summary>The members that search for nothing. Each continues the adjusted series, and puts its latest season back.</summary>
internal static class Smoothers
{
    /// <summary>The trend's constants are chosen on this many of the latest values.</summary>
    private const int TrendValues = 300;

    /// <summary>The usual value is taken from this many.</summary>
    private const int UsualValues = 100;

    /// <summary>
    /// Every combination of the level's constant, the slope's share of it, and the damping. Their number suits any vector.
    /// </summary>
    private static readonly (double Alpha, double Beta, double Phi)[] Grid =
    [
        .. from alpha in (double[])[1, 0.7, 0.4, 0.15]
           from beta in (double[])[0.03, 0.25]
           from phi in (double[])[0.85, 0.97]
           select (alpha, alpha * beta, phi),
    ];

    private static readonly double[] Alphas = Array.ConvertAll(Grid, one => one.Alpha);
    private static readonly double[] Betas = Array.ConvertAll(Grid, one => one.Beta);
    private static readonly double[] Phis = Array.ConvertAll(Grid, one => one.Phi);

    /// <summary>Smoothing with half the trend's slope (Hyndman and Billah, 2003), from the level that the other members use.</summary>
    public static Projection Theta(AdjustedSeries adjusted, int steps)
    {
        double alpha = adjusted.Adjustment.Alpha, drift = Decomposition.Line(adjusted.Values).Slope / 2;
        double lag = (1 - Math.Pow(1 - alpha, adjusted.Values.Length)) / alpha;
        double[] values = new double[steps];
        for (int step = 0; step < steps; step++)
        {
            values[step] = adjusted.Restore(adjusted.Levels[^1] + (drift * (step + lag)), step + 1);
        }

        return new Projection(values);
    }

    /// <summary>The smoothed level with its season, kept within the range of the latest values, so that it cannot go wild.</summary>
    public static Projection RecentLevel(History history, int steps)
    {
        AdjustedSeries adjusted = history.Adjusted;
        int latest = (int)Math.Min(history.Values.Length, Math.Max(2L * history.Seasons.Period, 12));
        ReadOnlySpan<double> recent = history.Values.AsSpan(^latest);
        double least = TensorPrimitives.Min(recent), most = TensorPrimitives.Max(recent);
        double[] values = new double[steps];
        for (int step = 0; step < steps; step++)
        {
            values[step] = Math.Clamp(adjusted.Restore(adjusted.Levels[^1], step + 1), least, most);
        }

        return new Projection(values);
    }

    /// <summary>
    /// The last cycle, moved by half of what the latest values differ from theirs a cycle earlier; null without a whole one.
    /// </summary>
    public static Projection? LastCycle(History history, int steps)
    {
        (double[] past, int period) = (history.Values, history.Seasons.Period);
        int compared = Math.Min(Math.Min(past.Length - period, period), 3);
        if (period == 1 || compared < 0)
        {
            return null;
        }

        double change = compared == 0
            ? 0
            : Median.Of([.. Enumerable.Range(1, compared).Select(back => past[^back] - past[^(back + period)])]);
        double[] values = new double[steps];
        for (int step = 0; step < steps; step++)
        {
            values[step] = past[past.Length - period + (step % period)] + (change / 2);
        }

        return new Projection(values);
    }

    /// <summary>The median of the latest values, or their mean, at every step.</summary>
    public static Projection UsualValue(History history, int steps, PointForecast point)
    {
        double[] recent = history.Values[Math.Max(0, history.Values.Length - UsualValues)..];
        return new Projection(
            [.. Enumerable.Repeat(point == PointForecast.Mean ? TensorPrimitives.Average<double>(recent) : Median.Of(recent), steps)]);
    }

    /// <summary>
    /// Holt's method with a damped slope (Gardner and McKenzie, 1985). A positive series falls in proportion, and so never to 0.
    /// </summary>
    public static Projection? DampedTrend(AdjustedSeries adjusted, int steps)
    {
        ReadOnlySpan<double> past = adjusted.Values.AsSpan(Math.Max(0, adjusted.Values.Length - TrendValues));
        if (past.Length < 4)
        {
            return null;
        }

        (double level, double slope, double phi) = FitTrend(past);
        bool inProportion = slope < 0 && level > 0 && TensorPrimitives.Min(past) > 0;
        double[] values = new double[steps];
        double change = 0;
        for (int step = 0; step < steps; step++)
        {
            slope *= phi;
            change += slope;
            values[step] = adjusted.Restore(inProportion ? level * Math.Exp(change / level) : level + change, step + 1);
        }

        return new Projection(values);
    }

    /// <summary>The last state under the constants with the least absolute one-step error. A vector of them runs at once.</summary>
    [MethodImpl(Jit.Kernel)]
    private static (double Level, double Slope, double Phi) FitTrend(ReadOnlySpan<double> values)
    {
        int start = Math.Min(values.Length, 10);
        (double intercept, double firstSlope) = Decomposition.Line(values[..start]);
        (double Error, double Level, double Slope, double Phi) best = (double.PositiveInfinity, values[^1], 0, 0);
        for (int first = 0; first < Grid.Length; first += Vector<double>.Count)
        {
            Vector<double> alpha = new(Alphas, first), beta = new(Betas, first), phi = new(Phis, first);
            Vector<double> level = new(intercept), slope = new(firstSlope), errors = default;
            foreach (double value in values)
            {
                slope *= phi;
                Vector<double> expected = level + slope, error = new Vector<double>(value) - expected;
                errors += Vector.Abs(error);
                level = expected + (alpha * error);
                slope += beta * error;
            }

            for (int lane = 0; lane < Vector<double>.Count; lane++)
            {
                best = errors[lane] < best.Error ? (errors[lane], level[lane], slope[lane], phi[lane]) : best;
            }
        }

        return (best.Level, best.Slope, best.Phi);
    }
}
