using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Search;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Pool;

/// <summary>A pool's windows of one length, as it compares them: their values from their level, in their own scale, and the series' drift up to them.</summary>
/// <param name="windows">By start. Those that end too early for this length come first.</param>
/// <param name="length">The number of values in a window.</param>
/// <param name="horizon">The number of values that follow each.</param>
internal sealed class PoolSpace(PoolWindow[] windows, int length, int horizon) : IWindowSpace
{
    /// <summary>The drift counts as about a tenth of the window, and is clipped so that it never decides alone.</summary>
    private const double DriftWeight = 0.3, LargestDrift = 4;

    /// <summary>Squared differences are weighted from 0.5 at the oldest value to 1.5 at the latest.</summary>
    private readonly double[] _roots = [.. Enumerable.Range(0, length).Select(i => Math.Sqrt(0.5 + ((double)i / (length - 1))))];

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

    /// <summary>Also leaves each window's scale in the batch.</summary>
    public void Read(WindowBatch batch) => Read(batch, windows);

    /// <summary>Writes the point of a window from outside the pool, and returns its scale.</summary>
    public double Read(PoolWindow window, WindowBatch batch, Span<double> point)
    {
        batch.Reset(Dimensions);
        batch.Add(0);
        Read(batch, new ReadOnlySpan<PoolWindow>(in window));
        for (int row = 0; row < point.Length; row++)
        {
            point[row] = batch.Rows[row * WindowBatch.Size];
        }

        return batch.Scales[0];
    }

    [MethodImpl(Jit.Kernel)]
    private void Read(WindowBatch batch, ReadOnlySpan<PoolWindow> byStart)
    {
        ReadOnlySpan<int> starts = batch.Starts;
        Span<double> rows = batch.Rows;
        for (int lane = 0; lane < starts.Length; lane++)
        {
            // Half a step keeps a window that happens to be flat from being magnified.
            ref readonly PoolWindow window = ref byStart[starts[lane]];
            (batch.Scales[lane], rows[(length * WindowBatch.Size) + lane]) = (window.MeanStep / 2, window.Drift * horizon);
        }

        for (int lane = 0; lane < starts.Length; lane++)
        {
            ref readonly PoolWindow window = ref byStart[starts[lane]];
            int padding = Math.Max(0, length - 1 - window.End);
            for (int row = 0; row < padding; row++)
            {
                rows[(row * WindowBatch.Size) + lane] = window.Values[0] - window.Level;
            }

            batch.Lay(lane, window.Values.AsSpan(window.End + 1 - length + padding, length - padding), window.Level, padding);
        }

        batch.Run(new Rescale(_roots));
    }

    /// <summary>Adds each window's mean magnitude to its scale, and puts it in that scale.</summary>
    private readonly struct Rescale(double[] roots) : WindowBatch.IPass
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void WindowBatch.IPass.Run<T>(WindowBatch batch, int lane)
        {
            WindowLanes<T> windows = batch.Windows<T>(lane);
            Span<double> rows = batch.Rows;
            int length = roots.Length;
            T sum = 0;
            for (int row = 0; row < length; row++)
            {
                sum += T.Abs(windows[row]);
            }

            T scale = (sum / length) + Lanes.Load<T>(batch.Scales, lane), inverse = 1 / scale;
            Lanes.Store(scale, batch.Scales, lane);
            for (int row = 0; row < length; row++)
            {
                Lanes.Store(windows[row] * roots[row] * inverse, rows, (row * WindowBatch.Size) + lane);
            }

            T drift = T.Max(T.Min(windows[length] * inverse, LargestDrift), -LargestDrift);
            Lanes.Store(DriftWeight * Math.Sqrt(length) * drift, rows, (length * WindowBatch.Size) + lane);
        }
    }
}
