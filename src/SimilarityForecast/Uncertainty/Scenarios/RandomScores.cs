namespace SimilarityForecast.Uncertainty;

/// <summary>
/// A fixed table of standard normal numbers. Reading a stretch of it costs nothing, and gives the same on every machine.
/// </summary>
internal static class RandomScores
{
    /// <summary>The numbers in a stretch: one for each pair of paths, rounded up to whole vectors.</summary>
    public const int Width = 512;

    private static readonly float[] Table = Shuffled(OriginGrid.MostOrigins + DependenceEstimator.OwnPaths);

    /// <summary>The start in <see cref="All"/> of the stretch that every series uses for the row that a path follows.</summary>
    public static int Shared(int path) => path * Width;

    /// <summary>The start of one of a series' own stretches. Two that start apart are independent, even where they overlap.</summary>
    public static int Own(int seed, int index) => (int)(Mix(((ulong)seed << 32) | (uint)index) % (ulong)(Table.Length - Width));

    public static ReadOnlySpan<float> All => Table;

    /// <summary>The output function of SplitMix64.</summary>
    public static ulong Mix(ulong state)
    {
        state += 0x9E37_79B9_7F4A_7C15;
        state = (state ^ (state >> 30)) * 0xBF58_476D_1CE4_E5B9;
        state = (state ^ (state >> 27)) * 0x94D0_49BB_1331_11EB;
        return state ^ (state >> 31);
    }

    /// <summary>Each stretch holds the same evenly spaced quantiles, in an order of its own.</summary>
    private static float[] Shuffled(int stretches)
    {
        float[] scores = [.. Enumerable.Range(0, Width).Select(i => (float)QuantileFunction.Score((i + 0.5) / Width))];
        float[] table = new float[stretches * Width];
        for (int start = 0; start < table.Length; start += Width)
        {
            for (int i = 0; i < Width; i++)
            {
                int other = start + (int)(Mix((ulong)(start + i)) % (ulong)(i + 1));
                table[start + i] = table[other];
                table[other] = scores[i];
            }
        }

        return table;
    }
}
