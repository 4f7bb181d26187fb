using SimilarityForecast.Data;
using SimilarityForecast.Learning;

namespace SimilarityForecast.Auto;

/// <summary>How much say the learned similarity has beside the rest of the committee.</summary>
/// <remarks>Validating it would mean learning it several times over, so its weight follows from how much it has to learn from.</remarks>
internal static class LearnedShare
{
    public const string Name = "Learned similarity";

    /// <summary>Alone, a series needs this many values and this many horizons for it to help, unless it has covariates or dates that matter.</summary>
    private const int FewestValues = 400, FewestHorizons = 8;

    /// <summary>Dates of the month need a few months to show.</summary>
    private const int FewestDays = 90;

    /// <summary>Its weight after a long past, and how much less it has where only the pool is long.</summary>
    private const double Most = 0.9, LessIfShort = 0.4;

    /// <summary>Without a season there is mostly a trend to learn, and the others damp that better.</summary>
    private const double MostWithoutSeason = 0.5;

    /// <summary>The others have no say once covariates and the calendar explain this share of the innovations.</summary>
    private const double Decisive = 0.3;

    /// <summary>A smaller weight is not worth its time.</summary>
    private const double Negligible = 0.05;

    /// <summary>Whether it is worth finding out.</summary>
    public static bool MayHelp(TrainingOptions options, int launch)
    {
        Observations series = options.Series;
        int length = series.Length - launch;
        return series.Inputs.Any() || options.Pool is not null || IsLong(length, options.Horizon)
            || (series.HasRegularDates && series.Spacing!.Frequency.StepsInWeek is long week && 7L * length >= FewestDays * week);
    }

    /// <summary>Its weight, from 0 to 1.</summary>
    public static double Of(Learner learner)
    {
        Track track = learner.Track;
        (double own, double all) = learner.Evidence(track.Ahead);
        double share = all * (learner.IsPooled ? Most - (LessIfShort * (1 - own)) : IsLong(track.Length, track.Ahead) ? Most : 0);
        share = learner.IsSeasonal ? share : Math.Min(share, MostWithoutSeason * own);

        // Where most values are 0, a mean of medians is no median, and only neighbors that are polled together give one.
        double others = share > 0 && track.IsIntermittent ? 0 : 1 - share;
        others *= Math.Max(0, 1 - (learner.Explained / Decisive));
        return others < Negligible ? 1 : others > 1 - Negligible ? 0 : 1 - others;
    }

    /// <summary>Whether it alone uses the pool. A long series has neighbors enough of its own, and a search of other long ones is slow.</summary>
    public static bool SpeaksForPool(Learner learner) => learner.IsPooled && IsLong(learner.Track.Length, learner.Track.Ahead);

    private static bool IsLong(int length, int horizon) => length >= FewestValues && length >= (long)FewestHorizons * horizon;
}
