using SimilarityForecast.Preprocessing;
using SimilarityForecast.Committees;
using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using SimilarityForecast.Pool;

namespace SimilarityForecast.Auto;

/// <summary>What <see cref="AutoKnn"/>'s committee has learned of a series at one length: its launch, its seasons, and each member's errors.</summary>
internal sealed class Choices
{
    private readonly AutoKnn _settings;
    private readonly Observations _series;
    private readonly Lazy<History> _history;
    private readonly RecentCache<(int Horizon, bool Pooled), MemberErrors> _validations = new();

    public Choices(AutoKnn settings, Observations series)
    {
        (_settings, _series, Launch) = (settings, series, Preprocessing.Launch.Of(series.Values));
        Cycles = Cycles.Of(series, settings.Period, Launch);
        _history = new(() => History.Of(series.Values, Launch, Cycles));
    }

    /// <summary>The number of zeros before the series began.</summary>
    public int Launch { get; }

    public Cycles Cycles { get; }

    /// <summary>The series as it is now, read with these choices.</summary>
    public History Read(Observations series) => series.Length == _series.Length ? _history.Value : History.Of(series.Values, Launch, Cycles, _history.Value);

    public MemberErrors Validation(int horizon, bool pooled, CancellationToken cancellationToken) =>
        _validations.Get((horizon, pooled), () => Validate(horizon, pooled, cancellationToken), cancellationToken);

    /// <summary>Each member's forecast, or null where it has nothing to go on.</summary>
    public Projection?[] Project(Observations series, History history, PoolView? pool, int horizon, int steps, CancellationToken cancellationToken) => Roster.Project(
        history,
        steps,
        pool?.Search(history.ByCycle, _settings.Pool!.Find(series), _settings.Period ?? series.Period, horizon, cancellationToken),
        _settings.Point);

    /// <summary>Scores the members at earlier origins, choosing everything anew, a detected period too, from the values before each.</summary>
    private MemberErrors Validate(int horizon, bool pooled, CancellationToken cancellationToken)
    {
        int period = Cycles.Period, earliest = _history.Value.ByCycle.Adjustment.IsSeasonal ? SeasonalPattern.FullCycles * period : 0;
        PoolView? pool = pooled ? _settings.Pool!.At(_series, 0, cancellationToken) : null;
        int back = int.MaxValue;
        if (pool?.IsCut == true)
        {
            // One cut, at the earliest origin that a typical series has, serves every origin of every series.
            back = pool.TypicalLength - MemberErrors.Origins(pool.TypicalLength, horizon).Origins.FirstOrDefault(pool.TypicalLength);
            (pool, back) = back > 0 ? (_settings.Pool!.At(_series, back, cancellationToken), back) : (null, int.MaxValue);
        }

        Forecast?[] ForecastAll(Observations past, int steps)
        {
            if (_series.Length - past.Length > back || !Array.Exists(_series.Actual(past.Length, past.Length + steps), double.IsFinite))
            {
                return new Forecast?[Roster.Members.Count];
            }

            History history = History.Of(past.Values, Launch, Cycles.Of(past, _settings.Period, Math.Max(Launch, History.Start(past.Length, period))));
            Bounds bounds = _settings.Bounds(past);
            return [.. Project(past, history, pool, horizon, steps, cancellationToken).Select(projection => projection is null ? null : new Forecast(projection.Values(bounds)))];
        }

        var origins = MemberErrors.Origins(_series.Length - Launch, horizon, earliest, Launch);
        return MemberErrors.Of(origins.Record(_series, Roster.Members.Count, ForecastAll, new(1, cancellationToken)), _settings.Point);
    }
}
