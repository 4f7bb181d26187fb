using System.Numerics;
using System.Runtime.CompilerServices;

namespace SimilarityForecast.Internal;

/// <summary>Searches in spans that hold no NaN, which spares the care that <c>TensorPrimitives</c> takes of it.</summary>
internal static class Spans
{
    /// <summary>The smallest value, or infinity if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Least(ReadOnlySpan<double> values)
    {
        int width = VectorLanes.Count;
        if (!Lanes.FillsVector(values.Length / 2))
        {
            double least = double.PositiveInfinity;
            foreach (double value in values)
            {
                least = Native.Min(least, value);
            }

            return least;
        }

        VectorLanes even = Lanes.Load<VectorLanes>(values, values.Length - width), odd = Lanes.Load<VectorLanes>(values, values.Length - (2 * width));
        for (int i = 0; i < values.Length - (2 * width); i += 2 * width)
        {
            even = VectorLanes.Min(even, Lanes.Load<VectorLanes>(values, i));
            odd = VectorLanes.Min(odd, Lanes.Load<VectorLanes>(values, i + width));
        }

        return VectorLanes.Least(VectorLanes.Min(even, odd));
    }

    /// <summary>The smallest of the values whose index is a set bit, or infinity if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Least(ReadOnlySpan<double> values, ulong indices)
    {
        double least = double.PositiveInfinity;
        while (indices != 0)
        {
            int first = BitOperations.TrailingZeroCount(indices), count = BitOperations.TrailingZeroCount(~(indices >> first));
            least = Native.Min(least, Least(values.Slice(first, count)));

            // Adding the lowest set bit carries through its run of ones.
            indices &= indices + (1UL << first);
        }

        return least;
    }

    /// <summary>The index of the last value that is at most the limit, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int LastAtMost(ReadOnlySpan<double> values, double limit)
    {
        int end = values.Length;
        VectorLanes limits = limit;
        while (Lanes.FillsVector(end) && !VectorLanes.AnyAtMost(Lanes.Load<VectorLanes>(values, end - VectorLanes.Count), limits))
        {
            end -= VectorLanes.Count;
        }

        while (end > 0 && values[end - 1] > limit)
        {
            end--;
        }

        return end - 1;
    }
}
