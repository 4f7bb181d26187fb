using SimilarityForecast.Data;

namespace SimilarityForecast.Pool;

/// <summary>Finds the series that begin as another does, by keeping them in dictionary order.</summary>
internal sealed class PrefixIndex
{
    private readonly Observations[] _series;
    private readonly int[] _order;

    public PrefixIndex(Observations[] series)
    {
        _series = series;
        _order = [.. Enumerable.Range(0, series.Length).Where(i => series[i].Length > 0)];
        Array.Sort(_order, (a, b) => series[a].Values.SequenceCompareTo(series[b].Values));
    }

    /// <summary>The index of each series that is a prefix of these values, or that they are a prefix of.</summary>
    public List<int> Related(ReadOnlySpan<double> values)
    {
        List<int> found = [];
        int first = FirstNotBefore(values);
        for (int i = first; i < _order.Length && At(i).StartsWith(values); i++)
        {
            found.Add(_order[i]);
        }

        // Each prefix comes earlier, and is no longer than what the series just before has in common with the values.
        for (int i = first - 1; i >= 0;)
        {
            int common = At(i).CommonPrefixLength(values);
            if (common == At(i).Length)
            {
                found.Add(_order[i--]);
                continue;
            }

            int start = FirstNotBefore(values[..common]);
            for (i = start - 1; At(start).Length == common; start++)
            {
                found.Add(_order[start]);
            }
        }

        return found;
    }

    private ReadOnlySpan<double> At(int rank) => _series[_order[rank]].Values;

    private int FirstNotBefore(ReadOnlySpan<double> values)
    {
        int low = 0;
        for (int high = _order.Length; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = At(middle).SequenceCompareTo(values) < 0 ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
