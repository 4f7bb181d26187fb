using MathNet.Numerics.Distributions;

namespace SimilarityForecast;

/// <summary>
/// The distribution of each step, as its quantiles at a few knots. Between the knots a quantile is linear in the normal score, and beyond
/// them it goes on as between the last two. So any probability has a quantile, and quantiles never cross.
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

    /// <summary>Whether the steps are counts. The knots keep their fractions, which tell where one count gives way to the next.</summary>
    public bool IsRounded { get; init; }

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

    /// <summary>
    /// The same shape around other values. Quantiles between 0 and a positive value move in proportion, so that one at 0 stays there.
    /// </summary>
    public QuantileFunction Moved(double[] from, double[] to) => new(Steps, (step, knots) =>
    {
        Fill(step, knots);
        bool positive = knots[0] >= 0 && to[step] >= 0;
        foreach (ref double knot in knots.AsSpan())
        {
            knot = positive && knot < from[step] ? knot / from[step] * to[step] : to[step] + (knot - from[step]);
        }
    });

    /// <summary>
    /// The same for a series of counts: each quantile but the median is the nearest whole number, as far as that keeps their order.
    /// </summary>
    public QuantileFunction Rounded() => this with { IsRounded = true };

    /// <summary>For each normal score, the quantile of each step.</summary>
    public double[][] At(double[] scores, Bounds bounds)
    {
        double[][] quantiles = Array.ConvertAll(scores, _ => new double[Steps]);
        (int Knot, double Part)[] places = Array.ConvertAll(scores, Place);
        double[] knots = new double[Scores.Length];
        for (int step = 0; step < Steps; step++)
        {
            Fill(step, knots);
            for (int i = 0; i < scores.Length; i++)
            {
                double quantile = Between(knots, places[i]);
                quantiles[i][step] = !IsRounded || scores[i] == 0 ? quantile
                    : scores[i] < 0 ? Math.Min(Math.Round(quantile), knots[Middle])
                    : Math.Max(Math.Round(quantile), knots[Middle]);
            }
        }

        return Array.ConvertAll(quantiles, bounds.Apply);
    }

    /// <summary>The knot that a normal score is read from, and how far it lies toward the next one.</summary>
    public static (int Knot, double Part) Place(double score)
    {
        int below = Math.Clamp(Array.FindLastIndex(Scores, knot => knot <= score), 0, Scores.Length - 2);
        return (below, (score - Scores[below]) / (Scores[below + 1] - Scores[below]));
    }

    /// <summary>The quantile at a place among a step's knots.</summary>
    public static double Between(double[] knots, (int Knot, double Part) place)
    {
        double low = Math.Clamp(knots[place.Knot], double.MinValue, double.MaxValue);
        double high = Math.Clamp(knots[place.Knot + 1], double.MinValue, double.MaxValue);
        double quantile = low + (place.Part * ((high / 2) - (low / 2)) * 2);
        return place.Part <= 1 ? Math.Min(quantile, high) : Math.Max(quantile, high);
    }
}
