using SimilarityForecast.Data.Reading;

namespace SimilarityForecast.Data.Columns;

/// <summary>Decides whose days the periods of a log with offsets are: the file's own, or those of UTC.</summary>
internal static class OwnClock
{
    /// <summary>Summer time moves one clock by no more than this many minutes.</summary>
    private const int MostChange = 60;

    /// <summary>Whether times are to stay as they are written, so that their periods follow the file's own clock.</summary>
    /// <param name="offsets">The minutes by which each time is ahead of UTC.</param>
    /// <param name="context">The read.</param>
    public static bool Holds(IEnumerable<int> offsets, ReadContext context)
    {
        if (context.Options is not { Every: { } every, Zone: null } || offsets.Distinct().ToArray() is not [_, ..] all || all is [0])
        {
            return false;
        }

        // Short periods go by elapsed time, so that a repeated hour has its own, unless UTC would cut the clock's in two.
        if (every.Length <= TimeSpan.TicksPerHour)
        {
            return all is [int only] && only * TimeSpan.TicksPerMinute % every.Ticks != 0;
        }

        bool isOneClock = all.Max() - all.Min() <= MostChange;
        if (!isOneClock && context.IsFirst("clocks"))
        {
            context.Warn(0, "The times have the offsets of several zones, so the periods follow UTC. Set Zone for those of one place.");
        }

        return isOneClock;
    }
}
