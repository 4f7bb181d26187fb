using System.Numerics;
using System.Runtime.CompilerServices;

namespace SimilarityForecast.Vectors;

/// <summary>As many windows as two <see cref="Vector{T}"/> hold. With one, a sum would wait on its own last addition.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct VectorLanes(Vector<double> low, Vector<double> high) : ILanes<VectorLanes>
{
    private readonly Vector<double> _low = low;
    private readonly Vector<double> _high = high;

    public static int Count => 2 * Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator VectorLanes(double value) => new(new(value), new(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes operator +(VectorLanes x, VectorLanes y) => new(x._low + y._low, x._high + y._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes operator -(VectorLanes x, VectorLanes y) => new(x._low - y._low, x._high - y._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes operator *(VectorLanes x, VectorLanes y) => new(x._low * y._low, x._high * y._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes operator /(VectorLanes x, VectorLanes y) => new(x._low / y._low, x._high / y._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes Abs(VectorLanes x) => new(Vector.Abs(x._low), Vector.Abs(x._high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes Sqrt(VectorLanes x) => new(Vector.SquareRoot(x._low), Vector.SquareRoot(x._high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes Min(VectorLanes x, VectorLanes y) => new(Native.Min(x._low, y._low), Native.Min(x._high, y._high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes Max(VectorLanes x, VectorLanes y) => new(Native.Max(x._low, y._low), Native.Max(x._high, y._high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes IfAtMost(VectorLanes x, VectorLanes y, VectorLanes then, VectorLanes otherwise) => new(
        Vector.ConditionalSelect(Vector.LessThanOrEqual(x._low, y._low), then._low, otherwise._low),
        Vector.ConditionalSelect(Vector.LessThanOrEqual(x._high, y._high), then._high, otherwise._high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AnyAtMost(VectorLanes x, VectorLanes y) =>
        (Vector.LessThanOrEqual(x._low, y._low) | Vector.LessThanOrEqual(x._high, y._high)) != Vector<long>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Least(VectorLanes x) => Native.Least(Native.Min(x._low, x._high));

    /// <summary>The lanes rounded to single precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Floats Narrow() => new(Vector.Narrow(_low, _high));
}
