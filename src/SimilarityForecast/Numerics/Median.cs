using System.Runtime.CompilerServices;

namespace SimilarityForecast.Internal;

/// <summary>The median of a span, which a forecast takes hundreds of times.</summary>
internal static class Median
{
    /// <summary>The median of at least one value. The values are reordered.</summary>
    public static double Of(Span<double> values)
    {
        int middle = values.Length / 2;
        Select(values, middle);
        if (values.Length % 2 == 1)
        {
            return values[middle];
        }

        double lower = values[0];
        foreach (double value in values[1..middle])
        {
            lower = Math.Max(lower, value);
        }

        return (lower / 2) + (values[middle] / 2);
    }

    /// <summary>Puts the value of a rank, from 0, at that index, with none larger before it and none smaller after it.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Select(Span<double> values, int rank)
    {
        // Quickselect. Its partitions count with arithmetic, since a branch on noisy values would be mispredicted half of the time.
        int first = 0, end = values.Length;
        for (int round = 1; end - first > 1; round++)
        {
            // A pivot that was always the middle value would take quadratic time on values that rise and then fall.
            double pivot = values[first + Golden.Index(round, end - first)];
            int below = first + MoveToFront(values[first..end], pivot);
            if (rank < below)
            {
                end = below;
            }
            else if (below > first)
            {
                first = below;
            }
            else
            {
                // The pivot is the least value, so step past it and its equals.
                first += Math.Max(1, MoveToFront(values[first..end], Math.BitIncrement(pivot)));
                end = rank < first ? first : end;
            }
        }
    }

    /// <summary>Moves the values below a bound to the front, and counts them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MoveToFront(Span<double> values, double bound)
    {
        int count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double value = values[i];
            values[i] = values[count];
            values[count] = value;
            count += value < bound ? 1 : 0;
        }

        return count;
    }
}
