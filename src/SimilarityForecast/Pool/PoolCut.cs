using SimilarityForecast.Data;

namespace SimilarityForecast.Pool;

/// <summary>Where a pool's dated series end for a forecast.</summary>
/// <param name="Instant">The origin, if it is known as an instant.</param>
/// <param name="Clock">The origin in local time.</param>
/// <param name="Step">
/// The months and ticks of a step. A value of a longer one may hold what came after the origin, so other frequencies are left out.
/// </param>
/// <param name="Back">A number of steps before the origin to end at.</param>
internal readonly record struct PoolCut(DateTime? Instant, DateTime Clock, (int?, long?) Step, int Back)
{
    /// <summary>The cut at a series' end. All that lie after the pool's latest date are the same.</summary>
    public static PoolCut Of(Observations series, DateTime latest, int back)
    {
        (DateTime instant, DateTime clock) = (series.Timestamp(series.Length - 1)!.Value, series.ClockStore![series.Length - 1]);
        return instant >= latest && clock >= latest
            ? new(null, DateTime.MaxValue, StepOf(series), back)
            : new(instant.Kind == DateTimeKind.Utc ? instant : null, clock, StepOf(series), back);
    }

    /// <summary>The cut moved earlier, to a multiple of some ticks before the pool's end. All origins then share a few cuts.</summary>
    public PoolCut Rounded(DateTime? lastInstant, DateTime lastClock, long ticks) => this with
    {
        Instant = Instant is DateTime instant && lastInstant is DateTime last ? Round(instant, last, ticks) : null,
        Clock = Round(Clock, lastClock, ticks),
    };

    public Observations Apply(Observations series)
    {
        if (series.ClockStore is null)
        {
            return series;
        }

        // Plain dates have no instant, so they are compared with the local clock.
        DateTime limit = Instant is DateTime instant && series.Timestamp(0)!.Value.Kind == DateTimeKind.Utc
            ? series.Zone.Clock(instant)
            : Clock;
        int found = series.ClockStore.AsSpan(0, series.Length).BinarySearch(limit);
        int length = StepOf(series) == Step ? Math.Max(0, (found >= 0 ? found + 1 : ~found) - Back) : 0;

        // That a gap is followed by a value is not known yet.
        while (length > 0 && series.IsGap(length - 1))
        {
            length--;
        }

        return series.Take(length);
    }

    private static DateTime Round(DateTime date, DateTime end, long ticks) =>
        date >= end ? date : new(Math.Max(0, end.Ticks - ((end.Ticks - date.Ticks + ticks - 1) / ticks * ticks)), date.Kind);

    private static (int?, long?) StepOf(Observations series) => (series.Spacing?.Frequency.Months, series.Spacing?.Frequency.Ticks);
}
