using MathNet.Numerics.Distributions;
using SimilarityForecast.Display;
using SimilarityForecast.Internal;

namespace SimilarityForecast;

/// <summary>The values that one uncertain number may take, such as a total, a peak or one step, and how likely they are.</summary>
/// <remarks>It does not change, and is safe to share between threads.</remarks>
public sealed class Distribution
{
    /// <summary>Past this normal score, a probability is too small for a double.</summary>
    private const double FarthestScore = 40;

    private const int Bisections = 64;

    private readonly Func<double, double> _quantile, _above;

    private Distribution(double mean, Func<double, double> quantile, Func<double, double> above) =>
        (Mean, _quantile, _above) = (mean, quantile, above);

    /// <summary>The expected value.</summary>
    public double Mean { get; }

    /// <summary>The least value that is enough with a given probability.</summary>
    /// <param name="probability">Above 0 and below 1. At 0.5 it is the median.</param>
    public double Quantile(double probability) => probability is > 0 and < 1
        ? _quantile(probability)
        : throw Guard.OutOfRange(nameof(probability), probability, "above 0 and below 1, such as 0.95");

    /// <summary>The probability of a value greater than a limit, from 0 to 1.</summary>
    /// <param name="limit">Any number but NaN.</param>
    public double ProbabilityAbove(double limit) =>
        double.IsNaN(limit) ? throw Guard.OutOfRange(nameof(limit), limit, "a number") : _above(limit);

    /// <summary>The mean, the median and the 80% range.</summary>
    public override string ToString() =>
        $"mean {Table.Number(Mean)}, median {Table.Number(Quantile(0.5))}, "
        + $"80% from {Table.Number(Quantile(0.1))} to {Table.Number(Quantile(0.9))}";

    /// <summary>Equally likely values. It keeps the array, and sorts it.</summary>
    internal static Distribution OfSample(double[] values)
    {
        double mean = Sample.Mean(values);
        Array.Sort(values);
        return new(
            mean,
            probability => values[Sample.Rank(probability, values.Length)],
            limit => (double)values.Count(value => value > limit) / values.Length);
    }

    /// <summary>A distribution by its quantile at each normal score, which must not fall. Its tails reach past any sample's.</summary>
    internal static Distribution OfScores(double mean, Func<double, double> quantile) =>
        new(mean, probability => quantile(QuantileFunction.Score(probability)), limit =>
        {
            (double low, double high) = (-FarthestScore, FarthestScore);
            for (int i = 0; i < Bisections; i++)
            {
                double middle = (low + high) / 2;
                (low, high) = quantile(middle) > limit ? (low, middle) : (middle, high);
            }

            return Normal.CDF(0, 1, -high);
        });
}
