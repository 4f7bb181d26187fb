using SimilarityForecast.Internal;
using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Learning;

/// <summary>Which features a model has. Every moment of every series under one model has the same ones.</summary>
/// <param name="Seasons">The seasons that it reads.</param>
/// <param name="Horizon">The number of steps.</param>
/// <param name="HasEffects">Whether the joint effect of the known covariates is among them.</param>
/// <param name="Regressors">The regressors that have features of their own, with the lead of each that is not known ahead.</param>
internal sealed record FeatureLayout(Seasons Seasons, int Horizon, bool HasEffects, (int Index, int? Lead)[] Regressors)
{
    public static FeatureLayout Of(ScaledSeries series, EffectModel effects, int horizon)
    {
        RegressorKind KindOf(int index) => series.Regressors[index].Kind;

        int[] used = [.. Enumerable.Range(0, series.Regressors.Length).Where(j => effects.Strengths[j] > 0 && KindOf(j).Measure != Measure.TimeOfYear)];
        return new(
            series.Seasons,
            horizon,
            Array.Exists(used, j => KindOf(j).IsKnownAhead),
            [.. used.OrderByDescending(j => effects.Strengths[j])
                .Take(Tuning.FeatureCovariates)
                .Select(j => (j, KindOf(j).IsKnownAhead ? (int?)null : effects.Leads[j].Lag))]);
    }
}
