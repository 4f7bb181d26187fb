using SimilarityForecast.Complexity;
using SimilarityForecast.Data;
using SimilarityForecast.Distances;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>Unbroken runs laid end to end, so that one <see cref="WindowIndex"/> searches them all for stretches of one length.</summary>
/// <remarks>
/// A window across a joint is never picked. Windows of different runs start a whole length apart, so they exclude no other.
/// </remarks>
internal sealed class JoinedRuns
{
    private readonly int _length;
    private readonly UnbrokenRun[] _runs;

    /// <summary>Where each run starts among the joined values.</summary>
    private readonly int[] _offsets;

    /// <summary>A bit for each window that lies within one run.</summary>
    private readonly ulong[] _admitted;

    /// <summary>Null if no run is long enough.</summary>
    private readonly WindowIndex? _index;

    public JoinedRuns(TimeSeries[] series, UnbrokenRun[] runs, int length, IDistance distance)
    {
        _length = length;
        _runs = Array.FindAll(runs, run => run.Length >= length);
        _offsets = new int[_runs.Length];

        // A table holds only the windows that have a next value, so the last one is given a copy of its own last.
        double[] joined = GC.AllocateUninitializedArray<double>(_runs.Sum(run => run.Length) + 1);
        _admitted = new ulong[Block.CountFor(joined.Length)];
        int offset = 0;
        for (int i = 0; i < _runs.Length; i++)
        {
            UnbrokenRun run = _runs[i];
            _offsets[i] = offset;
            series[run.Series].Values.AsSpan(run.Start, run.Length).CopyTo(joined.AsSpan(offset));
            Admit(offset, offset + run.Length - length);
            offset += run.Length;
        }

        if (offset > 0)
        {
            joined[offset] = joined[offset - 1];
            _index = new(joined, length, new Dissimilarity(distance, ComplexityEstimate.None, normalized: true));
        }
    }

    /// <summary>The keeper of the search's tree, for the checks that force it on; null for a search that has none.</summary>
    public TreeKeeper? Tree => _index?.Tree;

    /// <summary>The nearest stretches that overlap neither each other nor the chosen one, nearest first.</summary>
    /// <param name="values">What to search for.</param>
    /// <param name="chosen">Where those values lie, if they are of an indexed series.</param>
    /// <param name="count">The most stretches to find.</param>
    /// <param name="threads">The most threads to use; null for every core.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    public (int Series, int Start, double Distance)[] Find(
        double[] values, (int Series, int Start)? chosen, int count, int? threads, CancellationToken cancellationToken)
    {
        if (_index is null)
        {
            return [];
        }

        int reach = _length - 1;
        int? own = chosen is (int series, int start) ? Position(series, start) : null;
        var query = new Query(values, _index.Table.Count)
        {
            Exclusion = reach,
            Frame = ZNormalization.Of(values),
            Threads = threads,
            Scope = new(_admitted, own is int position ? (position - reach, position + reach) : null, cancellationToken),
        };
        var matches = new Match[Math.Min(count, _index.Table.Values.Length / _length)];
        return Array.ConvertAll(matches[.._index.Find(query, matches)], Locate);
    }

    private void Admit(int first, int last)
    {
        for (int block = first / Block.Size; block <= last / Block.Size; block++)
        {
            _admitted[block] |= Block.Windows(block, first, last);
        }
    }

    /// <summary>Where a value of one of the runs lies among the joined values.</summary>
    private int Position(int series, int index)
    {
        int run = LastUpTo(_runs.AsSpan().BinarySearch(new ValueOf(series, index)));
        return _offsets[run] + index - _runs[run].Start;
    }

    private (int Series, int Start, double Distance) Locate(Match match)
    {
        int run = LastUpTo(Array.BinarySearch(_offsets, match.Start));
        return (_runs[run].Series, _runs[run].Start + match.Start - _offsets[run], match.Distance);
    }

    /// <summary>From a binary search's result, the last entry that is not after what was sought.</summary>
    private static int LastUpTo(int found) => found >= 0 ? found : ~found - 1;

    private readonly record struct ValueOf(int Series, int Index) : IComparable<UnbrokenRun>
    {
        public int CompareTo(UnbrokenRun run) => (Series, Index).CompareTo((run.Series, run.Start));
    }
}
