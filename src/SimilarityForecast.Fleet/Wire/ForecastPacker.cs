using SimilarityForecast.Data;
using SimilarityForecast.Fleet.Packing;
using static System.FormattableString;

namespace SimilarityForecast.Fleet.Wire;

/// <summary>Takes a forecast apart and puts it together again. Nothing else in the package knows what a forecast holds.</summary>
internal sealed class ForecastPacker(int horizon)
{
    /// <summary>
    /// A forecast with intervals takes this many of the latest values along: a month of hours, for the total of a period that has begun.
    /// </summary>
    private const int LatestValues = 768;

    private readonly Dictionary<(object Found, Past? Past), int> _listIndexes = [];
    private readonly List<PackedNeighbors> _lists = [];
    private readonly Dictionary<Observations, Excerpt.Builder> _series = new(ReferenceEqualityComparer.Instance);
    private long _bytes;

    /// <summary>The longest period so far. An episode lies up to that far from its moments.</summary>
    private int _period;

    /// <exception cref="ArgumentException">The forecast is too large for a message.</exception>
    public static ForecastSurrogate Pack(Forecast forecast)
    {
        var packer = new ForecastPacker(forecast.Values.Length);
        PackedForecast packed = packer.Add(forecast);
        Excerpt[] series = [.. packer._series.Values.OrderBy(builder => builder.Index).Select(builder => builder.Build())];
        packer.Count(series.Sum(excerpt => (long)excerpt.Data.Length));
        return new(packed, [.. packer._lists], series);
    }

    public static Forecast Unpack(ForecastSurrogate surrogate)
    {
        Lazy<Observations>[] series = Array.ConvertAll(surrogate.Series, excerpt => new Lazy<Observations>(excerpt.Unpack));
        Lazy<PackedNeighbors.Listed>[] lists = Array.ConvertAll(surrogate.Lists, list => new Lazy<PackedNeighbors.Listed>(list.Unpack));
        return Build(surrogate.Forecast);

        Forecast Build(PackedForecast packed) => new(packed.Values)
        {
            Dates = new(packed.Timestamps, ZoneText.Parse(packed.Zone), packed.Steps),
            FilledGaps = packed.FilledGaps,
            Distribution = packed.Distribution.Unpack(),
            Explanation = Explain(packed.Explanation),
            Notes = Array.ConvertAll(packed.Notes, text => new Note(text)),
        };

        Explanation Explain(PackedExplanation packed)
        {
            PackedNeighbors? list = packed.Neighbors is int index ? surrogate.Lists[index] : null;
            Lazy<PackedNeighbors.Listed>? listed = list is null ? null : lists[packed.Neighbors!.Value];
            return new()
            {
                Method = packed.Method,
                Members = Array.ConvertAll(packed.Members, member => new MemberForecast(member.Name, member.Weight, Build(member.Forecast))),
                Inputs = Array.ConvertAll(packed.Inputs, input => new Share(input.Name, input.Weight)),
                Adjustment = packed.Adjustment,
                Window = packed.Window,
                Period = packed.Period,
                Split = Array.ConvertAll(packed.Split, effect => new Effect(effect.Name, effect.Values)),
                Basis = packed.Basis is { } basis ? new(() => Build(basis)) : null,
                Neighbors = list is null ? null : new NeighborLists(list.Steps, step => listed!.Value.Steps[step]),
                Past = packed.Series is not int own ? null : new(series[own].Value)
                {
                    Iterated = packed.Iterated,
                    WholeFrom = packed.WholeFrom,
                    Pool = list?.Pool is { } pool ? member => series[pool[member]].Value : null,
                    Weigh = list?.Shares is null ? null : neighbors => listed!.Value.Shares(neighbors),
                },
            };
        }
    }

    private PackedForecast Add(Forecast forecast)
    {
        // A double takes up to nine bytes on the wire, and so does a date.
        int perStep = 3 + (forecast.Intervals.Count == 0 ? 0 : (2 * forecast.Intervals.Count) + QuantileFunction.Scores.Length);
        Count(9L * forecast.Values.Length * perStep);
        var distribution = PackedDistribution.Of(forecast);
        Count(distribution.ScenarioBytes);
        return new(
            forecast.Values,
            forecast.Timestamps,
            ZoneText.Of(forecast.Dates.Zone),
            forecast.Dates.Steps,
            forecast.FilledGaps,
            distribution,
            AddExplanation(forecast),
            Array.ConvertAll(forecast.Notes, note => note.Text));
    }

    private PackedExplanation AddExplanation(Forecast forecast)
    {
        (Explanation explanation, Past? past) = (forecast.Explanation, forecast.Explanation.Past);
        Effect[] split = EffectSplit.Of(forecast);
        Count(9L * forecast.Values.Length * split.Length);
        _period = Math.Max(_period, forecast.Period ?? 0);
        int latest = forecast.Intervals.Count > 0 && forecast.Timestamps.Length > 0 ? LatestValues : 1;
        int wholeFrom = past is null ? 0 : Math.Max(past.WholeFrom, past.Series.Length - latest);
        Excerpt.Builder? own = past is null ? null : Add(past.Series);
        own?.Keep(wholeFrom, (long)past!.Series.Length + forecast.Values.Length + 1);
        return new(
            explanation.Method,
            [.. explanation.Members.Select(member => (member.Name, member.Weight, Add(member.Forecast)))],
            [.. explanation.Inputs.Select(input => (input.Name, input.Weight))],
            explanation.Adjustment,
            explanation.Window,
            explanation.Period,
            explanation.Neighbors is { } found ? Add(found, past) : null,
            own?.Index,
            past?.Iterated ?? true,
            wholeFrom,
            Array.ConvertAll(split, effect => (effect.Name, effect.Values)),
            explanation.Basis is { } basis ? Add(basis.Value) : null);
    }

    private int Add(IReadOnlyList<IReadOnlyList<Neighbor>> found, Past? past)
    {
        if (_listIndexes.TryGetValue((found, past), out int index))
        {
            return index;
        }

        // A moment's window ends up to a horizon before its neighbor's does, and what followed it reaches a horizon further.
        int reach = Math.Max(found.Count, horizon) + 1;
        Excerpt.Builder? own = past is null ? null : Add(past.Series);
        Dictionary<int, Excerpt.Builder> pool = [];
        PackedNeighbors packed = PackedNeighbors.Of(found, past?.Weigh, Count, (series, start, length) =>
        {
            Excerpt.Builder? source = series is not int member ? own : past?.Pool is null ? null : pool.GetValueOrDefault(member) ?? (pool[member] = Add(past.Pool(member)));
            source?.Keep((long)start - (past!.Iterated ? reach : 0) - _period, (long)start + length + reach + _period);
        });
        _lists.Add(past?.Pool is null ? packed : packed with { Pool = pool.ToDictionary(member => member.Key, member => member.Value.Index) });
        return _listIndexes[(found, past)] = _lists.Count - 1;
    }

    private Excerpt.Builder Add(Observations series) => _series.GetValueOrDefault(series) ?? (_series[series] = new(series, _series.Count));

    private void Count(long bytes)
    {
        if ((_bytes += bytes) > FleetLimits.ForecastBytes)
        {
            throw new ArgumentException(
                Invariant($"horizon is {horizon}, and with its neighbors the forecast takes more than the {FleetLimits.ForecastBytes} bytes that can be sent; forecast fewer steps."));
        }
    }
}
