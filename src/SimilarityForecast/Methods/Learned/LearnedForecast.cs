using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Learning;

/// <summary>Turns the votes of the learned models into a forecast, its distribution and its neighbors.</summary>
internal static class LearnedForecast
{
    /// <summary>A neighbor's window shows this many of the level's spans, up to the second number of values.</summary>
    private const int WindowSpans = 2, LongestWindow = 256;

    /// <summary>The forecast; null if the series is too short to learn from.</summary>
    /// <param name="learner">What there is to learn from.</param>
    /// <param name="point">Whether a step is the median or the mean of its votes.</param>
    /// <param name="bounds">Where the forecast may lie.</param>
    /// <param name="work">Has the token that stops it.</param>
    public static Forecast? Of(Learner learner, PointForecast point, Bounds bounds, Work work)
    {
        WeightedModel[] voices = learner.Ensemble(work.CancellationToken);
        if (voices.Length == 0)
        {
            return null;
        }

        (int horizon, Transform transform, int knots) = (learner.Track.Ahead, learner.Track.Transform, QuantileFunction.Scores.Length);
        double[] values = new double[horizon], plain = new double[horizon], quantiles = new double[horizon * knots];
        double scatter = 0, wild = LearnedModel.WildError * voices[0].Features.Frame(learner.Track.Length - 1).Scale;
        var sample = new WeightedSample();
        for (int step = 0; step < horizon; step++)
        {
            work.CancellationToken.ThrowIfCancellationRequested();
            Vote[] votes = Poll(voices, step, sample);
            Span<double> own = quantiles.AsSpan(step * knots, knots);
            Quantiles(votes, vote => vote.Adjusted, QuantileFunction.Probabilities, own);
            double deviation = 0;
            foreach (Vote vote in votes)
            {
                deviation += vote.Weight * Math.Min(wild, Math.Abs(vote.Adjusted - own[QuantileFunction.Middle]));
            }

            scatter += deviation / horizon;
            if (!learner.Track.IsIntermittent)
            {
                Widening.Steady(own, deviation);
            }

            if (point == PointForecast.Mean)
            {
                (values[step], plain[step]) = (votes.Sum(vote => vote.Weight * transform.Unbounded(vote.Adjusted)), votes.Sum(vote => vote.Weight * transform.Unbounded(vote.Next)));
            }
            else
            {
                (values[step], plain[step]) = (transform.Restore(own[QuantileFunction.Middle]), transform.Restore(WeightedMedian(votes)));
            }
        }

        Widening.Apply(quantiles, learner, voices.Sum(voice => voice.Weight * voice.LatestError) / scatter);
        bounds.Apply(values);

        // The models take megabytes, and a caller may keep a million forecasts.
        var kept = new Recomputed<WeightedModel[]>(voices, learner.TrainingOptions.Repeat, work.ListsNeighbors);
        int window = Math.Min(WindowSpans * voices[0].Model.Seasons.Span, LongestWindow);
        return new Forecast(values)
        {
            Distribution = new() { Quantiles = Table(quantiles, horizon), Bounds = bounds },
            Explanation = new()
            {
                Neighbors = new NeighborLists(horizon, Lister(kept, transform, window)),
                Past = new Past(learner.Track.Series) { Iterated = false, Pool = learner.Pool?.Reader },
                Adjustment = [.. values.Zip(plain, (value, next) => value - next)],
                Inputs = [.. voices
                    .SelectMany(voice => InputShares.Of(voice.Model, voice.Features.Effects).Select(share => share with { Weight = share.Weight * voice.Weight }))
                    .GroupBy(share => share.Name, (name, shares) => new Share(name, shares.Sum(share => share.Weight)))
                    .OrderByDescending(share => share.Weight)],
            },
        };
    }

    // These two are methods of their own so that what they give holds on to nothing else.
    private static QuantileFunction Table(double[] quantiles, int horizon) => new(horizon, (step, knots) => quantiles.AsSpan(step * knots.Length, knots.Length).CopyTo(knots));

    private static Func<int, IEnumerable<Neighbor>> Lister(Recomputed<WeightedModel[]> voices, Transform transform, int window) => step =>
        Poll(voices.Value, step, new WeightedSample()).OrderByDescending(vote => vote.Weight).Select(vote =>
        {
            // The window ends as many steps before the value as today's does before this step.
            int end = Math.Max(0, vote.Target - step - 1), length = Math.Min(window, end + 1);
            double next = transform.Restore(vote.Next);
            return new Neighbor(end + 1 - length, 1 - Math.Min(1, vote.Weight), transform.Restore(vote.Last), next)
            {
                Length = length,
                Series = vote.Series < 0 ? null : vote.Series,
                Weight = vote.Weight,
                Adjustment = transform.Restore(vote.Adjusted) - next,
            };
        });

    private static Vote[] Poll(WeightedModel[] voices, int step, WeightedSample sample)
    {
        foreach (WeightedModel voice in voices)
        {
            voice.Model.Vote(voice.Features, step + 1, voice.Weight, voice.SeriesOf, sample);
        }

        return sample.Close();
    }

    private static double WeightedMedian(Vote[] votes)
    {
        Span<double> median = [0];
        Quantiles(votes, vote => vote.Next, [0.5], median);
        return median[0];
    }

    /// <summary>For each of some rising probabilities, the least value with at least that much weight at or below it.</summary>
    private static void Quantiles(Vote[] votes, Converter<Vote, double> value, ReadOnlySpan<double> probabilities, Span<double> quantiles)
    {
        double[] values = Array.ConvertAll(votes, value), weights = Array.ConvertAll(votes, vote => vote.Weight);
        Array.Sort(values, weights);
        double below = weights[0];
        for (int k = 0, i = 0; k < probabilities.Length; k++)
        {
            while (below < probabilities[k] && i + 1 < values.Length)
            {
                below += weights[++i];
            }

            quantiles[k] = values[i];
        }
    }
}
