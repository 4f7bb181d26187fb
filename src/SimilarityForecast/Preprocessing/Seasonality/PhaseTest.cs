using System.Numerics.Tensors;
using MathNet.Numerics.LinearRegression;

namespace SimilarityForecast.Seasonality;

/// <summary>
/// Tests whether a series' values depend on their phase in a cycle. On short noisy series it sees more than an autocorrelation does.
/// </summary>
internal sealed class PhaseTest
{
    /// <summary>A p-value of about 0.02. Missing a season costs a forecast more than trying one that is not there.</summary>
    public const double LeastEvidence = 2;

    /// <summary>A long series makes any effect significant, but a season that explains less than this share is not worth having.</summary>
    private const double SmallestShare = 0.02;

    /// <summary>
    /// What a line and the previous value leave unexplained, which is nearly independent for noise and for a random walk alike.
    /// </summary>
    private readonly double[] _residuals;
    private readonly double _total;

    /// <param name="series">At least three values, not all equal.</param>
    public PhaseTest(ReadOnlySpan<double> series)
    {
        double[] values = new double[series.Length], times = [.. Enumerable.Range(0, series.Length).Select(t => (double)t)];
        TensorPrimitives.Subtract(series, series[0], values);
        TensorPrimitives.Divide(values, Math.Abs(TensorPrimitives.MaxMagnitude<double>(values)), values);
        (double intercept, double slope) = SimpleRegression.Fit(times, values);
        for (int t = 0; t < values.Length; t++)
        {
            values[t] -= intercept + (slope * t);
        }

        ReadOnlySpan<double> earlier = values.AsSpan(..^1), later = values.AsSpan(1);
        double carried = Math.Clamp(TensorPrimitives.Dot(earlier, later) / TensorPrimitives.SumOfSquares(earlier), 0, 1);
        _residuals = new double[later.Length];
        TensorPrimitives.MultiplyAdd(earlier, -carried, later, _residuals);
        TensorPrimitives.Subtract(_residuals, _residuals.Average(), _residuals);
        _total = TensorPrimitives.SumOfSquares<double>(_residuals);
    }

    /// <summary>Minus the log of a bound on the p-value that the phases' means are equal; 0 where nothing speaks against that.</summary>
    public double Evidence(int period)
    {
        double explained = 0;
        for (int phase = 0; phase < period; phase++)
        {
            double sum = 0;
            int count = 0;
            for (int t = phase; t < _residuals.Length; t += period, count++)
            {
                sum += _residuals[t];
            }

            explained += sum * sum / count;
        }

        // The likelihood ratio with Bartlett's correction is chi-squared, whose tail Chernoff's bound gives without underflow.
        double freedom = period - 1;
        double ratio = -(_residuals.Length - 1 - (period / 2.0)) * Math.Log(Math.Max(1 - (explained / _total), 1e-12));
        return ratio - freedom > SmallestShare * _residuals.Length ? (ratio - freedom - (freedom * Math.Log(ratio / freedom))) / 2 : 0;
    }
}
