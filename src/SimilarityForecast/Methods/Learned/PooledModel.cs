using SimilarityForecast.Preprocessing;
using SimilarityForecast.Data;
using SimilarityForecast.Pool;

namespace SimilarityForecast.Learning;

/// <summary>The model that the series of a pool share at one origin.</summary>
/// <param name="Model">What was learned; null if the pool has too little to learn from.</param>
/// <param name="Series">The index in the pool of each of its tracks.</param>
/// <param name="Values">The number of values in them.</param>
internal sealed record PooledModel(LearnedModel? Model, int[] Series, long Values)
{
    /// <summary>The moments that are drawn from all series together.</summary>
    private const int Moments = 30_000;

    /// <summary>Series are taken at even distances up to this many, or this many values, so that learning costs the same for any larger pool.</summary>
    private const int MostSeries = 3000, MostValues = 600_000;

    /// <summary>Dates show that series belong together. Without them it takes more series for a shared model to help.</summary>
    private const int FewestDated = 4, FewestUndated = 12;

    /// <summary>A series whose later values are in the pool gets the model that was learned without its part of the pool, of this many parts.</summary>
    private const int Parts = 3;

    /// <summary>The period that most series show is taken from this many of them.</summary>
    private const int SeriesAsked = 64;

    /// <summary>The model for a series: that of the pool's series which have its inputs. Null if the series has a period that the others lack.</summary>
    /// <param name="view">The pool at the series' origin.</param>
    /// <param name="itself">The series of the pool that count as it.</param>
    /// <param name="options">The series and its horizon.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static PooledModel? For(PoolView view, HashSet<int> itself, TrainingOptions options, CancellationToken cancellationToken)
    {
        (Observations series, Cycles cycles) = (options.Series, options.Cycles);
        if (view.Series.Length < (view.IsCut ? FewestDated : FewestUndated))
        {
            return null;
        }

        int period = options.IsDetected ? view.Learned("period", () => Tuple.Create(CommonPeriod(view)), cancellationToken).Item1 : cycles.Period;
        if (cycles.Period > 1 && cycles.Period != period)
        {
            return null;
        }

        Seasons seasons = Seasons.Of(series, Cycles.Of(series, period));
        int[] leftOut = [.. itself.Where(i => view.Series[i].Length > series.Length).Select(i => i % Parts).Distinct().Order()];
        string inputs = string.Join('\0', series.Covariates.Select(covariate => $"{covariate.IsKnownAhead}{covariate.Name}"));
        return view.Learned(
            $"{seasons} {options.Horizon} {options.Without} {string.Concat(leftOut)} {series.HasRegularDates} {series.Holidays is null} {inputs}",
            () => Learn(view, leftOut, options, seasons, cancellationToken),
            cancellationToken);
    }

    private static PooledModel Learn(PoolView view, int[] leftOut, TrainingOptions options, Seasons seasons, CancellationToken cancellationToken)
    {
        Observations inputs = options.Series;
        int[] able = [.. Enumerable.Range(0, view.Series.Length).Where(i => view.Series[i].Length > 1 && Track.HasInputsOf(view.Series[i], inputs))];
        int[] allowed = able.Length < (view.IsCut ? FewestDated : FewestUndated) ? [] : [.. able.Where(i => !leftOut.Contains(i % Parts))];
        if (allowed.Length == 0)
        {
            return new(null, [], 0);
        }

        double length = allowed.Average(i => (double)Math.Min(view.Series[i].Length, seasons.Kept)) * (1 + (inputs.Covariates.Length / 4.0));
        int[] chosen = Evenly(allowed, (int)Math.Clamp(MostValues / length, FewestDated, MostSeries));
        Track[] tracks = Array.ConvertAll(chosen, i =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            return new Track(view.Series[i], seasons, 0, inputs);
        });
        Seasons shown = seasons.Within(tracks.Select(track => track.Length).Order().ElementAt(tracks.Length / 2));
        var covariates = new CovariateEffects(tracks, shown, cancellationToken);
        LearnedModel? model = LearnedModel.Learn(
            tracks, i => new Features(new TrackEffects(tracks[i], shown, covariates), shown, options.Horizon), shown, covariates, options, Moments, cancellationToken);
        return new(model, chosen, tracks.Sum(track => (long)track.Length));
    }

    /// <summary>The period that most series show, if a quarter of them do; otherwise 1. Short and noisy series often hide theirs.</summary>
    private static int CommonPeriod(PoolView view)
    {
        int[] periods = [.. Evenly([.. view.Series.Where(one => one.Length > 1)], SeriesAsked)
            .Select(one => Adjustment.DetectPeriod(one.Values[Math.Max(0, one.Length - Cycles.LatestValues)..]))];
        return periods.Where(period => period > 1).GroupBy(period => period).Where(same => 4 * same.Count() >= periods.Length).MaxBy(same => same.Count())?.Key ?? 1;
    }

    private static T[] Evenly<T>(T[] all, int most) => all.Length <= most ? all : [.. Enumerable.Range(0, most).Select(i => all[(long)i * all.Length / most])];
}
