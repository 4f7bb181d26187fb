using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;
using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Validation;

namespace SimilarityForecast.Uncertainty;

/// <summary>
/// The distribution of a track record's errors: a size for each step, scaled by level and phase, times a multiple for each quantile.
/// </summary>
/// <remarks>
/// One step has too few errors to show a 95% quantile, so the steps give the sizes and all errors together give the multiples.
/// </remarks>
internal sealed class Calibration
{
    /// <summary>A step with fewer errors says too little about its size.</summary>
    public const int FewestErrors = 4;

    private readonly ErrorScale _scale = ErrorScale.Constant;

    /// <summary>The mean absolute error of the steps that have enough errors.</summary>
    private readonly double[] _sizes;

    /// <summary>One for each knot of a <see cref="QuantileFunction"/>.</summary>
    private readonly double[] _multiples;

    /// <param name="record">The track record.</param>
    /// <param name="series">The series, as far as the record reaches.</param>
    /// <param name="profile">Its profile.</param>
    /// <param name="horizon">The number of steps.</param>
    /// <param name="point">Whether the forecasts are medians, or means, which the errors' median may lie beside.</param>
    public Calibration(TrackRecord record, Observations series, SeriesProfile profile, int horizon, PointForecast point)
    {
        TrackRow[] rows = record.Rows;
        if (rows.Length < FewestErrors)
        {
            ReadOnlySpan<double> values = series.Values[profile.Launch..];
            int freedom = values.Length - 1;
            _sizes = [freedom == 0 ? Math.Abs(values[0]) : MeanStep.Of(values)];
            _multiples = Array.ConvertAll(QuantileFunction.Scores, score => QuantileFunction.SigmaPerMeanError * Student(score, freedom));
            Notes = [SimilarityForecast.Notes.RandomWalkBands];
            return;
        }

        int steps = rows.Select(row => row.Steps).OrderDescending().ElementAt(FewestErrors - 1), span = series.Length - rows[0].Origin;
        double independent = Math.Min(rows.Length, Tuning.IndependentInHorizon * span / steps);
        double scored = Math.Min(span, rows.Length * steps);
        _scale = ErrorScale.Fit(record, series.Values, profile, scored);
        double[][] errors = Array.ConvertAll(rows, row => _scale.Apply(row, steps));
        bool hadShock = CapShocks(errors, RisingSizes(errors));
        _sizes = RisingSizes(errors);
        Array.ForEach(errors, own => Standardize(own, _sizes));
        _multiples = Multiples([.. errors.SelectMany(own => own).Where(double.IsFinite)], independent, scored, point);
        Errors =
            new(Array.ConvertAll(rows, row => row.Origin), Array.ConvertAll(errors, own => Array.ConvertAll(own, error => (float)error)));
        Notes = Note.List(hadShock ? SimilarityForecast.Notes.ShockLeftOut : null, steps < horizon ? SimilarityForecast.Notes.BandsExtrapolated(steps) : null);
    }

    /// <summary>The errors, each over its expected size.</summary>
    public RecordedErrors Errors { get; } = RecordedErrors.None;

    public Note[] Notes { get; }

    /// <summary>The distribution around a forecast.</summary>
    /// <param name="values">Its values, which must not change.</param>
    /// <param name="origin">The length of the series that it continues.</param>
    public QuantileFunction Around(double[] values, int origin) => new(values.Length, (step, knots) =>
    {
        double size = step < _sizes.Length ? _sizes[step] : _sizes[^1] * Math.Sqrt((step + 1.0) / _sizes.Length);
        size *= _scale.At(values[step], origin + step);
        for (int k = 0; k < knots.Length; k++)
        {
            knots[k] = values[step] + (_multiples[k] == 0 ? 0 : _multiples[k] * size);
        }
    });

    /// <summary>The quantile of Student's t for a normal score, by Wallace's approximation.</summary>
    private static double Student(double score, double freedom)
    {
        freedom = Math.Max(2, freedom);
        double z = score * ((8 * freedom) + 3) / ((8 * freedom) + 1);
        return Math.Sign(score) * Math.Sqrt(freedom * (Math.Exp(z * z / freedom) - 1));
    }

    private static void Standardize(double[] errors, double[] sizes)
    {
        for (int step = 0; step < errors.Length; step++)
        {
            errors[step] = sizes[step] > 0 ? errors[step] / sizes[step] : errors[step] * 0;
        }
    }

