using System.Runtime.CompilerServices;
using SimilarityForecast.Distances;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>The search for any distance: it measures every window that a <see cref="RawScreen"/> does not rule out, and keeps the blocks that could hold a pick.</summary>
internal sealed class ScanSelector : NeighborSelector
{
    [ThreadStatic]
    private static ScanSelector? t_idle;

    private double[] _distances = [];
    private int _contenders;

    protected override int WorkPerWindow => 4 * Probe.Table.Length;

    public static int Find(WindowTable table, in Query query, Span<Match> matches)
    {
        // Taken out while in use, because a user's distance may itself forecast.
        ScanSelector selector = t_idle ?? new();
        t_idle = null;
        using var distances = new Rented<double>(query.Candidates);
        selector._distances = distances.Array;

        // A pick takes away the nearest window of only so many blocks. So of the nearest blocks, one more than all picks but
        // the last can spoil is sure to be intact, and no pick is farther than that block's nearest window.
        int spoiledPerPick = query.Exclusion == 0 ? 1 : Block.CountFor(2 * query.Exclusion) + 1;
        selector._contenders = ((matches.Length - 1) * spoiledPerPick) + 1;
        selector.Probe.Load(table, query);
        int count = selector.Select(matches);

        selector.Unload();
        selector._distances = [];
        t_idle = selector;
        return count;
    }

    [MethodImpl(Jit.Kernel)]
    protected override void Bound(int firstBlock, Span<double> bounds)
    {
        using var rented = new Rented<double>(_contenders < bounds.Length ? _contenders : 0);
        Span<double> nearest = rented.Span, buffer = stackalloc double[Block.Size];
        nearest.Fill(double.PositiveInfinity);
        double cutoff = double.PositiveInfinity;
        (Norm? norm, double? threshold) = (Probe.Table.Dissimilarity.RawNorm, Probe.Query.Threshold);
        int room = RawScreen.Room(Probe.Query.Values.Length);
        using var memory = new Rented<float>(2 * room);
        RawScreen byNorm = new(Probe.Table.Values, Probe.Values, memory.Span), byCorrelation = new(Probe.Table.Values, Probe.Query.Values.Span, memory.Span[room..]);

        // Recent windows first: they tend to be near, which lowers the cutoff early.
        for (int i = bounds.Length - 1; i >= 0; i--)
        {
            // Nothing is nearer than 0, and a tie goes to the later window.
            if (nearest is [.., 0])
            {
                bounds[..(i + 1)].Fill(double.PositiveInfinity);
                break;
            }

            int first = (firstBlock + i) * Block.Size;
            Span<double> distances = buffer[..Math.Min(Block.Size, Probe.Query.Candidates - first)];
            if (norm is not null && distances.Length == Block.Size
                && ((cutoff < double.MaxValue && !byNorm.MayBeWithin(first, norm.Value, cutoff)) || (threshold is not null && !byCorrelation.MayCorrelate(first, threshold.Value))))
            {
                bounds[i] = double.PositiveInfinity;
                continue;
            }

            Measure(first, distances, cutoff);
            double least = Spans.Least(distances);
            if (least <= cutoff && threshold is not null)
            {
                least = DropUncorrelated(first, distances, threshold.Value);
            }

            bounds[i] = least <= cutoff ? least : double.PositiveInfinity;
            if (least <= cutoff)
            {
                distances.CopyTo(_distances.AsSpan(first));
                if (Insert(nearest, least) && double.IsFinite(nearest[^1]))
                {
                    cutoff = Probe.Table.Dissimilarity.Ties.UpTo(nearest[^1]);
                }
            }
        }
    }

    protected override double Shortlist(int block, ref ulong windows, double cutoff) =>
        cutoff < 0 ? Spans.Least(_distances.AsSpan(block * Block.Size), windows) : 0;

    protected override ReadOnlySpan<double> Distances(int first, int count) => _distances.AsSpan(first, count);

    /// <summary>Puts a value in its place among sorted ones, dropping the largest, unless it is the largest itself.</summary>
    private static bool Insert(Span<double> sorted, double value)
    {
        int place = Spans.LastAtMost(sorted, value) + 1;
        if (place == sorted.Length)
        {
            return false;
        }

        sorted[place..^1].CopyTo(sorted[(place + 1)..]);
        sorted[place] = value;
        return true;
    }

    /// <summary>Measures a block. A window outside the scope is at infinity, and no user's distance sees it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Measure(int first, Span<double> distances, double cutoff)
    {
        if (Scope is not { } scope)
        {
            Probe.Measure(first, distances, cutoff);
            return;
        }

        scope.CancellationToken.ThrowIfCancellationRequested();
        distances.Fill(double.PositiveInfinity);
        for (ulong left = scope.Windows(first / Block.Size) & Block.Windows(0, 0, distances.Length - 1); left != 0;)
        {
            (int skipped, int count) = Spans.TakeRun(ref left);
            Probe.Measure(first + skipped, distances.Slice(skipped, count), cutoff);
        }
    }

    private double DropUncorrelated(int first, Span<double> distances, double threshold)
    {
        Span<double> uncorrelated = stackalloc double[distances.Length];
        LockStep.Measure(new Uncorrelated(threshold), Probe.Query.Values.Span, new WindowRun(Probe.Table.Values[first..]), uncorrelated);
        for (int i = 0; i < distances.Length; i++)
        {
            distances[i] = uncorrelated[i] > 0 ? double.PositiveInfinity : distances[i];
        }

        return Spans.Least(distances);
    }
}
