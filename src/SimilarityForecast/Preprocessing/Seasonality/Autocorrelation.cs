using System.Numerics;
using System.Numerics.Tensors;
using MathNet.Numerics.IntegralTransforms;

namespace SimilarityForecast.Seasonality;

/// <summary>The sample autocorrelation, by the Wiener-Khinchin theorem.</summary>
internal static class Autocorrelation
{
    /// <summary>
    /// The autocorrelation of a series' first differences at lags 0 to <paramref name="lastLag"/>; null for a straight line.
    /// </summary>
    public static double[]? OfSteps(ReadOnlySpan<double> series, int lastLag)
    {
        double[] steps = new double[series.Length - 1];
        TensorPrimitives.Subtract(series[1..], series[..^1], steps);
        TensorPrimitives.Subtract(steps, (series[^1] - series[0]) / steps.Length, steps);

        // The steps of a line differ by rounding alone, which has periods of its own.
        double largest = Math.Abs(TensorPrimitives.MaxMagnitude<double>(steps));
        if (largest <= 1e-14 * Math.Abs(TensorPrimitives.MaxMagnitude(series)))
        {
            return null;
        }

        // The padding keeps the lags of interest from wrapping round.
        var spectrum = new Complex[BitOperations.RoundUpToPowerOf2((uint)(steps.Length + lastLag))];
        for (int i = 0; i < steps.Length; i++)
        {
            spectrum[i] = steps[i] / largest;
        }

        Fourier.Forward(spectrum, FourierOptions.NoScaling);
        foreach (ref Complex bin in spectrum.AsSpan())
        {
            bin *= Complex.Conjugate(bin);
        }

        Fourier.Inverse(spectrum, FourierOptions.NoScaling);
        double[] correlations = new double[lastLag + 1];
        for (int lag = 0; lag <= lastLag; lag++)
        {
            correlations[lag] = spectrum[lag].Real / spectrum[0].Real;
        }

        return correlations;
    }
}
