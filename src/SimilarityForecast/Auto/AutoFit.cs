using SimilarityForecast.Adjusting;
using SimilarityForecast.Committees;
using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;
using SimilarityForecast.Learning;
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
        Bounds bounds = _settings.Bounds(series);
        var past = new Past(series) { Iterated = false };
        var lesson = new Lesson(series, choices.Cycles, _settings.Period, _settings.Pool, horizon);
        if (ExactPattern.Find(series.Values[choices.Launch..], choices.Launch) is { } pattern && !(series.Inputs.Any() && new Learner(lesson, cancellationToken).Explained > 0))
        {
            return Combine(
                [new(pattern.Name, 1, pattern.Continue(horizon).ToForecast(bounds, past))],
                bounds,
                pattern.Cycle,
                Forecast.Join($"{pattern.Name.ToLowerInvariant()} continued as it is", Launch.Note(choices.Launch), series.Inputs.Any() ? $"without {string.Join(", ", series.Inputs)}" : null));
        }

        (bounds, string? assumed) = Habits.Narrow(bounds, series.Values[Math.Max(choices.Launch, History.Start(series.Length, choices.Cycles.Period))..], choices.Cycles);
        Learner? learner = LearnedShare.MayHelp(lesson, choices.Launch) ? new Learner(lesson, cancellationToken) : null;
        double share = learner is null ? 0 : LearnedShare.Of(learner);
        Forecast? learned = share > 0 ? LearnedForecast.Of(learner!, _settings.Point, bounds, work) : null;
        (MemberForecast[] members, string? simplified) = learned is not null && share == 1
            ? ([], null)
            : Convene(choices, learned is not null && LearnedShare.SpeaksForPool(learner!) ? lesson with { Pool = null } : lesson, learned is null ? 1 : 1 - share, bounds, cancellationToken);
        bool isPooled = (learned is not null && learner!.IsPooled) || members.Any(member => member.Name == Roster.Pool.Name);
        return Combine([.. members, .. learned is null ? [] : (MemberForecast[])[new(LearnedShare.Name, share, learned)]], bounds, choices.Cycles.Period, Forecast.Join(
            simplified,
            _settings.Pool is null || isPooled ? null
                : members.Length > 0 ? "no pool, since it has no window to compare with this series at this horizon"
                : "no pool, since it has too few series with this one's seasons and covariates",
            _settings.Pool?.Uncut(series),
            Launch.Note(choices.Launch),
            learned is null ? null : learner!.SetAside,
            assumed,
            Seasons.Of(series, choices.Cycles).Missed(series.Length - choices.Launch),
            learner?.Unused(hasSay: learned is not null)));
    }

    private static Forecast Combine(MemberForecast[] members, Bounds bounds, int period, string? fallback)
    {
        Forecast? explaining = members.Where(member => member.Forecast.Found is not null).MaxBy(member => member.Weight)?.Forecast;
        MemberForecast? learned = Array.Find(members, member => member.Name == LearnedShare.Name);
        double[] values = bounds.Apply(Blend.WeightedMean(members));
        return new Forecast(values, explaining?.Found)
        {
            Past = explaining?.Past,
            Members = members,
            Bounds = bounds,
            Period = period,
            Fallback = fallback,
            Inputs = learned?.Forecast.Inputs ?? [],
            Adjustment = learned is null ? [] : Array.ConvertAll(learned.Forecast.Adjustment, added => learned.Weight * added),
            Spread = learned?.Forecast.Spread!.Moved([.. learned.Forecast.Values], [.. values]),
        };
    }

    /// <summary>The forecasts of the members that are weighted by validation, with weights that sum to a share, and what they simplified.</summary>
    private static (MemberForecast[] Members, string? Simplified) Convene(Choices choices, Lesson lesson, double share, Bounds bounds, CancellationToken cancellationToken)
    {
        (Observations series, int horizon) = (lesson.Series, lesson.Horizon);
        History history = choices.Read(series);
        PoolView? pool = lesson.Pool?.At(series, 0, cancellationToken);
        var past = new Past(series) { Iterated = false, Pool = pool?.Reader };
        Validation validation = choices.Validation(horizon, pool is not null, cancellationToken);
        Projection?[] projections = choices.Project(series, history, pool, horizon, horizon, cancellationToken);
        double[] weights = validation.Weights([.. Roster.Members.Select((member, i) => projections[i] is null ? 0 : member.Prior(validation.Count))]);
        int period = history.Period;
        return (
            [.. Enumerable.Range(0, weights.Length).Where(i => weights[i] > 0).Select(i => new MemberForecast(Roster.Members[i].Name, share * weights[i], projections[i]!.ToForecast(bounds, past)))],
            Forecast.Join(
                period > 1 && !history.ByCycle.Adjustment.IsSeasonal ? Invariant($"no season, since a period of {period} needs at least {2 * period} values") : null,
                validation.Count == 0 ? "fixed weights, since the series is too short to validate on" : null,
                history.SetAside is double wild ? WildValue.Note(wild) : null));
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
