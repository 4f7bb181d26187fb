using System.Numerics.Tensors;
using SimilarityForecast.Data;
using SimilarityForecast.Learning;
using SimilarityForecast.Pool;
using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Auto;

/// <summary>Says how an ensemble's forecast came about: its explanation and its notes.</summary>
internal static class EnsembleExplanation
{
    /// <summary>A covariate is said to be beyond its past range once it has left it by this share.</summary>
    private const double NotablyBeyond = 0.1;

    public static Explanation Of(EnsembleForecast forecast, CancellationToken cancellationToken)
    {
        Explanation? heaviest = forecast.Members
            .Where(member => member.Forecast.Explanation.Neighbors is not null)
            .MaxBy(member => member.Weight)?.Forecast.Explanation;
        return new()
        {
            Neighbors = heaviest?.Neighbors,
            Past = heaviest?.Past ?? PoolView.PastOf(forecast.Series.Series, forecast.Ensemble.Series.View),
            Members = forecast.Members,
            Period = forecast.Ensemble.Series.Profile.Seasons.Period,
            Inputs = forecast.Ensemble.Learned?.Inputs ?? [],
            Adjustment = Array.ConvertAll(forecast.Learned?.Adjustment ?? [], added => forecast.LearnedWeight * added),
            Effects = [.. Effects(forecast, cancellationToken)],
            Seasons = forecast.Series.Scaled.Seasons.Named(),
        };
    }

    /// <summary>What was set aside, assumed or simplified in preparing and training.</summary>
    public static Note[] NotesOf(Ensemble ensemble, PreparedSeries series)
    {
        TrainingSeries training = ensemble.Series;
        (Seasons seasons, int length) = (training.Profile.Seasons, training.Prepared.Length);
        bool isWeighted = ensemble.Members.Length > 0, isLastWild = series.IsOutlier(series.Length - 1);
        bool isPooled = training.Pooled is not null || Array.Exists(ensemble.Members, one => one.Member.Name == Roster.PoolName);
        return Note.List([
            isWeighted && seasons.Period > 1 && length < 2L * seasons.Period ? Notes.NoSeason(seasons.Period, 2 * seasons.Period) : null,
            isWeighted && ensemble.Record.Rows.Length == 0 ? Notes.PriorWeights : null,
            training.View is null || isPooled ? null : isWeighted ? Notes.PoolWithoutWindow : Notes.PoolTooSmall,
            training.Options.Pool?.Uncut(series.Series),
            Notes.Launch(training.Profile.Launch),
            isLastWild ? Notes.LastValueSetAside(series.Series.Values[^1]) : null,
            Notes.OutliersSetAside(series.CountOutliers(History.Latest(seasons)) - (isLastWild ? 1 : 0)),
            .. seasons.Missed(length),
            .. OfInputs(series, length)]);
    }

    /// <summary>Names the inputs that nothing was learned of, and those that leave what was learned.</summary>
    private static IEnumerable<Note?> OfInputs(PreparedSeries series, int trained)
    {
        (Observations source, Regressor[] regressors, EffectModel model) = (series.Series, series.Scaled.Regressors, series.Effects.Model);
        int[] Of(string input) => [.. Enumerable.Range(0, regressors.Length).Where(j => regressors[j].Kind.Input == input)];
        bool hasHolidays = source.Holidays is not null && source.HasRegularDates;
        (string Input, string Called)[] given =
        [
            .. source.Covariates.Select(covariate => (covariate.Name, $"'{covariate.Name}'")),
            .. hasHolidays && !(series.Effects.Calendar?.HolidayShare > 0)
                ? [(RegressorKinds.Holidays, "the holidays")]
                : ((string, string)[])[],
        ];
        ILookup<bool, string> unused = given
            .Where(one => !Of(one.Input).Any(model.Uses))
            .ToLookup(one => Of(one.Input).Any(j => regressors[j].Kind.Varies), one => one.Called);
        yield return Notes.InputsConstant(unused[false]);
        yield return Notes.InputsWithoutEffect(unused[true], trained);
        yield return source.Holidays is not null && !hasHolidays ? Notes.HolidaysWithoutDates : null;
        foreach (Covariate covariate in source.Covariates.Where(covariate => covariate.IsKnownAhead))
        {
            int[] own = Of(covariate.Name);
            if (covariate.Categories is not null)
            {
                IEnumerable<string> ahead =
                    RegressorKinds.LabelsIn(covariate, source.Entries(covariate, source.Length, series.Scaled.Ahead));
                yield return Notes.NewCategories(covariate.Name, [.. ahead.Except(own.Select(j => regressors[j].Kind.Label!))]);
            }
            else if (model.Acts(own[0]) && regressors[own[0]].RangesBeyond(series.Length, series.Scaled.Ahead) > NotablyBeyond)
            {
                yield return Notes.BeyondRange(covariate.Name);
            }
        }
    }

    /// <summary>What each input adds to each step: the forecast less what it would be without that input's effect.</summary>
    private static IEnumerable<(string, double[])> Effects(EnsembleForecast forecast, CancellationToken cancellationToken)
    {
        PreparedSeries series = forecast.Series;
        Dictionary<string, double[]> effects = [];
        void Add(string input, double[] effect)
        {
            if (!effects.TryAdd(input, effect))
            {
                TensorPrimitives.Add<double>(effects[input], effect, effects[input]);
            }
        }

        for (int index = 0; index < series.Scaled.Regressors.Length; index++)
        {
            Regressor regressor = series.Scaled.Regressors[index];
            if (regressor.Kind.Measure != Measure.TimeOfYear && series.Effects.Model.Acts(index))
            {
                Add(regressor.Kind.Input, EffectOf(forecast, index, cancellationToken));
            }
        }

        if (series.Effects.Calendar?.Evaluate(series.Scaled, series.Length) is (double[] all, double[] ofHolidays))
        {
            TensorPrimitives.Subtract(all, ofHolidays, all);
            Add(RegressorKinds.Calendar, all);
            Add(RegressorKinds.Holidays, ofHolidays);
        }

        return
            from effect in effects
            where effect.Value.AsSpan().ContainsAnyExcept(0.0)
            select (effect.Key, forecast.Values.Zip(effect.Value, (value, added) => value - series.Scaled.Transform.Shift(value, -added)).ToArray());
    }

    /// <summary>
    /// A regressor's effect on the transform's scale, against its usual values. The learned similarity is asked for its own view of a
    /// quantity.
    /// </summary>
    private static double[] EffectOf(EnsembleForecast forecast, int regressor, CancellationToken cancellationToken)
    {
        (PreparedSeries series, EffectModel model) = (forecast.Series, forecast.Series.Effects.Model);
        double[] effect = model.Evaluate(series.Scaled, series.Length, j => j == regressor, extended: true);
        if (series.Scaled.Regressors[regressor].Kind.Measure == Measure.Flag)
        {
            return effect;
        }

        PreparedSeries withUsual = series.WithUsual(regressor);
        TensorPrimitives.Subtract(effect, model.Evaluate(withUsual.Scaled, series.Length, j => j == regressor), effect);
        if (forecast.Learned is not null && !series.Scaled.Regressors[regressor].Kind.IsEvent)
        {
            double[] response = forecast.Ensemble.Learned!.ResponseTo(series, withUsual, cancellationToken);
            TensorPrimitives.Lerp<double>(effect, response, forecast.LearnedWeight, effect);
        }

        return effect;
    }
}
