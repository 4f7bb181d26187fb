using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Uncertainty;

/// <summary>The distribution of a forecast's steps, as equally likely values or as a whole.</summary>
/// <param name="quantiles">The forecast's quantiles.</param>
/// <param name="bounds">Its bounds.</param>
/// <param name="isWhole">Whether values are rounded to whole numbers.</param>
internal sealed class StepQuantiles(QuantileFunction quantiles, Bounds bounds, bool isWhole)
{
    /// <summary>Where the middle of each path's share of the probability lies among the knots.</summary>
    private static readonly (int Knot, double Part)[] Places =
        [.. Enumerable.Range(0, Scenarios.Count)
            .Select(rank => QuantileFunction.Place(QuantileFunction.Score((rank + 0.5) / Scenarios.Count)))];

    private static readonly double[] Parts = Array.ConvertAll(Places, place => place.Part);

    /// <summary>The first rank that is read from each knot, and then the number of ranks.</summary>
    private static readonly int[] Firsts = [.. QuantileFunction.Scores.Select((_, knot) => Places.Count(place => place.Knot < knot))];

    private readonly double[] _knots = new double[QuantileFunction.Scores.Length];

    /// <summary>Writes a value for each path of one of the model's steps, rising. A counter's earlier steps are not looked at.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Sorted(int step, double[] values)
    {
        quantiles.Fill(step, _knots);
        for (int knot = 0; knot + 1 < _knots.Length; knot++)
        {
            // Halves cannot overflow in a difference.
            double low = Math.Clamp(_knots[knot], double.MinValue, double.MaxValue) / 2;
            double rise = (Math.Clamp(_knots[knot + 1], double.MinValue, double.MaxValue) / 2) - low;
            for (int rank = Firsts[knot]; rank < Firsts[knot + 1]; rank++)
            {
                values[rank] = 2 * (low + (Parts[rank] * rise));
            }
        }

        if (isWhole)
        {
            TensorPrimitives.Round<double>(values, values);

            // Adding 0 turns a rounded -0 into 0.
            TensorPrimitives.Add(values, 0.0, values);
        }

        (double least, double most) = bounds.At(step);
        TensorPrimitives.Max(values, least, values);
        TensorPrimitives.Min(values, most, values);
    }

    /// <summary>The distribution of one of the model's steps, whose tails go on beyond the paths.</summary>
    public Distribution At(int step)
    {
        // A counter's quantile is the greatest up to its step.
        int first = bounds.NeverFalls ? 0 : step;
        double[] greatest = new double[Scenarios.Count], sorted = new double[Scenarios.Count];
        double[][] knots = new double[step + 1 - first][];
        Array.Fill(greatest, double.MinValue);
        for (int earlier = first; earlier <= step; earlier++)
        {
            Sorted(earlier, sorted);
            TensorPrimitives.Max(greatest, sorted, greatest);
            knots[earlier - first] = [.. _knots];
        }

        (double least, double most) = bounds.At(step);
        return Distribution.OfScores(Sample.Mean(greatest), score =>
        {
            (int Knot, double Part) place = QuantileFunction.Place(score);
            double quantile = knots.Max(own => QuantileFunction.Between(own, place));
            return Math.Clamp(isWhole ? Math.Round(quantile) + 0.0 : quantile, least, most);
        });
    }
}
