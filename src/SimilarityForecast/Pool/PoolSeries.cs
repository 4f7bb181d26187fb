using System.Numerics.Tensors;
using SimilarityForecast.Internal;
using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Pool;

/// <summary>An adjusted series with the scale that lets its windows be compared with another's.</summary>
internal sealed class PoolSeries
{
    public PoolSeries(AdjustedSeries adjusted)
    {
        (Values, Levels) = (adjusted.Values, adjusted.Levels);
        MeanStep = Internal.MeanStep.Of(Values);

        // The lower bound keeps the ratio of two series' scales finite.
        HasShape = MeanStep > Math.Max(1e-150, 1e-14 * Math.Abs(TensorPrimitives.MaxMagnitude<double>(Values)));
    }

    public double[] Values { get; }

    public double[] Levels { get; }

    /// <summary>The mean absolute difference between adjoining values.</summary>
    public double MeanStep { get; }

    /// <summary>Whether the values differ by more than rounding.</summary>
    public bool HasShape { get; }
}
