namespace SimilarityForecast.Distances;

/// <summary>A built-in distance that measures many windows at once.</summary>
internal abstract class VectorDistance(string name) : BuiltInDistance(name)
{
    /// <summary>Measures the first <c>distances.Length</c> windows. One beyond the cutoff may get a lower bound instead.</summary>
    public abstract void Measure(ReadOnlySpan<double> query, in WindowRun windows, Span<double> distances, double cutoff = double.PositiveInfinity);

    protected sealed override double Unchecked(ReadOnlySpan<double> query, ReadOnlySpan<double> candidate)
    {
        double distance = 0;
        Measure(query, new WindowRun(candidate), new Span<double>(ref distance));
        return distance;
    }
}
