using System.Runtime.CompilerServices;
using SimilarityForecast.Metrics;

namespace SimilarityForecast.Distances;

// The shape metrics of Whigham and Aldridge, used as distances.

internal readonly struct DifferenceError(int order) : IFormula
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair) => ShapeErrors.DifferenceError(pair.Query, pair.Candidate, Math.Min(order, pair.Query.Length - 1));
}

internal readonly struct ShapeError(int order) : IFormula
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T IFormula.Measure<T>(WindowPair<T> pair) => ShapeErrors.ShapeError(pair.Query, pair.Candidate, Math.Min(order, pair.Query.Length - 1));
}
