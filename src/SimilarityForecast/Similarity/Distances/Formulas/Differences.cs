using System.Runtime.CompilerServices;
using static SimilarityForecast.Vectors.Lanes;

namespace SimilarityForecast.Distances;

// Distances on the differences of two windows, defined for any values.

internal readonly struct Manhattan : IFormula, ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair) => pair.Sum<Manhattan>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => T.Abs(q - c);
}

internal readonly struct Euclidean : IFormula, ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair) => T.Sqrt(pair.Sum<Euclidean>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => Square(q - c);
}

internal readonly struct Chebyshev : IFormula
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair) => pair.Max<Manhattan>();
}

internal readonly struct Average : IFormula
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair) => (pair.Sum<Manhattan>() + pair.Max<Manhattan>()) / 2;
}

internal readonly struct Canberra : IFormula, ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair) => pair.Sum<Canberra>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => Ratio(T.Abs(q - c), T.Abs(q) + T.Abs(c));
}

internal readonly struct Clark : IFormula, ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair) => T.Sqrt(pair.Sum<Clark>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => Square(Ratio(q - c, T.Abs(q) + T.Abs(c)));
}

/// <summary>A sum of logarithms, as the logarithm of a product. That is kept less 1, so that a small difference is not rounded away.</summary>
internal readonly struct Lorentzian : IFormula
{
    /// <summary>Leaves room for one more factor.</summary>
    private const double LargestProduct = 1e150;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair)
    {
        T sum = 0, product = 0;
        for (int i = 0; i < pair.Query.Length; i++)
        {
            T d = T.Abs(pair.Query[i] - pair.Candidate[i]);
            product = (product * (1 + d)) + d;
            if (T.AnyAtMost(LargestProduct, product))
            {
                sum += T.IfAtMost(LargestProduct, product, Log(product), 0);
                product = T.IfAtMost(LargestProduct, product, 0, product);
            }
        }

        // The last term puts back what adding 1 has lost.
        T rounded = 1 + product;
        return sum + Log(rounded) + ((product - (rounded - 1)) / rounded);
    }
}

/// <summary>
/// No more than <see cref="Minkowski"/>, with one power a window. The logarithm of <c>Σd^p</c> is convex in <c>p</c>, so it lies above the line
/// through two of its cheap values, at 0, ½, 1 and 2, wherever <c>p</c> is not between them.
/// </summary>
internal readonly struct MinkowskiBound(double p) : IFormula, ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair)
    {
        T sum = pair.Sum<Manhattan>(), squares = pair.Sum<Euclidean>();
        T typical = p <= 0.5 ? Square(Ratio(sum, pair.Sum<MinkowskiBound>())) : p is > 1 and < 2 ? sum / pair.Query.Length : Ratio(squares, sum);
        return T.Max(T.IfAtMost(squares, 1e-290, 0, typical * Exp(Log(Ratio(sum, typical)) / p) * (1 - 1e-8)), pair.Max<Manhattan>());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => T.Sqrt(T.Abs(q - c));
}

internal readonly struct Minkowski(double p) : IFormula
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair)
    {
        // In units of the largest difference, the powers cannot overflow.
        T largest = pair.Max<Manhattan>(), sum = 0;
        for (int i = 0; i < pair.Query.Length; i++)
        {
            T share = Ratio(T.Abs(pair.Query[i] - pair.Candidate[i]), largest);
            sum += T.IfAtMost(share, 0, 0, Exp(p * Log(share)));
        }

        return largest * Exp(Log(sum) / p);
    }
}
