using System.Runtime.CompilerServices;
using SimilarityForecast.Ensembles;
using SimilarityForecast.Internal;
using SimilarityForecast.Search;
using SimilarityForecast.Vectors;
using static System.FormattableString;

namespace SimilarityForecast;

/// <summary>The pipeline of every kNN predictor: candidates, score, select, rescale, combine.</summary>
internal sealed class KnnModel : IForecastModel
{
    private readonly KnnSettings _settings;
    private readonly WindowIndex _index;

    /// <summary>The windows without their last position, for bias avoidance.</summary>
    private readonly WindowIndex? _shortened;

    private readonly double[] _latest;

    /// <summary>Whether the indexes already hold the values to come, as in a backtest.</summary>
    private readonly bool _isReplay;

    /// <summary>The number of values whose windows are candidates.</summary>
    private int _learned;
    private long _observed;

    public KnnModel(ReadOnlySpan<double> series, KnnSettings settings)
    {
        Guard.Series(series, settings.Shortest, series.Length < settings.Shortest ? Invariant($"a window of {settings.Window}") : null);
        Dissimilarity dissimilarity = settings.ToDissimilarity();
        _settings = settings;
        _index = new(series.ToArray(), settings.Window, dissimilarity);
        _shortened = settings.AvoidBias ? new(series.ToArray(), settings.Window - 1, dissimilarity) : null;
        _latest = series[^settings.Window..].ToArray();
        _observed = _learned = series.Length;
    }

    private KnnModel(KnnModel whole, ReadOnlySpan<double> series, KnnSettings settings)
    {
        (_settings, _index, _shortened, _isReplay) = (settings, whole._index, whole._shortened, true);
        _latest = series[^settings.Window..].ToArray();
        _observed = _learned = series.Length;
    }

    /// <summary>The keeper of the search's tree, for the checks that force it on; null for a search that has none.</summary>
    public TreeKeeper? Tree => _index.Tree;

    /// <summary>
    /// The model that a fit to the first of this one's values would give. It shares the index, and takes only the series' own next values.
    /// </summary>
    /// <param name="series">Those first values.</param>
    /// <param name="settings">This model's, but for the threads.</param>
    public KnnModel Replay(ReadOnlySpan<double> series, KnnSettings settings) => new(this, series, settings);

    [MethodImpl(Jit.Kernel)]
    public Forecast Predict(int horizon)
    {
        CheckHorizon(horizon, _settings.Neighbors);
        var neighbors = new IReadOnlyList<Neighbor>[horizon];
        double[] values = Iterate(_settings.Neighbors, horizon, [], neighbors);
        var past = new Past(_index.Table.Snapshot(_learned)) { Weigh = (_settings.Ensemble as BuiltInEnsemble)?.Weigh };
        return new Forecast(values) { Explanation = new() { Neighbors = neighbors, Past = past, Window = _settings.Window } };
    }

    /// <summary>
    /// The forecast values for each k. The first step has one search, since a smaller k's picks are the first of a larger one's.
    /// </summary>
    public double[][] PredictEach(ReadOnlySpan<int> neighborCounts, int horizon)
    {
        int most = 1;
        foreach (int count in neighborCounts)
        {
            most = Math.Max(most, count);
        }

        CheckHorizon(horizon, most);
        Neighbor[] first = FindNeighbors(_latest, 0, most);
        double[][] forecasts = new double[neighborCounts.Length][];
        for (int i = 0; i < forecasts.Length; i++)
        {
            forecasts[i] = Iterate(neighborCounts[i], horizon, first[..Math.Min(neighborCounts[i], first.Length)], used: null);
        }

        return forecasts;
    }

    [MethodImpl(Jit.Kernel)]
    public void Append(double value)
    {
        Guard.Value(value);
        if (_settings.Learns && !_isReplay)
        {
            if (_observed == Limits.Length)
            {
                throw Full(nameof(value));
            }

            _index.Stage(value);
            _shortened?.Stage(value);
            _index.Commit();
            _shortened?.Commit();
        }

        _latest.AsSpan(1).CopyTo(_latest);
        _latest[^1] = value;
        _observed++;
        _learned += _settings.Learns ? 1 : 0;
    }

