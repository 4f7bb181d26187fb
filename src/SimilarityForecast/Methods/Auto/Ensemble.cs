using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;
using SimilarityForecast.Learning;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Validation;

namespace SimilarityForecast.Auto;

/// <summary>The members that were trained for a series and a horizon, with the weights that their track records earned.</summary>
/// <remarks>It never changes, and is safe to share between threads.</remarks>
internal sealed class Ensemble
{
    /// <summary>For each period, how the members adjust the series.</summary>
    private readonly Dictionary<int, Adjustment> _choices = [];

    /// <param name="series">The series.</param>
    /// <param name="learnedOnly">Whether the learned similarity is the only member.</param>
    /// <param name="work">Has the token that stops it.</param>
    public Ensemble(TrainingSeries series, bool learnedOnly, Work work)
    {
        Series = series;
        RollingOrigins origins = RecordPlan.Origins(series.Prepared, series.Options.Horizon);
        double share = learnedOnly ? 1 : LearnedMember.PriorShare(series);
        Learned = share > 2 * Tuning.NegligibleWeight ? LearnedMember.Train(series, origins, work) : null;
        if (learnedOnly)
        {
            LearnedWeight = Learned is null ? 0 : 1;
            Record = Learned?.Record ?? TrackRecord.Empty;
            return;
        }

        // A long series has neighbors enough of its own, and leaves its pool to the learned similarity.
        bool searchesPool = series.View is not null && (series.Pooled is null || series.Prepared.Length < Tuning.EnoughToLearn);
        var reader = new MemberSeries(series, series.Prepared, work);

        // A member with nothing to go on now has no say, whatever it did before.
        MemberInput now = reader.Now(choices: null) with { Steps = 1 };
        Member[] members = Array.FindAll(Roster.For(series.Profile, searchesPool), member => member.Project(now) is not null);
        _choices = now.History.Choices;
        TrackRecord[] records = reader.Record(members, origins), ofLearned = Learned is null ? [] : [Learned.Record];
        foreach ((Member member, TrackRecord record) in TspiMember.Qualify(reader, origins, [.. records, .. ofLearned]))
        {
            members = [.. members, member];
            records = [.. records, record];
        }

        double[] weights = Weigh(members, [.. records, .. ofLearned], share);
        Members = [.. members.Zip(weights)];
        LearnedWeight = Learned is null ? 0 : weights[^1];
        Record = TrackRecord.Combine([.. records, .. ofLearned], weights);
        TypicalError = Record.Rows.Select(row => row.MeanError(PointForecast.Median)).DefaultIfEmpty().Average();
    }

    public TrainingSeries Series { get; }

    /// <summary>The learned similarity; null if it was not trained.</summary>
    public LearnedMember? Learned { get; }

    public double LearnedWeight { get; }

    /// <summary>The other members with their weights, which may be 0.</summary>
    public (Member Member, double Weight)[] Members { get; } = [];

    /// <summary>The track record of the weighted mean of all.</summary>
    public TrackRecord Record { get; }

    /// <summary>The mean absolute error in that record; 0 if it is not known.</summary>
    public double TypicalError { get; }

    /// <summary>What the members forecast a continuation of the series from.</summary>
    public MemberInput InputFor(PreparedSeries later, Work work) => new MemberSeries(Series, later, work).Now(_choices);

    /// <summary>The weight of each member, and last of the learned similarity if it was trained, which has some prior share.</summary>
    private double[] Weigh(Member[] members, TrackRecord[] records, double learnedShare)
    {
        int errors = records.Max(record => record.Count);
        double[] priors = Weights.Normalized(Array.ConvertAll(members, member => member.Prior(errors)));
        if (Learned is not null)
        {
            priors = [.. priors.Select(prior => prior * (1 - learnedShare)), learnedShare];
        }

        double[] earned = Weights.Of(records, priors, Series.Options.Point, Learned is null ? 1 : Tuning.Handicap);
        return Weights.Normalized(Array.ConvertAll(earned, weight => Math.Max(0, weight - Tuning.NegligibleWeight)));
    }
}
