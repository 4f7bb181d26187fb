using static System.FormattableString;

namespace SimilarityForecast.Distances;

/// <summary>A shape metric of Whigham and Aldridge, used as a distance.</summary>
internal sealed class ShapeDistance(string name, int order, ShapeDistance.Metric metric) : BuiltInDistance(Invariant($"{name}({order})"))
{
    public delegate double Metric(ReadOnlySpan<double> actual, ReadOnlySpan<double> predicted, int order);

    protected override double Unchecked(ReadOnlySpan<double> query, ReadOnlySpan<double> candidate) =>
        Math.Min(metric(query, candidate, Math.Min(order, query.Length - 1)), double.MaxValue);
}