    private static void CheckHorizon(int horizon, int neighbors)
    {
        if (Guard.Horizon(horizon) > Limits.NeighborsPerForecast / neighbors)
        {
            throw Guard.OutOfRange(
                nameof(horizon), horizon, Invariant($"at most {Limits.NeighborsPerForecast / neighbors} with {neighbors} neighbors"));
        }
    }

    private static ArgumentException Full(string name) =>
        new(Invariant($"{name} would be one more than the {Limits.Length} that a model holds; fit on fewer."), name);

    private static ArgumentOutOfRangeException Overflow(int horizon, int steps) => Guard.OutOfRange(
        nameof(horizon),
        horizon,
        Invariant($"at most {steps}, since the forecast overflows after that (Rescaling.Capped bounds its growth)"));

    /// <summary>The papers' approximate iteration: each forecast joins the query, but never the candidates.</summary>
    /// <param name="k">The most neighbors that a step uses.</param>
    /// <param name="horizon">The number of steps.</param>
    /// <param name="first">The first step's neighbors if they are known, or none.</param>
    /// <param name="used">Receives each step's neighbors.</param>
    [MethodImpl(Jit.Kernel)]
    private double[] Iterate(int k, int horizon, Neighbor[] first, IReadOnlyList<Neighbor>[]? used)
    {
        int window = _settings.Window;

        // A raw window's squares, or a normalized window's sum, must stay finite.
        double largest = _settings.Rescaling is null ? 1e140 : 1e300;
        using var path = new Rented<double>(window + horizon);
        _latest.CopyTo(path.Span);
        for (int step = 0; step < horizon; step++)
        {
            ReadOnlyMemory<double> query = path.Array.AsMemory(step, window);
            Neighbor[] neighbors = step == 0 && first.Length > 0 ? first : FindNeighbors(query, step, k);
            double value = Combine(neighbors, query.Span);
            path.Array[window + step] = Math.Abs(value) <= largest ? value : throw Overflow(horizon, step);
            used?[step] = neighbors;
        }

        return path.Span[window..].ToArray();
    }

    [MethodImpl(Jit.Kernel)]
    private Neighbor[] FindNeighbors(ReadOnlyMemory<double> values, int step, int k)
    {
        Span<Match> matches = k <= 64 ? stackalloc Match[k] : new Match[k];
        WindowTable table = _index.Table;
        long queryStart = _observed + step - _settings.Window;
        var query = new Query(values, (int)Math.Min(_learned - table.Length, queryStart - _settings.Lag + 1))
        {
            Exclusion = _settings.Exclusion,
            Threshold = _settings.Threshold,
            Frame = _settings.Rescaling is null ? default : ZNormalization.Of(values.Span),
            Threads = _settings.Threads,
        };
        WindowIndex index = step > 0 ? _shortened ?? _index : _index;
        int count = index.Find(query, matches);
        if (count == 0)
        {
            count = index.Find(query with { Threshold = null }, matches);
        }

        var neighbors = new Neighbor[count];
        for (int i = 0; i < count; i++)
        {
            (int start, double distance) = matches[i];
            (double last, double next) = _settings.Rescaling is Rescaling rule
                ? QueryScale.Rescale(table, start, query.Frame, rule)
                : (table.Values[start + table.Length - 1], table.Values[start + table.Length]);
            neighbors[i] = new(start, distance, last, next) { Length = table.Length };
        }

        return neighbors;
    }

    /// <summary>The step's forecast, or infinity if a neighbor has overflowed.</summary>
    [MethodImpl(Jit.Kernel)]
    private double Combine(ReadOnlySpan<Neighbor> neighbors, ReadOnlySpan<double> query)
    {
        foreach (ref readonly Neighbor neighbor in neighbors)
        {
            if (!double.IsFinite(neighbor.Next))
            {
                return double.PositiveInfinity;
            }
        }

        IEnsembleFunction ensemble = _settings.Ensemble;
        double value = ensemble is BuiltInEnsemble builtIn
            ? builtIn.Unchecked(neighbors, query[^1])
            : PlugIn.Finite(ensemble.Combine(neighbors, query[^1]), ensemble, "ensemble function");
        return _settings.Rescaling is null ? value : QueryScale.Snap(value, query, neighbors);
    }
}
