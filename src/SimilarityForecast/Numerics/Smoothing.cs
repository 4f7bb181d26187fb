using System.Runtime.CompilerServices;

namespace SimilarityForecast.Numerics;

/// <summary>Means of a series that use no later value, so that no past moment is told its future.</summary>
internal static class Smoothing
{
    /// <summary>At each time, the mean of the values of its phase so far, each cycle weighing some share of the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Decayed(ReadOnlySpan<double> values, int period, double decay)
    {
        double[] means = values.ToArray();
        double weight = 1;
        for (int start = period; start < means.Length; start += period)
        {
            weight = 1 + (decay * weight);
            double share = 1 / weight;
            for (int t = start, end = Math.Min(means.Length, start + period); t < end; t++)
            {
                means[t] = means[t - period] + (share * (means[t] - means[t - period]));
            }
        }

        return means;
    }

    /// <summary>How far each value lies from the usual one of its phase, which leaves out the level and the season; 0 in the first cycle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Innovations(ReadOnlySpan<double> values, int period)
    {
        double[] innovations = Decayed(values, period, decay: 0.7);
        for (int t = values.Length - 1; t >= 0; t--)
        {
            innovations[t] = t < period ? 0 : values[t] - innovations[t - period];
        }

        return innovations;
    }
}
