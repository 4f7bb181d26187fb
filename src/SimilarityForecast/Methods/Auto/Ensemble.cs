using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;
using SimilarityForecast.Learning;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Validation;

namespace SimilarityForecast.Auto;

/// <summary>The members that were trained for a series and a horizon, and the weights that their track records earned. It never changes.</summary>
internal sealed class Ensemble
{
    private readonly Member[] _members;
    private readonly TrackRecord[] _records;
    private readonly double _learnedShare;
    private readonly Dictionary<int, Adjustment> _choices = [];

    /// <param name="series">The series.</param>
    /// <param name="learnedOnly">Whether the learned similarity is the only member.</param>
    /// <param name="work">Has the token that stops it.</param>
    public Ensemble(TrainingSeries series, bool learnedOnly, Work work)
    {
        Series = series;
        RollingOrigins origins = RecordPlan.Origins(series.Prepared, series.Options.Horizon);
        _learnedShare = learnedOnly ? 1 : LearnedMember.PriorShare(series);
        Learned = _learnedShare > 2 * Tuning.NegligibleWeight ? LearnedMember.Train(series, origins, work) : null;
        (_members, _records) = ([], []);
        if (!learnedOnly)
        {
            // A long series has neighbors enough of its own, and leaves its pool to the learned similarity.
            bool searchesPool = series.View is not null && (series.Pooled is null || series.Prepared.Length < Tuning.EnoughToLearn);
            var reader = new MemberSeries(series, series.Prepared, work);
            Member[] roster = Roster.For(series.Profile, searchesPool);

            // A member with nothing to go on now has no say, whatever it did before.
            MemberInput now = reader.Now(null) with { Steps = 1 };
            _members = Array.FindAll(roster, member => member.Project(now) is not null);
            _choices = now.History.Choices;
            _records = reader.Record(_members, origins);
            foreach ((Member member, TrackRecord record) in TspiMember.Qualify(reader, origins, [.. _records, .. LearnedRecord]))
            {
                (_members, _records) = ([.. _members, member], [.. _records, record]);
            }
        }

        Weigh();
    }

    public TrainingSeries Series { get; }

    /// <summary>The learned similarity; null if it was not trained.</summary>
    public LearnedMember? Learned { get; }

    public double LearnedWeight { get; private set; }

    /// <summary>The other members with their weights, which may be 0.</summary>
    public (Member Member, double Weight)[] Members { get; private set; } = [];

    /// <summary>The track record of the weighted mean of all.</summary>
    public TrackRecord Record { get; private set; } = TrackRecord.Empty;

    private TrackRecord[] LearnedRecord => Learned is null ? [] : [Learned.Record];

    /// <summary>What the members forecast a continuation of the series from.</summary>
    public MemberInput InputFor(PreparedSeries later, Work work) => new MemberSeries(Series, later, work).Now(_choices);

    public void Weigh()
    {
        TrackRecord[] records = [.. _records, .. LearnedRecord];
        if (records.Length == 0)
        {
            return;
        }

        int errors = records.Max(record => record.Count);
        double share = Learned is null ? 0 : _members.Length == 0 ? 1 : LearnedMember.PriorShare(Series);
        double[] priors = [.. Weights.Normalized([.. _members.Select(member => member.Prior(errors) * Knob(member.Name))]).Select(prior => prior * (1 - share))];
        double[] earned = Weights.Of(records, Learned is null ? priors : [.. priors, share], Series.Options.Point, Learned?.Handicap ?? 1);
        double[] weights = Weights.Normalized(Array.ConvertAll(earned, weight => Math.Max(0, weight - Tuning.NegligibleWeight)));
        Members = [.. _members.Zip(weights)];
        LearnedWeight = Learned is null ? 0 : weights[^1];
        Record = TrackRecord.Combine(records, weights);
    }

    public static double KTrend = 1, KLevel = 1, KPool = 1, KTspi = 1, KTheta = 1, KSame = 1, KWeek = 1, KClose = 1, KCycle = 1;
    private static double Knob(string name) => name == "Damped trend" ? KTrend : name == "Recent level" ? KLevel : name == "Last cycle" ? KCycle : name == "Pool" ? KPool : name == "Theta" ? KTheta : name.StartsWith("kNN") ? KTspi : name.StartsWith("Same ph") ? KSame : name.StartsWith("Same we") ? KWeek : name.StartsWith("Close") ? KClose : 1;
}
