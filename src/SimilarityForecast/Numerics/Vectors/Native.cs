using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SimilarityForecast.Vectors;

/// <summary>The hardware's own instructions, for values that are not NaN. From .NET 9 on, the plain minimum spends more to order NaN.</summary>
internal static class Native
{
#if NET10_0_OR_GREATER
    public static double Min(double x, double y) => double.MinNative(x, y);

    public static Vector<T> Min<T>(Vector<T> x, Vector<T> y) => Vector.MinNative(x, y);

    public static Vector128<T> Min<T>(Vector128<T> x, Vector128<T> y) => Vector128.MinNative(x, y);

    public static double Max(double x, double y) => double.MaxNative(x, y);

    public static Vector<T> Max<T>(Vector<T> x, Vector<T> y) => Vector.MaxNative(x, y);

    public static Vector<float> MultiplyAdd(Vector<float> x, Vector<float> y, Vector<float> sum) => Vector.MultiplyAddEstimate(x, y, sum);
#else
    public static double Min(double x, double y) => x < y ? x : y;

    public static Vector<T> Min<T>(Vector<T> x, Vector<T> y) => Vector.Min(x, y);

    public static Vector128<T> Min<T>(Vector128<T> x, Vector128<T> y) => Vector128.Min(x, y);

    public static double Max(double x, double y) => x > y ? x : y;

    public static Vector<T> Max<T>(Vector<T> x, Vector<T> y) => Vector.Max(x, y);

    public static Vector<float> MultiplyAdd(Vector<float> x, Vector<float> y, Vector<float> sum) => (x * y) + sum;
#endif

    /// <summary>The smallest lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Least(Vector<double> x) => Least(Fold(x));

    /// <summary>The smallest lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Least(Vector128<double> x) => Min(x, Vector128.Shuffle(x, Vector128.Create(1, 0))).ToScalar();

    /// <summary>The smallest lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Least(Vector<float> x) => Least(Fold(x));

    /// <summary>The smallest lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Least(Vector128<float> x)
    {
        Vector128<float> least = Min(x, Vector128.Shuffle(x, Vector128.Create(2, 3, 0, 1)));
        return Min(least, Vector128.Shuffle(least, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<T> Fold<T>(Vector<T> x)
    {
        if (Vector<byte>.Count == Vector128<byte>.Count)
        {
            return x.AsVector128();
        }

        Vector128<T> least = Min(x.AsVector256().GetLower(), x.AsVector256().GetUpper());
        if (Vector<byte>.Count == Vector256<byte>.Count)
        {
            return least;
        }

        Vector256<T> upper = x.AsVector512().GetUpper();
        return Min(least, Min(upper.GetLower(), upper.GetUpper()));
    }
}
