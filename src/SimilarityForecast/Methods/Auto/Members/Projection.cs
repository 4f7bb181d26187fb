using SimilarityForecast.Preprocessing;
using SimilarityForecast.Search;

namespace SimilarityForecast.Auto;

/// <summary>One member's forecast.</summary>
/// <param name="Values">The value of each step.</param>
/// <param name="Explain">Gives the neighbors of a step, from 1, nearest first; null for a member that uses none.</param>
/// <param name="Iterated">Whether each step has windows of its own, which end just before it.</param>
internal sealed record Projection(double[] Values, Func<int, IEnumerable<Neighbor>>? Explain = null, bool Iterated = false)
{
    /// <summary>The mean forecast of several searches under each quorum; null if there is no search.</summary>
    /// <param name="searches">The searches' results.</param>
    /// <param name="quorums">The quorums, smallest first.</param>
    /// <param name="input">The number of steps, and how their votes are combined.</param>
    /// <param name="restore">Takes a value at a step to the scale of the series being forecast.</param>
    public static Projection? Of(Analogs[] searches, Quorum[] quorums, MemberInput input, Func<double, int, double> restore)
    {
        if (searches.Length == 0)
        {
            return null;
        }

        double[] values = new double[input.Steps];
        foreach (Analogs analogs in searches)
        {
            foreach (Quorum quorum in quorums)
            {
                analogs.AddForecast(quorum with { Point = input.Point }, values);
            }
        }

        int polls = searches.Length * quorums.Length;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = restore(values[i] / polls, i + 1);
        }

        return new Projection(
            values, step => Merge(Array.ConvertAll(searches, analogs => analogs.Explain(quorums[^1], step, restore)), quorums));
    }

    /// <summary>The same with the effects of the steps ahead, which are on a transform's scale.</summary>
    public Projection With(double[] effects, Transform transform)
    {
        Func<int, IEnumerable<Neighbor>>? explain = Explain;
        return this with
        {
            Values = [.. Values.Zip(effects, transform.Shift)],
            Explain = explain is null
                ? null
                : step => explain(step).Select(one => one with { Next = transform.Shift(one.Next, effects[step - 1]) }),
        };
    }

    /// <summary>The forecast, for which the values are moved inside bounds in place.</summary>
    public Forecast ToForecast(Bounds bounds, Past past)
    {
        Func<int, IEnumerable<Neighbor>>? explain = Explain;
        NeighborLists? neighbors = explain is null ? null : new(Values.Length, step => explain(step + 1));
        return new(bounds.Apply(Values)) { Explanation = new() { Neighbors = neighbors, Past = past with { Iterated = Iterated } } };
    }

    /// <summary>
    /// The voters of all searches with their weights. A fleet lists thousands for each forecast, so they are merged rather than sorted.
    /// </summary>
    private static Neighbor[] Merge(Neighbor[][] searches, Quorum[] quorums)
    {
        var all = new Neighbor[searches.Sum(voters => voters.Length)];
        int[] taken = new int[searches.Length];
        for (int count = 0; count < all.Length; count++)
        {
            (int nearest, double least) = (-1, 0);
            for (int i = 0; i < searches.Length; i++)
            {
                if (taken[i] < searches[i].Length && (nearest < 0 || searches[i][taken[i]].Distance < least))
                {
                    (nearest, least) = (i, searches[i][taken[i]].Distance);
                }
            }

            // A smaller quorum's voters are the first of a larger one's, and each poll shares its weight equally.
            (Neighbor[] voters, int rank, double votes) = (searches[nearest], taken[nearest]++, 0);
            foreach (Quorum quorum in quorums)
            {
                votes += rank < quorum.Most ? 1.0 / Math.Min(quorum.Most, voters.Length) : 0;
            }

            // A search ranks distances that tie up to rounding by age, so one may be a little out of place.
            int at = count;
            for (; at > 0 && all[at - 1].Distance > least; at--)
            {
                all[at] = all[at - 1];
            }

            all[at] = voters[rank] with { Weight = votes / (searches.Length * quorums.Length) };
        }

        return all;
    }
}
