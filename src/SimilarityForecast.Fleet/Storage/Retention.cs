namespace SimilarityForecast.Fleet.Storage;

/// <summary>The age past which history is dropped; null for none.</summary>
internal sealed class Retention(TimeSpan? age, TimeProvider time)
{
    /// <summary>The earliest date to keep. A silent series keeps its history, and so does one that is sent a date far in the future.</summary>
    public long KeptFrom(long newest) => age is { Ticks: long ticks } ? Math.Max(0, Math.Min(newest, time.GetUtcNow().UtcTicks) - ticks) : 0;
}
