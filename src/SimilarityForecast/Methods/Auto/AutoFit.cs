using SimilarityForecast.Preprocessing;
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
        var options = new TrainingOptions(series, choices.Cycles, _settings.Period, _settings.Pool, horizon);
        if (ExactPattern.Find(series.Values[choices.Launch..], choices.Launch) is { } pattern && !(series.Inputs.Any() && new Learner(options, cancellationToken).Explained > 0))
        {
            return Combine(
                [new(pattern.Name, 1, pattern.Continue(horizon).ToForecast(bounds, past))],
                bounds,
                pattern.Cycle,
                Note.List(Notes.ExactPattern(pattern.Name), Notes.Launch(choices.Launch), Notes.Without(series.Inputs)));
        }

        (bounds, Note? assumed) = InferredConstraints.Narrow(bounds, series.Values[Math.Max(choices.Launch, History.Start(series.Length, choices.Cycles.Period))..], choices.Cycles);
        Learner? learner = LearnedShare.MayHelp(options, choices.Launch) ? new Learner(options, cancellationToken) : null;
        double share = learner is null ? 0 : LearnedShare.Of(learner);
        Forecast? learned = share > 0 ? LearnedForecast.Of(learner!, _settings.Point, bounds, work) : null;
        (MemberForecast[] members, Note[] simplified) = learned is not null && share == 1
            ? ([], [])
            : Ensemble(choices, learned is not null && LearnedShare.SpeaksForPool(learner!) ? options with { Pool = null } : options, learned is null ? 1 : 1 - share, bounds, cancellationToken);
        bool isPooled = (learned is not null && learner!.IsPooled) || members.Any(member => member.Name == Roster.Pool.Name);
        return Combine([.. members, .. learned is null ? [] : (MemberForecast[])[new(LearnedShare.Name, share, learned)]], bounds, choices.Cycles.Period, Note.List([
            .. simplified,
            _settings.Pool is null || isPooled ? null
                : members.Length > 0 ? Notes.PoolWithoutWindow
                : Notes.PoolTooSmall,
            _settings.Pool?.Uncut(series),
            Notes.Launch(choices.Launch),
            learned is null ? null : learner!.SetAside,
            assumed,
            .. Seasons.Of(series, choices.Cycles).Missed(series.Length - choices.Launch),
            .. learner?.Unused(hasSay: learned is not null) ?? []]));
    }

    private static Forecast Combine(MemberForecast[] members, Bounds bounds, int period, Note[] notes)
    {
        Forecast? explaining = members.Where(member => member.Forecast.Explanation.Neighbors is not null).MaxBy(member => member.Weight)?.Forecast;
        MemberForecast? learned = Array.Find(members, member => member.Name == LearnedShare.Name);
        double[] values = bounds.Apply(Blend.WeightedMean(members));
        return new Forecast(values)
        {
            Explanation = new()
            {
                Neighbors = explaining?.Explanation.Neighbors,
                Past = explaining?.Explanation.Past,
                Members = members,
                Period = period,
                Inputs = learned?.Forecast.Inputs ?? [],
                Adjustment = learned is null ? [] : Array.ConvertAll(learned.Forecast.Adjustment, added => learned.Weight * added),
            },
            Distribution = new() { Bounds = bounds, Quantiles = learned?.Forecast.Distribution.Quantiles!.Moved([.. learned.Forecast.Values], [.. values]) },
            Notes = notes,
        };
    }

    /// <summary>The forecasts of the members that are weighted by validation, with weights that sum to a share, and what they simplified.</summary>
    private static (MemberForecast[] Members, Note[] Simplified) Ensemble(Choices choices, TrainingOptions options, double share, Bounds bounds, CancellationToken cancellationToken)
    {
        (Observations series, int horizon) = (options.Series, options.Horizon);
        History history = choices.Read(series);
        PoolView? pool = options.Pool?.At(series, 0, cancellationToken);
        var past = new Past(series) { Iterated = false, Pool = pool?.Reader };
        MemberErrors validation = choices.Validation(horizon, pool is not null, cancellationToken);
        Projection?[] projections = choices.Project(series, history, pool, horizon, horizon, cancellationToken);
        double[] weights = validation.Weights([.. Roster.Members.Select((member, i) => projections[i] is null ? 0 : member.Prior(validation.Count))]);
        int period = history.Period;
        return (
            [.. Enumerable.Range(0, weights.Length).Where(i => weights[i] > 0).Select(i => new MemberForecast(Roster.Members[i].Name, share * weights[i], projections[i]!.ToForecast(bounds, past)))],
            Note.List(
                period > 1 && !history.ByCycle.Adjustment.IsSeasonal ? Notes.NoSeason(period, 2 * period) : null,
                validation.Count == 0 ? Notes.PriorWeights : null,
                history.SetAside is double wild ? Notes.LastValueSetAside(wild) : null));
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
