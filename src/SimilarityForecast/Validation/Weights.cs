using System.Numerics.Tensors;
using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;

namespace SimilarityForecast.Validation;

/// <summary>The weights that forecasters earn by their track records: <c>prior × (usual error / its error) ^ power</c>.</summary>
internal static class Weights
{
    /// <summary>Weights that sum to 1. Recent origins count most, and none decides alone.</summary>
    /// <param name="records">The track records. One may lack some origins, and is then compared on those that it has.</param>
    /// <param name="priors">The weights before any evidence.</param>
    /// <param name="point">A median is judged by its absolute errors, and a mean by its squared ones.</param>
    /// <param name="lastHandicap">A factor on the last one's errors, if its record flatters it.</param>
    public static double[] Of(TrackRecord[] records, double[] priors, PointForecast point, double lastHandicap = 1)
    {
        TrackRow[] rows = records.MaxBy(record => record.Rows.Length)!.Rows;
        if (rows.Length == 0 || records.Length == 1)
        {
            return Normalized(priors);
        }

        // Each origin's errors are set against the median forecaster's there.
        double[][] errors =
            Array.ConvertAll(records, record => Array.ConvertAll(rows, row => record.At(row.Origin)?.MeanError(point) ?? double.NaN));
        double[] usual = [.. rows.Select((_, i) => MedianOfKnown(errors.Select(own => own[i])))];
        double[] shares = Shares(rows, usual);
        double[] ratios = Array.ConvertAll(errors, own => Ratio(own, usual, shares));
        ratios[^1] *= lastHandicap;
        double[] complete = [.. ratios.Select((ratio, m) => records[m].Rows.Length == rows.Length ? priors[m] : 0)];
        double neutral = ratios.Zip(Normalized(complete), (ratio, prior) => prior > 0 ? prior * Math.Log(ratio) : 0).Sum();
        return Normalized([.. priors.Select((prior, m) =>
        {
            double power = Math.Min(Tuning.LargestPower, Tuning.PowerPerRoot * Math.Sqrt(records[m].ValuesScored));
            return prior * Math.Exp(power * (neutral - Math.Log(ratios[m])));
        })]);
    }

    /// <summary>The weights of a committee's members, which have equal priors and the same origins, each of which counts alike.</summary>
    public static double[] OfCommittee(TrackRecord[] records)
    {
        const double LargestPower = 12;
        double[] errors = Array.ConvertAll(
            records, record => record.Rows.Where(row => row.Count > 0).Sum(row => row.Count * row.MeanError(PointForecast.Median)));
        double least = errors.Min(), power = Math.Min(LargestPower, Math.Sqrt(records[0].Count) / 2);
        return Normalized(Array.ConvertAll(errors, error => error <= least ? 1 : Math.Pow(least / error, power)));
    }

    /// <summary>Weights in the same proportions that sum to 1; equal ones if all are 0.</summary>
    public static double[] Normalized(double[] weights)
    {
        double total = TensorPrimitives.Sum<double>(weights);
        return Array.ConvertAll(weights, weight => total > 0 ? weight / total : 1.0 / weights.Length);
    }

    /// <summary>
    /// What each origin counts. The more of the series a record spans, the more has changed within it, and the more its latest origins
    /// count.
    /// </summary>
    private static double[] Shares(TrackRow[] rows, double[] usual)
    {
        int end = rows[^1].Origin + rows[^1].Steps;
        double spanned = Ramp.Between((double)(end - rows[0].Origin) / end, Tuning.NarrowRecord, Tuning.WideRecord);
        double recency = Math.Pow(Tuning.WeightRecency, spanned / rows.Length);
        double cap = double.Lerp(Tuning.OriginCap, Tuning.WideOriginCap, spanned) * MedianOfKnown(usual.Where(error => error > 0));
        return [.. rows.Select((row, i) => Math.Sqrt(row.Count) * Math.Pow(recency, i) * (usual[i] > cap ? cap / usual[i] : 1))];
    }

    /// <summary>A forecaster's error over the usual one, on the origins that it has; within a millionfold, and 1 if it has none.</summary>
    private static double Ratio(double[] errors, double[] usual, double[] shares)
    {
        double own = 0, others = 0;
        for (int i = 0; i < errors.Length; i++)
        {
            if (!double.IsNaN(errors[i]))
            {
                own += shares[i] * errors[i];
                others += shares[i] * usual[i];
            }
        }

        double floor = (1e-6 * (own + others)) + double.Epsilon;
        return (own + floor) / (others + floor);
    }

    private static double MedianOfKnown(IEnumerable<double> values) =>
        values.Where(value => !double.IsNaN(value)).ToArray() is [_, ..] known ? Median.Of(known) : double.NaN;
}
