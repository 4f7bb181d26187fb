namespace SimilarityForecast.Ensembles;

/// <summary>Turns the neighbors of one step into that step's forecast.</summary>
/// <remarks>An implementation must be safe to call from several threads.</remarks>
public interface IEnsembleFunction
{
    /// <summary>Combines the neighbors.</summary>
    /// <param name="neighbors">At least one, best first, each already on the query's scale.</param>
    /// <param name="lastValue">The query's last value.</param>
    /// <returns>A finite number.</returns>
    double Combine(ReadOnlySpan<Neighbor> neighbors, double lastValue);
}
