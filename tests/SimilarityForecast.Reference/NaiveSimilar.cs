namespace SimilarityForecast.Reference;

public readonly record struct NaiveStretch(int Series, int Start, double Distance);

/// <summary>Measures every stretch without a NaN, and picks the nearest one at a time.</summary>
public static class NaiveSimilar
{
    public static NaiveDistance Default { get; } = ((NaiveDistance)NaiveDistances.Euclidean).CorrectedBy(NaiveEstimates.SquaredDifference);

    /// <param name="series">A value or NaN for every step of each series.</param>
    /// <param name="sought">The values to search for.</param>
    /// <param name="chosen">Where they lie, if they are of one of the series.</param>
    /// <param name="count">The most stretches to pick.</param>
    /// <param name="distance">Of two z-normalized stretches.</param>
    public static List<NaiveStretch> Find(
        double[][] series, double[] sought, (int Series, int Start)? chosen, int count, NaiveDistance distance)
    {
        int length = sought.Length;
        double[] query = new double[length], window = new double[length];
        NaiveStatistics.Normalize(sought, query);
        List<NaiveStretch> left = [], picked = [];
        for (int i = 0; i < series.Length; i++)
        {
            for (int start = 0; start + length <= series[i].Length; start++)
            {
                double[] values = series[i][start..(start + length)];
                if (!values.Any(double.IsNaN))
                {
                    NaiveStatistics.Normalize(values, window);
                    left.Add(new(i, start, distance(query, window)));
                }
            }
        }

        if (chosen is { } own)
        {
            RemoveOverlaps(own.Series, own.Start);
        }

        while (picked.Count < count && left.Count > 0)
        {
            double best = left.Min(stretch => stretch.Distance);
            picked.Add(left.Last(stretch => stretch.Distance <= best + (1e-9 * Math.Max(best, 1))));
            RemoveOverlaps(picked[^1].Series, picked[^1].Start);
        }

        return picked;

        void RemoveOverlaps(int of, int start) =>
            left.RemoveAll(stretch => stretch.Series == of && Math.Abs(stretch.Start - start) < length);
    }
}
