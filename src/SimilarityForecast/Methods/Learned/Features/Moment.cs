using SimilarityForecast.Internal;
using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Learning;

/// <summary>An origin and a step ahead.</summary>
/// <param name="Last">The index of the last known value.</param>
/// <param name="Step">The number of steps from there to the outcome, from 1.</param>
internal readonly record struct Moment(int Last, int Step)
{
    /// <summary>An origin needs a past to be like today's: this many of the level's spans, or half of the series.</summary>
    private const long SpansBefore = 4;

    /// <summary>The index of the outcome.</summary>
    public int Target => Last + Step;

    /// <summary>The latest known index in the outcome's phase of a cycle; negative if there is none.</summary>
    public int LatestInPhase(int period) => Target - (Step <= period ? period : (Step + period - 1) / period * period);

    /// <summary>The steps between origins: a period where the series has enough moments in today's phase, and otherwise 1.</summary>
    public static int Stride(int length, FeatureLayout layout)
    {
        int period = layout.Seasons.ShortPeriod;
        return length > (long)Tuning.CyclesForOnePhase * period && (long)length / period * layout.Horizon >= Tuning.FewestInOnePhase
            ? period
            : 1;
    }

    /// <summary>About some number of past moments whose outcome is known, more densely from the recent past.</summary>
    public static List<Moment> Draw(PreparedSeries series, FeatureLayout layout, int stride, int count, Random random)
    {
        (int length, int horizon, int span) = (series.Length, layout.Horizon, layout.Seasons.Span);
        int farthest = length - 1 - (int)Math.Min(SpansBefore * span, length / 2);
        double halfway = Math.Max(Tuning.HalfDensityHorizons * horizon, Tuning.HalfDensityCycles * span);
        double density = Density(count, farthest, stride, horizon, halfway);
        List<Moment> moments = [];
        for (int back = stride; back <= farthest; back += stride)
        {
            double gap = Math.Max(1, (halfway + back) / (density * halfway));
            for (double step = random.NextDouble() * gap; step < Math.Min(back, horizon); step += gap)
            {
                var moment = new Moment(length - 1 - back, (int)step + 1);
                if (!series.Scaled.IsGap(moment.Last) && !double.IsNaN(series.Outcome(moment.Target)))
                {
                    moments.Add(moment);
                }
            }
        }

        return moments;
    }

    /// <summary>
    /// The d at which origins give a count of moments, when one at an age gives <c>min(1, d × halfway / (halfway + age))</c> of its steps.
    /// </summary>
    private static double Density(int count, int farthest, int stride, int horizon, double halfway)
    {
        // Newton's method, on a sum that is concave in d.
        double density = 0;
        while (true)
        {
            double missing = count, slope = 0;
            for (int back = stride; back <= farthest; back += stride)
            {
                double share = halfway / (halfway + back), steps = Math.Min(back, horizon);
                missing -= density * share < 1 ? steps * density * share : steps;
                slope += density * share < 1 ? steps * share : 0;
            }

            if (slope == 0 || missing < 1)
            {
                return density;
            }

            density += missing / slope;
        }
    }
}
