using SimilarityForecast.Committees;
using SimilarityForecast.Data;
using SimilarityForecast.Display;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;
using SimilarityForecast.Pool;
using static System.FormattableString;

namespace SimilarityForecast.Auto;

/// <summary>A fitted <see cref="AutoKnn"/>. It holds the choices and the weights; each forecast runs the members anew.</summary>
internal sealed class AutoFit : ISeriesFit
{
    private readonly AutoKnn _settings;
    private readonly RecentCache<int, Choices> _choices = new(capacity: 1);
    private readonly int _fitted;
    private int _checked;

    public AutoFit(AutoKnn settings, Observations series)
    {
        (_settings, _fitted) = (settings, series.Length);
        Check(series, nameof(series));
    }

    public void Follow(Observations series) => Check(series, "value");

    public Forecast Predict(Observations series, int horizon, Work work)
    {
        CancellationToken cancellationToken = work.CancellationToken;
        int length = Relearning.Length(_fitted, series.Length);
        Choices choices = _choices.Get(length, () => new Choices(_settings, series.Take(length)), cancellationToken);
        string? launch = choices.Launch > 0 ? Invariant($"the first {choices.Launch} zeros set aside, as before the series began") : null;
        string? unused = series.Inputs.Any() ? $"without {string.Join(", ", series.Inputs)}" : null;
        Bounds bounds = _settings.Bounds(series);
        var past = new Past(series) { Iterated = false };
        if (ExactPattern.Find(series.Values[choices.Launch..], choices.Launch) is { } pattern)
        {
            return Combine(
                [new(pattern.Name, 1, pattern.Continue(horizon).ToForecast(bounds, past))],
                bounds,
                pattern.Cycle,
                Forecast.Join($"{pattern.Name.ToLowerInvariant()} continued as it is", launch, unused));
        }

        History history = choices.Read(series);
        (bounds, string? assumed) = Habits.Narrow(bounds, series.Values[history.Offset..], history.Cycles);
        PoolView? pool = _settings.Pool?.At(series, 0, cancellationToken);
        past = past with { Pool = pool is null ? null : index => pool.Series[index] };
        Validation validation = choices.Validation(horizon, cancellationToken);
        Projection?[] projections = choices.Project(series, history, pool, horizon, horizon, cancellationToken);
        double[] weights = validation.Weights([.. Roster.Members.Select((member, i) => projections[i] is null ? 0 : member.Prior(validation.Count))]);
        MemberForecast[] members =
            [.. Enumerable.Range(0, weights.Length).Where(i => weights[i] > 0).Select(i => new MemberForecast(Roster.Members[i].Name, weights[i], projections[i]!.ToForecast(bounds, past)))];
        int period = history.Period;
        return Combine(members, bounds, period, Forecast.Join(
            period > 1 && !history.ByCycle.Adjustment.IsSeasonal ? Invariant($"no season, since a period of {period} needs at least {2 * period} values") : null,
            validation.Count == 0 ? "fixed weights, since the series is too short to validate on" : null,
            pool is not null && !members.Any(member => member.Name == Roster.Pool.Name) ? "no pool, since it has no window to compare with this series at this horizon" : null,
            _settings.Pool?.IsUncut(series) == true ? "the whole pool, since the series has no dates to cut it by" : null,
            launch,
            history.SetAside is double wild ? $"the last value, {Table.Number(wild)}, set aside as an outlier" : null,
            assumed,
            unused));
    }

    private static Forecast Combine(MemberForecast[] members, Bounds bounds, int period, string? fallback)
    {
        Forecast? explaining = members.Where(member => member.Forecast.Found is not null).MaxBy(member => member.Weight)?.Forecast;
        return new Forecast(bounds.Apply(Blend.WeightedMean(members)), explaining?.Found)
        {
            Past = explaining?.Past,
            Members = members,
            Bounds = bounds,
            Period = period,
            Fallback = fallback,
        };
    }

    /// <summary>Refuses values outside the bounds that the user set.</summary>
    private void Check(Observations series, string argument)
    {
        for (int t = _checked; t < series.Length && (_settings.Minimum ?? _settings.Maximum) is not null; t++)
        {
            double value = series.Values[t];
            if ((value < _settings.Minimum || value > _settings.Maximum) && !series.IsGap(t))
            {
                string where = series.Timestamp(t) is DateTime date ? $"on {IsoDate.Format(date, series.Zone)}" : Invariant($"at index {series.Entry(t)}");
                string bound = value < _settings.Minimum ? Invariant($"below Minimum, {_settings.Minimum}") : Invariant($"above Maximum, {_settings.Maximum}");
                throw new ArgumentException(Invariant($"{argument} holds {value} {where}, which is {bound}; correct the value, or widen the bound."), argument);
            }
        }

        _checked = series.Length;
    }
}
