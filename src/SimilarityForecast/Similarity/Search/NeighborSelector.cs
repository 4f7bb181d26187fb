using System.Numerics;
using System.Runtime.CompilerServices;
using SimilarityForecast.Distances;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>
/// Picks neighbors best first. It keeps a lower bound on the distances in each block of windows, and opens only the blocks
/// that could hold the next pick. A subclass gives the bounds. One object serves search after search, on one thread.
/// </summary>
internal abstract class NeighborSelector
{
    /// <summary>Below about this many multiply-adds, a second thread costs more to wake than it saves.</summary>
    private const long WorkPerThread = 1_500_000;

    private const int PartsPerThread = 8;

    private readonly SharedWork _sharedWork;
    private double[] _bounds = [];
    private ulong[] _left = [];
    private int _blocks;
    private int _parts;

    protected NeighborSelector() => _sharedWork = new(part => BoundBlocks((int)((long)part * _blocks / _parts), (int)((part + 1L) * _blocks / _parts)));

    protected Probe Probe { get; } = new();

    /// <summary>The query's.</summary>
    protected SearchScope? Scope { get; private set; }

    /// <summary>About how many vector lanes' worth of work bounding one window takes.</summary>
    protected abstract int WorkPerWindow { get; }

    /// <summary>Lets go of the query, so that an idle selector keeps no model alive.</summary>
    protected void Unload()
    {
        Probe.Unload();
        Scope = null;
    }

    /// <summary>Fills the matches, best first, and returns how many there are.</summary>
    [MethodImpl(Jit.Kernel)]
    protected int Select(Span<Match> matches)
    {
        Scope = Probe.Query.Scope;
        BoundAll();
        for (int count = 0; count < matches.Length; count++)
        {
            if (!TryPick(out matches[count]))
            {
                return count;
            }

            if (count + 1 < matches.Length)
            {
                Exclude(matches[count].Start - Probe.Query.Exclusion, matches[count].Start + Probe.Query.Exclusion);
            }
        }

        return matches.Length;
    }

    /// <summary>Writes a lower bound for each block from the first on; infinity for one that cannot hold a pick. Several threads may call it.</summary>
    protected abstract void Bound(int firstBlock, Span<double> bounds);

    /// <summary>Narrows a block down to the windows that could be its nearest or tie with it.</summary>
    /// <param name="block">The block.</param>
    /// <param name="windows">The windows to consider; on return, those that are left.</param>
    /// <param name="cutoff">If the bound is beyond it, the windows are not needed.</param>
    /// <returns>A lower bound on the distance of the windows considered.</returns>
    protected abstract double Shortlist(int block, ref ulong windows, double cutoff);

    /// <summary>The distances of the windows from a start on, within a block whose bound is finite.</summary>
    protected abstract ReadOnlySpan<double> Distances(int first, int count);

    [MethodImpl(Jit.Kernel)]
    private void BoundAll()
    {
        int candidates = Probe.Query.Candidates;
        _blocks = Block.CountFor(candidates);
        Growth.Reserve(ref _bounds, _blocks);
        Growth.Reserve(ref _left, _blocks);

        // A user's distance is called on the caller's thread only.
        int threads = (int)Math.Min((long)candidates * WorkPerWindow / WorkPerThread, _blocks);
        if (threads > 1 && Probe.Query.Threads != 1 && Probe.Table.Dissimilarity.Distance is BuiltInDistance)
        {
            threads = Math.Min(threads, Math.Min(Probe.Query.Threads ?? int.MaxValue, Environment.ProcessorCount));
            _parts = Math.Min(threads * PartsPerThread, _blocks);
            _sharedWork.Run(_parts, threads);
        }
        else
        {
            BoundBlocks(0, _blocks);
        }

        _left[_blocks - 1] &= Block.Windows(_blocks - 1, 0, candidates - 1);
        Open(_blocks - 1, cutoff: -1);
    }

