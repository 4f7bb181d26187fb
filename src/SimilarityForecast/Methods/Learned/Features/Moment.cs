namespace SimilarityForecast.Learning;

/// <summary>An origin and a step ahead.</summary>
/// <param name="Last">The index in its track of the last known value.</param>
/// <param name="Step">The number of steps from there to the outcome, from 1.</param>
internal readonly record struct Moment(int Last, int Step)
{
    /// <summary>With this many cycles and moments, origins in today's phase are enough, and more alike.</summary>
    private const int CyclesForOnePhase = 100, FewestInOnePhase = 2000;

    /// <summary>The latest part of a series is this many horizons or cycles, whichever is longer.</summary>
    private const double LatestHorizons = 6, LatestCycles = 10;

    /// <summary>An origin needs a past to be like today's: this many of the level's spans, or half of the series.</summary>
    private const long SpansBefore = 4;

    /// <summary>Three for each of the ridge's folds.</summary>
    private const int FewestBlocks = 12;

    /// <summary>Moments are drawn half as densely at an age of this many horizons or cycles, whichever is longer.</summary>
    private const double HalfwayHorizons = 16, HalfwayCycles = 120;

    /// <summary>The index of the outcome.</summary>
    public int Target => Last + Step;

    /// <summary>Its stretch of time, counted back from a track's end. One is two horizons long, so that few moments reach across it, unless there would be too few.</summary>
    public int Block(Track track, int horizon) => (track.Length - 1 - Target) / Math.Clamp(2 * horizon, 1, Math.Max(1, track.Length / FewestBlocks));

    /// <summary>Up to some number of moments from the latest few horizons or cycles of a track, spread over their origins and steps.</summary>
    public static IEnumerable<Moment> Latest(Track track, Seasons seasons, int horizon, int count)
    {
        int stride = Stride(track, seasons, horizon), origins = (int)Math.Min(track.Length / 2, Math.Max(LatestHorizons * horizon, LatestCycles * seasons.Span)) / stride;
        var random = new Random(1);
        for (int i = 0; i < Math.Min(count, (long)origins * horizon); i++)
        {
            int back = stride * (1 + random.Next(origins));
            var moment = new Moment(track.Length - 1 - back, 1 + random.Next(Math.Min(back, horizon)));
            if (!track.IsGap(moment.Target) && !track.IsGap(moment.Last))
            {
                yield return moment;
            }
        }
    }

    /// <summary>About some number of a track's past moments whose outcome is known, more densely from the recent past.</summary>
    public static List<Moment> Draw(Track track, Seasons seasons, int horizon, int count, Random random)
    {
        int length = track.Length, earliest = (int)Math.Min(SpansBefore * seasons.Span, length / 2), stride = Stride(track, seasons, horizon);
        int origins = (length - 1 - earliest) / stride;
        double halfway = Math.Max(HalfwayHorizons * horizon, HalfwayCycles * seasons.Span);

        // Each origin's share of its steps falls with its age, and stops at all of them.
        double density = 0;
        for (double missing = count, open; missing >= 1; density += missing / open)
        {
            (missing, open) = (count, 0);
            for (int back = stride; back <= origins * stride; back += stride)
            {
                double share = halfway / (halfway + back), steps = Math.Min(back, horizon);
                (missing, open) = (missing - (steps * Math.Min(1, density * share)), open + (density * share < 1 ? steps * share : 0));
            }

            if (open == 0)
            {
                break;
            }
        }

        List<Moment> moments = [];
        for (int back = stride; back <= origins * stride; back += stride)
        {
            double gap = Math.Max(1, (halfway + back) / (density * halfway));
            for (double step = random.NextDouble() * gap; step < Math.Min(back, horizon); step += gap)
            {
                var moment = new Moment(length - 1 - back, (int)step + 1);
                if (!track.IsGap(moment.Target) && !track.IsGap(moment.Last))
                {
                    moments.Add(moment);
                }
            }
        }

        return moments;
    }

    /// <summary>The steps between origins.</summary>
    private static int Stride(Track track, Seasons seasons, int horizon) =>
        track.Length > (long)CyclesForOnePhase * seasons.Period && (long)track.Length / seasons.Period * horizon >= FewestInOnePhase ? seasons.Period : 1;
}
