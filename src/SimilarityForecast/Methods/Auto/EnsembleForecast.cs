using System.Numerics.Tensors;
using SimilarityForecast.Committees;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;
using SimilarityForecast.Learning;
using SimilarityForecast.Numerics;
using SimilarityForecast.Pool;
using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Auto;

/// <summary>The forecasts of an ensemble's members from one origin, and their weighted mean.</summary>
internal sealed class EnsembleForecast
{
    /// <param name="ensemble">The trained ensemble.</param>
    /// <param name="series">The series now, with the steps ahead.</param>
    /// <param name="bounds">Where forecasts may lie.</param>
    /// <param name="work">Has the token that stops it.</param>
    public EnsembleForecast(Ensemble ensemble, PreparedSeries series, Bounds bounds, Work work)
    {
        (Ensemble, Series, Bounds) = (ensemble, series, bounds);

        // The learner reads its level and its lags across a fresh shift, which the other members have had taken out.
        // A pool's model has seen such shifts in other series.
        bool hasShifted = ensemble is { Members.Length: > 0, Series.Pooled: null }
            && series.ShiftAfter(series.Length - 1 - (Tuning.SpansAfterShift * series.Scaled.Seasons.Span)) != 0;
        Learned = ensemble.LearnedWeight > 0 && !hasShifted
            ? LearnedForecast.Of(ensemble.Learned!, series, bounds, work.CancellationToken)
            : null;
        double[] lean = Lean(ensemble, series.Scaled.Ahead);
        List<MemberForecast> members = [.. Others(leans: lean[^1] > 0 || (hasShifted && ensemble.LearnedWeight == 1), work)];
        if (Learned is not null)
        {
            members.Add(new(LearnedMember.Name, ensemble.LearnedWeight, Learned));
        }

        Members = WithoutStrays(members, ensemble.TypicalError);
        Values = Blend.WeightedMean(Members);
        if (lean[^1] > 0 && Array.Find(Members, member => member.Name == Roster.LevelName) is { } level)
        {
            for (int step = 0; step < Values.Length; step++)
            {
                Values[step] += lean[step] * (level.Forecast.Values[step] - Values[step]);
            }

            double share = lean.Average();
            Members = Array.ConvertAll(Members, member => new MemberForecast(member.Name, (member.Weight * (1 - share)) + (member == level ? share : 0), member.Forecast));
        }

        bounds.Apply(Values);
    }

    public Ensemble Ensemble { get; }

    public PreparedSeries Series { get; }

    public Bounds Bounds { get; }

    public double[] Values { get; }

    /// <summary>The members that have a say, each with its mean weight over the steps.</summary>
    public MemberForecast[] Members { get; }

    /// <summary>The learned similarity's forecast; null if it has no say.</summary>
    public Forecast? Learned { get; }

    /// <summary>The learned similarity's weight.</summary>
    public double LearnedWeight => Learned is null ? 0 : Members[^1].Weight;

    /// <summary>The members with weights that sum to 1. One that lies far from the others, as none did in the record, loses its weight.</summary>
    private static MemberForecast[] WithoutStrays(List<MemberForecast> members, double typicalError)
    {
        static double Distance(MemberForecast one, MemberForecast other)
        {
            double[] differences = new double[one.Forecast.Values.Length];
            TensorPrimitives.Subtract<double>(one.Forecast.Values, other.Forecast.Values, differences);
            return TensorPrimitives.SumOfMagnitudes<double>(differences) / differences.Length;
        }

        MemberForecast central = members.MinBy(one => members.Sum(other => other.Weight * Distance(one, other)))!;
        double Trust(MemberForecast one) => typicalError > 0 ? Ramp.Between(Distance(one, central) / typicalError, Tuning.Stray, Tuning.Stray / 2) : 1;

        double[] weights = Validation.Weights.Normalized([.. members.Select(member => member.Weight * Trust(member))]);
        return [.. members.Zip(weights, (member, weight) => new MemberForecast(member.Name, weight, member.Forecast))];
    }

    /// <summary>How far each step leans on the member that cannot go wild: <c>1 - reach / step</c> beyond the steps that the record reaches.</summary>
    private static double[] Lean(Ensemble ensemble, int horizon)
    {
        int reach = Math.Max(ensemble.Series.Prepared.Length / 2, ensemble.Record.Rows is [_, var second, ..] ? second.Steps : 1);
        return [.. Enumerable.Range(1, horizon).Select(step => Math.Max(0, 1 - ((double)reach / step)))];
    }

    /// <summary>The forecasts of the members beside the learned similarity, with the effects of the steps ahead put back.</summary>
    private IEnumerable<MemberForecast> Others(bool leans, Work work)
    {
        MemberInput? input = null;
        var past = PoolView.PastOf(Series.Series, Ensemble.Series.View);
        double[]? effects = Series.Parts.Exist ? Series.Parts.Total.Slice(Series.Length, Series.Length + Series.Scaled.Ahead) : null;
        foreach ((Member member, double weight) in Ensemble.Members.Where(one => one.Weight > 0 || (leans && one.Member.Name == Roster.LevelName)))
        {
            work.CancellationToken.ThrowIfCancellationRequested();
            input ??= Ensemble.InputFor(Series, work);

            // A member can run out of neighbors, or overflow, only at steps that its record never reached.
            Projection projection = member.Project(input) ?? Smoothers.RecentLevel(input.History, input.Steps);
            yield return new(member.Name, weight, (effects is null ? projection : projection.With(effects, Series.Scaled.Transform)).ToForecast(Bounds, past));
        }
    }
}