    private void BoundBlocks(int first, int end)
    {
        Bound(first, _bounds.AsSpan(first..end));
        _left.AsSpan(first..end).Fill(ulong.MaxValue);
        for (int block = first; Scope is { } scope && block < end; block++)
        {
            _left[block] = scope.Windows(block);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private bool TryPick(out Match pick)
    {
        ReadOnlySpan<double> bounds = _bounds.AsSpan(0, _blocks);
        Ties ties = Probe.Table.Dissimilarity.Ties;

        // The block with the lowest bound gives a first best distance. It can turn out to have no window to offer.
        int bestBlock;
        double lowest;
        do
        {
            lowest = Spans.Least(bounds);
            if (double.IsPositiveInfinity(lowest))
            {
                pick = default;
                return false;
            }

            bestBlock = Spans.LastAtMost(bounds, lowest);
            pick = Open(bestBlock, double.MaxValue);
        }
        while (pick.Start < 0);

        // The true best is at least the lowest bound. If the pick ties even with that, as in a periodic series, it stands.
        double best = bounds[bestBlock], surelyTied = ties.UpTo(lowest);
        if (best <= surelyTied && MostRecentTie(best, bestBlock, pick) is var early && early.Distance <= surelyTied)
        {
            pick = early;
            return true;
        }

        // Only a block with a lower bound can better it. One sweep keeps this linear, however many there are.
        bool rivaled = false;
        for (int block = _blocks; (block = Spans.LastAtMost(bounds[..block], ties.UpTo(best))) >= 0;)
        {
            rivaled |= block != bestBlock;
            if (bounds[block] < best && Open(block, ties.UpTo(best)) is { Start: >= 0 } match && bounds[block] < best)
            {
                (best, bestBlock, pick) = (bounds[block], block, match);
            }
        }

        pick = rivaled ? MostRecentTie(best, bestBlock, pick) : pick;
        return true;
    }

    /// <summary>The most recent window that ties with the best distance, given the one of the block that holds that distance.</summary>
    [MethodImpl(Jit.Kernel)]
    private Match MostRecentTie(double best, int bestBlock, Match ofBestBlock)
    {
        double tied = Probe.Table.Dissimilarity.Ties.UpTo(best);
        for (int block = _blocks; (block = Spans.LastAtMost(_bounds.AsSpan(0, block), tied)) > bestBlock;)
        {
            if (Open(block, tied) is { Start: >= 0 } match)
            {
                return match;
            }
        }

        return ofBestBlock;
    }

    /// <summary>
    /// Tightens a block's bound, and returns its most recent window that ties with its nearest and lies within the cutoff.
    /// If there is one, the bound is now the exact least distance. If not, the start is -1.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private Match Open(int block, double cutoff)
    {
        Scope?.CancellationToken.ThrowIfCancellationRequested();
        var none = new Match(-1, 0);
        ulong windows = _left[block];
        ref double bound = ref _bounds[block];
        bound = windows == 0 || double.IsPositiveInfinity(bound) ? double.PositiveInfinity : Native.Max(bound, Shortlist(block, ref windows, cutoff));
        if (bound > cutoff)
        {
            return none;
        }

        int skipped = BitOperations.TrailingZeroCount(windows), first = (block * Block.Size) + skipped;
        windows >>= skipped;
        ReadOnlySpan<double> distances = Distances(first, BitOperations.Log2(windows) + 1);
        if (distances.Length == 1)
        {
            bound = distances[0];
            return bound <= cutoff ? new(first, bound) : none;
        }

        bound = Spans.Least(distances, windows);
        double limit = Native.Min(cutoff, Probe.Table.Dissimilarity.Ties.UpTo(bound));
        for (int i = distances.Length; (i = Spans.LastAtMost(distances[..i], limit)) >= 0;)
        {
            if (((windows >> i) & 1) != 0)
            {
                return new(first + i, distances[i]);
            }
        }

        return none;
    }

    /// <summary>Takes the windows from one start to another out of the search.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Exclude(int first, int last)
    {
        for (int block = Math.Max(0, first) / Block.Size; block <= Math.Min(last / Block.Size, _blocks - 1); block++)
        {
            _left[block] &= ~Block.Windows(block, first, last);

            // The old bound still holds, but would lure the next pick to start from a poor block.
            Open(block, cutoff: -1);
        }
    }
}
