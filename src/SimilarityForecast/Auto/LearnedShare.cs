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

    /// <summary>The others keep this weight however long the past, and up to the second more where the series' own past is short or has no season.</summary>
    private const double LeastOthers = 0.1, OthersIfShort = 0.4;

    /// <summary>The others have no say once covariates and the calendar explain this share of the surprises.</summary>
    private const double Decisive = 0.3;

    /// <summary>A smaller weight is not worth its time.</summary>
    private const double Negligible = 0.05;

    /// <summary>Whether it is worth finding out.</summary>
    public static bool MayHelp(Lesson lesson, int launch)
    {
        Observations series = lesson.Series;
        int length = series.Length - launch;
        return series.Inputs.Any() || lesson.Pool is not null || IsLong(length, lesson.Horizon)
            || (series.HasRegularDates && series.Spacing!.Frequency.StepsInWeek is long week && 7L * length >= FewestDays * week);
    }

    /// <summary>Its weight, from 0 to 1.</summary>
    public static double Of(Learner learner)
    {
        Track track = learner.Track;
        double others = learner.IsPooled ? LeastOthers + (OthersIfShort * (1 - learner.OwnEvidence)) : IsLong(track.Length, track.Ahead) ? LeastOthers : 1;
        others = learner.Lesson.Cycles.Period == 1 ? Math.Max(others, LeastOthers + OthersIfShort) : others;

        // Where most values are 0, a mean of medians is no median, and only neighbors that are polled together give one.
        others = others < 1 && track.IsIntermittent ? 0 : others + ((1 - others) * (1 - learner.AllEvidence));
        others *= Math.Max(0, 1 - (learner.Explained / Decisive));
        return others < Negligible ? 1 : others > 1 - Negligible ? 0 : 1 - others;
    }

    /// <summary>Whether it alone uses the pool. A long series has neighbors enough of its own, and a search of other long ones is slow.</summary>
    public static bool SpeaksForPool(Learner learner) => learner.IsPooled && IsLong(learner.Track.Length, learner.Track.Ahead);

    private static bool IsLong(int length, int horizon) => length >= FewestValues && length >= (long)FewestHorizons * horizon;
}
