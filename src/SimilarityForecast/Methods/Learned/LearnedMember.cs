using System.Numerics.Tensors;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Validation;

namespace SimilarityForecast.Learning;

/// <summary>
/// The learned similarity as trained for one series: its own model, its pool's, or both, weighted by their track records.
/// </summary>
internal sealed class LearnedMember
{
    public const string Name = "Learned similarity";

    private readonly WeightedModel[] _models;

    /// <summary>The models for an origin in another phase than at training, where the series' own saw that phase alone.</summary>
    private readonly RecentCache<int, WeightedModel[]>? _inAnyPhase;

    private LearnedMember(TrainingSeries series, WeightedModel[] models, RollingOrigins origins, Work work)
    {
        Series = series;
        var sample = new WeightedSample();
        var sums = new ErrorSums[models.Length];
        double recency = 1, growth = Math.Pow(Tuning.BandRecency, 1.0 / Math.Max(1, origins.Origins.Length));
        TrackRecord[] records = series.Prepared.Record(origins, models.Length, work, (length, steps) =>
        {
            recency *= growth;
            return [.. models.Select((model, i) =>
            {
                (double[] values, ErrorSums own) = model.HeldOut(length - 1, steps, series.Options.Point, sample);
                sums[i] = sums[i].Plus(own, recency);
                return values;
            })];
        });
        double[] weights = Weights.Of(records, Array.ConvertAll(models, model => model.Weight), series.Options.Point);
        _models = [.. models.Zip(weights, (model, weight) => model with { Weight = weight })];
        Record = TrackRecord.Combine(records, weights);
        Errors = sums.Zip(weights).Aggregate(default(ErrorSums), (all, one) => all.Plus(one.First, one.Second));
        Inputs = InputShares.Of(_models, series.Prepared);
        _inAnyPhase = models[0].Sources is [-1] && Moment.Stride(series.Prepared.Length, models[0].Model.Layout) > 1
            ? new(capacity: 1)
            : null;
    }

    public TrainingSeries Series { get; }

    public TrackRecord Record { get; }

    /// <inheritdoc cref="Forecast.Inputs"/>
    public Share[] Inputs { get; }

    /// <summary>The errors in that record and their expected sizes, in scales, the latest weighing most.</summary>
    public ErrorSums Errors { get; }

    /// <summary>Its prior share of an ensemble's weight, from what it has to learn from.</summary>
    public static double PriorShare(TrainingSeries series)
    {
        PreparedSeries prepared = series.Prepared;
        (double own, double all) = series.Evidence(series.Options.Horizon);
        double share = series.Pooled is null
            ? own * Tuning.LearnedShare * Ramp.Between(prepared.Length, Tuning.FewestToLearn, Tuning.EnoughToLearn)
            : all * (Tuning.LearnedShare - (Tuning.LessIfShort * (1 - own)));

        // Without a season there is mostly a trend to learn, and the other members damp that better.
        bool isSeasonal = series.Profile.Seasons.Period > 1 || series.Pooled?.Model.Layout.Seasons.Period > 1;
        share = isSeasonal ? share : Math.Min(share, Tuning.ShareWithoutSeason * own);

        // Where most values are 0, a mean of medians is no median. Only neighbors that are pooled give one.
        share += (0.98 - share) * series.Profile.Sparseness * Math.Min(1, 5 * share);
        double explained = Math.Min(1, InputShares.Explained(prepared) / Tuning.DecisiveInputs);
        return share + (explained * Math.Max(0, (Tuning.ShareWithInputs * Math.Sqrt(all)) - share));
    }

    /// <summary>Trains it and makes its track record; null if the series is too short for any model.</summary>
    public static LearnedMember? Train(TrainingSeries series, RollingOrigins origins, Work work)
    {
        PreparedSeries prepared = series.Prepared;
        var layout = FeatureLayout.Of(prepared.Scaled, prepared.Effects.Model, series.Options.Horizon);
        double ownShare = series.Pooled is null
            ? 1
            : Tuning.OwnShare * Math.Min(1, (layout.HasEffects ? 1.5 : 1) * series.Evidence(layout.Horizon).Own);
        List<WeightedModel> models = [];
        if (ownShare >= Tuning.LeastOwnShare)
        {
            var features = new FeatureSet(prepared, layout);
            if (TrainOwn(series, features, Moment.Stride(prepared.Length, layout), Tuning.Moments, work.CancellationToken) is { } own)
            {
                models.Add(new WeightedModel(own, features, series.Blocks, [-1], ownShare));
            }
        }

        if (series.Pooled is { } pooled)
        {
            int[] itself = [.. series.Itself.Where(i => series.View!.Series[i].Length == prepared.Series.Length)];
            int[] sources = Array.ConvertAll(pooled.Series, i => itself.Contains(i) ? -1 : i);
            var features = new FeatureSet(prepared, pooled.Model.Layout);
            models.Add(new WeightedModel(pooled.Model, features, pooled.Timeline.BlocksOf(prepared.Scaled), sources, 1 - ownShare));
        }

        return models.Count == 0 ? null : new(series, [.. models], origins, work);
    }

    /// <summary>The models that forecast a continuation of the series.</summary>
    public WeightedModel[] ModelsFor(PreparedSeries later, CancellationToken cancellationToken)
    {
        WeightedModel own = _models[0];
        if (_inAnyPhase is null || (later.Length - Series.Prepared.Length) % own.Model.Layout.Seasons.ShortPeriod == 0)
        {
            return _models;
        }

        // Moments in all phases are less alike, so it takes more of them.
        int moments = Tuning.Moments * Math.Clamp(own.Model.Layout.Seasons.ShortPeriod / Tuning.PhasesPerDraw, 1, Tuning.MostDraws);
        WeightedModel[] Train() =>
            [own with { Model = TrainOwn(Series, own.Features, 1, moments, cancellationToken) ?? own.Model }, .. _models[1..]];
        return _inAnyPhase.Get(0, Train, cancellationToken);
    }

    /// <summary>What a known covariate adds to each step on the transform's scale: the forecast less that with its usual values.</summary>
    public double[] ResponseTo(PreparedSeries later, PreparedSeries withUsual, CancellationToken cancellationToken)
    {
        double[] response = new double[later.Scaled.Ahead];
        var sample = new WeightedSample();
        foreach (WeightedModel model in ModelsFor(later, cancellationToken))
        {
            foreach ((PreparedSeries series, int sign) in ((PreparedSeries, int)[])[(later, 1), (withUsual, -1)])
            {
                FeatureSet features = model.Features.Continue(series);
                for (int step = 0; step < response.Length; step++)
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    Span<double> outcomes = model.Model.Outcomes(features, new Moment(later.Length - 1, step + 1), null, sample);
                    response[step] += sign * model.Weight * TensorPrimitives.Average<double>(outcomes);
                }
            }
        }

        return response;
    }

    private static LearnedModel? TrainOwn(
        TrainingSeries series, FeatureSet features, int stride, int count, CancellationToken cancellationToken)
    {
        List<Moment> moments = Moment.Draw(series.Prepared, features.Layout, stride, count, new Random(1));
        return LearnedModel.Train([moments], _ => (features, series.Blocks), features.Layout, series.Options.Tuning, cancellationToken);
    }
}
