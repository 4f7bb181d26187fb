using SimilarityForecast.Adjusting;
using SimilarityForecast.Baselines;
using SimilarityForecast.Pool;
using SimilarityForecast.Search;

namespace SimilarityForecast.Auto;

/// <summary>The members of <see cref="AutoKnn"/>'s committee.</summary>
internal static class Roster
{
    /// <summary>A longer window costs more and finds no better match.</summary>
    private const int LongestWindow = 256;

    /// <summary>The oldest same-phase window counts as this much farther, since patterns drift.</summary>
    private const double AgePenalty = 0.3;

    /// <summary>Noisy series want many neighbors; past 50 a median gains little and the matches grow poor.</summary>
    private static readonly Quorum[] Many = [new(50, Share: 2.0 / 3)];
    private static readonly Quorum[] Few = [new(7)];
    private static readonly Quorum[] Fewest = [new(3), new(7)];
    private static readonly Quorum[] Pooled = [new(PoolIndex.Neighbors)];

    public static Member Pool { get; } = new("Pool", 1.5, from => Projection.Of(from.Pooled, Pooled, from.Steps, from.History.ByCycle.Restore));

    public static IReadOnlyList<Member> Members { get; } =
    [
        new("Own history", 1, from => Projection.Of(from.Own, Many, from.Steps, from.History.ByCycle.Restore)),
        new("Theta", 1, from => Theta(from.History.ByCycle, from.Steps)),
        Pool,
        Member.Specialist("Closest matches", from => Projection.Of(from.Own, Few, from.Steps, from.History.ByCycle.Restore)),
        Member.Specialist("Same phase", from => new SamePhase(from.History, from.Steps).AsTheyAre(from.History.Period)),
        Member.Specialist("Same phase, shifted", from => new SamePhase(from.History, from.Steps).Shifted(from.History.Period)),
        Weekly("Closest matches, weekly", (from, week) => Projection.Of(SearchOwn(from.History, week, from.Steps), Few, from.Steps, week.Restore)),
        Weekly("Same weekday", (from, week) => new SamePhase(from.History, from.Steps).AsTheyAre(week.Adjustment.Period)),
        Weekly("Same weekday, shifted", (from, week) => new SamePhase(from.History, from.Steps).Shifted(week.Adjustment.Period)),
    ];

    /// <summary>Each member's forecast, or null where it has nothing to go on.</summary>
    public static Projection?[] Project(History history, int steps, Analogs[]? pooled)
    {
        var material = new Material(history, steps, SearchOwn(history, history.ByCycle, steps), pooled ?? []);
        return [.. Members.Select(member => member.Project(material))];
    }

    private static Member Weekly(string name, Func<Material, AdjustedSeries, Projection?> project) =>
        Member.Specialist(name, from => from.History.ByWeek is { } week ? project(from, week) : null);

    /// <summary>Windows of half, one and two periods, each measured from the level at its end.</summary>
    private static Analogs[] SearchOwn(History history, AdjustedSeries adjusted, int steps)
    {
        var search = new PastSearch(adjusted.Values, adjusted.Levels, history.Offset);
        int period = Math.Min(history.Period, LongestWindow / 2);
        return search.Find([Math.Max(3, period / 2), Math.Max(4, period), Math.Max(6, 2 * period)], Many[^1].Most, steps);
    }

    /// <summary>Smoothing with half the trend's slope (Hyndman and Billah, 2003), from the level that the other members use.</summary>
    private static Projection Theta(AdjustedSeries adjusted, int steps)
    {
        double alpha = adjusted.Adjustment.Alpha, drift = Decomposition.Line(adjusted.Values).Slope / 2;
        double lag = (1 - Math.Pow(1 - alpha, adjusted.Values.Length)) / alpha;
        return new Projection([.. Enumerable.Range(0, steps).Select(i => adjusted.Restore(adjusted.Levels[^1] + (drift * (i + lag)), i + 1))]);
    }

    /// <summary>Searches of the unadjusted series, or its logs, among windows a whole number of cycles or weeks back.</summary>
    private sealed class SamePhase(History history, int steps)
    {
        private readonly double[] _values = history.Logs ?? history.Values;

        public Projection? AsTheyAre(int stride) => Vote(Search(null, stride));

        /// <summary>Windows are measured from the mean of their last cycle, and from that of its last sixth.</summary>
        public Projection? Shifted(int stride) => history.Period == 1
            ? Vote(Search(_values, stride))
            : Vote([.. Search(TrailingMeans(history.Period), stride), .. Search(TrailingMeans(Math.Max(1, history.Period / 6)), stride)]);

        private Analogs[] Search(double[]? origins, int stride)
        {
            var search = new PastSearch(_values, origins, history.Offset, stride, AgePenalty);
            int cycle = Math.Max(3, history.Period);
            return search.Find([cycle, 2 * cycle, history.Week ?? (4 * cycle)], Fewest[^1].Most, steps);
        }

        private Projection? Vote(Analogs[] searches)
        {
            double last = history.Values[^1];
            return Projection.Of(searches, Fewest, steps, history.Logs is null ? (value, _) => value : (log, _) => last * Logs.ToFactor(log));
        }

        private double[] TrailingMeans(int length)
        {
            double[] means = new double[_values.Length];
            double origin = _values[^1], sum = 0;
            for (int t = 0; t < means.Length; t++)
            {
                sum += _values[t] - (t >= length ? _values[t - length] : origin);
                means[t] = origin + (sum / Math.Min(t + 1, length));
            }

            return means;
        }
    }
}
