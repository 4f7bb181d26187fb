using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using SimilarityForecast.Pool;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Seasonality;

namespace SimilarityForecast.Learning;

/// <summary>What the series of a pool share at one origin: kinds of regressors, their effects, and a learned model.</summary>
/// <param name="Model">What was learned.</param>
/// <param name="Kinds">The kinds of regressors.</param>
/// <param name="Effects">Their effects.</param>
/// <param name="Series">The index in the pool of each series that was learned from.</param>
/// <param name="Values">The number of values in them.</param>
/// <param name="Timeline">Their blocks of time.</param>
internal sealed record PooledModel(
    LearnedModel Model, RegressorKind[] Kinds, EffectModel Effects, int[] Series, long Values, PoolTimeline Timeline)
{
    /// <summary>
    /// Series are taken at even distances up to this many, or this many values, so that learning costs the same for any larger pool.
    /// </summary>
    private const int MostSeries = 3000, MostValues = 600_000;

    /// <summary>Dates show that series belong together. Without them it takes more series for a shared model to help.</summary>
    private const int FewestDated = 4, FewestUndated = 12;

    /// <summary>
    /// A series whose later values are in the pool gets the model that was learned without its part of the pool, of this many parts.
    /// </summary>
    private const int Parts = 3;

    /// <summary>The seasons that most series show are taken from this many of them, with dates and without.</summary>
    private const int DatedAsked = 8, UndatedAsked = 64;

    /// <summary>The model for a series: that of the pool's series which have its inputs. Null if they are too few.</summary>
    /// <param name="view">The pool at the series' origin.</param>
    /// <param name="itself">The series of the pool that count as it.</param>
    /// <param name="series">The series.</param>
    /// <param name="options">The horizon and the period.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static PooledModel? For(
        PoolView view, HashSet<int> itself, Observations series, TrainingOptions options, CancellationToken cancellationToken)
    {
        int[] leftOut = [.. itself.Where(i => view.Series[i].Length > series.Length).Select(i => i % Parts).Distinct().Order()];
        IEnumerable<string> inputs = series.Covariates
            .Select(one => $"{one.IsKnownAhead}{one.Categories is null}{one.Name}")
            .Order(StringComparer.Ordinal);
        string description = $"{options.Period} {options.Horizon} {options.Tuning} {string.Concat(leftOut)} "
            + $"{series.HasRegularDates} {series.Spacing?.Frequency} {series.Holidays is null} {string.Join('\0', inputs)}";
        return view.Learned(description, () => Train(view, leftOut, series, options, cancellationToken), cancellationToken);
    }

    private static PooledModel? Train(
        PoolView view, int[] leftOut, Observations inputs, TrainingOptions options, CancellationToken cancellationToken)
    {
        int[] able =
            [.. Enumerable.Range(0, view.Series.Length).Where(i => view.Series[i].Length > 1 && HasInputsOf(view.Series[i], inputs))];
        int[] allowed = Array.FindAll(able, i => !leftOut.Contains(i % Parts));
        if (able.Length < (view.IsCut ? FewestDated : FewestUndated) || allowed.Length == 0)
        {
            return null;
        }

        Seasons seasons = CommonSeasons(Array.ConvertAll(allowed, i => view.Series[i]), inputs, options.Period);
        double cost = allowed.Average(i => (double)Math.Min(view.Series[i].Length, seasons.Kept)) * (1 + (inputs.Covariates.Length / 4.0));
        int[] chosen = Evenly(allowed, (int)Math.Clamp(MostValues / cost, FewestDated, MostSeries));
        (Observations Series, SeriesProfile Profile)[] profiled =
            Array.ConvertAll(chosen, i => (view.Series[i], SeriesProfile.Of(view.Series[i], seasons)));
        int typical = profiled.Select(one => one.Series.Length - one.Profile.Offset).Order().ElementAt(chosen.Length / 2);
        seasons = seasons.Within(typical);
        RegressorKind[] kinds = RegressorKinds.Of(inputs, Array.ConvertAll(profiled, one => (one.Series, one.Profile.Offset)), seasons);
        ScaledSeries[] scaled = Array.ConvertAll(profiled, one =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            return new ScaledSeries(one.Series, one.Profile, seasons, kinds);
        });
        DateTime? end = inputs.HasRegularDates ? profiled.Max(one => one.Series.ClockStore![one.Series.Length - 1]) : null;
        var timeline = new PoolTimeline(end, TimeBlocks.LengthFor(typical, options.Horizon, Tuning.FewestPooledBlocks));
        TimeBlocks[] blocks = Array.ConvertAll(scaled, timeline.BlocksOf);
        FittedEffects[] effects = EffectEstimator.Fit(scaled, blocks, null, cancellationToken);
        PreparedSeries[] prepared = [.. scaled.Zip(effects, (series, own) => new PreparedSeries(series, own))];
        var layout = FeatureLayout.Of(scaled[0], effects[0].Model, options.Horizon);
        var random = new Random(1);
        int each = Math.Max(1, Tuning.PooledMoments / chosen.Length);
        List<Moment>[] moments =
            Array.ConvertAll(prepared, series => Moment.Draw(series, layout, Moment.Stride(series.Length, layout), each, random));
        return LearnedModel.Train(
            moments, i => (new FeatureSet(prepared[i], layout), blocks[i]), layout, options.Tuning, cancellationToken) is { } model
            ? new(model, kinds, effects[0].Model, chosen, scaled.Sum(series => (long)series.Length), timeline)
            : null;
    }

    /// <summary>Whether a series has all the inputs of another, and dates if that has.</summary>
    private static bool HasInputsOf(Observations series, Observations other)
    {
        static (string, bool, bool) Kind(Covariate covariate) => (covariate.Name, covariate.IsKnownAhead, covariate.Categories is null);

        return series.HasRegularDates == other.HasRegularDates
            && (other.Holidays is null || series.Holidays is not null)
            && Array.TrueForAll(other.Covariates, wanted => Array.Exists(series.Covariates, own => Kind(own) == Kind(wanted)));
    }

    /// <summary>The seasons that most series show, if a quarter of them do. Short and noisy series often hide theirs.</summary>
    private static Seasons CommonSeasons(Observations[] all, Observations inputs, int? period)
    {
        Seasons[] found = Array.ConvertAll(
            Evenly(all, period is not null ? 1 : inputs.Period is null ? UndatedAsked : DatedAsked), one =>
                SeasonFinder.Find(one, period, launch: 0));
        return found
            .Where(seasons => seasons.Period > 1)
            .GroupBy(seasons => seasons)
            .Where(same => 4 * same.Count() >= found.Length)
            .MaxBy(same => same.Count())?.Key ?? Seasons.Around(period ?? inputs.Period ?? 1, all[0]);
    }

    private static T[] Evenly<T>(T[] all, int most) =>
        all.Length <= most ? all : [.. Enumerable.Range(0, most).Select(i => all[(long)i * all.Length / most])];
}

/// <summary>The blocks of time of a pool. Its series share their shocks, so a date is held out in all of them at once.</summary>
/// <param name="End">The latest local time of any series; null without dates, when blocks count back from each series' own end.</param>
/// <param name="BlockLength">The steps in a block.</param>
internal readonly record struct PoolTimeline(DateTime? End, int BlockLength)
{
    public TimeBlocks BlocksOf(ScaledSeries scaled)
    {
        Observations series = scaled.Series;
        long later = End is DateTime end ? series.Spacing!.Steps(series.ClockStore![series.Length - 1], end) : 0;
        return new(scaled.Length - 1 + (int)Math.Clamp(later, -Limits.Length, Limits.Length), BlockLength);
    }
}
