using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;

namespace SimilarityForecast;

/// <summary>Statistics of equally likely values.</summary>
internal static class Sample
{
    /// <summary>The mean, summed in an order that no processor changes. Equal values give that value exactly.</summary>
    [MethodImpl(Jit.Kernel)]
    public static double Mean(ReadOnlySpan<double> values)
    {
        double first = values[0], weight = 1.0 / values.Length, sum = 0;
        foreach (double value in values)
        {
            sum += (weight * value) - (weight * first);
        }

        return first + sum;
    }

    /// <summary>The mean distance from a center.</summary>
    [MethodImpl(Jit.Kernel)]
    public static double MeanDeviation(ReadOnlySpan<double> values, double center)
    {
        double weight = 1.0 / values.Length, sum = 0;
        foreach (double value in values)
        {
            sum += weight * Math.Abs(value - center);
        }

        return sum;
    }

    /// <summary>The index, among sorted values, of the least that has a share of them at or below it.</summary>
    public static int Rank(double probability, int count) => Math.Clamp((int)Math.Ceiling((probability * count) - 1e-9) - 1, 0, count - 1);

    /// <summary>The quantiles at some rising probabilities of different ranks, without a full sort. The values are reordered.</summary>
    public static void Quantiles(Span<double> values, ReadOnlySpan<double> probabilities, Span<double> quantiles) =>
        Select(values, 0, values.Length, probabilities, quantiles);

    private static void Select(Span<double> values, int start, int end, ReadOnlySpan<double> probabilities, Span<double> quantiles)
    {
        if (probabilities.IsEmpty)
        {
            return;
        }

        int middle = probabilities.Length / 2, rank = Rank(probabilities[middle], values.Length);
        Median.Select(values[start..end], rank - start);
        quantiles[middle] = values[rank];
        Select(values, start, rank, probabilities[..middle], quantiles[..middle]);
        Select(values, rank + 1, end, probabilities[(middle + 1)..], quantiles[(middle + 1)..]);
    }
}
