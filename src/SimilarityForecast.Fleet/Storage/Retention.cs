namespace SimilarityForecast.Fleet.Storage;

/// <summary>The age past which history is dropped; null for none. One wrong date must not make it drop a series.</summary>
internal sealed class Retention(TimeSpan? age, TimeProvider time)
{
    /// <summary>The number of latest values that tell where it counts from.</summary>
    public const int Witnesses = 3;

    /// <summary>A step of up to a tenth of the age is believed at once, so that is the most that one wrong date drops.</summary>
    private const int LeapsInAge = 10;

    public bool IsSet => age is not null;

    /// <summary>The latest date that can be true. Plain dates may be on a clock that is ahead of UTC.</summary>
    public long Present => time.GetUtcNow().UtcTicks + TimeSpan.TicksPerDay;

    /// <summary>The earliest date to keep. It counts from the values, so a silent series keeps its history.</summary>
    /// <param name="latest">The latest dates with a value up to the <see cref="Present"/>, newest first.</param>
    public long KeptFrom(long[] latest)
    {
        if (age is not { Ticks: long ticks } || latest.Length == 0)
        {
            return 0;
        }

        // A value far after the one before it counts only once another follows, unless the series takes such steps.
        long step = latest.Length > 1 ? latest[0] - latest[1] : 0;
        long stepBefore = latest.Length > 2 ? latest[1] - latest[2] : 0;
        bool isLeap = step > ticks / LeapsInAge && step > 2 * stepBefore;
        return Math.Max(0, Math.Min(latest[isLeap ? 1 : 0], time.GetUtcNow().UtcTicks) - ticks);
    }
}
