using System.Runtime.CompilerServices;
using SimilarityForecast.Vectors;
using static SimilarityForecast.Vectors.Lanes;

namespace SimilarityForecast.Distances;

// Distances that are defined for non-negative values only.

internal static class NonNegative
{
    /// <summary>Where either window holds a negative value, moves both so that the smallest is 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Frame<T> Shift<T>(WindowPair<T> pair)
        where T : unmanaged, ILanes<T>
    {
        T depth = pair.Max<Depth>();
        return new(0 - depth, T.IfAtMost(depth, 0, 0, -1), 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Sum<T, TTerm>(WindowPair<T> pair)
        where T : unmanaged, ILanes<T>
        where TTerm : struct, ITerm
    {
        Frame<T> shift = Shift(pair);
        return pair.Sum<TTerm>(shift, shift);
    }

    private readonly struct Depth : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static T ITerm.Of<T>(T q, T c) => 0 - T.Min(q, c);
    }
}

internal readonly struct Kulczynski : IFormula, ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair) => Ratio(pair.Sum<Manhattan>(), NonNegative.Sum<T, Kulczynski>(pair));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => T.Min(q, c);
}

internal readonly struct Sorensen : IFormula, ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair) => Ratio(pair.Sum<Manhattan>(), NonNegative.Sum<T, Sorensen>(pair));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => q + c;
}

internal readonly struct Soergel : IFormula, ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair) => Ratio(pair.Sum<Manhattan>(), NonNegative.Sum<T, Soergel>(pair));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => T.Max(q, c);
}

internal readonly struct Neyman : IFormula, ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair) => NonNegative.Sum<T, Neyman>(pair);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => Ratio(Square(q - c), q);
}

internal readonly struct Pearson : IFormula, ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair) => NonNegative.Sum<T, Pearson>(pair);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => Ratio(Square(q - c), c);
}

internal readonly struct SquaredChiSquare : IFormula, ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair) => NonNegative.Sum<T, SquaredChiSquare>(pair);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => Ratio(Square(q - c), q + c);
}

internal readonly struct AdditiveSymmetricChiSquare : IFormula, ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair) => NonNegative.Sum<T, AdditiveSymmetricChiSquare>(pair);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => Ratio(Square(q - c), q * c) * (q + c);
}

internal readonly struct Jeffreys : IFormula, ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair) => NonNegative.Sum<T, Jeffreys>(pair);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => T.Max((q - c) * Log(Ratio(q, c)), 0);
}

internal readonly struct Topsoe : IFormula, ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair) => NonNegative.Sum<T, Topsoe>(pair);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => T.Max((q * Log(Ratio(2 * q, q + c))) + (c * Log(Ratio(2 * c, q + c))), 0);
}
