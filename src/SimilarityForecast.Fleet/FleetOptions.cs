using SimilarityForecast.Internal;

namespace SimilarityForecast.Fleet;

/// <summary>How a silo keeps and forecasts its series. Give every silo of a cluster the same <see cref="Retention"/>.</summary>
public sealed record FleetOptions
{
    /// <summary>The most forecasts that the silo computes at once, each on a thread of its own; by default, one for each core.</summary>
    public int MaxConcurrentForecasts
    {
        get;
        init => field = Guard.InRange(value, 1, FleetLimits.Threads, nameof(MaxConcurrentForecasts));
    } = Math.Min(Environment.ProcessorCount, FleetLimits.Threads);

    /// <summary>How much history an append leaves, counted back from the series' newest value; null for all.</summary>
    /// <remarks>A value that is dated in the future does not count, nor does a lone one that leaps far ahead of the others.</remarks>
    public TimeSpan? Retention
    {
        get;
        init => field = value <= TimeSpan.Zero ? throw Guard.OutOfRange(nameof(Retention), value, "above zero, or null to keep everything") : value;
    }
}
