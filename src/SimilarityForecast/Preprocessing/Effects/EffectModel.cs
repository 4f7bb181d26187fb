using System.Numerics.Tensors;
using SimilarityForecast.Numerics;

namespace SimilarityForecast.Preprocessing;

/// <summary>
/// What regressors add to a series, or to all series of a pool, on the transform's scale. <see cref="EffectEstimator"/> makes it.
/// </summary>
/// <param name="Terms">The columns of the regression.</param>
/// <param name="Coefficients">One for each term, and then the drift's, which is no effect.</param>
/// <param name="HeldOut">For each fold of time, the coefficients that were fitted without it.</param>
/// <param name="Leads">The lead of each regressor.</param>
/// <param name="Strengths">The share of the innovations' variance that each regressor explains.</param>
/// <param name="Closures">The entries at which the series is 0.</param>
internal sealed record EffectModel(
    Term[] Terms, double[] Coefficients, double[][] HeldOut, Lead[] Leads, double[] Strengths, Closure[] Closures)
{
    /// <summary>Whether a regressor adds anything.</summary>
    public bool Acts(int regressor) => Terms.Where((term, column) => term.Regressor == regressor && Coefficients[column] != 0).Any();

    /// <summary>Whether a regressor is used at all: by a term, a lead or a closure.</summary>
    public bool Uses(int regressor) => Strengths[regressor] > 0 || Array.Exists(Closures, closure => closure.Regressor == regressor);

    /// <summary>What some regressors add to each step, from an index to the last step ahead.</summary>
    /// <param name="series">The series.</param>
    /// <param name="start">The index of the first step.</param>
    /// <param name="counts">Whether the regressor at an index is one of them.</param>
    /// <param name="extended">Whether a regressor outside its past range goes on beyond it, or stops there.</param>
    public double[] Evaluate(ScaledSeries series, int start, Func<int, bool> counts, bool extended = false)
    {
        double[] effects = new double[series.Length + series.Ahead - start];
        double[]? term = null;
        for (int column = 0; column < Terms.Length; column++)
        {
            if (Coefficients[column] != 0 && counts(Terms[column].Regressor))
            {
                Regressor regressor = series.Regressors[Terms[column].Regressor];
                Column values = extended ? regressor.Extended ?? regressor.Values : regressor.Values;
                Terms[column].Write(regressor, values, start, term ??= new double[effects.Length]);
                TensorPrimitives.MultiplyAdd(term, Coefficients[column], effects, effects);
            }
        }

        return effects;
    }
}
