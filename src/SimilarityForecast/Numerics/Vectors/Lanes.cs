using System.Diagnostics;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Vectors;

/// <summary>Operations that read the same for every <see cref="ILanes{T}"/>.</summary>
internal static class Lanes
{
    /// <summary>What stands in for a zero divisor, or for zero under a logarithm.</summary>
    public const double Tiny = 1e-12;

    /// <summary>The most lanes that a formula is given.</summary>
    public const int Most = 16;

    /// <summary>Whether <see cref="VectorLanes"/> is fast here, and <paramref name="count"/> items fill it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool FillsVector(int count) => Vector.IsHardwareAccelerated && count >= VectorLanes.Count;

    /// <summary>Reads consecutive values. The caller keeps them in bounds, which only a debug build checks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Load<T>(ReadOnlySpan<double> values, int index)
        where T : unmanaged, ILanes<T>
    {
        Debug.Assert(index >= 0 && index + T.Count <= values.Length, "The lanes lie within the span.");
        return Unsafe.ReadUnaligned<T>(ref Unsafe.As<double, byte>(ref Unsafe.Add(ref MemoryMarshal.GetReference(values), (uint)index)));
    }

    /// <summary>Writes consecutive values, under the same rule as <see cref="Load"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store<T>(T lanes, Span<double> values, int index)
        where T : unmanaged, ILanes<T>
    {
        Debug.Assert(index >= 0 && index + T.Count <= values.Length, "The lanes lie within the span.");
        Unsafe.WriteUnaligned(ref Unsafe.As<double, byte>(ref Unsafe.Add(ref MemoryMarshal.GetReference(values), (uint)index)), lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Square<T>(T x)
        where T : unmanaged, ILanes<T> => x * x;

    /// <summary>Divides by a value that is not negative: 0/0 is 0, and any other zero divisor is <see cref="Tiny"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Ratio<T>(T x, T divisor)
        where T : unmanaged, ILanes<T> => x / T.IfAtMost(divisor, 0, Tiny, divisor);

    /// <summary>The natural logarithm of a value that is not negative, with <see cref="Tiny"/> in place of zero.</summary>
    /// <remarks>Lane by lane, since on so few values <see cref="TensorPrimitives"/> is no faster.</remarks>
    [MethodImpl(Jit.Kernel)]
    public static T Log<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        x = T.IfAtMost(x, 0, Tiny, x);
        foreach (ref double lane in AsSpan(ref x))
        {
            lane = Math.Log(lane);
        }

        return x;
    }

    [MethodImpl(Jit.Kernel)]
    public static T Exp<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref double lane in AsSpan(ref x))
        {
            lane = Math.Exp(lane);
        }

        return x;
    }

    public static T Atan2<T>(T y, T x)
        where T : unmanaged, ILanes<T>
    {
        TensorPrimitives.Atan2<double>(AsSpan(ref y), AsSpan(ref x), AsSpan(ref y));
        return y;
    }

    private static Span<double> AsSpan<T>(ref T lanes)
        where T : unmanaged, ILanes<T> => MemoryMarshal.CreateSpan(ref Unsafe.As<T, double>(ref lanes), T.Count);
}
