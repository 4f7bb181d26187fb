using System.Numerics.Tensors;
using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Uncertainty;
using SimilarityForecast.Validation;

namespace SimilarityForecast.Auto;

/// <summary>
/// The distribution of an ensemble's forecast: a weighted mean of quantiles, from its recorded errors and from past outcomes.
/// </summary>
internal static class EnsembleBands
{
    /// <summary>The data's range, and its share of zeros, are taken from this many of the latest values, or horizons.</summary>
    private const int LatestValues = 100, LatestHorizons = 4;

    public static QuantileFunction Of(EnsembleForecast forecast, Calibration calibration, TrackRecord record)
    {
        (PreparedSeries series, double[] values) = (forecast.Series, forecast.Values);
        int latest = (int)Math.Min(
            series.Length, Math.Max(LatestValues, Math.Max((long)LatestHorizons * values.Length, 2L * series.Scaled.Seasons.Period)));
        double[] recent = Array.FindAll(series.Actual(series.Length - latest, series.Length), double.IsFinite);
        double[] table = calibration.Around(values, series.Series.Length).ToTable();
        double sparse = series.Scaled.Transform.IsLog && recent.Length > 0
            ? Ramp.Between((double)recent.AsSpan().Count(0.0) / recent.Length, 0.05, 0.3)
            : 0;
        double[]? marginal = sparse > 0 ? Marginal(recent, values.Length) : null;
        if (marginal is not null)
        {
            sparse *= LackOfSkill(record, recent);
            Mix(table, marginal, sparse);
        }

        if (forecast.Learned is { } learned)
        {
            double most = Tuning.MostNeighborBands + (sparse * (1 - Tuning.MostNeighborBands));
            double[] neighbors = learned.Distribution.Quantiles!.Moved(learned.Values, values).ToTable();
            Mix(table, neighbors, most * Math.Min(1, Tuning.NeighborBands * forecast.LearnedWeight));
        }

        // Neighbors that were all 0 do not make a sale impossible, so the highest quantile keeps part of the recent values' own.
        for (int top = QuantileFunction.Scores.Length - 1;
            marginal is not null && top < table.Length;
            top += QuantileFunction.Scores.Length)
        {
            table[top] = Math.Max(table[top], Tuning.SparseTail * sparse * marginal[top]);
        }

        double range = RangeOf(recent, values);
        for (int step = 0; step < values.Length; step++)
        {
            Span<double> knots = table.AsSpan(step * QuantileFunction.Scores.Length, QuantileFunction.Scores.Length);
            Finish(knots, values[step], range, forecast.Ensemble.Series.Options.Point);
            WidenBeyondRange(knots, series.Parts.Beyond[^(values.Length - step)], series.Scaled.Transform);
            knots.Sort();
        }

        return QuantileFunction.FromTable(table);
    }

    /// <summary>The range of the recent values and 0, stretched up to twofold by a forecast beyond it.</summary>
    private static double RangeOf(double[] recent, double[] forecast)
    {
        double least = Math.Min(0, recent.DefaultIfEmpty().Min()), range = Math.Max(0, recent.DefaultIfEmpty().Max()) - least;
        return Math.Clamp(TensorPrimitives.Max<double>(forecast) - least, range, 2 * range);
    }

    private static void Mix(double[] table, double[] other, double share) => TensorPrimitives.Lerp<double>(table, other, share, table);

    /// <summary>
    /// From 0 to 1, how far the forecasts were no better than a constant. Then the recent values themselves are the distribution.
    /// </summary>
    private static double LackOfSkill(TrackRecord record, double[] recent)
    {
        double median = Median.Of([.. recent]), errors = 0, ofConstant = 0;
        foreach (TrackRow row in record.Rows)
        {
            for (int step = 0; step < row.Steps; step++)
            {
                errors += double.IsNaN(row.Actual[step]) ? 0 : Math.Abs(row.Error(step));
                ofConstant += double.IsNaN(row.Actual[step]) ? 0 : Math.Abs(row.Actual[step] - median);
            }
        }

        // Forecasting 0 through a quiet spell shows no skill, unless the spell is too long for chance.
        bool showsNothing = record.Rows.Length == 0 || (ofConstant == 0 && ChanceOfQuietEnd(recent) > Tuning.ZeroChance);
        return showsNothing ? 1 : Ramp.Between(errors / (ofConstant + double.Epsilon), 0.7, 0.9);
    }

    /// <summary>The chance of the zeros at the end, if zeros are as common as they were before them.</summary>
    private static double ChanceOfQuietEnd(ReadOnlySpan<double> recent)
    {
        ReadOnlySpan<double> before = recent[..(recent.LastIndexOfAnyExcept(0.0) + 1)];
        return Math.Pow((before.Count(0.0) + 1.0) / (before.Length + 2), recent.Length - before.Length);
    }

    /// <summary>The quantiles of the recent values, at every step. Their tails are stretched, since few values miss the extremes.</summary>
    private static double[] Marginal(double[] recent, int horizon)
    {
        double[] sorted = [.. recent.Order()];
        double[] knots = Array.ConvertAll(QuantileFunction.Probabilities, probability =>
        {
            double place = probability * (sorted.Length + 1), beyond = Math.Max(0, place - sorted.Length);
            return MathNet.Numerics.Statistics.SortedArrayStatistics.Quantile(sorted, probability) * (1 + (beyond / 2));
        });
        return [.. Enumerable.Repeat(knots, horizon).SelectMany(step => step)];
    }

    /// <summary>Keeps a step's quantiles of the data's order, and around the forecast if that is their median.</summary>
    private static void Finish(Span<double> knots, double value, double range, PointForecast point)
    {
        double median = point == PointForecast.Median ? value : knots[QuantileFunction.Middle];
        for (int k = 0; k < knots.Length; k++)
        {
            double farthest = median + (Tuning.WidestBand * range * QuantileFunction.Scores[k]);
            knots[k] = k < QuantileFunction.Middle ? Math.Clamp(knots[k], farthest, median) : Math.Clamp(knots[k], median, farthest);
        }
    }

    /// <summary>Adds the doubt about what a covariate adds beyond its past range, as an independent error.</summary>
    private static void WidenBeyondRange(Span<double> knots, double effect, Transform transform)
    {
        double median = knots[QuantileFunction.Middle];
        for (int k = 0; k < knots.Length && effect != 0; k++)
        {
            double doubt = transform.Shift(median, Tuning.DoubtBeyond * Math.Abs(effect) * QuantileFunction.Scores[k]) - median;
            knots[k] = median + Math.CopySign(double.Hypot(knots[k] - median, doubt), QuantileFunction.Scores[k]);
        }
    }
}
