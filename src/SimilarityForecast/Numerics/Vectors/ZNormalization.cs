using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Vectors;

/// <summary>A window's own mean and sample deviation.</summary>
internal static class ZNormalization
{
    /// <summary>A window whose range is within this share of its magnitude is flat: what shape it has is rounding.</summary>
    public const double Flatness = 1e-14;

    /// <summary>A narrower window is flat too, because the inverse of its deviation would overflow.</summary>
    private const double NarrowestRange = 1e-300;

    /// <summary>The frame that z-normalizes a window. Its scale is 1 over the deviation, or 0 if the window is flat.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Frame<T> Of<T>(WindowLanes<T> window)
        where T : unmanaged, ILanes<T>
    {
        T origin = window[0], low = origin, high = origin, sum = 0;
        for (int i = 1; i < window.Length; i++)
        {
            T value = window[i];
            sum += value - origin;
            low = T.Min(low, value);
            high = T.Max(high, value);
        }

        // Deviations are squared in units of the range, where they cannot underflow.
        T range = high - low;
        var unit = new Frame<T>(origin, sum / window.Length, 1 / range);
        T squares = 0;
        for (int i = 0; i < window.Length; i++)
        {
            squares += Lanes.Square(unit.Apply(window[i]));
        }

        T flatRange = FlatRange(T.Max(T.Abs(low), T.Abs(high)));
        return new(origin, unit.Offset, T.IfAtMost(range, flatRange, 0, unit.Scale * T.Sqrt((window.Length - 1) / squares)));
    }

    /// <summary>The widest range at which a window of some magnitude is flat.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T FlatRange<T>(T magnitude)
        where T : unmanaged, ILanes<T> => T.Max(Flatness * magnitude, NarrowestRange);

    [MethodImpl(Jit.Kernel)]
    public static Frame<OneLane> Of(ReadOnlySpan<double> window) => Of(new WindowLanes<OneLane>(window, window.Length));

    [MethodImpl(Jit.Kernel)]
    public static void Apply(this Frame<OneLane> frame, ReadOnlySpan<double> window, Span<double> result)
    {
        result = result[..window.Length];
        var lanes = new Frame<VectorLanes>(frame.Origin.Value, frame.Offset.Value, frame.Scale.Value);
        int i = 0;
        for (; Lanes.FillsVector(window.Length - i); i += VectorLanes.Count)
        {
            Lanes.Store(lanes.Apply(Lanes.Load<VectorLanes>(window, i)), result, i);
        }

        for (; i < window.Length; i++)
        {
            result[i] = frame.Apply(window[i]).Value;
        }
    }

    /// <summary>The sample deviation behind a frame, 0 for a flat window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Deviation(this Frame<OneLane> frame) => frame.Scale.Value == 0 ? 0 : 1 / frame.Scale.Value;
}
