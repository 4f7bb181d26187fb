using SimilarityForecast.Internal;

namespace SimilarityForecast.Distances;

/// <summary>A distance that compares two windows position by position.</summary>
internal sealed class LockStepDistance<TFormula>(string name, TFormula formula = default) : VectorDistance(name)
    where TFormula : struct, IFormula
{
    /// <summary>Whether more positions can only add to the distance, so that a window's first few bound it from below.</summary>
    public bool Abandons { get; init; }

    public override void Measure(ReadOnlySpan<double> query, in WindowRun windows, Span<double> distances, double cutoff = double.PositiveInfinity)
    {
        // Raw windows mostly differ in level, which a few positions show. Normalized ones do not.
        if (Abandons && windows.Origins.IsEmpty && query.Length >= 8 && double.IsFinite(cutoff))
        {
            LockStep.Measure(formula, query[..(int)Math.Sqrt(query.Length)], windows, distances);
            if (Spans.Least(distances) > cutoff)
            {
                return;
            }
        }

        LockStep.Measure(formula, query, windows, distances);
    }
}
