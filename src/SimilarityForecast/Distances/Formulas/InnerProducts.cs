using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;
using static SimilarityForecast.Internal.Lanes;

namespace SimilarityForecast.Distances;

// Distances on the inner product of two windows.

internal readonly struct Product : ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => q * c;
}

internal readonly struct QuerySquared : ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => q * q;
}

internal readonly struct CandidateSquared : ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ITerm.Of<T>(T q, T c) => c * c;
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
    public static T From<T>(T qc, T qq, T cc)
        where T : unmanaged, ILanes<T> => T.IfAtMost(qq + cc, 0, 0, 1 - Ratio(qc, T.Sqrt(qq) * T.Sqrt(cc)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair) => From(pair.Sum<Product>(), pair.Sum<QuerySquared>(), pair.Sum<CandidateSquared>());
}

internal readonly struct Correlation : IFormula
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair)
    {
        Frame<OneLane> query = ZNormalization.Of(pair.Query);
        Frame<T> q = new(query.Origin.Value, query.Offset.Value, query.Scale.Value), c = ZNormalization.Of(pair.Candidate);

        // A z-normalized window's squares sum to its length less 1, or to 0 if it is flat.
        T squares = pair.Query.Length - 1;
        return Cosine.From(pair.Sum<Product>(q, c), T.IfAtMost(q.Scale, 0, 0, squares), T.IfAtMost(c.Scale, 0, 0, squares));
    }
}

internal readonly struct Geodesic : IFormula
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair)
    {
        // arccos is inexact near 0, so the angle comes from the difference and the sum of the unit vectors.
        Frame<T> q = new(0, 0, Ratio<T>(1, T.Sqrt(pair.Sum<QuerySquared>()))), c = new(0, 0, Ratio<T>(1, T.Sqrt(pair.Sum<CandidateSquared>())));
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
        T correlation = Ratio(pair.Sum<Product>(), T.Sqrt(pair.Sum<QuerySquared>()) * T.Sqrt(pair.Sum<CandidateSquared>()));
        return T.IfAtMost(T.Min(correlation, 1), threshold, 1, 0);
    }
}
