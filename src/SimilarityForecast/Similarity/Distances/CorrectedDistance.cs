using SimilarityForecast.Complexity;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Distances;

/// <summary>A distance times a complexity factor. The search takes it apart, to estimate each window only once.</summary>
internal sealed record CorrectedDistance(IDistance Distance, IComplexityEstimate Estimate) : IDistance
{
    public double Measure(ReadOnlySpan<double> query, ReadOnlySpan<double> candidate)
    {
        BuiltInDistance.Check(query, candidate);
        return ComplexityFactor.Apply<OneLane>(
            BuiltInDistance.Measure(Distance, query, candidate),
            BuiltInEstimate.Estimate(Estimate, query),
            BuiltInEstimate.Estimate(Estimate, candidate)).Value;
    }

    public override string ToString() => $"{Distance}.CorrectedBy({Estimate})";
}
