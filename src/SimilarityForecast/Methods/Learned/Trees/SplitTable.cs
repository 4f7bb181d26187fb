using System.Runtime.CompilerServices;

namespace SimilarityForecast.Learning;

/// <summary>The examples as the trees read them: features as shorts, by row for choosing a split and by column for making it.</summary>
internal sealed class SplitTable
{
    /// <summary>This many features share the two rows that give their cuts.</summary>
    public const int Group = 8;

    /// <summary>Rows are padded to the widest vector.</summary>
    private const int Lanes = 32;

    /// <summary>The steps to a standard deviation. The sum of two features then fits a short.</summary>
    private const float Resolution = 512;

    private readonly short[] _columns;
    private readonly float[] _outcomes;

    /// <param name="outcomes">What the splits should tell apart.</param>
    /// <param name="features">The number of features.</param>
    /// <param name="smallestLeaf">The fewest rows in a leaf.</param>
    public SplitTable(float[] outcomes, int features, int smallestLeaf)
    {
        (_outcomes, Features, Stride, SmallestLeaf) = (outcomes, features, (features + Lanes - 1) / Lanes * Lanes, smallestLeaf);
        (Cells, _columns) = (new short[outcomes.Length * Stride], GC.AllocateUninitializedArray<short>(outcomes.Length * features));
    }

    public int Features { get; }

    public int Stride { get; }

    public int SmallestLeaf { get; }

    /// <summary>The features, row by row.</summary>
    public short[] Cells { get; }

    /// <summary>Writes standardized features as shorts, and after them the ridge's prediction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Span<short> Quantize(ReadOnlySpan<float> features, float predicted, Span<short> cells)
    {
        for (int j = 0; j < features.Length; j++)
        {
            cells[j] = (short)(int)(features[j] * Resolution);
        }

        cells[^1] = (short)(int)(Math.Clamp(predicted, -Standardization.Farthest, Standardization.Farthest) * Resolution);
        return cells;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(int row, ReadOnlySpan<short> features)
    {
        features.CopyTo(Cells.AsSpan(row * Stride));
        for (int feature = 0; feature < features.Length; feature++)
        {
            _columns[(feature * _outcomes.Length) + row] = features[feature];
        }
    }

    public float Outcome(int row) => _outcomes[row];

    public ReadOnlySpan<short> Column(int feature) => _columns.AsSpan(feature * _outcomes.Length, _outcomes.Length);

    /// <summary>
    /// Takes rows at even distances: where each starts in <see cref="Cells"/>, and its outcome from -127 to 127. Gives the sum of those.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Sample(ReadOnlySpan<int> rows, Span<int> starts, Span<short> outcomes)
    {
        Span<float> values = stackalloc float[starts.Length];
        long stride = (((long)rows.Length << 32) + starts.Length - 1) / starts.Length;
        float sum = 0, size = 0;
        for (int i = 0; i < starts.Length; i++)
        {
            int row = rows[(int)((i * stride) >> 32)];
            starts[i] = row * Stride;
            sum += values[i] = _outcomes[row];
        }

        float mean = sum / values.Length;
        foreach (float value in values)
        {
            size += Math.Abs(value - mean);
        }

        // Beyond three mean deviations an outcome counts no more, which keeps a wild one from deciding the split.
        float factor = size > 0 ? 127 * values.Length / (3 * size) : 0;
        int total = 0;
        for (int i = 0; i < values.Length; i++)
        {
            total += outcomes[i] = (short)Math.Clamp((int)((values[i] - mean) * factor), -127, 127);
        }

        return total;
    }
}
