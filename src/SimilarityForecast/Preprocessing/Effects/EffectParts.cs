using System.Numerics.Tensors;
using SimilarityForecast.Numerics;

namespace SimilarityForecast.Preprocessing;

/// <summary>The effects on each value of a series and each step ahead, in the sums that members read.</summary>
internal sealed class EffectParts
{
    /// <param name="series">The series.</param>
    /// <param name="effects">Its fitted effects.</param>
    /// <param name="earlier">The parts at training, if the series continues that one.</param>
    public EffectParts(ScaledSeries series, FittedEffects effects, EffectParts? earlier)
    {
        (EffectModel model, Regressor[] regressors, int start) = (effects.Model, series.Regressors, series.Values.Start);
        Exist = effects.Calendar is not null || model.Coefficients.AsSpan(..^1).ContainsAnyExcept(0.0);
        double[] OfMeasure(Func<RegressorKind, bool> counts) => model.Evaluate(series, start, j => counts(regressors[j].Kind));

        double[] events = OfMeasure(kind => kind.IsEvent), quantities = OfMeasure(kind => kind.Measure == Measure.Quantity);
        double[] year = OfMeasure(kind => kind.Measure == Measure.TimeOfYear);
        double[] calendar = effects.Calendar?.Evaluate(series, start).All ?? new double[events.Length];

        // No neighbor has seen a regressor beyond its past range, so what it adds there counts as an event.
        Beyond = model.Evaluate(series, start, j => regressors[j].Extended is not null, extended: true);
        TensorPrimitives.Subtract(Beyond, model.Evaluate(series, start, j => regressors[j].Extended is not null), Beyond);
        Covariates = (earlier?.Covariates ?? default).ContinuedBy(start, Sum(events, quantities));
        Calendar = (earlier?.Calendar ?? default).ContinuedBy(start, calendar);
        Events = (earlier?.Events ?? default).ContinuedBy(start, Sum(events, calendar, Beyond));
        Total = (earlier?.Total ?? default).ContinuedBy(start, Sum(events, calendar, Beyond, quantities, year));
    }

    /// <summary>Whether there is any effect.</summary>
    public bool Exist { get; }

    public Column Total { get; }

    /// <summary>What comes and goes, and would distort every level and lag after it: flags, counts and certain days.</summary>
    public Column Events { get; }

    /// <summary>What flags, counts and quantities add.</summary>
    public Column Covariates { get; }

    /// <summary>What certain days add.</summary>
    public Column Calendar { get; }

    /// <summary>For the recent values and the steps ahead, what regressors add beyond their past range.</summary>
    public double[] Beyond { get; }

    private static double[] Sum(params ReadOnlySpan<double[]> parts)
    {
        double[] sum = [.. parts[0]];
        foreach (double[] part in parts[1..])
        {
            TensorPrimitives.Add<double>(sum, part, sum);
        }

        return sum;
    }
}
