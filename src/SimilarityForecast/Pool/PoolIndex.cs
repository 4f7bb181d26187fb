using SimilarityForecast.Preprocessing;
using SimilarityForecast.Search;

namespace SimilarityForecast.Pool;

/// <summary>
/// A pool's series without their seasons, in trees for searches at one horizon. Neither its size nor a search's work grows past a bound.
/// </summary>
internal sealed class PoolIndex
{
    public const int Neighbors = 50;

    /// <summary>A larger pool is sampled. More windows would bring the median of their nearest little, and each takes 200 bytes.</summary>
    private const int MostWindows = 1 << 19;

    /// <summary>A search reads this many windows, those of the nearest boxes first. So in a pool of no more it is exact.</summary>
    public const int WindowsRead = 8192;

    /// <summary>Windows are half, one and two horizons long, but a shape needs a few values and gains nothing from hundreds.</summary>
    private const int ShortestUnit = 8, LongestUnit = 128;

    private readonly PoolWindow[] _windows;
    private readonly double[][] _sources;
    private readonly WindowTree[] _trees;

    public PoolIndex(double[][] series, int? period, int horizon, CancellationToken cancellationToken = default)
    {
        int unit = Math.Clamp(horizon, ShortestUnit, LongestUnit);
        int[] lengths = [unit / 2, unit, 2 * unit];
        var sample = new PoolSample(series, period, horizon, Array.ConvertAll(lengths, PoolSpace.FirstEnd), MostWindows, cancellationToken);
        (_sources, _windows) = (sample.Sources, sample.Windows);
        _trees = Array.ConvertAll(lengths, length => new WindowTree(new PoolSpace(_windows, length, horizon), cancellationToken));
    }

    /// <summary>The nearest windows of each length, outside the excluded series. A constant series has no shape to search for.</summary>
    public Analogs[] Search(AdjustedSeries adjusted, HashSet<int> excluded)
    {
        var query = new PoolSeries(adjusted);
        return query.HasShape ? [.. _trees.Select(tree => Search(query, tree, excluded)).Where(analogs => analogs.Ranked.Length > 0)] : [];
    }

    private Analogs Search(PoolSeries query, WindowTree tree, HashSet<int> excluded)
    {
        var space = (PoolSpace)tree.Space;
        Span<double> point = stackalloc double[space.Dimensions];
        Span<Match> matches = stackalloc Match[Neighbors];
        double scale = space.Describe(new PoolWindow(query, 0, query.Values.Length - 1), point);
        var asked = new TreeQuery(new Ties(Floor: 0, Band: 0), space.End)
        {
            Admits = excluded.Count == 0 ? null : start => !excluded.Contains(_windows[start].Series),
            MostLeaves = WindowsRead / BoxTree.LeafSize,

            // Of noise the axes show their share of the dimensions, and of a smooth difference all. This lies between.
            AxesShare = space.End - space.First <= WindowsRead ? 1 : Math.Cbrt(Math.Min(1, (double)tree.Axes.Count / space.Dimensions)),
        };
        var analogs = new Analog[TreeSelector.Find(tree, point, asked, matches, out _)];
        for (int i = 0; i < analogs.Length; i++)
        {
            PoolWindow window = _windows[matches[i].Start];
            analogs[i] = new Analog(window.Series, window.End, matches[i].Distance / Math.Sqrt(space.Length), window.Level, scale / space.Describe(window, point));
        }

        return new Analogs
        {
            Ranked = analogs,
            Candidates = analogs.Length,
            Sources = _sources,
            Offset = null,
            Length = space.Length,
            Origin = query.Levels[^1],
            Reach = space.Horizon,
        };
    }
}
