namespace SimilarityForecast.Fleet.Appending;

/// <summary>
/// The caller's clock at the local dates of one append. Orleans sends those as instants, which a silo shows on its own clock.
/// </summary>
/// <param name="changes">Pairs of ticks: an instant, and the caller's offset from then on.</param>
internal sealed class CallerClock(long[] changes)
{
    private const string Key = "forecast-clock";

    private readonly long[] _instants = [.. changes.Where((_, i) => i % 2 == 0)];

    /// <summary>The clock that came with the call under way, or null.</summary>
    public static CallerClock? Received => RequestContext.Get(Key) is long[] changes ? new(changes) : null;

    /// <summary>Makes this process's clock go with the next call, if any of its dates is local.</summary>
    public static void Send(IEnumerable<DateTime> dates)
    {
        List<long> changes = [];
        foreach (DateTime date in dates.Where(date => date.Kind == DateTimeKind.Local).OrderBy(date => date.ToUniversalTime()))
        {
            long instant = date.ToUniversalTime().Ticks;
            if (changes.Count == 0 || changes[^1] != date.Ticks - instant)
            {
                changes.AddRange([instant, date.Ticks - instant]);
            }
        }

        if (changes.Count > 0)
        {
            RequestContext.Set(Key, changes.ToArray());
        }
    }

    /// <summary>A local date as the caller wrote it.</summary>
    public DateTime Show(DateTime local)
    {
        long instant = local.ToUniversalTime().Ticks;
        int found = Array.BinarySearch(_instants, instant);
        int change = found >= 0 ? found : Math.Max(0, ~found - 1);
        return new(Math.Clamp(instant + changes[(2 * change) + 1], 0, DateTime.MaxValue.Ticks));
    }
}
