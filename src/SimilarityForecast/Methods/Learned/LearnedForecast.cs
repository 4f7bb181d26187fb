using System.Numerics.Tensors;
using SimilarityForecast.Internal;
using SimilarityForecast.Pool;
using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Learning;

/// <summary>Turns the neighbors that the learned models find into a forecast, with its distribution and its explanation.</summary>
internal static class LearnedForecast
{
    /// <summary>A neighbor's window shows this many of the level's spans, up to the second number of values.</summary>
    private const int WindowSpans = 2, LongestWindow = 256;

    /// <summary>A forecast keeps about this many neighbors in all, within the two numbers for each step.</summary>
    private const int NeighborsKept = 8192, FewestKept = 2, MostKept = 40;

    /// <summary>The normal score of the last decile.</summary>
    private const double LastDecile = 1.282;

    /// <param name="member">The trained member.</param>
    /// <param name="series">The series now, with the steps ahead.</param>
    /// <param name="bounds">Where the forecast may lie.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Forecast Of(LearnedMember member, PreparedSeries series, Bounds bounds, CancellationToken cancellationToken)
    {
        WeightedModel[] models = member.ModelsFor(series, cancellationToken);
        FeatureSet[] features = Array.ConvertAll(models, model => model.Features.Continue(series));
        (int horizon, Transform transform, int knots) = (series.Scaled.Ahead, series.Scaled.Transform, QuantileFunction.Scores.Length);
        bool isMean = member.Series.Options.Point == PointForecast.Mean;
        double[] values = new double[horizon], adjustments = new double[horizon], quantiles = new double[horizon * knots];
        var kept = new WeightedOutcome[horizon][];
        double scale = features[0].FrameAt(series.Length - 1).Scale, scatter = 0;
        var sample = new WeightedSample();
        for (int step = 0; step < horizon; step++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            sample.Clear();
            for (int i = 0; i < models.Length; i++)
            {
                models[i].Model.AddNeighbors(
                    features[i], new Moment(series.Length - 1, step + 1), models[i].Weight, models[i].Sources, sample);
            }

            Span<double> own = quantiles.AsSpan(step * knots, knots);
            sample.Quantiles(QuantileFunction.Probabilities, own);
            kept[step] = sample.Thin(Math.Clamp(NeighborsKept / horizon, FewestKept, MostKept));
            values[step] = isMean
                ? Mean(sample.Outcomes, outcome => transform.Restore(outcome.Adjusted))
                : transform.Restore(own[QuantileFunction.Middle]);
            adjustments[step] = isMean
                ? Mean(sample.Outcomes, outcome => transform.Restore(outcome.Next))
                : transform.Restore(MedianNext(kept[step]));
            scatter += Steady(own, sample.Outcomes, Tuning.WildError * scale, series.Scaled.Profile.IsIntermittent) / scale / horizon;
        }

        Widen(quantiles, member, transform, scatter);
        bounds.Apply(values);
        TensorPrimitives.Subtract(values, adjustments, adjustments);
        int window = Math.Min(WindowSpans * models[0].Model.Layout.Seasons.Span, LongestWindow);
        return new Forecast(values)
        {
            Distribution = new() { Quantiles = QuantileFunction.FromTable(quantiles), Bounds = bounds },
            Explanation = new()
            {
                Neighbors = List(kept, transform, window),
                Past = PoolView.PastOf(series.Series, member.Series.View),
                Adjustment = adjustments,
                Inputs = member.Inputs,
            },
        };
    }

    /// <summary>A method of its own, so that the lists hold on to no model.</summary>
    private static NeighborLists List(WeightedOutcome[][] kept, Transform transform, int window) => new(kept.Length, step =>
        kept[step].OrderByDescending(outcome => outcome.Weight).Select(outcome =>
        {
            // The window ends as many steps before the value as today's does before this step.
            int end = Math.Max(0, outcome.Target - step - 1), length = Math.Min(window, end + 1);
            double next = transform.Restore(outcome.Next);
            return new Neighbor(end + 1 - length, 1 - Math.Min(1, outcome.Weight), transform.Restore(outcome.Last), next)
            {
                Length = length,
                Series = outcome.Series < 0 ? null : outcome.Series,
                Weight = outcome.Weight,
                Adjustment = transform.Restore(outcome.Adjusted) - next,
            };
        }));

