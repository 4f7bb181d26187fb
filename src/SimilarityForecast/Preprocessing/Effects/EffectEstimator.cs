using System.Numerics.Tensors;
using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;

namespace SimilarityForecast.Preprocessing;

/// <summary>The effects of one series' regressors and calendar.</summary>
/// <param name="Model">Those of its regressors.</param>
/// <param name="Calendar">Those of certain days; null if there are none.</param>
/// <param name="Optimism">
/// For each value, its effect less the effect that was fitted without its fold. Whatever is scored on the past takes that off its
/// forecast, so that a holiday that was seen once does not explain itself.
/// </param>
internal sealed record FittedEffects(EffectModel Model, CalendarEffects? Calendar, double[] Optimism);

/// <summary>
/// Estimates all effects together: a sparse, robust regression of innovations, in turns with the effects of certain days.
/// </summary>
internal sealed class EffectEstimator
{
    /// <summary>With fewer rows, nothing is known of the noise.</summary>
    private const int FewestRows = 12;

    /// <summary>The table holds at most this many numbers, unless that leaves a series under four cycles.</summary>
    private const int MostCells = 4_000_000;

    private readonly ScaledSeries[] _all;
    private readonly TimeBlocks[] _blocks;
    private readonly EffectModel? _prior;
    private readonly InnovationFilter[] _filters;
    private readonly double[][] _optimism;
    private readonly CalendarEffects?[] _calendars;
    private EffectModel _model;

    private EffectEstimator(ScaledSeries[] all, TimeBlocks[] blocks, EffectModel? prior, CancellationToken cancellationToken)
    {
        (_all, _blocks, _prior) = (all, blocks, prior);
        _optimism = Array.ConvertAll(all, series => new double[series.Length]);
        _calendars = new CalendarEffects?[all.Length];
        (Regressor[] regressors, Seasons seasons) = (all[0].Regressors, all[0].Seasons);
        if (regressors.Length == 0)
        {
            (_filters, _model) = ([], new([], [0], [], [], [], []));
            return;
        }

        Closure[] closures = Closure.Find(all, prior?.Closures ?? []);
        int affordable = MostCells / (10 * regressors.Length) / all.Length;
        int latest = Math.Clamp(affordable, 4 * seasons.Span, Math.Max(Tuning.EffectValues, 4 * seasons.Span));
        _filters = Array.ConvertAll(all, series => new InnovationFilter(series, closures, latest));
        Lead[] leads = Lead.OfEach(_filters, cancellationToken);
        leads = prior is null ? leads : [.. leads.Zip(prior.Leads, (own, shared) => shared.Strength > 0 ? shared : own)];
        Term[] terms = prior?.Terms ??
        [
            .. from index in Enumerable.Range(0, regressors.Length)
               let kind = regressors[index].Kind
               where kind.IsKnownAhead && kind.Varies
               from term in Term.Of(index, kind, leads[index].Lag, seasons)
               select term,
        ];
        double[] coefficients = prior?.Coefficients ?? new double[terms.Length + 1];
        double[] strengths =
            [.. regressors.Select((regressor, j) => regressor.Kind.IsKnownAhead ? prior?.Strengths[j] ?? 0 : leads[j].Strength)];
        _model =
            new(terms, coefficients, prior?.HeldOut ?? [.. Enumerable.Repeat(coefficients, TimeBlocks.Folds)], leads, strengths, closures);
    }

    /// <summary>The effects of each of some series, which share the coefficients of their regressors.</summary>
    /// <param name="all">Series with the same kinds of regressors.</param>
    /// <param name="blocks">The blocks of time of each.</param>
    /// <param name="prior">A pool's model, from which a coefficient differs only as far as these series show; null for none.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static FittedEffects[] Fit(ScaledSeries[] all, TimeBlocks[] blocks, EffectModel? prior, CancellationToken cancellationToken)
    {
        var estimator = new EffectEstimator(all, blocks, prior, cancellationToken);
        if (estimator._model.Terms.Length > 0 && estimator._filters.Sum(filter => filter.Rows.Length) >= FewestRows)
        {
            estimator.Regress(cancellationToken);
        }
        else
        {
            estimator.FitCalendars(cancellationToken);
        }

        return [.. estimator._calendars.Zip(estimator._optimism, (calendar, optimism) => new FittedEffects(estimator._model, calendar, optimism))];
    }

    private static double[] Sum(double[] first, double[] second, double factor = 1)
    {
        double[] sum = new double[first.Length];
        TensorPrimitives.MultiplyAdd<double>(second, factor, first, sum);
        return sum;
    }

    private static double[] Times(double[] first, double[] second) => [.. first.Zip(second, (a, b) => a * b)];

