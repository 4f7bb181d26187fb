using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SimilarityForecast.Vectors;

/// <summary>Sixteen floats, for where <see cref="Vector512.IsHardwareAccelerated"/>.</summary>
/// <remarks>Callers test that property themselves. Behind a helper, the JIT would load and inline these lanes before it found them unused.</remarks>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Floats512(Vector512<float> vector) : IFloatLanes<Floats512>
{
    private readonly Vector512<float> _vector = vector;

    public static int Count => Vector512<float>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Floats512(float value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats512 operator +(Floats512 x, Floats512 y) => new(x._vector + y._vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats512 operator -(Floats512 x, Floats512 y) => new(x._vector - y._vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats512 operator *(Floats512 x, Floats512 y) => new(x._vector * y._vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats512 operator /(Floats512 x, Floats512 y) => new(x._vector / y._vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats512 Load(ref float source, nuint index) => new(Vector512.LoadUnsafe(ref source, index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Floats512 x, ref float destination, nuint index) => x._vector.StoreUnsafe(ref destination, index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats512 MultiplyAdd(Floats512 x, Floats512 y, Floats512 sum) => new(Avx512F.FusedMultiplyAdd(x._vector, y._vector, sum._vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct(ref Floats512 sum, Floats512 x, Floats512 y) => Unsafe.AsRef(in sum._vector) = Avx512F.FusedMultiplyAdd(x._vector, y._vector, sum._vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats512 Abs(Floats512 x) => new(Vector512.Abs(x._vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats512 Min(Floats512 x, Floats512 y) => new(Avx512F.Min(x._vector, y._vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats512 Max(Floats512 x, Floats512 y) => new(Avx512F.Max(x._vector, y._vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Least(Floats512 x)
    {
        Vector256<float> half = Avx.Min(x._vector.GetLower(), x._vector.GetUpper());
        return Native.Least(Sse.Min(half.GetLower(), half.GetUpper()));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint WhereAtMost(Floats512 x, Floats512 y) => (uint)Vector512.LessThanOrEqual(x._vector, y._vector).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats512 Select(uint bits, Floats512 then, Floats512 otherwise)
    {
        Vector512<uint> unset = Vector512.Equals(Vector512.Create(bits) & Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(Floats.Bits)), Vector512<uint>.Zero);
        return new(Vector512.ConditionalSelect(unset.AsSingle(), otherwise._vector, then._vector));
    }
}
