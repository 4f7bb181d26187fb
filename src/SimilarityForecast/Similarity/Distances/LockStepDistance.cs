namespace SimilarityForecast.Distances;

/// <summary>A distance that compares two windows position by position.</summary>
internal sealed class LockStepDistance<TFormula>(string name, TFormula formula = default) : BuiltInDistance(name)
    where TFormula : struct, IFormula
{
    public override void Measure(ReadOnlySpan<double> query, in WindowRun windows, Span<double> distances, double cutoff = double.PositiveInfinity) =>
        LockStep.Measure(formula, query, windows, distances);
}
