using SimilarityForecast.Preprocessing;
using SimilarityForecast.Data;
using SimilarityForecast.Pool;

namespace SimilarityForecast.Learning;

/// <summary>One forecast's use of the learned similarity. It tells what there is to learn from before the costly part, the series' own model, is learned.</summary>
internal sealed class Learner
{
    /// <summary>The moments that are drawn from the series itself.</summary>
    private const int Moments = 10_000;

    /// <summary>A past of this many horizons teaches about half of what a long one does.</summary>
    private const double HalfwayHorizons = 10;

    /// <summary>Beside a pool's model, that of a long series has this weight. Under the second, it is not worth learning.</summary>
    private const double MostOwnWeight = 0.6, LeastOwnWeight = 0.25;

    /// <summary>The odds of the two then move with this power of the ratio of their latest errors, which is about what a few independent ones tell.</summary>
    private const double Validating = 3;

    private readonly Seasons _shown;
    private readonly TrackEffects _effects;
    private readonly PooledModel? _pooled;
    private readonly HashSet<int> _itself = [];

    public Learner(TrainingOptions options, CancellationToken cancellationToken)
    {
        Observations series = (TrainingOptions = options).Series;
        Seasons seasons = Seasons.Of(series, options.Cycles);
        Track = new Track(series, seasons, options.Horizon, series);
        _shown = seasons.Within(Track.Length);
        _effects = new TrackEffects(Track, _shown, new CovariateEffects([Track], _shown, cancellationToken));
        if (options.Pool is { } pool)
        {
            (Pool, _itself) = (pool.At(series, 0, cancellationToken), pool.Find(series));
            _pooled = PooledModel.For(Pool, _itself, options, cancellationToken) is { Model: not null } found ? found : null;
        }
    }

    public TrainingOptions TrainingOptions { get; }

    public Track Track { get; }

    public PoolView? Pool { get; }

    /// <summary>Whether a pool's model has a say.</summary>
    public bool IsPooled => _pooled is not null;

    /// <summary>Whether the series or its pool shows a season.</summary>
    public bool IsSeasonal => TrainingOptions.Cycles.Period > 1 || _pooled?.Model!.Seasons.Period > 1;

    /// <inheritdoc cref="TrackEffects.Explained"/>
    public double Explained => Math.Max(_effects.Explained, _pooled?.Model!.Covariates.Strengths.Sum() ?? 0);

    /// <summary>Says if the last value was set aside.</summary>
    public Note? SetAside => _effects.SetAside is double wild ? Notes.LastValueSetAside(wild) : null;

    /// <summary>How much of what a long past teaches about a horizon the series' own does, from 0 to 1, and the same with the pool.</summary>
    public (double Own, double All) Evidence(double horizon)
    {
        double halfway = HalfwayHorizons * horizon, all = Math.Max(Track.Length, _pooled?.Values ?? 0);
        return (Track.Length / (Track.Length + halfway), all / (all + halfway));
    }

    /// <summary>Names the inputs that nothing was learned of, and says why.</summary>
    /// <param name="hasSay">Whether the forecast will use what was learned. If not, that is all of them.</param>
    public Note[] Unused(bool hasSay)
    {
        IEnumerable<Regressor> unused = Track.Regressors.Where((regressor, j) =>
            !hasSay || (_effects.Covariates.Strengths[j] == 0 && !(_pooled?.Model!.Covariates.Strengths[j] > 0) && !(j == Track.Series.Covariates.Length && _effects.HolidayShare > 0)));
        string Name(Regressor regressor) => regressor == Track.Regressors[^1] && Track.Holidays is not null ? "the holidays" : $"'{regressor.Name}'";
        return Note.List([
            .. unused.GroupBy(regressor => regressor.Deviation == 0, Name).Select(same => same.Key ? Notes.InputsConstant(same) : Notes.InputsWithoutEffect(same, Track.Length)),
            Track.Series.Holidays is not null && Track.Holidays is null ? Notes.HolidaysWithoutDates : null]);
    }

    /// <summary>Learns the series' own model where it is worth it, and gives the models that vote; none if the series is too short for any.</summary>
    public WeightedModel[] Ensemble(CancellationToken cancellationToken)
    {
        // What a covariate does differs from series to series, so even a short one's own model has a say in that.
        double own = _pooled is null ? 1 : MostOwnWeight * Math.Min(1, (_effects.Covariates.Exist ? 1.5 : 1) * Evidence(Track.Ahead).Own);
        List<WeightedModel> voices = [];
        if (own >= LeastOwnWeight)
        {
            var features = new Features(_effects, _shown, Track.Ahead);
            if (LearnedModel.Learn([Track], _ => features, _shown, _effects.Covariates, TrainingOptions, Moments, cancellationToken) is { } model)
            {
                voices.Add(new WeightedModel(model, features, own, _ => -1));
            }
        }

        if (_pooled is { Model: { } shared, Series: int[] series })
        {
            int[] itself = [.. _itself.Where(i => Pool!.Series[i].Length == Track.Series.Length)];
            voices.Add(new WeightedModel(shared, shared.Describe(Track), voices.Count == 0 ? 1 : 1 - own, track => itself.AsSpan().Contains(series[track]) ? -1 : series[track]));
        }

        if (voices is [var first, var second] && second.LatestError / first.LatestError is > 0 and double ratio)
        {
            double odds = own / (1 - own) * WeightedModel.Follow(ratio, Validating);
            return [first with { Weight = odds / (1 + odds) }, second with { Weight = 1 / (1 + odds) }];
        }

        return [.. voices];
    }
}
