using SimilarityForecast.Vectors;

namespace SimilarityForecast.Distances;

/// <summary>A lock-step distance that is costly, and so is taken only of windows that a cheap lower bound leaves within the cutoff.</summary>
internal sealed class PrunedDistance<TFormula, TBound>(string name, TFormula formula = default, TBound bound = default) : BuiltInDistance(name)
    where TFormula : struct, IFormula
    where TBound : struct, IFormula
{
    public override void Measure(ReadOnlySpan<double> query, in WindowRun windows, Span<double> distances, double cutoff = double.PositiveInfinity)
    {
        if (double.IsPositiveInfinity(cutoff))
        {
            LockStep.Measure(formula, query, windows, distances);
            return;
        }

        LockStep.Measure(bound, query, windows, distances);
        for (int first = 0; first < distances.Length; first += VectorLanes.Count)
        {
            Span<double> vector = distances[first..Math.Min(distances.Length, first + VectorLanes.Count)];
            if (Spans.Least(vector) <= cutoff)
            {
                LockStep.Measure(formula, query, windows.From(first), vector);
            }
        }
    }
}
