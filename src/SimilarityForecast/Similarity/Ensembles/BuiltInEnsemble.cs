using SimilarityForecast.Internal;

namespace SimilarityForecast.Ensembles;

/// <summary>A member of <see cref="EnsembleFunction"/>.</summary>
internal sealed class BuiltInEnsemble(string name, BuiltInEnsemble.Formula formula) : CatalogMember(name), IEnsembleFunction
{
    public delegate double Formula(ReadOnlySpan<Neighbor> neighbors, double lastValue);

    /// <summary>A weighted mean. Each weight is taken relative to the nearest neighbor's, so that they cannot all underflow.</summary>
    /// <param name="name">The member's name.</param>
    /// <param name="weight">The weight of a neighbor, given the smallest distance of all.</param>
    public static BuiltInEnsemble Weighted(string name, Func<Neighbor, double, double> weight) => new(name, (neighbors, _) =>
    {
        double nearest = double.PositiveInfinity;
        foreach (Neighbor neighbor in neighbors)
        {
            nearest = Math.Min(nearest, neighbor.Distance);
        }

        double sum = 0, weights = 0;
        foreach (Neighbor neighbor in neighbors)
        {
            double share = weight(neighbor, nearest);
            sum += share * neighbor.Next;
            weights += share;
        }

        return sum / weights;
    })
    {
        Weigh = neighbors => neighbors.Min(neighbor => neighbor.Distance) is var nearest ? [.. neighbors.Select(neighbor => weight(neighbor, nearest))] : [],
    };

    /// <summary>The weights that it gives neighbors; null if it treats them alike.</summary>
    public Func<IReadOnlyList<Neighbor>, double[]>? Weigh { get; private init; }

    public double Combine(ReadOnlySpan<Neighbor> neighbors, double lastValue)
    {
        if (neighbors.IsEmpty)
        {
            throw new ArgumentException("neighbors is empty, but it needs at least 1 neighbor.", nameof(neighbors));
        }

        foreach (ref readonly Neighbor neighbor in neighbors)
        {
            if (!(neighbor.Start >= 0 && neighbor.Distance >= 0 && double.IsFinite(neighbor.Last) && double.IsFinite(neighbor.Next)))
            {
                throw new ArgumentException(
                    $"neighbors holds {neighbor}; Start and Distance must not be negative, and Last and Next must be finite.", nameof(neighbors));
            }
        }

        return double.IsFinite(lastValue) ? formula(neighbors, lastValue) : throw Guard.OutOfRange(nameof(lastValue), lastValue, "finite");
    }

    /// <summary>Combines neighbors that are known to be valid.</summary>
    public double Unchecked(ReadOnlySpan<Neighbor> neighbors, double lastValue) => formula(neighbors, lastValue);
}
