using System.Numerics.Tensors;

namespace SimilarityForecast.Pool;

/// <summary>What a pool compares of a window: its values from its level, in its own scale, and the series' drift up to it.</summary>
internal sealed class WindowShape
{
    /// <summary>The drift counts as about a tenth of the window, and is clipped so that it never decides alone.</summary>
    private const double DriftWeight = 0.3, LargestDrift = 4;

    private readonly double[] _roots;

    public WindowShape(int length, int horizon)
    {
        (Length, Horizon) = (length, horizon);

        // Squared differences are weighted from 0.5 at the oldest value to 1.5 at the latest.
        _roots = [.. Enumerable.Range(0, length).Select(i => Math.Sqrt(0.5 + ((double)i / (length - 1))))];
    }

    public int Length { get; }

    public int Horizon { get; }

    /// <summary>One for each value, then the drift.</summary>
    public int Features => Length + 1;

    /// <summary>The factor on each value's feature.</summary>
    public ReadOnlySpan<double> Roots => _roots;

    /// <summary>The end of a series' first window, which is half padding, so that short series give windows too.</summary>
    public int FirstEnd => (Length - 1) / 2;

    /// <summary>The number of a series' windows that a whole horizon follows.</summary>
    public int Windows(PoolSeries series) => series.HasShape ? Math.Max(0, series.Values.Length - Horizon - FirstEnd) : 0;

    /// <summary>Writes the features of the window that ends at an index, padded with the series' first value, and returns its scale.</summary>
    public double Describe(PoolSeries series, int end, Span<double> features)
    {
        Span<double> window = features[..Length];
        int padding = Math.Max(0, Length - 1 - end);
        double level = series.Levels[end], first = series.Values[0];
        window[..padding].Fill(first - level);
        TensorPrimitives.Subtract(series.Values.AsSpan((end + 1 - Length + padding)..(end + 1)), level, window[padding..]);

        // Half a step keeps a window that happens to be flat from being magnified.
        double scale = (TensorPrimitives.SumOfMagnitudes<double>(window) / Length) + (series.MeanStep / 2);
        TensorPrimitives.Multiply(window, _roots, window);
        TensorPrimitives.Multiply(window, 1 / scale, window);
        features[Length] = DriftWeight * Math.Sqrt(Length) * Math.Clamp((level - first) / (end + 1) * Horizon / scale, -LargestDrift, LargestDrift);
        return scale;
    }

    /// <summary>The Euclidean distance per value.</summary>
    public double Distance(ReadOnlySpan<double> query, ReadOnlySpan<double> window) => TensorPrimitives.Distance(query, window) / Math.Sqrt(Length);
}
