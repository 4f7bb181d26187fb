using SimilarityForecast.Preprocessing;
using SimilarityForecast.Baselines;
using SimilarityForecast.Pool;
using SimilarityForecast.Search;

namespace SimilarityForecast.Auto;

/// <summary>The members of <see cref="AutoKnn"/>'s committee.</summary>
internal static class Roster
{
    /// <summary>A longer window costs more and finds no better match.</summary>
    private const int LongestWindow = 256;

    /// <summary>Noisy series want many neighbors; past 50 a median gains little and the matches grow poor.</summary>
    private static readonly Quorum[] Many = [new(50, Share: 2.0 / 3)];
    private static readonly Quorum[] Few = [new(7)];
    private static readonly Quorum[] Pooled = [new(PoolIndex.Neighbors)];

    public static Member Pool { get; } = new("Pool", 1.5, from => Projection.Of(from.Pooled, Pooled, from, from.History.ByCycle.Restore));

    public static IReadOnlyList<Member> Members { get; } =
    [
        new("Own history", 1, from => Projection.Of(from.Own, Many, from, from.History.ByCycle.Restore)),
        new("Theta", 1, from => Theta(from.History.ByCycle, from.Steps)),
        Pool,
        Member.Specialist("Closest matches", from => Projection.Of(from.Own, Few, from, from.History.ByCycle.Restore)),
        Member.Specialist("Same phase", from => new SamePhase(from).AsTheyAre(from.History.Period)),
        Member.Specialist("Same phase, shifted", from => new SamePhase(from).Shifted(from.History.Period)),
        Weekly("Closest matches, weekly", (from, week) => Projection.Of(SearchOwn(from.History, week, from.Steps), Few, from, week.Restore)),
        Weekly("Same weekday", (from, week) => new SamePhase(from).AsTheyAre(week.Adjustment.Period)),
        Weekly("Same weekday, shifted", (from, week) => new SamePhase(from).Shifted(week.Adjustment.Period)),
    ];

    /// <summary>Each member's forecast, or null where it has nothing to go on.</summary>
    public static Projection?[] Project(History history, int steps, Analogs[]? pooled, PointForecast point)
    {
        var material = new Material(history, steps, SearchOwn(history, history.ByCycle, steps), pooled ?? [], point);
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
}
