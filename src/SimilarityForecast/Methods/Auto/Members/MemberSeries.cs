using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;
using SimilarityForecast.Learning;
using SimilarityForecast.Pool;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Search;
using SimilarityForecast.Validation;

namespace SimilarityForecast.Auto;

/// <summary>A prepared series as the members read it: without its effects, at any origin, and beside its pool.</summary>
/// <param name="training">The series at training.</param>
/// <param name="series">That series, or a continuation of it.</param>
/// <param name="work">Has the token that stops the work.</param>
internal sealed class MemberSeries(TrainingSeries training, PreparedSeries series, Work work)
{
    /// <summary>
    /// Outliers that come more often than one in this many values, beyond a first few, are part of the series for kNN-TSPI.
    /// </summary>
    private const int ValuesPerRareOutlier = 300, RareOutliers = 8;

    private readonly Seasons _seasons = training.Profile.Seasons;

    public PreparedSeries Series => series;

    public Work Work => work;

    /// <summary>The track records of some members. At each origin they know nothing of the later values.</summary>
    public TrackRecord[] Record(Member[] members, RollingOrigins origins)
    {
        int offset = series.Scaled.Offset, first = Start(origins.Origins.FirstOrDefault(offset + series.Length) - offset);
        double[] plain = series.Plain(first);
        (PoolView? pool, int farthestBack) = Array.Exists(members, member => member.Name == Roster.PoolName)
            ? PoolAtOrigins(origins.Horizon)
            : (null, 0);
        (Dictionary<int, Adjustment>? choices, int chosenAt, int row) = (null, 0, 0);
        return series.Record(origins, members.Length, work, (length, steps) =>
        {
            // Choices are made anew as often as a live model would make them.
            bool choosesAnew = length >= chosenAt + (chosenAt / Tuning.ShortGrowth);
            var history = new History(
                plain[(Start(length) - first)..(length - first)], offset + Start(length), _seasons, choosesAnew ? null : choices);

            // A search of the pool costs as much as all other members, so it is scored at every other origin.
            bool asksPool = (origins.Origins.Length - row++) % 2 == 1 && series.Length - length <= farthestBack;
            MemberInput input = Input(history, steps, asksPool ? pool : null);
            double[]?[] forecasts =
                Array.ConvertAll(members, member => member.Project(input) is { } own ? WithHeldOutEffects(own.Values, length) : null);
            (choices, chosenAt) = (history.Choices, choosesAnew ? length : chosenAt);
            return forecasts;
        });
    }

    /// <summary>What the members forecast from at the series' end.</summary>
    /// <param name="choices">What was chosen at training; null to choose now.</param>
    public MemberInput Now(Dictionary<int, Adjustment>? choices)
    {
        int start = Start(series.Length);
        return Input(
            new History(series.Plain(start), series.Scaled.Offset + start, _seasons, choices), training.Options.Horizon, training.View);
    }

    /// <summary>
    /// The values that kNN-TSPI reads at origins from one length to another, and the index of the first in the whole series.
    /// </summary>
    public (double[] Values, int Offset) LongPast(int firstLength, int lastLength)
    {
        int start = Math.Max(0, firstLength - Tuning.TspiValues), count = lastLength - start;
        bool areCommon = series.CountOutliers(count) > RareOutliers + (count / ValuesPerRareOutlier);
        return (series.Plain(start, keepOutliers: areCommon), series.Scaled.Offset + start);
    }

    /// <summary>
    /// Adds to a forecast from a past length, in place, the level then and the effects that were fitted without each step's fold.
    /// </summary>
    public double[] WithHeldOutEffects(double[] values, int length)
    {
        double laterShifts = series.ShiftAfter(length - 1);
        for (int step = 0; step < values.Length && (series.Parts.Exist || laterShifts != 0); step++)
        {
            double effect = series.Parts.Total[length + step] - series.Effects.Optimism[length + step];
            values[step] = series.Scaled.Transform.Shift(values[step], effect - laterShifts);
        }

        return values;
    }

    private int Start(int length) => Math.Max(0, length - History.Latest(_seasons));

    private MemberInput Input(History history, int steps, PoolView? pool)
    {
        TrainingOptions options = training.Options;
        Analogs[] SearchPool(AdjustedSeries adjusted) =>
            pool.Search(adjusted, training.Itself, options.Period ?? series.Series.Period, options.Horizon, work.CancellationToken);

        return new(history, steps, options.Point, pool is null ? null : SearchPool, () => LongPast(series.Length, series.Length));
    }

    /// <summary>
    /// The pool for the record, and how far back it serves. One cut, at a typical series' middle origin, serves every series.
    /// </summary>
    private (PoolView? Pool, int FarthestBack) PoolAtOrigins(int horizon)
    {
        PoolView now = training.View!;
        if (!now.IsCut)
        {
            return (now, int.MaxValue);
        }

        int back = Math.Min(now.TypicalLength / 2, Math.Max(3 * horizon, Tuning.RecordValues / 2));
        return back > 0 ? (training.Options.Pool!.At(series.Series, back, work.CancellationToken), back) : (null, 0);
    }
}
