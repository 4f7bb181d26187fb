using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Distances;

/// <summary>The one loop that runs a formula across windows, a vector of them at a time.</summary>
internal static class LockStep
{
    /// <summary>Measures the first <c>distances.Length</c> windows. Each distance is finite and not negative.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Measure<TFormula>(TFormula formula, ReadOnlySpan<double> query, in WindowRun windows, Span<double> distances)
        where TFormula : struct, IFormula
    {
        if (!distances.IsEmpty && !windows.Holds(distances.Length, query.Length))
        {
            throw new UnreachableException("The windows reach past their values.");
        }

        if (Vector512.IsHardwareAccelerated && distances.Length >= VectorLanes512.Count)
        {
            Measure<TFormula, VectorLanes512>(formula, query, windows, distances);
        }
        else if (Lanes.FillsVector(distances.Length))
        {
            Measure<TFormula, VectorLanes>(formula, query, windows, distances);
        }
        else
        {
            Measure<TFormula, OneLane>(formula, query, windows, distances);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Measure<TFormula, T>(TFormula formula, ReadOnlySpan<double> query, in WindowRun windows, Span<double> distances)
        where TFormula : struct, IFormula
        where T : unmanaged, ILanes<T>
    {
        // Two copies of the loop, so that neither asks at each value whether it has a frame.
        if (windows.Origins.IsEmpty)
        {
            Loop<TFormula, T, AsTheyAre>(formula, query, windows, distances);
        }
        else
        {
            Loop<TFormula, T, Framed>(formula, query, windows, distances);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void Loop<TFormula, T, TReading>(TFormula formula, ReadOnlySpan<double> query, in WindowRun windows, Span<double> distances)
        where TFormula : struct, IFormula
        where T : unmanaged, ILanes<T>
        where TReading : struct
    {
        for (int next = 0; next < distances.Length; next += T.Count)
        {
            // The last vector overlaps the one before it, which leaves no scalar tail.
            int j = Math.Min(next, distances.Length - T.Count);
            WindowLanes<T> candidate = typeof(TReading) == typeof(Framed)
                ? new(windows.Values[j..], query.Length, windows.Stride, windows.FrameAt<T>(j))
                : new(windows.Values[j..], query.Length, windows.Stride);
            T distance = formula.Measure(new WindowPair<T>(query, candidate));
            Lanes.Store(T.Min(T.Max(distance, 0), double.MaxValue), distances, j);
        }
    }

    private struct AsTheyAre;

    private struct Framed;
}
