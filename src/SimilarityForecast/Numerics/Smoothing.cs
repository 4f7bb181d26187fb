using System.Runtime.CompilerServices;

namespace SimilarityForecast.Numerics;

/// <summary>Means of a series that use no later value, so that no past moment is told its future.</summary>
internal static class Smoothing
{
    /// <summary>At each time, the exponentially weighted mean of the values of its phase so far.</summary>
    /// <param name="values">The series.</param>
    /// <param name="period">The steps in a cycle.</param>
    /// <param name="decay">The weight of a cycle over that of the next, below 1.</param>
    /// <param name="earlier">The means of the column that it continues, if any.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Column ByPhase(Column values, int period, double decay, Column earlier = default)
    {
        double[] recent = values.Recent.ToArray();
        Column means = earlier.ContinuedBy(values.Start, recent);
        int first = Math.Max(period, values.Start), phase = first % period;
        double weight = TotalWeight(decay, (first / period) + 1), share = 1 / weight;
        for (int t = first; t < values.Length; t++)
        {
            double before = means[t - period];
            recent[t - values.Start] = before + (share * (recent[t - values.Start] - before));
            if (++phase == period)
            {
                phase = 0;
                weight = 1 + (decay * weight);
                share = 1 / weight;
            }
        }

        return means;
    }

    /// <summary>The sum of the weights 1, decay, decay², ... of some cycles.</summary>
    public static double TotalWeight(double decay, int cycles) => (1 - Math.Pow(decay, cycles)) / (1 - decay);
}
