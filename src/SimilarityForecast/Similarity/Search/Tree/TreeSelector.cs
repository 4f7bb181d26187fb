using System.Runtime.CompilerServices;
using SimilarityForecast.Complexity;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>The search through a <see cref="WindowTree"/>. It measures exactly each window that the tree cannot rule out.</summary>
/// <remarks>
/// Rounding moves a point by under 1e-7 of its norm. So a distance <c>g</c> between points is off by at most <c>e = 2e-7 |query|</c> and
/// a like share of itself, and <c>(g - e)² ≥ (1 - δ) g² - e² / δ</c> for any <c>δ</c>, here 1e-3.
/// </remarks>
internal sealed class TreeSelector : TreeWalk
{
    private const double RelativeSlack = 1.002, SlackPerSquaredNorm = 1e-10;

    /// <summary>Squares below these underflow: the gaps' in single precision, and the distances' own in double.</summary>
    private const double SmallestGap = 1e-30, SmallestDistance = 1e-150;

    /// <summary>So many batches are measured when half full, since the first lower the limit most.</summary>
    private const int EarlyBatches = 4;

    [ThreadStatic]
    private static TreeSelector? t_idle;

    private readonly Contenders _contenders = new();
    private readonly TreeSweep _sweep = new();
    private readonly WindowBatch _batch = new();
    private readonly double[] _distances = new double[WindowBatch.Size];

    /// <summary>The first hints as this search read them, so that it does not measure them again.</summary>
    private readonly int[] _firstHints = new int[WindowBatch.Size];
    private int _hinted;
    private IWindowSpace _space = null!;
    private TreeQuery _query;
    private double[] _point = [];
    private double[] _framed = [];
    private double _scale;
    private int _batches;
    private int _workPerBatch;

    protected override bool IsSpent
    {
        [MethodImpl(Jit.Kernel)]
        get => Leaves > _query.MostLeaves && _contenders.AreEnough;
    }

    private long MeasuringWork => (long)_batches * _workPerBatch;

    private long Work => _sweep.Work + MeasuringWork;

    /// <summary>Fills the matches, best first, and returns how many there are; or -1 if it gave up.</summary>
    [MethodImpl(Jit.Kernel)]
    public static int Find(WindowTree tree, ReadOnlySpan<double> point, in TreeQuery query, Span<Match> matches, out long work)
    {
        // No code of a user's runs in this search, so it cannot be entered twice.
        TreeSelector selector = t_idle ??= new();
        (selector._space, selector._query) = (tree.Space, query);
        int count = selector.Select(tree, point, matches);
        (selector._space, selector._query, work) = (null!, default, selector.Work);
        return count;
    }

    [MethodImpl(Jit.Kernel)]
    protected override void Visit(int label)
    {
        _batch.Add(label, _query.IsCandidate(label));
        if (_batch.Count == (_batches < EarlyBatches ? WindowBatch.Size / 2 : WindowBatch.Size))
        {
            MeasureBatch();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Select(WindowTree tree, ReadOnlySpan<double> point, Span<Match> matches)
    {
        // Witnesses that keep apart are compared in pairs.
        _workPerBatch = (point.Length + matches.Length + (_query.Exclusion > 0 ? matches.Length * matches.Length / 64 : 0)) / 2;
        (_scale, _batches, Limit) = (_space.Frame.Scale.Value, 0, float.MaxValue);
        _sweep.Start(tree.Points, matches.Length <= WindowBatch.Size / 2 ? WindowBatch.Size / 2 : WindowBatch.Size);
        _contenders.Reset(matches.Length, _query.Exclusion, _query.Ties);
        _batch.Reset(point.Length);
        Growth.Reserve(ref _point, point.Length);
        Growth.Reserve(ref _framed, point.Length);
        point.CopyTo(_point);
        Place(tree, point);
        VisitHints();
        if (tree.Points.Count / BoxTree.LeafSize > _query.MostLeaves)
        {
            Walk(tree.Points);
            VisitLatest(tree);
        }
        else
        {
            VisitLatest(tree);
            Sweep(tree.Points);
        }

        return Work > _query.MostWork ? -1 : _contenders.Pick(matches);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void VisitHints()
    {
        _hinted = 0;
        foreach (int start in _query.Hints)
        {
            if (_hinted < _firstHints.Length)
            {
                _firstHints[_hinted++] = start;
            }

            Visit(start);
        }
    }

    /// <summary>Visits the windows that wait for their leaf to fill, and measures all that have been visited.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void VisitLatest(WindowTree tree)
    {
        for (int start = tree.End; start < _query.Candidates; start++)
        {
            Visit(start);
        }

        MeasureBatch();
    }

    /// <summary>Puts the query among the tree's points.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Place(WindowTree tree, ReadOnlySpan<double> point)
    {
        Span<double> framed = _framed.AsSpan(0, point.Length);
        _space.Frame.Apply(point, framed);
        tree.Axes.Project(framed, Point.Coordinates);
        double squaredNorm = 0;
        foreach (double value in framed)
        {
            squaredNorm += value * value;
        }

        Point.Slack = (float)Native.Min((SlackPerSquaredNorm * squaredNorm) + SmallestGap, float.MaxValue);
        Point.SquaredComplexity = ComplexityFactor.Squared(_query.Complexity);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Sweep(BoxTree tree)
    {
        while (_sweep.Next(tree, Point, _query, Limit, _query.MostWork - MeasuringWork) is { IsEmpty: false } starts)
        {
            foreach (int start in starts)
            {
                _batch.Add(start, !WasHinted(start));
            }

            MeasureBatch();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool WasHinted(int start)
    {
        bool found = false;
        foreach (int hint in _firstHints.AsSpan(0, _hinted))
        {
            found |= hint == start;
        }

        return found;
    }

    [MethodImpl(Jit.Kernel)]
    private void MeasureBatch()
    {
        if (_batch.Count == 0)
        {
            return;
        }

        Span<double> distances = _distances.AsSpan(0, _batch.Count);
        _space.Measure(_batch, _point.AsSpan(0, _batch.Length), _query.Complexity, distances);
        for (int lane = 0; _query.Admits is { } admits && lane < distances.Length; lane++)
        {
            if (distances[lane] <= _contenders.Cutoff && !admits(_batch.Starts[lane]))
            {
                distances[lane] = double.PositiveInfinity;
            }
        }

        _contenders.Offer(_batch.Starts, distances);
        _batch.Reset(_batch.Length);
        double reach = (_contenders.Cutoff + SmallestDistance) * _scale;
        Limit = (float)Native.Min(reach * reach * RelativeSlack * _query.AxesShare, float.MaxValue);
        _batches++;
    }
}
