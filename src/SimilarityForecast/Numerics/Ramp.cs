namespace SimilarityForecast.Numerics;

/// <summary>What stands in for a threshold, so that one more value changes a result only a little.</summary>
internal static class Ramp
{
    /// <summary>0 up to one value, 1 from another on, and linear between them.</summary>
    public static double Between(double value, double zeroAt, double oneAt) => Math.Clamp((value - zeroAt) / (oneAt - zeroAt), 0, 1);
}
