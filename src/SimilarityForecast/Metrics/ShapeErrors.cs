using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Metrics;

/// <summary>
/// Whigham and Aldridge's measures (2000), unchecked and on lanes, so that a search can take them of every window.
/// The windows are of one length n, and the order is at most n - 1.
/// </summary>
/// <remarks>Differences can double with each order. They are scaled down by powers of two, which changes no sign and no digit.</remarks>
internal static class ShapeErrors
{
    /// <summary>2^-64.</summary>
    private const double ScaleDown = 1 / (4294967296.0 * 4294967296.0);

    /// <summary>Equation 12. Infinity when the result is too large for a double.</summary>
    public static double DifferenceError(ReadOnlySpan<double> a, ReadOnlySpan<double> p, int order) =>
        DifferenceError(a, One(p), order).Value;

    /// <summary>Equation 13. At order 0 it is the RMSE.</summary>
    public static double ShapeError(ReadOnlySpan<double> a, ReadOnlySpan<double> p, int order) => ShapeError(a, One(p), order).Value;

    /// <summary>The mean, over a range of orders, of the share of positions where the two spans' differences differ in sign.</summary>
    public static double MeanSlopeMismatch(ReadOnlySpan<double> a, ReadOnlySpan<double> p, int firstOrder, int lastOrder) =>
        MeanSlopeMismatch(a, One(p), firstOrder, lastOrder).Value;

    /// <inheritdoc cref="DifferenceError(ReadOnlySpan{double}, ReadOnlySpan{double}, int)"/>
    [MethodImpl(Jit.Kernel)]
    public static T DifferenceError<T>(ReadOnlySpan<double> a, WindowLanes<T> p, int order)
        where T : unmanaged, ILanes<T>
    {
        using var scratch = new Rented<double>(a.Length * T.Count);
        Span<T> errors = MemoryMarshal.Cast<double, T>(scratch.Span);
        for (int i = 0; i < errors.Length; i++)
        {
            errors[i] = a[i] - p[i];
        }

        T total = MeanSquare<T>(errors), unit = 1;
        for (int k = 1; k <= order && T.AnyAtMost(T.Sqrt(total) * unit, double.MaxValue); k++)
        {
            T scale = T.IfAtMost(total, 1e250, 1, ScaleDown);
            errors = Difference(errors, scale);
            total = T.IfAtMost(total, double.MaxValue, (total * (scale * scale)) + MeanSquare<T>(errors), total);
            unit /= scale;
        }

        return T.Sqrt(total) * unit;
    }

    /// <inheritdoc cref="ShapeError(ReadOnlySpan{double}, ReadOnlySpan{double}, int)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ShapeError<T>(ReadOnlySpan<double> a, WindowLanes<T> p, int order)
        where T : unmanaged, ILanes<T> => DifferenceError(a, p, 0) * (order == 0 ? 1 : 1 + MeanSlopeMismatch(a, p, 1, order));

    private static WindowLanes<OneLane> One(ReadOnlySpan<double> values) => new(values, values.Length);

    [MethodImpl(Jit.Kernel)]
    private static T MeanSlopeMismatch<T>(ReadOnlySpan<double> a, WindowLanes<T> p, int firstOrder, int lastOrder)
        where T : unmanaged, ILanes<T>
    {
        using var scratch = new Rented<double>(a.Length * (T.Count + 1));
        Span<OneLane> first = MemoryMarshal.Cast<double, OneLane>(scratch.Span[..a.Length]);
        Span<T> second = MemoryMarshal.Cast<double, T>(scratch.Span[a.Length..]);
        a.CopyTo(scratch.Span);
        for (int i = 0; i < second.Length; i++)
        {
            second[i] = p[i];
        }

        T sum = 0;
        for (int k = 1; k <= lastOrder; k++)
        {
            first = Difference(first, ScaleToBound<OneLane>(first));
            second = Difference(second, ScaleToBound<T>(second));
            T mismatches = 0;
            for (int i = 0; i < second.Length && k >= firstOrder; i++)
            {
                mismatches += T.Min(T.Abs(Sign(first[i]).Value - Sign(second[i])), 1);
            }

            sum += mismatches / second.Length;
        }

        return sum / (lastOrder - firstOrder + 1);
    }

    /// <summary>Replaces values by their differences, times a scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<T> Difference<T>(Span<T> values, T scale)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 1; i < values.Length; i++)
        {
            values[i - 1] = (values[i] * scale) - (values[i - 1] * scale);
        }

        return values[..^1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T ScaleToBound<T>(ReadOnlySpan<T> values)
        where T : unmanaged, ILanes<T>
    {
        T largest = 0;
        foreach (T value in values)
        {
            largest = T.Max(largest, T.Abs(value));
        }

        return T.IfAtMost(largest, 1e300, 1, ScaleDown);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T MeanSquare<T>(ReadOnlySpan<T> values)
        where T : unmanaged, ILanes<T>
    {
        T sum = 0;
        foreach (T value in values)
        {
            sum += value * value;
        }

        return sum / values.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Sign<T>(T x)
        where T : unmanaged, ILanes<T> => T.IfAtMost(0, x, 1, 0) - T.IfAtMost(x, 0, 1, 0);
}
