using SimilarityForecast.Adjusting;
using SimilarityForecast.Committees;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Auto;

/// <summary>A fitted <see cref="AutoKnn"/>. It holds the series, the choices and the weights; each forecast runs the members anew.</summary>
internal sealed class AutoModel : IForecastModel
{
    private readonly AutoKnn _settings;
    private readonly OldLog _series;
    private readonly int _period;
    private readonly RecentCache<int, Validation> _validations;
    private readonly Adjustment _cycle;
    private readonly Adjustment? _week;

    public AutoModel(AutoKnn settings, ReadOnlySpan<double> series)
    {
        _settings = settings;
        _series = new OldLog(series);
        _period = settings.Period ?? Adjustment.DetectPeriod(series);
        var history = new History(series, _period);
        (_cycle, _week) = (history.ByCycle.Adjustment, history.ByWeek?.Adjustment);
        _validations = new(Validate);
    }

    public void Append(double value) => _series.Append(value);

    public Forecast Predict(int horizon)
    {
        Guard.Horizon(horizon);
        if (ExactPattern.Find(_series.All) is { } pattern)
        {
            return Combine([(pattern.Name, 1, pattern.Continue(horizon))], pattern.Cycle, $"{pattern.Name.ToLowerInvariant()} continued as it is");
        }

        Validation validation = _validations[horizon];
        Projection?[] projections = Project(_series.All, new History(_series.All, _period, _cycle, _week), horizon, horizon);
        double[] weights = validation.Weights([.. Roster.Members.Select((member, i) => projections[i] is null ? 0 : member.Prior(validation.Count))]);
        (string Name, double Weight, Projection Projection)[] parts =
            [.. Enumerable.Range(0, weights.Length).Where(i => weights[i] > 0).Select(i => (Roster.Members[i].Name, weights[i], projections[i]!))];
        return Combine(parts, _period, Fallback(validation, poolUnused: _settings.Pool is not null && !parts.Any(part => part.Name == Roster.Pool.Name)));
    }

    /// <summary>Scores the members at earlier origins, choosing everything anew, a detected period too, from the values before each.</summary>
    private Validation Validate(int horizon)
    {
        ReadOnlySpan<double> series = _series.Fitted;
        var validation = new Validation(Roster.Members.Count);
        int shortest = _cycle.IsSeasonal ? SeasonalPattern.FullCycles * _period : 0;
        foreach (int origin in Validation.Origins(series.Length, horizon, shortest))
        {
            ReadOnlySpan<double> past = series[..origin], actual = series[origin..Math.Min(series.Length, origin + horizon)];
            var history = new History(past, _settings.Period ?? Adjustment.DetectPeriod(past[History.Start(origin, _period)..]));
            double floor = _series.Floor(_settings.AllowNegative, origin);
            validation.Add(actual, [.. Project(past, history, horizon, actual.Length).Select(projection => projection?.Values(floor))]);
        }

        return validation;
    }

    private Projection?[] Project(ReadOnlySpan<double> series, History history, int horizon, int steps) =>
        Roster.Project(history, steps, _settings.Pool?.Search(series, history.ByCycle, _settings.Period, horizon));

    private Forecast Combine((string Name, double Weight, Projection Projection)[] parts, int period, string? fallback)
    {
        double floor = _series.Floor(_settings.AllowNegative);
        MemberForecast[] members = [.. parts.Select(part => new MemberForecast(part.Name, part.Weight, part.Projection.ToForecast(floor)))];
        MemberForecast? explaining = members.Where((_, i) => parts[i].Projection.HasNeighbors).MaxBy(member => member.Weight);
        return new Forecast(Blend.WeightedMean(members), explaining?.Forecast.Neighbors) { Members = members, Period = period, Fallback = fallback };
    }

    private string? Fallback(Validation validation, bool poolUnused)
    {
        string?[] reasons =
        [
            _period > 1 && !_cycle.IsSeasonal ? Invariant($"no season, since a period of {_period} needs at least {2 * _period} values") : null,
            validation.Count == 0 ? "fixed weights, since the series is too short to validate on" : null,
            poolUnused ? "no pool, since it has no window to compare with this series at this horizon" : null,
        ];
        return reasons.Any(reason => reason is not null) ? string.Join("; ", reasons.OfType<string>()) : null;
    }
}
