using SimilarityForecast.Data;

namespace SimilarityForecast;

/// <summary>Where a forecast's weight lies: on past moments, and on methods that use none.</summary>
internal sealed record MomentWeights(PastMoment[] Moments, Share[] Others)
{
    /// <summary>Of a longer horizon, this many steps at even distances stand for all.</summary>
    private const int MostSteps = 1000;

    public static MomentWeights Of(Forecast forecast)
    {
        var tally = new Tally();
        tally.Add(forecast, forecast.Explanation.Method ?? "The predictor", 1);
        return new(
            [.. tally.Moments.Values.Select(moment => moment.ToMoment(forecast.Values.Length)).OrderByDescending(moment => moment.Weight).ThenByDescending(moment => moment.Index)],
            [.. tally.Others.Select(other => new Share(other.Key, other.Value)).OrderByDescending(share => share.Weight)]);
    }

    private sealed class Tally
    {
        public Dictionary<(string? Name, int? Series, int End), Votes> Moments { get; } = [];

        public Dictionary<string, double> Others { get; } = [];

        public void Add(Forecast forecast, string name, double weight)
        {
            foreach (MemberForecast member in forecast.Members.Where(member => member.Weight > 0))
            {
                Add(member.Forecast, member.Name, weight * member.Weight);
            }

            int steps = forecast.Members.Count > 0 ? 0 : Math.Min(forecast.Values.Length, MostSteps);
            for (int i = 0; i < steps; i++)
            {
                int step = forecast.Dates.ModelStep((int)((long)i * forecast.Values.Length / steps));
                IReadOnlyList<Neighbor> neighbors = forecast.Explanation.Neighbors?[step] ?? [];
                if (neighbors.Count == 0)
                {
                    Others[name] = Others.GetValueOrDefault(name) + (weight / steps);
                    continue;
                }

                double[] shares = neighbors.Any(neighbor => neighbor.Weight > 0) ? [.. neighbors.Select(neighbor => neighbor.Weight)]
                    : forecast.Explanation.Past?.Weigh?.Invoke(neighbors) ?? [.. neighbors.Select(_ => 1.0)];
                double unit = weight / steps / shares.Sum();
                foreach ((Neighbor neighbor, double share) in neighbors.Zip(shares).Where(vote => vote.Second > 0))
                {
                    Add(forecast.Explanation.Past, neighbor, step, unit * share);
                }
            }
        }

        private void Add(Past? past, Neighbor neighbor, int step, double weight)
        {
            int end = neighbor.Start + neighbor.Length - 1, moment = past?.Iterated == false ? end : Math.Max(0, end - step);
            Observations? source = past?.Source(neighbor.Series);

            // Members may each have a pool of their own, so an index alone does not tell a series.
            var key = (neighbor.Series is null ? null : source?.Name, neighbor.Series, moment);
            if (!Moments.TryGetValue(key, out Votes? votes))
            {
                Moments[key] = votes = new Votes(source, past?.Series, neighbor.Series, moment);
            }

            votes.Add(weight, neighbor.Length, step);
        }
    }

    /// <summary>The sums for one moment.</summary>
    private sealed class Votes(Observations? then, Observations? now, int? series, int end)
    {
        private readonly (double Then, double Now)[] _covariates = new (double, double)[now?.Covariates.Length ?? 0];
        private double _weight;
        private int _length;

        public void Add(double weight, int length, int step)
        {
            (_weight, _length) = (_weight + weight, Math.Max(_length, length));
            for (int i = 0; i < _covariates.Length; i++)
            {
                Covariate covariate = now!.Covariates[i];
                int ahead = covariate.IsKnownAhead ? step + 1 : 0;
                _covariates[i].Then += weight * At(then?.Covariates.FirstOrDefault(other => other.Name == covariate.Name), end + ahead);
                _covariates[i].Now += weight * At(covariate, now.Length - 1 + ahead);
            }
        }

        public PastMoment ToMoment(int horizon) => new(then, end, _length, horizon)
        {
            Series = series,
            Weight = _weight,
            Covariates = [.. _covariates.Select((sum, i) => new CovariateMatch(now!.Covariates[i].Name, sum.Then / _weight, sum.Now / _weight))],
        };

        private static double At(Covariate? covariate, int index) => covariate?.Column[index] ?? double.NaN;
    }
}
