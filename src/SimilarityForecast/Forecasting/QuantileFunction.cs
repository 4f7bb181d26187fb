using MathNet.Numerics.Distributions;

namespace SimilarityForecast;

/// <summary>
/// The distribution of each step, as its quantiles at a few knots. Between the knots a quantile is linear in the normal score, and beyond them it
/// goes on as between the last two. So any probability has a quantile, and quantiles never cross.
/// </summary>
/// <param name="Steps">The number of steps.</param>
/// <param name="Fill">Gives the quantiles of a step, from 0, one for each of <see cref="Scores"/> and none below the one before.</param>
internal sealed record QuantileFunction(int Steps, Action<int, double[]> Fill)
{
    /// <summary>The index of the median among the knots.</summary>
    public const int Middle = 6;

    /// <summary>The knots' probabilities: the deciles, and the ends of 90% and 95% bands.</summary>
    public static double[] Probabilities { get; } = [0.025, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.975];

    /// <summary>Their normal scores.</summary>
    public static double[] Scores { get; } = Array.ConvertAll(Probabilities, Score);

    /// <summary>A normal distribution's standard deviation over its mean absolute one.</summary>
    public static double SigmaPerMeanError { get; } = Math.Sqrt(Math.PI / 2);

    public static double Score(double probability) => Normal.InvCDF(0, 1, probability);

    /// <summary>The function with these knots, one step's after another. It keeps the array.</summary>
    public static QuantileFunction FromTable(double[] table) =>
        new(table.Length / Scores.Length, (step, knots) => table.AsSpan(step * knots.Length, knots.Length).CopyTo(knots));

    /// <summary>The knots of one step after another.</summary>
    public double[] ToTable()
    {
        double[] knots = new double[Scores.Length], table = new double[Steps * knots.Length];
        for (int step = 0; step < Steps; step++)
        {
            Fill(step, knots);
            knots.CopyTo(table, step * knots.Length);
        }

        return table;
    }

    /// <summary>The same shape around other values. Quantiles between 0 and a positive value move in proportion, so that one at 0 stays there.</summary>
    public QuantileFunction Moved(double[] from, double[] to) => new(Steps, (step, knots) =>
    {
        Fill(step, knots);
        bool positive = knots[0] >= 0 && to[step] >= 0;
        foreach (ref double knot in knots.AsSpan())
        {
            knot = positive && knot < from[step] ? knot / from[step] * to[step] : to[step] + (knot - from[step]);
        }
    });

    /// <summary>The same for a series of counts: each quantile but the median is the nearest whole number, as far as that keeps their order.</summary>
    public QuantileFunction Rounded() => new(Steps, (step, knots) =>
    {
        Fill(step, knots);
        for (int k = 0; k < knots.Length; k++)
        {
            knots[k] = k < Middle ? Math.Min(Math.Round(knots[k]), knots[Middle]) : k > Middle ? Math.Max(Math.Round(knots[k]), knots[Middle]) : knots[k];
        }
    });

    /// <summary>For each normal score, the quantile of each step.</summary>
    public double[][] At(double[] scores, Bounds bounds)
    {
        double[][] quantiles = Array.ConvertAll(scores, _ => new double[Steps]);
        int[] below = Array.ConvertAll(scores, score => Math.Clamp(Array.FindLastIndex(Scores, knot => knot <= score), 0, Scores.Length - 2));
        double[] knots = new double[Scores.Length];
        for (int step = 0; step < Steps; step++)
        {
            Fill(step, knots);
            for (int i = 0; i < scores.Length; i++)
            {
                (double low, double high) = (Finite(knots[below[i]]), Finite(knots[below[i] + 1]));
                double part = (scores[i] - Scores[below[i]]) / (Scores[below[i] + 1] - Scores[below[i]]);
                double quantile = low + (part * ((high / 2) - (low / 2)) * 2);
                quantiles[i][step] = part <= 1 ? Math.Min(quantile, high) : Math.Max(quantile, high);
            }
        }

        return Array.ConvertAll(quantiles, bounds.Apply);

        static double Finite(double value) => Math.Clamp(value, double.MinValue, double.MaxValue);
    }
}
