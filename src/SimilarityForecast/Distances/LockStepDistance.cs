using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Distances;

/// <summary>A distance that compares two windows position by position.</summary>
internal sealed class LockStepDistance<TFormula>(string name, TFormula formula = default) : VectorDistance(name)
    where TFormula : struct, IFormula
{
    /// <summary>Whether the distance only grows as a candidate's values move away from the query's.</summary>
    public bool IsMonotone { get; init; }

    [MethodImpl(Jit.Kernel)]
    public override void Measure(ReadOnlySpan<double> query, in WindowRun windows, Span<double> distances, double cutoff = double.PositiveInfinity)
    {
        // Raw windows of a series that trends or wanders mostly lie at another level than the query.
        if (IsMonotone && windows is { Origins.IsEmpty: true, Stride: 1 } && double.IsFinite(cutoff)
            && LevelBound(query, windows.Values[..(distances.Length + query.Length - 1)]) is var bound && bound > cutoff)
        {
            distances.Fill(bound);
            return;
        }

        LockStep.Measure(formula, query, windows, distances);
    }

    /// <summary>No window of the values is nearer than the query clamped to their range.</summary>
    [MethodImpl(Jit.Kernel)]
    private double LevelBound(ReadOnlySpan<double> query, ReadOnlySpan<double> values)
    {
        (double low, double high) = Spans.Range(values);
        using var nearest = new Rented<double>(query.Length);
        for (int i = 0; i < query.Length; i++)
        {
            nearest.Array[i] = Native.Min(Native.Max(query[i], low), high);
        }

        return formula.Measure(new WindowPair<OneLane>(query, new(nearest.Span, query.Length))).Value;
    }
}
