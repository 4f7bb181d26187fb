using System.Runtime.CompilerServices;
using SimilarityForecast.Search;
using SimilarityForecast.Vectors;

namespace SimilarityForecast;

/// <summary>The way back from z-normalized windows to the query's level and spread (Parmezan et al. 2022, Algorithm 2).</summary>
internal static class QueryScale
{
    private const double HighestGain = 1.5;

    /// <summary>Deviations this close count as equal, so that rounding does not choose the rule.</summary>
    private const double SameDeviation = 1 + 1e-9;

    /// <summary>A window's last and next values on the query's scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Last, double Next) Rescale(WindowTable table, int start, Frame<OneLane> query, Rescaling rule)
    {
        ReadOnlySpan<double> values = table.Values.Slice(start, table.Length + 1);
        Frame<OneLane> window = table.FrameAt(start);
        double deviation = query.Deviation();
        if (rule == Rescaling.Inclusive && window.Deviation() <= deviation * SameDeviation)
        {
            window = ZNormalization.Of(values);
        }

        // The gain, deviation * scale, can overflow where its product with a difference does not.
        double scale = window.Scale.Value;
        double centered = values[^2] - window.Origin.Value - window.Offset.Value, step = values[^1] - values[^2];
        if (scale != 0)
        {
            centered = centered * scale * deviation;
            step = rule == Rescaling.Capped && deviation * scale > HighestGain ? step * HighestGain : Stretch(step, scale, deviation);
        }

        double last = query.Origin.Value + (query.Offset.Value + centered);
        return (last, last + step);
    }

    /// <summary>
    /// Takes a forecast within rounding of the last value as that value. A 0 that came out as 1e-17 would give the next query a shape.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Snap(double forecast, ReadOnlySpan<double> query, ReadOnlySpan<Neighbor> neighbors)
    {
        double magnitude = 0;
        foreach (double value in query)
        {
            magnitude = Native.Max(magnitude, Math.Abs(value));
        }

        foreach (ref readonly Neighbor neighbor in neighbors)
        {
            magnitude = Native.Max(magnitude, Native.Max(Math.Abs(neighbor.Last), Math.Abs(neighbor.Next)));
        }

        return Math.Abs(forecast - query[^1]) <= ZNormalization.Flatness * magnitude ? query[^1] : forecast;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Stretch(double step, double scale, double deviation) =>
        double.IsFinite(step * scale) ? step * scale * deviation : step * (scale * deviation);
}
