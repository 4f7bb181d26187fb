using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>A quicker first pass for long windows: a filter on the means of short segments, and a bound on what those leave out.</summary>
/// <param name="length">The number of values in a window.</param>
internal sealed class CoarseScreen(int length)
{
    /// <summary>From this length on, the pass discards enough blocks to pay for itself.</summary>
    public const int ShortestWindow = 48;

    private float[] _residuals = [];
    private int _count;

    public StepFilter Filter { get; } = new(length, length < 160 ? 4 : length < 640 ? 8 : 16);

    /// <summary>Each window's <see cref="Residual(ReadOnlySpan{double})"/>, in the slots of <see cref="Filter"/>.</summary>
    public float[] Residuals => _residuals;

    /// <summary>An upper bound on the share of a z-normalized window's norm that its segment means leave unexplained.</summary>
    public float Residual(ReadOnlySpan<double> window)
    {
        int segment = Filter.Segment, segments = length / segment;
        double total = 0, squares = 0;
        for (int first = 0; first < segments * segment; first += segment)
        {
            double sum = 0;
            foreach (double value in window.Slice(first, segment))
            {
                sum += value;
            }

            total += sum;
            squares += sum * sum;
        }

        return (float)Residual<OneLane>((squares - (total * total / segments)) / (segment * (length - 1.0)), length).Value;
    }

    /// <summary>Takes in the table's new windows, which the fine filter already has.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Extend(WindowTable table, StepFilter fine, double unit)
    {
        Filter.Reserve(Block.CountFor(table.Count));
        Growth.Reserve(ref _residuals, Block.CountFor(table.Count) * Block.Size);
        VectorLanes share = Filter.Segment / (length - 1.0);
        var stretch = new Stretch(table, _count);
        while (stretch.MoveNext())
        {
            Filter.Take(stretch, unit);
            Span<double> scales = stretch.Scratch, residuals = stretch.Spreads;
            for (int i = 0; i < stretch.Count; i++)
            {
                scales[i] = fine.Scales[fine.Slot(stretch.First + i)];
            }

            for (int i = 0; i < stretch.Count; i += VectorLanes.Count)
            {
                VectorLanes explained = Lanes.Load<VectorLanes>(residuals, i) * Lanes.Square(Lanes.Load<VectorLanes>(scales, i)) * share;
                Lanes.Store(Residual(explained, length), residuals, i);
            }

            Filter.Deal(scales[..stretch.Count], stretch.First, Filter.Scales);
            Filter.Deal(residuals[..stretch.Count], stretch.First, _residuals);
        }

        stretch.Dispose();
        _count = table.Count;
    }

    /// <summary>The root of what is not explained, with room for the rounding of a scale to single precision, and of sums over a window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Residual<T>(T explained, double length)
        where T : unmanaged, ILanes<T> => T.Sqrt(T.Max(1 - explained, 0) + (2e-7 + (1e-15 * length * length)));
}
