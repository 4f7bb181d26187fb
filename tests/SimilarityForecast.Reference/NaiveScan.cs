namespace SimilarityForecast.Reference;

/// <summary>Scores every window at every step, one value at a time. The scan itself allocates nothing.</summary>
public sealed class NaiveScan(NaiveKnn knn, double[] x)
{
    private readonly int _l = knn.Window;
    private readonly double[] _distances = new double[x.Length];
    private readonly double[] _query = new double[knn.Window];
    private readonly double[] _window = new double[knn.Window];

    public NaiveForecast Predict(int horizon)
    {
        var path = new List<double>(x[^_l..]);
        var neighbors = new NaiveNeighbor[horizon][];
        for (int step = 0; step < horizon; step++)
        {
            (double value, neighbors[step]) = Step([.. path[^_l..]], step);
            path.Add(value);
        }

        return new([.. path[_l..]], neighbors);
    }

    /// <summary>One forecast, from a query whose last values are the forecasts of the steps before.</summary>
    public (double Value, NaiveNeighbor[] Neighbors) Step(double[] query, int step)
    {
        int n = x.Length;
        int last = Math.Min(n - _l - 1, knn.Method switch
        {
            NaiveMethod.Tspi => n + step - (2 * _l) - 1,
            NaiveMethod.Tsp => n + step - (2 * _l),
            _ => int.MaxValue,
        });
        Span<double> distances = _distances.AsSpan(0, last + 1);
        if (knn.Method == NaiveMethod.Tspi)
        {
            ScoreNormalized(query, distances);
        }
        else
        {
            int length = knn.Method == NaiveMethod.Hybrid && knn.AvoidBias && step > 0 ? _l - 1 : _l;
            if (!ScoreRaw(query, length, distances, onlyCorrelated: knn.Method == NaiveMethod.Hybrid))
            {
                ScoreRaw(query, length, distances, onlyCorrelated: false);
            }
        }

        NaiveNeighbor[] neighbors = Pick(query, distances);
        double value = knn.Ensemble(neighbors, query[^1]);
        if (knn.Method == NaiveMethod.Tspi)
        {
            double magnitude = Math.Max(query.Max(Math.Abs), neighbors.Max(near => Math.Max(Math.Abs(near.Last), Math.Abs(near.Next))));
            value = Math.Abs(value - query[^1]) <= 1e-14 * magnitude ? query[^1] : value;
        }

        return (value, neighbors);
    }

    private void ScoreNormalized(double[] query, Span<double> distances)
    {
        NaiveStatistics.Normalize(query, _query);
        double complexity = knn.Complexity?.Invoke(_query) ?? 1;
        for (int j = 0; j < distances.Length; j++)
        {
            NaiveStatistics.Normalize(x.AsSpan(j, _l), _window);
            distances[j] = knn.Distance(_query, _window) * NaiveEstimates.Factor(complexity, knn.Complexity?.Invoke(_window) ?? 1);
        }
    }

    private bool ScoreRaw(double[] query, int length, Span<double> distances, bool onlyCorrelated)
    {
        bool any = false;
        for (int j = 0; j < distances.Length; j++)
        {
            bool kept = !onlyCorrelated || NaiveDistances.UncenteredCorrelation(query, x.AsSpan(j, _l)) > knn.Threshold;
            distances[j] = kept ? knn.Distance(query.AsSpan(0, length), x.AsSpan(j, length)) : double.NaN;
            any |= kept;
        }

        return any;
    }

    /// <summary>NaN marks a window that is out of the running: it fails every comparison.</summary>
    private NaiveNeighbor[] Pick(double[] query, Span<double> distances)
    {
        double floor = knn.Method == NaiveMethod.Tspi || knn.IsAngular ? 1 : 0;
        int apart = knn.Method == NaiveMethod.Tspi ? _l : 0;
        var neighbors = new List<NaiveNeighbor>();
        while (neighbors.Count < knn.Neighbors)
        {
            double best = double.PositiveInfinity;
            foreach (double distance in distances)
            {
                if (distance < best)
                {
                    best = distance;
                }
            }

            double tied = best + (1e-9 * Math.Max(best, floor));
            int j = distances.Length - 1;
            while (j >= 0 && !(distances[j] <= tied))
            {
                j--;
            }

            if (j < 0)
            {
                break;
            }

            neighbors.Add(knn.Method == NaiveMethod.Tspi ? Rescale(query, j, distances[j]) : new(j, distances[j], x[j + _l - 1], x[j + _l]));
            distances[Math.Max(0, j - apart)..Math.Min(distances.Length, j + apart + 1)].Fill(double.NaN);
        }

        return [.. neighbors];
    }

    private NaiveNeighbor Rescale(double[] query, int j, double distance)
    {
        (double queryMean, double querySd) = NaiveStatistics.FromFirst(query);
        (double mean, double sd) = NaiveStatistics.FromFirst(x.AsSpan(j, _l));
        if (knn.Rescaling == NaiveRescaling.Inclusive && !(sd > querySd * (1 + 1e-9)))
        {
            (mean, sd) = NaiveStatistics.FromFirst(x.AsSpan(j, _l + 1));
        }

        double gain = sd == 0 ? 1 : querySd / sd;
        double last = query[0] + (queryMean + (gain * (x[j + _l - 1] - x[j] - mean)));
        double g = knn.Rescaling == NaiveRescaling.Capped ? Math.Min(gain, 1.5) : gain;
        return new(j, distance, last, last + (g * (x[j + _l] - x[j + _l - 1])));
    }
}
