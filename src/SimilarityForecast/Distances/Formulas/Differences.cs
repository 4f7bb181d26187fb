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

internal readonly struct Lorentzian : IFormula, ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair) => pair.Sum<Lorentzian>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c)
    {
        // 1 + d rounds a small d away; the second term puts back what was lost.
        T d = T.Abs(q - c), rounded = 1 + d;
        return Log(rounded) + ((d - (rounded - 1)) / rounded);
    }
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
