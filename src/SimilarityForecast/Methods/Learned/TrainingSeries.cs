using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using SimilarityForecast.Pool;
using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Learning;

/// <summary>A series made ready for training: profiled, set beside its pool, and taken apart into effects and the rest.</summary>
internal sealed class TrainingSeries
{
    public TrainingSeries(Observations series, TrainingOptions options, CancellationToken cancellationToken)
    {
        Options = options;
        Profile = SeriesProfile.Of(series, options.Period);
        if (options.Pool is { } pool)
        {
            View = pool.At(series, 0, cancellationToken);
            Itself = pool.Find(series);
            Pooled = PooledModel.For(View, Itself, series, options, cancellationToken);
        }

        Seasons seasons = Profile.Seasons.Within(series.Length - Profile.Offset);
        var scaled =
            new ScaledSeries(series, Profile, seasons, Pooled?.Kinds ?? RegressorKinds.Of(series, [(series, Profile.Offset)], seasons));
        Blocks = new TimeBlocks(scaled.Length - 1, TimeBlocks.LengthFor(scaled.Length, options.Horizon, Tuning.FewestBlocks));
        FittedEffects effects =
            EffectEstimator.Fit([scaled], [Pooled?.Timeline.BlocksOf(scaled) ?? Blocks], Pooled?.Effects, cancellationToken)[0];
        Prepared = new PreparedSeries(scaled, effects);
    }

    public TrainingOptions Options { get; }

    public SeriesProfile Profile { get; }

    public PreparedSeries Prepared { get; }

    /// <summary>Its own blocks of time.</summary>
    public TimeBlocks Blocks { get; }

    /// <summary>The pool at its origin, or null.</summary>
    public PoolView? View { get; }

    /// <summary>The series of the pool that count as it.</summary>
    public HashSet<int> Itself { get; } = [];

    /// <summary>What the pool's series share; null without a pool, or if too few of them have this one's inputs.</summary>
    public PooledModel? Pooled { get; }

    /// <summary>How much of what a long past teaches about a horizon its own does, from 0 to 1, and the same with the pool.</summary>
    public (double Own, double All) Evidence(double horizon)
    {
        double halfway = Tuning.HalfwayHorizons * horizon, own = Prepared.Length, all = Math.Max(own, Pooled?.Values ?? 0);
        return (own / (own + halfway), all / (all + halfway));
    }
}
