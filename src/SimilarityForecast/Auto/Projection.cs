using System.Collections;
using SimilarityForecast.Search;

namespace SimilarityForecast.Auto;

/// <summary>One member's forecast. Its neighbors are listed only when they are read, since most callers never ask.</summary>
/// <param name="values">The value of each step.</param>
/// <param name="explain">Gives the neighbors of a step, from 1; null for a member that uses none.</param>
internal sealed class Projection(double[] values, Func<int, IEnumerable<Neighbor>>? explain = null)
{
    public bool HasNeighbors => explain is not null;

    /// <summary>The mean forecast of several searches under each quorum; null if there is no search.</summary>
    /// <param name="searches">The searches' results.</param>
    /// <param name="quorums">The quorums, smallest first.</param>
    /// <param name="steps">The number of steps.</param>
    /// <param name="restore">Takes a value at a step to the scale of the series being forecast.</param>
    public static Projection? Of(Analogs[] searches, Quorum[] quorums, int steps, Func<double, int, double> restore)
    {
        if (searches.Length == 0)
        {
            return null;
        }

        double[] values = new double[steps];
        foreach (Analogs analogs in searches)
        {
            foreach (Quorum quorum in quorums)
            {
                analogs.AddForecast(quorum, values);
            }
        }

        for (int i = 0; i < steps; i++)
        {
            values[i] = restore(values[i] / (searches.Length * quorums.Length), i + 1);
        }

        return new Projection(values, step => searches.SelectMany(analogs => analogs.Explain(quorums[^1], step, restore)));
    }

    /// <summary>The values, raised in place to a floor.</summary>
    public double[] Values(double floor)
    {
        foreach (ref double value in values.AsSpan())
        {
            value = Math.Max(value, floor);
        }

        return values;
    }

    public Forecast ToForecast(double floor) => new(Values(floor), explain is null ? null : new NeighborLists(values.Length, explain));

    private sealed class NeighborLists(int count, Func<int, IEnumerable<Neighbor>> explain) : IReadOnlyList<IReadOnlyList<Neighbor>>
    {
        /// <summary>The step read last, so that a loop over one step's neighbors lists them once.</summary>
        private Tuple<int, Neighbor[]>? _last;

        public int Count => count;

        public IReadOnlyList<Neighbor> this[int index]
        {
            get
            {
                Internal.Guard.InRange(index, 0, count - 1);
                Tuple<int, Neighbor[]>? last = _last;
                return (last?.Item1 == index ? last : _last = new(index, [.. explain(index + 1).OrderBy(neighbor => neighbor.Distance)])).Item2;
            }
        }

        public IEnumerator<IReadOnlyList<Neighbor>> GetEnumerator() => Enumerable.Range(0, count).Select(index => this[index]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