    /// <summary>
    /// Scales down the errors of each origin where they were far above the median origin's, and tells if any were halved.
    /// </summary>
    /// <remarks>The latest origins stay as they are, since what happened there may not be over.</remarks>
    private static bool CapShocks(double[][] errors, double[] sizes)
    {
        double[] means = Array.ConvertAll(errors, own =>
        {
            double[] standardized = [.. own];
            Standardize(standardized, sizes);
            return standardized.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty(1).Average();
        });
        double usual = Median.Of([.. means]), cap = Tuning.ShockCap * usual * (1 + (2.0 / sizes.Length));
        bool hadShock = false;
        for (int i = 0; i < 3 * errors.Length / 4; i++)
        {
            // A series that is otherwise exact has no usual size to go back to.
            if (means[i] > cap && cap > 1e-6 * means[i])
            {
                // The farther beyond the cap, the surer it was a shock, and the nearer to the usual size it is brought.
                double factor = Math.Max(usual / means[i], Math.Pow(cap / means[i], 3));
                TensorPrimitives.Multiply(errors[i], factor, errors[i]);
                hadShock |= factor < 0.5;
            }
        }

        return hadShock;
    }

    /// <summary>
    /// Each step's mean absolute error, with adjoining steps pooled wherever a later one would be smaller (isotonic regression).
    /// </summary>
    private static double[] RisingSizes(double[][] errors)
    {
        var runs = new Stack<(int Steps, double Weight, double Mean)>();
        double[] recency = [.. errors.Select((_, i) => Math.Pow(Tuning.BandRecency, (double)i / errors.Length))];
        double[] sizes = new double[errors.Max(own => own.Length)];
        for (int step = 0; step < sizes.Length; step++)
        {
            (int Steps, double Weight, double Mean) run = (1, 0, 0);
            for (int i = 0; i < errors.Length; i++)
            {
                if (step < errors[i].Length && !double.IsNaN(errors[i][step]))
                {
                    run.Weight += recency[i];
                    run.Mean += (Math.Abs(errors[i][step]) - run.Mean) * (recency[i] / run.Weight);
                }
            }

            while (runs.TryPeek(out var earlier) && (earlier.Mean > run.Mean || earlier.Weight == 0))
            {
                double weight = runs.Pop().Weight + run.Weight;
                run = (earlier.Steps + run.Steps, weight, weight == 0 ? 0 : run.Mean + ((earlier.Mean - run.Mean) * (earlier.Weight / weight)));
            }

            runs.Push(run);
        }

        int end = sizes.Length;
        foreach ((int steps, _, double mean) in runs)
        {
            end -= steps;
            sizes.AsSpan(end, steps).Fill(mean);
        }

        return sizes;
    }

    /// <summary>
    /// The errors' quantiles, widened as Student's t widens the normal, since the sizes are only estimates, and leaning as the errors do.
    /// </summary>
    /// <param name="errors">The standardized errors, which are reordered.</param>
    /// <param name="freedom">The number of independent origins behind them.</param>
    /// <param name="scored">The number of different values behind them.</param>
    /// <param name="point">Whether they are errors of medians or of means.</param>
    private double[] Multiples(double[] errors, double freedom, double scored, PointForecast point)
    {
        static double Quantile(double[] sorted, double probability) => SortedArrayStatistics.Quantile(sorted, probability);

        double[] multiples = new double[QuantileFunction.Scores.Length];
        if (errors.Length == 0)
        {
            return multiples;
        }

        // Kelly's skewness, which a few values show only roughly.
        Array.Sort(errors);
        (double low, double middle, double high) = (Quantile(errors, 0.1), Quantile(errors, 0.5), Quantile(errors, 0.9));
        double trust = scored / (scored + Tuning.ErrorsForSkew), shown = high > low ? (high + low - (2 * middle)) / (high - low) : 0;
        double skew = Math.Clamp((Tuning.LevelSkew * _scale.Power) + (trust * shown), -0.8, 0.8);
        double median = point == PointForecast.Mean ? Math.Cbrt(trust) * (middle - TensorPrimitives.Average<double>(errors)) : 0;
        double[] sizes = Array.ConvertAll(errors, error => Math.Abs(error - median));
        Array.Sort(sizes);
        for (int k = 0; k < multiples.Length; k++)
        {
            // The errors' own shape is blended with the normal one. Past the quantile that they can show, the t distribution alone gives
            // the tail.
            double score = QuantileFunction.Scores[k];
            double coverage =
                Math.Clamp(Math.Abs((2 * QuantileFunction.Probabilities[k]) - 1), 1e-3, Math.Max(0.5, 1 - (2.0 / sizes.Length)));
            double own = Quantile(sizes, coverage) / QuantileFunction.Score((1 + coverage) / 2);
            double deviation = double.Lerp(
                QuantileFunction.SigmaPerMeanError, own, Math.Max(Tuning.LeastOwnShape, scored / (scored + Tuning.ErrorsForShape)));
            multiples[k] =
                median + (k == QuantileFunction.Middle ? 0 : deviation * Student(score, freedom) * (1 + (Math.Sign(score) * skew)));
        }

        Array.Sort(multiples);
        return multiples;
    }
}
