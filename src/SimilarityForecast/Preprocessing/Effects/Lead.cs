using System.Numerics.Tensors;
using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;

namespace SimilarityForecast.Preprocessing;

/// <summary>By how many steps a regressor leads a series most clearly.</summary>
/// <param name="Lag">The steps; 0 if it moves with the series, or not at all.</param>
/// <param name="Strength">The squared correlation at that lag; 0 if that is not significant.</param>
internal readonly record struct Lead(int Lag, double Strength)
{
    /// <summary>
    /// The lead of each covariate that is a number, from the cross-correlation of the first differences of the innovations.
    /// </summary>
    public static Lead[] OfEach(InnovationFilter[] filters, CancellationToken cancellationToken)
    {
        ScaledSeries first = filters[0].Series;
        int lags = Math.Clamp(2 * first.Seasons.Span, Tuning.ShortestLead, Tuning.LongestLead) + 1;
        var series = new Lazy<float[][]>(() => Array.ConvertAll(filters, filter => Differences(filter.Of(filter.Series.Values))));
        return [.. first.Regressors.Select((regressor, index) =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            bool mayLead = regressor.Kind is { IsCovariate: true, Varies: true } kind
                && (kind.Measure != Measure.Flag || !kind.IsKnownAhead);
            return mayLead ? Find(filters, series.Value, index, lags) : default;
        })];
    }

    private static Lead Find(InnovationFilter[] filters, float[][] series, int regressor, int lags)
    {
        double[] products = new double[lags];
        double ownSquares = 0, otherSquares = 0, count = 0;
        foreach ((InnovationFilter filter, float[] y) in filters.Zip(series))
        {
            float[] x = Differences(filter.Of(filter.Series.Regressors[regressor].Values));
            for (int lag = 0; lag < Math.Min(lags, y.Length); lag++)
            {
                products[lag] += TensorPrimitives.Dot(y.AsSpan(lag), x.AsSpan(..^lag));
            }

            ownSquares += TensorPrimitives.SumOfSquares(y);
            otherSquares += TensorPrimitives.SumOfSquares(x);
            count += y.Length;
        }

        // The differences of noise are correlated, which makes their products vary by half as much again; heavy tails add to that.
        int best = TensorPrimitives.IndexOfMaxMagnitude<double>(products);
        double strength = products[best] / ownSquares * products[best] / otherSquares;
        return strength * count > 2 * LeastSquares.Significant(lags * filters[0].Series.Regressors.Length) ? new(best, strength) : default;
    }

    private static float[] Differences(double[] values)
    {
        float[] differences = new float[values.Length - 1];
        for (int t = 0; t < differences.Length; t++)
        {
            differences[t] = (float)(values[t + 1] - values[t]);
        }

        return differences;
    }
}
