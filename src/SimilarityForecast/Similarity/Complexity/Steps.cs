using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Complexity;

/// <summary>Estimates from the size of a window's first differences.</summary>
internal static class Steps
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T RootSumOfSquares<T>(WindowLanes<T> window)
        where T : unmanaged, ILanes<T>
    {
        T sum = 0, previous = window[0];
        for (int i = 1; i < window.Length; i++)
        {
            T value = window[i];
            sum += Lanes.Square(value - previous);
            previous = value;
        }

        return T.Sqrt(sum);
    }

    [MethodImpl(Jit.Kernel)]
    public static double RootSumOfSquares(ReadOnlySpan<double> window) => RootSumOfSquares(new WindowLanes<OneLane>(window, window.Length)).Value;

    public static double AbsoluteSum(ReadOnlySpan<double> window)
    {
        double sum = 0;
        for (int i = 1; i < window.Length; i++)
        {
            sum += Math.Abs(window[i] - window[i - 1]);
        }

        return sum;
    }
}