    private static double Mean(ReadOnlySpan<WeightedOutcome> outcomes, Func<WeightedOutcome, double> value)
    {
        double mean = 0;
        foreach (WeightedOutcome outcome in outcomes)
        {
            mean += outcome.Weight * value(outcome);
        }

        return mean;
    }

    /// <summary>The weighted median of what followed some neighbors.</summary>
    private static double MedianNext(WeightedOutcome[] outcomes)
    {
        float[] values = Array.ConvertAll(outcomes, outcome => outcome.Next);
        double[] weights = Array.ConvertAll(outcomes, outcome => outcome.Weight);
        Array.Sort(values, weights);
        int rank = 0;
        for (double below = weights[0]; below < 0.5 && rank + 1 < values.Length; below += weights[rank])
        {
            rank++;
        }

        return values[rank];
    }

    /// <summary>
    /// Moves a step's quantiles toward a normal distribution's, unless most values are 0, and gives its mean absolute deviation.
    /// </summary>
    private static double Steady(Span<double> knots, ReadOnlySpan<WeightedOutcome> outcomes, double wild, bool isIntermittent)
    {
        double median = knots[QuantileFunction.Middle], deviation = 0;
        foreach (ref readonly WeightedOutcome outcome in outcomes)
        {
            deviation += outcome.Weight * Math.Min(wild, Math.Abs(outcome.Adjusted - median));
        }

        for (int k = 0; k < knots.Length && !isIntermittent; k++)
        {
            double normal = median + (deviation * QuantileFunction.SigmaPerMeanError * QuantileFunction.Scores[k]);
            knots[k] += Tuning.NormalShare * (normal - knots[k]);
        }

        return deviation;
    }

    /// <summary>Calibrates each step's quantiles on the track record, and takes them to the series' own units.</summary>
    /// <param name="quantiles">The knots of each step in turn.</param>
    /// <param name="member">
    /// The trained member. A model of a few horizons is surer of itself than it should be, most so at the later steps.
    /// </param>
    /// <param name="transform">The scale that the knots are on.</param>
    /// <param name="scatter">The neighbors' mean absolute deviation now, in scales.</param>
    private static void Widen(double[] quantiles, LearnedMember member, Transform transform, double scatter)
    {
        // The errors are few, so a ratio counts only up to a factor of three either way.
        static double Follow(double ratio, double power) => ratio >= 0 ? Math.Pow(Math.Clamp(ratio, 1 / 3.0, 3), power) : 1;

        (double errors, double expected, double count) = member.Errors;
        double calibration = Follow(errors / expected, Tuning.Calibrating) * Follow(errors / count / scatter, Tuning.Following);
        int knots = QuantileFunction.Scores.Length;
        for (int step = 0; step < quantiles.Length / knots; step++)
        {
            // A step is the typical one of a horizon of twice its length.
            (double own, double all) = member.Series.Evidence(2 * (step + 1));
            double lacking = 1 - own - (Tuning.FromPool * (all - own));
            double widening = calibration * (Tuning.LongPastWidth + (Tuning.ShortPastWidth * lacking));
            double median = quantiles[(step * knots) + QuantileFunction.Middle], middle = transform.Restore(median);
            for (int k = 0; k < knots; k++)
            {
                // Above the median the widening is in the series' own units, since in logs it would explode.
                ref double knot = ref quantiles[(step * knots) + k];
                double factor = widening * (1 + (Tuning.TailStretch * Math.Max(0, Math.Abs(QuantileFunction.Scores[k]) - LastDecile)));
                knot = knot > median
                    ? middle + (factor * (transform.Restore(knot) - middle))
                    : transform.Restore(median + (factor * (knot - median)));
            }
        }
    }
}
