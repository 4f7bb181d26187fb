using SimilarityForecast.Search;

namespace SimilarityForecast.Auto;

/// <summary>One member's forecast.</summary>
/// <param name="values">The value of each step.</param>
/// <param name="explain">Gives the neighbors of a step, from 1; null for a member that uses none.</param>
internal sealed class Projection(double[] values, Func<int, IEnumerable<Neighbor>>? explain = null)
{
    /// <summary>The mean forecast of several searches under each quorum; null if there is no search.</summary>
    /// <param name="searches">The searches' results.</param>
    /// <param name="quorums">The quorums, smallest first.</param>
    /// <param name="from">The number of steps, and how their votes are combined.</param>
    /// <param name="restore">Takes a value at a step to the scale of the series being forecast.</param>
    public static Projection? Of(Analogs[] searches, Quorum[] quorums, Material from, Func<double, int, double> restore)
    {
        if (searches.Length == 0)
        {
            return null;
        }

        double[] values = new double[from.Steps];
        foreach (Analogs analogs in searches)
        {
            foreach (Quorum quorum in quorums)
            {
                analogs.AddForecast(quorum with { Point = from.Point }, values);
            }
        }

        int polls = searches.Length * quorums.Length;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = restore(values[i] / polls, i + 1);
        }

        return new Projection(values, step => searches.SelectMany(analogs =>
        {
            // A smaller quorum's voters are the first of a larger one's, and each poll shares its weight equally.
            Neighbor[] voters = [.. analogs.Explain(quorums[^1], step, restore)];
            return voters.Select((neighbor, rank) =>
                neighbor with { Weight = quorums.Select(quorum => Math.Min(quorum.Most, voters.Length)).Sum(count => rank < count ? 1.0 / count : 0) / polls });
        }));
    }

    /// <summary>The values, moved in place inside bounds.</summary>
    public double[] Values(Bounds bounds) => bounds.Apply(values);

    public Forecast ToForecast(Bounds bounds, Past past) =>
        new(Values(bounds), explain is null ? null : new NeighborLists(values.Length, step => explain(step + 1).OrderBy(neighbor => neighbor.Distance))) { Past = past };
}
