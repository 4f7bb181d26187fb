using System.Numerics;
using System.Runtime.CompilerServices;

namespace SimilarityForecast.Internal;

/// <summary>As many windows as <see cref="Vector{T}"/> holds, on any hardware.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct VectorLanes(Vector<double> value) : ILanes<VectorLanes>
{
    private readonly Vector<double> _value = value;

    public static int Count => Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator VectorLanes(double value) => new(new Vector<double>(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes operator +(VectorLanes x, VectorLanes y) => new(x._value + y._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes operator -(VectorLanes x, VectorLanes y) => new(x._value - y._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes operator *(VectorLanes x, VectorLanes y) => new(x._value * y._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes operator /(VectorLanes x, VectorLanes y) => new(x._value / y._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes Abs(VectorLanes x) => new(Vector.Abs(x._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes Sqrt(VectorLanes x) => new(Vector.SquareRoot(x._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes Min(VectorLanes x, VectorLanes y) => new(Native.Min(x._value, y._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes Max(VectorLanes x, VectorLanes y) => new(Native.Max(x._value, y._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes IfAtMost(VectorLanes x, VectorLanes y, VectorLanes then, VectorLanes otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThanOrEqual(x._value, y._value), then._value, otherwise._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AnyAtMost(VectorLanes x, VectorLanes y) => Vector.LessThanOrEqualAny(x._value, y._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Least(VectorLanes x) => Native.Least(x._value);
}
