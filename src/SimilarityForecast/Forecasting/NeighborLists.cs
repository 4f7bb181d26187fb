using System.Collections;
using SimilarityForecast.Internal;

namespace SimilarityForecast;

/// <summary>The neighbors of each step, listed only when they are read, since most callers never ask.</summary>
/// <param name="count">The number of steps.</param>
/// <param name="list">Gives the neighbors of a step, from 0.</param>
internal sealed class NeighborLists(int count, Func<int, IEnumerable<Neighbor>> list) : IReadOnlyList<IReadOnlyList<Neighbor>>
{
    /// <summary>The step read last, so that a loop over one step's neighbors lists them once.</summary>
    private Tuple<int, Neighbor[]>? _last;

    public int Count => count;

    public IReadOnlyList<Neighbor> this[int index]
    {
        get
        {
            Guard.InRange(index, 0, count - 1);
            Tuple<int, Neighbor[]>? last = _last;
            if (last?.Item1 != index)
            {
                IEnumerable<Neighbor> neighbors = list(index);
                _last = last = new(index, neighbors as Neighbor[] ?? [.. neighbors]);
            }

            return last.Item2;
        }
    }

    public IEnumerator<IReadOnlyList<Neighbor>> GetEnumerator() => Enumerable.Range(0, count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
