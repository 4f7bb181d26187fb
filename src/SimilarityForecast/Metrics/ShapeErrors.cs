using System.Buffers;
using System.Numerics.Tensors;

namespace SimilarityForecast.Metrics;

/// <summary>
/// Whigham and Aldridge's measures (2000), unchecked and without allocation, so that a search can call them for every window.
/// The spans are of one length n, and the order is at most n - 1.
/// </summary>
/// <remarks>Differences can double with each order. They are scaled down by powers of two, which changes no sign and no digit.</remarks>
internal static class ShapeErrors
{
    private const int StackLength = 128;
    private const int ScaleExponent = 64;
    private static readonly double ScaleDown = Math.ScaleB(1, -ScaleExponent);

    /// <summary>Equation 12. Infinity when the result is too large for a double.</summary>
    public static double DifferenceError(ReadOnlySpan<double> a, ReadOnlySpan<double> p, int order)
    {
        using var scratch = new Scratch(stackalloc double[StackLength], a.Length);
        Span<double> errors = scratch.Values;
        TensorPrimitives.Subtract(a, p, errors);
        double total = MeanSquare(errors);
        int exponent = 0;
        for (int k = 1; k <= order && double.IsFinite(total); k++)
        {
            if (total > 1e250)
            {
                TensorPrimitives.Multiply(errors, ScaleDown, errors);
                total *= ScaleDown * ScaleDown;
                exponent += ScaleExponent;
            }

            errors = Difference(errors);
            total += MeanSquare(errors);
        }

        return Math.ScaleB(Math.Sqrt(total), exponent);
    }

    /// <summary>Equation 13. At order 0 it is the RMSE.</summary>
    public static double ShapeError(ReadOnlySpan<double> a, ReadOnlySpan<double> p, int order) =>
        DifferenceError(a, p, 0) * (order == 0 ? 1 : 1 + MeanSlopeMismatch(a, p, 1, order));

    /// <summary>The mean, over a range of orders, of the share of positions where the two spans' differences differ in sign.</summary>
    public static double MeanSlopeMismatch(ReadOnlySpan<double> a, ReadOnlySpan<double> p, int firstOrder, int lastOrder)
    {
        using var scratch = new Scratch(stackalloc double[StackLength], 2 * a.Length);
        Span<double> first = scratch.Values[..a.Length];
        Span<double> second = scratch.Values[a.Length..];
        a.CopyTo(first);
        p.CopyTo(second);
        double sum = 0;
        for (int k = 1; k <= lastOrder; k++)
        {
            first = Difference(Bounded(first));
            second = Difference(Bounded(second));
            sum += k >= firstOrder ? SignMismatch(first, second) : 0;
        }

        return sum / (lastOrder - firstOrder + 1);
    }

    private static Span<double> Difference(Span<double> values)
    {
        for (int i = 1; i < values.Length; i++)
        {
            values[i - 1] = values[i] - values[i - 1];
        }

        return values[..^1];
    }

    private static Span<double> Bounded(Span<double> values)
    {
        if (Math.Abs(TensorPrimitives.MaxMagnitude<double>(values)) > 1e300)
        {
            TensorPrimitives.Multiply(values, ScaleDown, values);
        }

        return values;
    }

    private static double MeanSquare(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value * value;
        }

        return sum / values.Length;
    }

    private static double SignMismatch(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        int mismatches = 0;
        for (int i = 0; i < first.Length; i++)
        {
            mismatches += Math.Sign(first[i]) == Math.Sign(second[i]) ? 0 : 1;
        }

        return (double)mismatches / first.Length;
    }

    /// <summary>Working space on the stack if it fits there, and otherwise from the shared pool.</summary>
    private readonly ref struct Scratch
    {
        private readonly double[]? _rented;

        public Scratch(Span<double> stack, int length)
        {
            _rented = length > stack.Length ? ArrayPool<double>.Shared.Rent(length) : null;
            Values = (_rented is null ? stack : _rented)[..length];
        }

        public Span<double> Values { get; }

        public void Dispose()
        {
            if (_rented is not null)
            {
                ArrayPool<double>.Shared.Return(_rented);
            }
        }
    }
}
