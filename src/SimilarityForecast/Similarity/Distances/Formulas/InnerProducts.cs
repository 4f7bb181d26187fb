using System.Runtime.CompilerServices;
using SimilarityForecast.Vectors;
using static SimilarityForecast.Vectors.Lanes;

namespace SimilarityForecast.Distances;

// Distances on the inner product of two windows.

internal readonly struct Product : ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => q * c;
}

internal readonly struct SumSquared : ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => Square(q + c);
}

internal readonly struct Cosine : IFormula
{
    /// <summary>One minus the cosine, which is 1 for two zero vectors and 0 for one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T From<T>(T dot, T queryNorm, T candidateNorm)
        where T : unmanaged, ILanes<T> => T.IfAtMost(queryNorm + candidateNorm, 0, 0, 1 - Ratio(dot, queryNorm * candidateNorm));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair) => From(pair.Dot(out T queryNorm, out T candidateNorm), queryNorm, candidateNorm);
}

internal readonly struct Correlation : IFormula
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair)
    {
        Frame<OneLane> query = ZNormalization.Of(pair.Query);
        Frame<T> q = new(query.Origin.Value, query.Offset.Value, query.Scale.Value), c = ZNormalization.Of(pair.Candidate);

        // A z-normalized window's squares sum to its length less 1, or to 0 if it is flat.
        T norm = Math.Sqrt(pair.Query.Length - 1);
        return Cosine.From(pair.Sum<Product>(q, c), T.IfAtMost(q.Scale, 0, 0, norm), T.IfAtMost(c.Scale, 0, 0, norm));
    }
}

internal readonly struct Geodesic : IFormula
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair)
    {
        // arccos is inexact near 0, so the angle comes from the difference and the sum of the unit vectors.
        pair.Dot(out T queryNorm, out T candidateNorm);
        Frame<T> q = new(0, 0, Ratio(1, queryNorm)), c = new(0, 0, Ratio(1, candidateNorm));
        return 2 * Atan2(T.Sqrt(pair.Sum<Euclidean>(q, c)), T.Sqrt(pair.Sum<SumSquared>(q, c)));
    }
}

internal readonly struct Jaccard : IFormula, ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair) => Ratio(pair.Sum<Euclidean>(), pair.Sum<Jaccard>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => (q * q) + (c * c) - (q * c);
}

/// <summary>1 for a window whose uncentered correlation with the query is not above the threshold, and otherwise 0.</summary>
internal readonly struct Uncorrelated(double threshold) : IFormula
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair)
    {
        T correlation = Ratio(pair.Dot(out T queryNorm, out T candidateNorm), queryNorm * candidateNorm);
        return T.IfAtMost(T.Min(correlation, 1), threshold, 1, 0);
    }
}
