using System.Numerics.Tensors;

namespace SimilarityForecast.Preprocessing;

/// <summary>The way into logs and back, for series whose changes are proportional to their level.</summary>
internal static class Logs
{
    /// <summary>A factor of about 1e13 either way is past any real change, and keeps every product finite and its square too.</summary>
    private const double Largest = 30;

    /// <summary>The logs of the values over the last one, so that the unit drops out; null unless all are positive.</summary>
    public static double[]? Of(ReadOnlySpan<double> values)
    {
        if (TensorPrimitives.Min(values) <= 0)
        {
            return null;
        }

        double[] logs = new double[values.Length];
        TensorPrimitives.Divide(values, values[^1], logs);
        TensorPrimitives.Log<double>(logs, logs);
        return double.IsFinite(TensorPrimitives.MaxMagnitude<double>(logs)) ? logs : null;
    }

    public static double ToFactor(double log) => Math.Exp(Math.Clamp(log, -Largest, Largest));

    public static void ToFactors(Span<double> logs)
    {
        foreach (ref double log in logs)
        {
            log = Math.Clamp(log, -Largest, Largest);
        }

        TensorPrimitives.Exp(logs, logs);
    }
}
