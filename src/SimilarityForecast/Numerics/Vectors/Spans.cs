using System.Numerics;
using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Vectors;

/// <summary>Searches in spans that hold no NaN, which spares the care that <c>TensorPrimitives</c> takes of it.</summary>
internal static class Spans
{
    /// <summary>The smallest value, or infinity if there is none.</summary>
    [MethodImpl(Jit.Kernel)]
    public static double Least(ReadOnlySpan<double> values)
    {
        if (!Lanes.FillsVector(values.Length))
        {
            double least = double.PositiveInfinity;
            foreach (double value in values)
            {
                least = Native.Min(least, value);
            }

            return least;
        }

        VectorLanes lanes = Lanes.Load<VectorLanes>(values, values.Length - VectorLanes.Count);
        for (int i = 0; i < values.Length - VectorLanes.Count; i += VectorLanes.Count)
        {
            lanes = VectorLanes.Min(lanes, Lanes.Load<VectorLanes>(values, i));
        }

        return VectorLanes.Least(lanes);
    }

    /// <summary>The smallest of the values whose index is a set bit, or infinity if there is none.</summary>
    [MethodImpl(Jit.Kernel)]
    public static double Least(ReadOnlySpan<double> values, ulong indices)
    {
        double least = double.PositiveInfinity;
        while (indices != 0)
        {
            (int first, int count) = TakeRun(ref indices);
            least = Native.Min(least, Least(values.Slice(first, count)));
        }

        return least;
    }

    /// <summary>Clears the lowest run of set bits, and returns where it lay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int First, int Count) TakeRun(ref ulong indices)
    {
        int first = BitOperations.TrailingZeroCount(indices), count = BitOperations.TrailingZeroCount(~(indices >> first));

        // Adding the lowest set bit carries through its run of ones.
        indices &= indices + (1UL << first);
        return (first, count);
    }

    /// <summary>The smallest and the largest of some values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Low, double High) Range(ReadOnlySpan<double> values) =>
        Lanes.FillsVector(values.Length) ? Range<VectorLanes>(values) : Range<OneLane>(values);

    /// <summary>The index of the last value that is at most the limit, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

    [MethodImpl(Jit.Kernel)]
    private static (double Low, double High) Range<T>(ReadOnlySpan<double> values)
        where T : unmanaged, ILanes<T>
    {
        T low = Lanes.Load<T>(values, values.Length - T.Count), high = low;
        for (int i = 0; i < values.Length - T.Count; i += T.Count)
        {
            T lanes = Lanes.Load<T>(values, i);
            low = T.Min(low, lanes);
            high = T.Max(high, lanes);
        }

        return (T.Least(low), -T.Least(0 - high));
    }
}
