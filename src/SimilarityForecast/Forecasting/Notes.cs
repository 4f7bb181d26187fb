using SimilarityForecast.Display;
using static System.FormattableString;

namespace SimilarityForecast;

/// <summary>Every kind of note, with its wording. A method gives null where its note does not apply.</summary>
internal static class Notes
{
    // The series as it was given.
    public static Note MostlyGaps { get; } =
        new("most of the history is such gaps: resample it to a coarser frequency, or fill it with zeros if nothing happened there");

    public static Note IrregularDates { get; } = new("the values taken as evenly spaced, since their dates are irregular");

    public static Note? GapsFilled(int gaps) => gaps == 0 ? null : new($"{Count(gaps, "gap")} filled from earlier values");

    public static Note? TrailingGaps(int gaps) => gaps == 0 ? null
        : new($"starting with the {Count(gaps, "gap")} at the series' end, since a forecast follows the last known value");

    public static Note? CovariateGaps(string name, int gaps) =>
        gaps == 0 ? null : new($"{Count(gaps, "gap")} of '{name}' in the horizon filled from earlier values");

    // Its profile.
    public static Note NeverFalls { get; } = new("no fall, since the series has never fallen");

    public static Note? Launch(int zeros) =>
        zeros == 0 ? null : new(Invariant($"the first {zeros} zeros set aside, as before the series began"));

    public static Note Discontinued(int zeros) =>
        new(Invariant($"0 throughout, since the last {zeros} values were, as after the series ended"));

    public static Note LastValueSetAside(double value) => new($"the last value, {Table.Number(value)}, set aside as an outlier");

    public static Note? OutliersSetAside(int count) =>
        count == 0
            ? null
            : new($"{Count(count, "earlier value")} set aside as {(count == 1 ? "an outlier" : "outliers or a short shock")}");

    public static Note Closure(string input, string? label, int entry) =>
        new(Invariant($"0 where '{input}' is {(label is null ? entry : entry == 0 ? $"not '{label}'" : $"'{label}'")}, as the series has always been then"));

    public static Note ClosedPhases(int closed, int period) =>
        new(Invariant($"0 at {closed} of every {period} steps, where the series has always been 0"));

    public static Note ExactPattern(string name) => new($"{name.ToLowerInvariant()} continued as it is");

    public static Note NoSeason(int period, int needed) =>
        new(Invariant($"no season, since a period of {period} needs at least {needed} values"));

    public static Note SeasonNotLearned(string season, int needed) =>
        new(Invariant($"no {season} season learned, since that needs {needed} values"));

    // Covariates and holidays.
    public static Note HolidaysWithoutDates { get; } = new("without the holidays, since the series has no regular dates");

    public static Note? Without(IEnumerable<string> inputs, string? why = null) =>
        inputs.Any() ? new($"without {string.Join(", ", inputs)}{(why is null ? "" : $", {why}")}") : null;

    public static Note? InputsNotUsable(IEnumerable<string> inputs, IPredictor predictor) =>
        inputs.Any() ? Without(inputs, $"which {predictor} cannot use") : null;

    public static Note? InputsConstant(IEnumerable<string> inputs) => Without(inputs, "which did not vary before the horizon");

    public static Note? InputsWithoutEffect(IEnumerable<string> inputs, int values) =>
        Without(inputs, Invariant($"which showed no clear effect in {values} values"));

    public static Note? NewCategories(string name, string[] labels) => labels.Length == 0 ? null
        : new(
            $"no effect of {string.Join(", ", labels.Select(label => $"'{label}'"))} in '{name}', which did not occur before the horizon");

    public static Note BeyondRange(string name) =>
        new($"'{name}' leaves its past range, so its effect is damped there and the bands are wider");

    // Coarser periods and hierarchies.
    public static Note? PeriodBegun(int known) => known == 0 ? null : new($"the first period includes {Count(known, "known value")}");

    public static Note? PeriodUnfinished(int steps) =>
        steps == 0 ? null : new($"the last {Count(steps, "step")} left out, since the horizon ends within a period");

    public static Note? EndedEarly(int steps) =>
        steps == 0 ? null : new($"forecast across {Count(steps, "step")} first, since the item ends before the others");

    // The pool.
    public static Note PoolWithoutWindow { get; } = new("no pool, since it has no window to compare with this series at this horizon");

    public static Note PoolTooSmall { get; } = new("no pool, since it has too few series with this one's seasons and covariates");

    public static Note PoolUncut { get; } = new("the whole pool, since the series has no dates to cut it by");

    // Weights and bands.
    public static Note PriorWeights { get; } = new("fixed weights, since the series is too short to validate on");

    public static Note EqualWeights { get; } = new("equal weights, since the series is too short to validate every member on");

    public static Note TooShortToLearn { get; } = new("the last value, since the series is too short to learn from");

    public static Note RandomWalkBands { get; } = new("intervals as for a random walk, since the series is too short to calibrate on");

    public static Note ShockLeftOut { get; } = new("intervals without most of the errors of an earlier shock");

    public static Note BandsExtrapolated(int step) =>
        new(Invariant($"intervals past step {step} grow with the root of the step, since the series is too short"));

    private static string Count(int count, string noun) => Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");
}
