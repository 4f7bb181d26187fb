namespace SimilarityForecast.Reference;

/// <summary>The learned similarity's forest, from the rules in docs/learned.md: whole trees, one feature at a time, with lists of rows.</summary>
/// <param name="features">The features of each example.</param>
/// <param name="outcomes">Their outcomes.</param>
/// <param name="blocks">Their blocks.</param>
/// <param name="smallestLeaf">The fewest rows in a leaf.</param>
public sealed class NaiveForest(short[][] features, float[] outcomes, int[] blocks, int smallestLeaf)
{
    private const int Trees = 48, Sampled = 128;

    /// <summary>Each example's weight for a query: over the trees, the mean of 1 over the size of the leaf that holds both.</summary>
    public double[] Weights(short[] query)
    {
        double[] weights = new double[outcomes.Length];
        for (int tree = 0; tree < Trees; tree++)
        {
            ulong path = Mix((ulong)tree), pair = Mix((ulong)(tree - (tree % 2)));
            int[] rows = [.. Enumerable.Range(0, outcomes.Length).Where(row => (int)(Mix(pair + (ulong)blocks[row]) % 2) != tree % 2)];
            rows = tree % 2 == 0 ? rows : [.. rows.Reverse()];
            while (rows.Length >= 4 * smallestLeaf && BestSplit(rows, path) is (int feature, int cut))
            {
                bool above = query[feature] > cut;
                (rows, path) = ([.. rows.Where(row => features[row][feature] > cut == above)], Mix(path + (above ? 1UL : 0)));
            }

            Array.ForEach(rows, row => weights[row] += 1.0 / rows.Length / Trees);
        }

        return weights;
    }

    private static ulong Mix(ulong x)
    {
        x += 0x9E3779B97F4A7C15;
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }

    private (int Feature, int Cut)? BestSplit(int[] rows, ulong path)
    {
        int count = Math.Min(rows.Length, Sampled), fewest = Math.Clamp(2 * smallestLeaf * count / rows.Length, 1, smallestLeaf);
        int[] sample = [.. Enumerable.Range(0, count).Select(i => rows[(long)i * rows.Length / count])];
        float mean = sample.Aggregate(0f, (sum, row) => sum + outcomes[row]) / count, size = sample.Aggregate(0f, (sum, row) => sum + Math.Abs(outcomes[row] - mean));
        int[] y = [.. sample.Select(row => size > 0 ? Math.Clamp((int)((outcomes[row] - mean) * (127 * count / (3 * size))), -127, 127) : 0)];
        ((int, int)? best, float most) = (null, 0);
        for (int feature = 0; feature < features[0].Length; feature++)
        {
            ulong draw = Mix(path ^ ((ulong)(feature - (feature % 8) + 1) << 32));
            int Drawn(ulong bits) => features[sample[(int)(bits / 4294967296.0 * count)]][feature];
            int cut = (int)Math.Floor((Drawn(draw & uint.MaxValue) + Drawn(draw >> 32)) / 2.0);
            int[] above = [.. y.Where((_, i) => features[sample[i]][feature] > cut)];
            float excess = (above.Sum() * count) - (above.Length * y.Sum()), gain = excess * excess / (above.Length * (count - above.Length));
            if (Mix(~path + (ulong)feature) % 100 < 60 && Math.Min(above.Length, count - above.Length) >= fewest && gain > most)
            {
                (best, most) = ((feature, cut), gain);
            }
        }

        return best;
    }
}
