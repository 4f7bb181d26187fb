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

/// <summary>The Manhattan distance over a sum of terms.</summary>
internal readonly struct ManhattanOver<TTerm> : IFormula
    where TTerm : struct, ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair) => Ratio(pair.Sum<Manhattan>(), NonNegative.Sum<T, TTerm>(pair));
}

/// <summary>A sum of terms.</summary>
internal readonly struct SumOf<TTerm> : IFormula
    where TTerm : struct, ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair) => NonNegative.Sum<T, TTerm>(pair);
}

internal readonly struct Kulczynski : ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => T.Min(q, c);
}

internal readonly struct Sorensen : ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => q + c;
}

internal readonly struct Soergel : ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => T.Max(q, c);
}

internal readonly struct Neyman : ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => Ratio(Square(q - c), q);
}

internal readonly struct Pearson : ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => Ratio(Square(q - c), c);
}

internal readonly struct SquaredChiSquare : ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => Ratio(Square(q - c), q + c);
}

internal readonly struct AdditiveSymmetricChiSquare : ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => Ratio(Square(q - c), q * c) * (q + c);
}

internal readonly struct Jeffreys : ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => T.Max((q - c) * Log(Ratio(q, c)), 0);
}

internal readonly struct Topsoe : ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => T.Max((q * Log(Ratio(2 * q, q + c))) + (c * Log(Ratio(2 * c, q + c))), 0);
}

/// <summary>No more than <see cref="Topsoe"/>, by Topsøe's inequality, less the rounding of its logarithms.</summary>
internal readonly struct TopsoeBound : ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => Ratio(Square(q - c), 2 * (q + c)) - (1e-14 * (q + c));
}

/// <summary>No more than <see cref="Jeffreys"/>, since the logarithmic mean is at most the arithmetic one; unless a 0 is replaced.</summary>
internal readonly struct JeffreysBound : ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => T.IfAtMost(c, 0, 0, Ratio(2 * Square(q - c), q + c) - (1e-14 * (q + c)));
}
