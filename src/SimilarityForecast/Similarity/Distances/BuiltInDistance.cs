using SimilarityForecast.Internal;

namespace SimilarityForecast.Distances;

/// <summary>A member of <see cref="DistanceMeasure"/>.</summary>
internal abstract class BuiltInDistance(string name) : CatalogMember(name), IDistance
{
    /// <summary>Whether the distance is at most π whatever the data's unit, so that its rounding error is absolute.</summary>
    public bool IsAngular { get; init; }

    /// <summary>A norm that the distance is never below, if there is one that is close enough to screen by.</summary>
    public Norm? AtLeast { get; init; }

    /// <summary>Measures windows that are known to be valid, and checks the result if the distance is a user's.</summary>
    public static double Measure(IDistance distance, ReadOnlySpan<double> query, ReadOnlySpan<double> candidate) =>
        distance is BuiltInDistance builtIn
            ? builtIn.Unchecked(query, candidate)
            : PlugIn.NonNegative(distance.Measure(query, candidate), distance, "distance");

    public static void Check(ReadOnlySpan<double> query, ReadOnlySpan<double> candidate)
    {
        Guard.SameLength(query, candidate);
        Guard.Series(query);
        Guard.Series(candidate);
    }

    public double Measure(ReadOnlySpan<double> query, ReadOnlySpan<double> candidate)
    {
        Check(query, candidate);
        return Unchecked(query, candidate);
    }

    /// <summary>Measures the first <c>distances.Length</c> windows. One beyond the cutoff may get a lower bound instead.</summary>
    public abstract void Measure(ReadOnlySpan<double> query, in WindowRun windows, Span<double> distances, double cutoff = double.PositiveInfinity);

    private double Unchecked(ReadOnlySpan<double> query, ReadOnlySpan<double> candidate)
    {
        double distance = 0;
        Measure(query, new WindowRun(candidate), new Span<double>(ref distance));
        return distance;
    }
}
