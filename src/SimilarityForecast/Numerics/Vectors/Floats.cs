using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SimilarityForecast.Vectors;

/// <summary>The floats of one <see cref="Vector{T}"/>.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Floats(Vector<float> vector) : IFloatLanes<Floats>
{
    private readonly Vector<float> _vector = vector;

    public static int Count => Vector<float>.Count;

    /// <summary>Each lane's own bit.</summary>
    public static ReadOnlySpan<uint> Bits => [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Floats(float value) => new(new Vector<float>(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats operator +(Floats x, Floats y) => new(x._vector + y._vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats operator -(Floats x, Floats y) => new(x._vector - y._vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats operator *(Floats x, Floats y) => new(x._vector * y._vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats operator /(Floats x, Floats y) => new(x._vector / y._vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Load(ref float source, nuint index) => new(Vector.LoadUnsafe(ref source, index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Floats x, ref float destination, nuint index) => x._vector.StoreUnsafe(ref destination, index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats MultiplyAdd(Floats x, Floats y, Floats sum) => new(Native.MultiplyAdd(x._vector, y._vector, sum._vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct(ref Floats sum, Floats x, Floats y) => Unsafe.AsRef(in sum._vector) = Native.MultiplyAdd(x._vector, y._vector, sum._vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Abs(Floats x) => new(Vector.Abs(x._vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Min(Floats x, Floats y) => new(Native.Min(x._vector, y._vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Max(Floats x, Floats y) => new(Native.Max(x._vector, y._vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Least(Floats x) => Native.Least(x._vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint WhereAtMost(Floats x, Floats y)
    {
        Vector<int> lanes = Vector.LessThanOrEqual(x._vector, y._vector);
        return Vector<float>.Count == Vector128<float>.Count ? lanes.AsVector128().ExtractMostSignificantBits()
            : Vector<float>.Count == Vector256<float>.Count ? lanes.AsVector256().ExtractMostSignificantBits()
            : (uint)lanes.AsVector512().ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Select(uint bits, Floats then, Floats otherwise)
    {
        Vector<uint> unset = Vector.Equals(new Vector<uint>(bits) & Vector.LoadUnsafe(ref MemoryMarshal.GetReference(Bits)), Vector<uint>.Zero);
        return new(Vector.ConditionalSelect(Vector.AsVectorSingle(unset), otherwise._vector, then._vector));
    }
}
