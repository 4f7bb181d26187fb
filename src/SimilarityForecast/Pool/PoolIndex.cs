using SimilarityForecast.Adjusting;
using SimilarityForecast.Search;

namespace SimilarityForecast.Pool;

/// <summary>A pool's series without their seasons, laid out for searches at one horizon.</summary>
internal sealed class PoolIndex
{
    public const int Neighbors = 50;

    /// <summary>Windows are half, one and two horizons long, but a shape needs a few values and gains nothing from hundreds.</summary>
    private const int ShortestUnit = 8, LongestUnit = 128;

    private readonly PoolSeries[] _series;
    private readonly double[][] _sources;
    private readonly PoolScreen[] _screens;

    public PoolIndex(double[][] series, int? period, int horizon)
    {
        _series = [.. series.Select(values => new PoolSeries(AdjustedSeries.Fit(values, Logs.Of(values), period ?? Adjustment.DetectPeriod(values))))];
        _sources = [.. _series.Select(one => one.Values)];
        int unit = Math.Clamp(horizon, ShortestUnit, LongestUnit);
        _screens = [.. ((int[])[unit / 2, unit, 2 * unit]).Select(length => new PoolScreen(_series, new WindowShape(length, horizon)))];
    }

    /// <summary>The nearest windows of each length, outside the excluded series. A constant series has no shape to search for.</summary>
    public Analogs[] Search(AdjustedSeries adjusted, HashSet<int> excluded)
    {
        var query = new PoolSeries(adjusted);
        return query.HasShape ? [.. _screens.Select(screen => Search(query, screen, excluded)).Where(analogs => analogs.Ranked.Length > 0)] : [];
    }

    private Analogs Search(PoolSeries query, PoolScreen screen, HashSet<int> excluded)
    {
        WindowShape shape = screen.Shape;
        double[] wanted = new double[shape.Features], found = new double[shape.Features];
        double scale = shape.Describe(query, query.Values.Length - 1, wanted);
        List<(int Series, int End)> survivors = screen.Survivors(wanted, Neighbors, excluded);
        var analogs = new Analog[survivors.Count];
        for (int i = 0; i < analogs.Length; i++)
        {
            (int series, int end) = survivors[i];
            double gain = scale / shape.Describe(_series[series], end, found);
            analogs[i] = new Analog(series, end, shape.Distance(wanted, found), _series[series].Levels[end], gain);
        }

        Array.Sort(analogs, (a, b) => a.Distance != b.Distance ? a.Distance.CompareTo(b.Distance) : (a.Series, b.End).CompareTo((b.Series, a.End)));
        return new Analogs
        {
            Ranked = analogs[..Math.Min(Neighbors, analogs.Length)],
            Candidates = analogs.Length,
            Sources = _sources,
            Offset = null,
            Length = shape.Length,
            Origin = query.Levels[^1],
            Reach = shape.Horizon,
        };
    }
}