    /// <summary>
    /// A first regression finds the outliers and leaves the calendar its part. The second is weighted, and is repeated without each fold.
    /// </summary>
    private void Regress(CancellationToken cancellationToken)
    {
        using var table = new RegressionTable(_filters, _blocks, _model.Terms, cancellationToken);
        (double[] shared, double[][] sharedHeldOut) = (_model.Coefficients, _model.HeldOut);
        table.SetOutcome(WriteOutcome);
        double[] gram = table.Grams(table.Residuals(shared), [.. Enumerable.Repeat(1.0, table.Rows)]).Aggregate((a, b) => Sum(a, b));
        double[] lenient = SparseRegression.Solve(gram, table.Rows, Thresholds(table, persistence: 0));
        double[] thresholds = Thresholds(table, table.Autocorrelation(table.Residuals(Sum(shared, lenient))));
        _model = _model with { Coefficients = Sum(shared, SparseRegression.Solve(gram, table.Rows, thresholds)) };
        FitCalendars(cancellationToken);

        table.SetOutcome(WriteOutcome);
        double[] errors = Array.ConvertAll(table.Residuals(_model.Coefficients), error => (double)error);
        double[][] folds = table.Grams(table.Residuals(shared), LeastSquares.HuberWeights(errors, Tuning.EffectHuber));
        gram = folds.Aggregate((a, b) => Sum(a, b));
        double[][] heldOut = new double[folds.Length][];
        for (int fold = 0; fold < folds.Length; fold++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            heldOut[fold] = SparseRegression.Solve(Sum(gram, folds[fold], -1), table.Rows - table.RowsIn(fold), thresholds);
        }

        double[] trust = Trust(folds, heldOut);
        double[] coefficients = Sum(shared, Times(SparseRegression.Solve(gram, table.Rows, thresholds), trust));
        for (int fold = 0; fold < folds.Length; fold++)
        {
            heldOut[fold] = Sum(sharedHeldOut[fold], Times(heldOut[fold], trust));
            table.AddPredictions(fold, [.. Sum(coefficients, heldOut[fold], -1)[..^1], 0], _optimism);
        }

        _model = _model with { Coefficients = coefficients, HeldOut = heldOut, Strengths = Strengths(table, coefficients) };
    }

    /// <summary>
    /// For each column, how much of its regressor's effect held on the folds that it was not fitted on: a slope from 0 to 1.
    /// </summary>
    /// <remarks>
    /// A t statistic cannot tell that the series of a pool share their dates, or that a regressor stood in for something else.
    /// </remarks>
    private double[] Trust(double[][] folds, double[][] heldOut)
    {
        int size = heldOut[0].Length + 1;
        double[] gains = new double[_model.Leads.Length], squares = new double[_model.Leads.Length];
        foreach ((double[] gram, double[] coefficients) in folds.Zip(heldOut))
        {
            for (int i = 0; i < _model.Terms.Length; i++)
            {
                int regressor = _model.Terms[i].Regressor;
                gains[regressor] += coefficients[i] * gram[(i * size) + size - 1];
                for (int j = 0; j < coefficients.Length && coefficients[i] != 0; j++)
                {
                    double product = coefficients[i] * coefficients[j] * gram[(i * size) + j];
                    bool isOwn = j < _model.Terms.Length && _model.Terms[j].Regressor == regressor;
                    squares[regressor] += isOwn ? product : 0;
                    gains[regressor] -= isOwn ? 0 : product;
                }
            }
        }

        // A flag that was seen in one fold alone cannot be tried on another, and is believed.
        double Slope(int regressor) => squares[regressor] > 0
            ? Ramp.Between(gains[regressor] / squares[regressor], Tuning.NoTrust, Tuning.FullTrust)
            : _all[0].Regressors[regressor].Kind.Measure == Measure.Flag ? 1 : 0;

        return [.. _model.Terms.Select(term => Slope(term.Regressor)), 1];
    }

    /// <summary>The squared t statistic that each column must reach, given the autocorrelation of the residuals.</summary>
    private double[] Thresholds(RegressionTable table, double persistence)
    {
        double[] thresholds = new double[table.Columns];
        for (int column = 0; column < thresholds.Length; column++)
        {
            bool isPlain = column == _model.Terms.Length || _model.Terms[column].IsPlain;
            double needed = isPlain && _prior?.Coefficients[column] is > 0 or < 0 ? Tuning.OwnEffectEvidence
                : Tuning.EffectEvidence * LeastSquares.Significant(isPlain ? _model.Leads.Length : thresholds.Length);

            // Two series that each persist seem related more often (Bartlett, 1935).
            double both = table.Persistence[column] * persistence;
            thresholds[column] = needed * Math.Max(1, (1 + both) / (1 - (0.99 * both)));
        }

        return thresholds;
    }

    private double[] Strengths(RegressionTable table, double[] coefficients)
    {
        double total = TensorPrimitives.SumOfSquares(table[table.Columns]) + double.Epsilon;
        return [.. _model.Strengths.Select((before, regressor) =>
        {
            double[] own = [.. _model.Terms.Select((term, column) => term.Regressor == regressor ? coefficients[column] : 0), 0];
            double strength = Array.Exists(own, coefficient => coefficient != 0)
                ? TensorPrimitives.SumOfSquares(table.Predict(own)) / total
                : 0;
            return strength > 0 ? Math.Min(1, strength) : before;
        })];
    }

    /// <summary>The values of a series without the effects of its calendar, once those are known.</summary>
    private void WriteOutcome(int index, Span<double> values)
    {
        (ScaledSeries series, int start) = (_all[index], _filters[index].Start);
        series.Values.Recent[start..].CopyTo(values);
        if (_calendars[index] is { } calendar)
        {
            TensorPrimitives.Subtract(values, calendar.Evaluate(series, start).All, values);
        }
    }

    private void FitCalendars(CancellationToken cancellationToken)
    {
        for (int i = 0; i < _all.Length && _all[i].Seasons.Day > 0; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            ScaledSeries series = _all[i];
            double[] values = _model.Evaluate(series, 0, _ => true);
            for (int t = 0; t < values.Length; t++)
            {
                values[t] = series.IsGap(t) || Closure.AnyHolds(_model.Closures, series, t) ? double.NaN : series.Values[t] - values[t];
            }

            _calendars[i] = CalendarEffects.Fit(series, values, _blocks[i], _optimism[i]);
        }
    }
}
