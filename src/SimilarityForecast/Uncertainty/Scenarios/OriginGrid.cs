namespace SimilarityForecast.Uncertainty;

/// <summary>Past origins at even distances, counted back from a series' end, so that series which end together share them.</summary>
/// <param name="First">The number of values after the latest origin.</param>
/// <param name="Stride">The number between two origins.</param>
internal readonly record struct OriginGrid(int First, int Stride)
{
    public const int MostOrigins = 200;

    /// <summary>With this many cycles, origins in today's phase are enough.</summary>
    private const int CyclesForPhase = 40;

    /// <summary>The number of values after the earliest origin.</summary>
    public long Reach => Back(MostOrigins - 1);

    /// <summary>Origins that overlap as little as the series allows.</summary>
    public static OriginGrid For(int length, int period, int horizon)
    {
        int stride = Math.Clamp((length - horizon) / MostOrigins, 1, horizon);
        if ((length - horizon) / period >= CyclesForPhase)
        {
            stride = Math.Max(1, stride / period) * period;
        }

        return new((horizon + stride - 1) / stride * stride, stride);
    }

    /// <summary>The number of values after an origin; 0 is the latest.</summary>
    public long Back(int origin) => First + ((long)origin * Stride);
}
