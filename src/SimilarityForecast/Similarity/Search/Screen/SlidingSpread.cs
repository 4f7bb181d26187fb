using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>The spread of every window, from the steps between its values, in time that does not depend on its length.</summary>
/// <remarks>
/// A running sum would carry a spike's rounding on. Here a group of windows shares one value, the anchor, and each is the sum of a part before
/// it and a part after (van Herk, 1992). So a window's sums hold only its own values, measured from one of them, and lose few digits.
/// </remarks>
internal static class SlidingSpread
{
    /// <summary>Describes window <c>w</c> by the steps <c>w</c>, <c>w + stride</c> and so on.</summary>
    /// <param name="stretch">Holds the steps, and receives the spreads and the squares.</param>
    /// <param name="length">The number of steps in a window.</param>
    /// <param name="stride">A power of two.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Compute(in Stretch stretch, int length, int stride)
    {
        if (Lanes.FillsVector(stride))
        {
            Compute<VectorLanes>(stretch.Steps, length, stride, stretch.Count, stretch.Spreads, stretch.Squares, stretch.Scratch);
        }
        else
        {
            Compute<OneLane>(stretch.Steps, length, stride, stretch.Count, stretch.Spreads, stretch.Squares, stretch.Scratch);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void Compute<T>(ReadOnlySpan<double> steps, int length, int stride, int windows, Span<double> spreads, Span<double> squares, Span<double> sums)
        where T : unmanaged, ILanes<T>
    {
        T share = 1.0 / (length + 1);
        for (int group = 0, span = length * stride; group < windows; group += span)
        {
            for (int first = group; first < Math.Min(group + stride, windows); first += T.Count)
            {
                // Before the anchor, going backward, which turns the values' signs.
                T value = 0, sum = 0, squared = 0, squaredSteps = 0;
                for (int w = first + span - stride; w >= first; w -= stride)
                {
                    T step = Lanes.Load<T>(steps, w);
                    (value, squaredSteps) = (value + step, squaredSteps + (step * step));
                    (sum, squared) = (sum + value, squared + (value * value));
                    if (w < windows)
                    {
                        Lanes.Store(sum, sums, w);
                        Lanes.Store(squared, spreads, w);
                        Lanes.Store(squaredSteps, squares, w);
                    }
                }

                // After it. The group's first window ends at the anchor.
                (value, sum, squared, squaredSteps) = (0, 0, 0, 0);
                for (int w = first, end = Math.Min(first + span, windows); w < end; w += stride)
                {
                    T step = w == first ? 0 : Lanes.Load<T>(steps, w + span - stride);
                    (value, squaredSteps) = (value + step, squaredSteps + (step * step));
                    (sum, squared) = (sum + value, squared + (value * value));
                    Lanes.Store(squared + Lanes.Load<T>(spreads, w) - (Lanes.Square(sum - Lanes.Load<T>(sums, w)) * share), spreads, w);
                    Lanes.Store(squaredSteps + Lanes.Load<T>(squares, w), squares, w);
                }
            }
        }
    }
}
