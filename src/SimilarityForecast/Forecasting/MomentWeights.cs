using SimilarityForecast.Data;

namespace SimilarityForecast;

/// <summary>Where a forecast's weight lies: on past moments, and on methods that use none.</summary>
internal sealed record MomentWeights(PastMoment[] Moments, Share[] Others)
{
    /// <summary>Of a longer horizon, this many steps at even distances stand for all.</summary>
    private const int MostSteps = 1000;

    public static MomentWeights Of(Forecast forecast)
    {
        if (forecast.Explanation.Basis is { } basis)
        {
            return Of(basis.Value);
        }

        var tally = new Tally();
        var present = new Present(forecast.Explanation.Past?.Series, forecast.Values.Length);
        tally.Add(forecast, forecast.Explanation.Method ?? "The predictor", 1);
        return new(
            [.. tally.Moments.Values.Select(moment => moment.ToMoment(present))
                .OrderByDescending(moment => moment.Weight).ThenByDescending(moment => moment.Index)],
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
                Moments[key] = votes = new Votes(source, neighbor.Series, moment);
            }

            votes.Add(weight, neighbor.Length);
        }
    }

    /// <summary>The sums for one moment.</summary>
    private sealed class Votes(Observations? then, int? series, int end)
    {
        private double _weight;
        private int _length;

        public void Add(double weight, int length) => (_weight, _length) = (_weight + weight, Math.Max(_length, length));

        public PastMoment ToMoment(Present present) => new(then, end, _length, present) { Series = series, Weight = _weight };
    }
}
