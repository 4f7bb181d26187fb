using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Search;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Pool;

/// <summary>
/// A pool's windows of one length, as it compares them: their values from their level, in their own scale, and the series' drift up to
/// them.
/// </summary>
/// <param name="windows">By start. Those that end too early for this length come first.</param>
/// <param name="length">The number of values in a window.</param>
/// <param name="horizon">The number of values that follow each.</param>
internal sealed class PoolSpace(PoolWindow[] windows, int length, int horizon) : IWindowSpace
{
    /// <summary>The drift counts as about a tenth of the window, and is clipped so that it never decides alone.</summary>
    private const double DriftWeight = 0.3, LargestDrift = 4;

    /// <summary>Squared differences are weighted from 0.5 at the oldest value to 1.5 at the latest.</summary>
    private readonly double[] _roots = [.. Enumerable.Range(0, length).Select(i => Math.Sqrt(0.5 + ((double)i / (length - 1))))];

    private readonly double _driftWeight = DriftWeight * Math.Sqrt(length);

    public int Length => length;

    public int Horizon => horizon;

    /// <summary>One for each value, then the drift.</summary>
    public int Dimensions => Length + 1;

    public int Rank => Dimensions;

    public int First { get; } = windows.TakeWhile(window => window.End < FirstEnd(length)).Count();

    public int End => windows.Length;

    public Frame<OneLane> Frame => new(0, 0, 1);

    /// <summary>The end of a series' first window, which is half padding, so that short series give windows too.</summary>
    public static int FirstEnd(int length) => (length - 1) / 2;

    /// <summary>Writes the point of a window, padded with its series' first value, and returns its scale.</summary>
    [MethodImpl(Jit.Kernel)]
    public double Describe(in PoolWindow window, Span<double> point)
    {
        ReadOnlySpan<double> roots = _roots, values = window.Values.AsSpan(0, window.End + 1);
        point = point[..(roots.Length + 1)];
        if (values.Length < roots.Length)
        {
            point.Fill(values[0]);
            values.CopyTo(point[(roots.Length - values.Length)..]);
            values = point[..^1];
        }

        values = values[^roots.Length..];
        int whole = roots.Length & -Vector<double>.Count;
        Vector<double> level = new(window.Level), sums = default;
        for (int i = 0; i < whole; i += Vector<double>.Count)
        {
            sums += Vector.Abs(Load(values, i) - level);
        }

        double sum = Vector.Sum(sums);
        foreach (double value in values[whole..])
        {
            sum += Math.Abs(value - window.Level);
        }

        // Half a step keeps a window that happens to be flat from being magnified.
        double scale = (sum / roots.Length) + (window.MeanStep / 2), inverse = 1 / scale;
        for (int i = 0; i < whole; i += Vector<double>.Count)
        {
            ((Load(values, i) - level) * Load(roots, i) * inverse).StoreUnsafe(ref point[i]);
        }

        for (int i = whole; i < roots.Length; i++)
        {
            point[i] = (values[i] - window.Level) * roots[i] * inverse;
        }

        point[^1] = _driftWeight * Native.Max(Native.Min(window.Drift * horizon * inverse, LargestDrift), -LargestDrift);
        return scale;
    }

    [MethodImpl(Jit.Kernel)]
    public void Read(WindowBatch batch)
    {
        Span<double> point = stackalloc double[Dimensions];
        for (int lane = 0; lane < batch.Count; lane++)
        {
            Describe(windows[batch.Starts[lane]], point);
            batch.Lay(lane, point);
        }
    }

    /// <summary>A window at a time, since laying long ones side by side would cost more than measuring them.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Measure(WindowBatch batch, ReadOnlySpan<double> query, double complexity, Span<double> distances)
    {
        // A short loop reads something of each window first, so that their cache misses overlap.
        ReadOnlySpan<int> starts = batch.Starts;
        for (int lane = 0; lane < distances.Length; lane++)
        {
            distances[lane] = windows[starts[lane]].Level;
        }

        Span<double> point = stackalloc double[Dimensions];
        for (int lane = 0; lane < distances.Length; lane++)
        {
            Describe(windows[starts[lane]], point);
            distances[lane] = TensorPrimitives.Distance<double>(query, point);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Load(ReadOnlySpan<double> values, int index) => Vector.LoadUnsafe(in values[index]);
}
