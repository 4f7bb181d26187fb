using System.Numerics.Tensors;
using SimilarityForecast.Internal;
using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Learning;

/// <summary>A learned model with its say in the forecasts of one series.</summary>
/// <param name="Model">The model.</param>
/// <param name="Features">The series at training, as the model reads it.</param>
/// <param name="Blocks">The series' blocks of time, as the model counts them.</param>
/// <param name="Sources">For each series that it learned from, the index in the pool, or -1 for this one.</param>
/// <param name="Weight">Its share of the neighbors' weight.</param>
internal sealed record WeightedModel(LearnedModel Model, FeatureSet Features, TimeBlocks Blocks, int[] Sources, double Weight)
{
    /// <summary>The forecast from a past origin, each step by the ridge and the trees that have not seen its block.</summary>
    /// <param name="last">The index of the last known value.</param>
    /// <param name="steps">The number of steps, which the series reaches.</param>
    /// <param name="point">Whether a step is the median or the mean.</param>
    /// <param name="sample">Scratch space.</param>
    /// <returns>The values; and the sums, in scales, of the absolute errors and of those that the neighbors led one to expect.</returns>
    public (double[] Values, ErrorSums Sums) HeldOut(int last, int steps, PointForecast point, WeightedSample sample)
    {
        PreparedSeries series = Features.Series;
        Frame frame = Features.FrameAt(last);
        double[] values = new double[steps];
        double errors = 0, expected = 0, wild = Tuning.WildError * frame.Scale;
        int count = 0;
        for (int step = 0; step < steps; step++)
        {
            var moment = new Moment(last, step + 1);
            Span<double> outcomes = Model.Outcomes(Features, moment, Blocks.BlockOf(moment.Target), sample);
            double optimism = series.Effects.Optimism[moment.Target], median = Median.Of(outcomes);
            values[step] = point == PointForecast.Mean ? MeanOf(outcomes, -optimism) : series.Scaled.Transform.Restore(median - optimism);
            if (series.IsKnown(moment.Target))
            {
                TensorPrimitives.Subtract(outcomes, median, outcomes);
                TensorPrimitives.Clamp<double>(outcomes, -wild, wild, outcomes);
                expected += TensorPrimitives.SumOfMagnitudes<double>(outcomes) / outcomes.Length;
                errors += Math.Min(wild, Math.Abs(series.Scaled.Values[moment.Target] - (median - optimism)));
                count++;
            }
        }

        return (values, new ErrorSums(errors * frame.Unit, expected * frame.Unit, count));
    }

    private double MeanOf(ReadOnlySpan<double> outcomes, double shift)
    {
        double sum = 0;
        foreach (double outcome in outcomes)
        {
            sum += Features.Series.Scaled.Transform.Restore(outcome + shift);
        }

        return sum / outcomes.Length;
    }
}

/// <summary>The sum of some absolute errors, the sum of their expected sizes, and their number.</summary>
internal readonly record struct ErrorSums(double Errors, double Expected, double Count)
{
    public ErrorSums Plus(ErrorSums other, double weight) =>
        new(Errors + (weight * other.Errors), Expected + (weight * other.Expected), Count + (weight * other.Count));
}
