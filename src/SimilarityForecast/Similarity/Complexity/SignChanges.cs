using System.Numerics.Tensors;

namespace SimilarityForecast.Complexity;

/// <summary>Estimates that count changes of sign.</summary>
internal static class SignChanges
{
    /// <summary>Within this share of the window's magnitude, a sign is only rounding and is skipped.</summary>
    private const double Negligible = 1e-9;

    public static double OfValues(ReadOnlySpan<double> window) => Count(window, ofSteps: false);

    public static double OfSteps(ReadOnlySpan<double> window) => Count(window, ofSteps: true);

    private static int Count(ReadOnlySpan<double> window, bool ofSteps)
    {
        double negligible = Negligible * Math.Abs(TensorPrimitives.MaxMagnitude(window));
        int changes = 0, previous = 0;
        for (int i = ofSteps ? 1 : 0; i < window.Length; i++)
        {
            double value = ofSteps ? window[i] - window[i - 1] : window[i];
            if (Math.Abs(value) > negligible)
            {
                int sign = value > 0 ? 1 : -1;
                changes += sign == -previous ? 1 : 0;
                previous = sign;
            }
        }

        return changes;
    }
}
