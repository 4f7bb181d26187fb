using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SimilarityForecast.Vectors;

/// <summary>Sixteen windows, for where <see cref="Vector512.IsHardwareAccelerated"/>.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct VectorLanes512(Vector512<double> low, Vector512<double> high) : ILanes<VectorLanes512>
{
    private readonly Vector512<double> _low = low;
    private readonly Vector512<double> _high = high;

    public static int Count => 2 * Vector512<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator VectorLanes512(double value) => new(Vector512.Create(value), Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes512 operator +(VectorLanes512 x, VectorLanes512 y) => new(x._low + y._low, x._high + y._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes512 operator -(VectorLanes512 x, VectorLanes512 y) => new(x._low - y._low, x._high - y._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes512 operator *(VectorLanes512 x, VectorLanes512 y) => new(x._low * y._low, x._high * y._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes512 operator /(VectorLanes512 x, VectorLanes512 y) => new(x._low / y._low, x._high / y._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes512 Abs(VectorLanes512 x) => new(Vector512.Abs(x._low), Vector512.Abs(x._high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes512 Sqrt(VectorLanes512 x) => new(Vector512.Sqrt(x._low), Vector512.Sqrt(x._high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes512 Min(VectorLanes512 x, VectorLanes512 y) => new(Avx512F.Min(x._low, y._low), Avx512F.Min(x._high, y._high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes512 Max(VectorLanes512 x, VectorLanes512 y) => new(Avx512F.Max(x._low, y._low), Avx512F.Max(x._high, y._high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes512 IfAtMost(VectorLanes512 x, VectorLanes512 y, VectorLanes512 then, VectorLanes512 otherwise) => new(
        Vector512.ConditionalSelect(Vector512.LessThanOrEqual(x._low, y._low), then._low, otherwise._low),
        Vector512.ConditionalSelect(Vector512.LessThanOrEqual(x._high, y._high), then._high, otherwise._high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AnyAtMost(VectorLanes512 x, VectorLanes512 y) =>
        Vector512.LessThanOrEqualAny(x._low, y._low) || Vector512.LessThanOrEqualAny(x._high, y._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Least(VectorLanes512 x)
    {
        Vector512<double> least = Avx512F.Min(x._low, x._high);
        Vector256<double> half = Avx.Min(least.GetLower(), least.GetUpper());
        return Native.Least(Sse2.Min(half.GetLower(), half.GetUpper()));
    }
}
