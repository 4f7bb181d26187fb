using SimilarityForecast.Internal;
using SimilarityForecast.Pool;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Search;
using static System.FormattableString;

namespace SimilarityForecast.Auto;

/// <summary>
/// The members of <see cref="AutoKnn"/>'s ensemble, beside kNN-TSPI and the learned similarity. A new one is a line here.
/// </summary>
internal static class Roster
{
    public const string LevelName = "Recent level", PoolName = "Pool";

    /// <summary>Noisy series want many neighbors; past 50 a median gains little and the matches grow poor.</summary>
    public static Quorum Many { get; } = new(50, Share: 2.0 / 3);

    private static Quorum Few { get; } = new(7);

    /// <summary>The members for a series with some profile.</summary>
    public static Member[] For(SeriesProfile profile, bool hasPool) => For(profile.Seasons, profile.Sparseness, hasPool);

    private static Member[] For(Seasons seasons, double sparseness, bool hasPool) =>
    [
        new("Own history", 1, input => Projection.Of(input.Own, [Many], input, input.History.Adjusted.Restore)),
        new("Theta", 1, input => Smoothers.Theta(input.History.Adjusted, input.Steps)),
        new("Damped trend", Tuning.TrendPrior, input => Smoothers.DampedTrend(input.History.Adjusted, input.Steps)),
        new(LevelName, Tuning.LevelPrior, input => Smoothers.RecentLevel(input.History, input.Steps)),
        new("Last cycle", Tuning.CyclePrior, input => Smoothers.LastCycle(input.History, input.Steps)),
        new("Usual value", Tuning.SparsePrior * sparseness, input => sparseness > 0 ? Smoothers.UsualValue(input.History, input.Steps, input.Point) : null),
        .. hasPool ? [new(PoolName, Tuning.PoolPrior, FromPool)] : (Member[])[],
        Member.Specialist("Closest matches", input => Projection.Of(input.Own, [Few], input, input.History.Adjusted.Restore)),
        Member.Specialist("Same phase", input => new SamePhase(input, seasons.Period).AsTheyAre()),
        Member.Specialist("Same phase, shifted", input => new SamePhase(input, seasons.Period).Shifted()),
        .. OfCycle(seasons.Week, "weekly", "Same weekday"),
        .. OfCycle(seasons.Other, Invariant($"every {seasons.Other}"), Invariant($"Same phase of {seasons.Other}")),
    ];

    private static Projection? FromPool(MemberInput input)
    {
        AdjustedSeries adjusted = input.History.Adjusted;
        return Projection.Of(input.SearchPool?.Invoke(adjusted) ?? [], [new(PoolIndex.Neighbors)], input, adjusted.Restore);
    }

    /// <summary>The members of a longer cycle; none if the series lacks it.</summary>
    private static Member[] OfCycle(int period, string often, string samePhase)
    {
        Projection? ClosestMatches(MemberInput input) => input.History.Values.Length < 2 * period ? null
            : Projection.Of(input.Search(input.History.Without(period), Few.Most), [Few], input, input.History.Without(period).Restore);

        return period == 0 ? [] :
        [
            Member.Specialist($"Closest matches, {often}", ClosestMatches),
            new(samePhase, Tuning.WeeklyPrior, input => new SamePhase(input, period).AsTheyAre()),
            new($"{samePhase}, shifted", Tuning.WeeklyPrior, input => new SamePhase(input, period).Shifted()),
        ];
    }
}
