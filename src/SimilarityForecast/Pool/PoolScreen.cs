using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimilarityForecast.Search;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Pool;

/// <summary>
/// Rules out nearly all of a pool's windows in single precision, with an error bound, so that only a few are measured exactly.
/// </summary>
/// <remarks>
/// A squared distance is <c>|q|² + |c|² - 2 q·c</c>, and <c>q·c</c> comes from one sliding product with the series, so no window is stored.
/// Each series is centered and counted in its mean step, which keeps it within a float's range. A block is a vector of adjoining windows.
/// </remarks>
internal sealed class PoolScreen
{
    /// <summary>Twice a float's unit roundoff.</summary>
    private const float Epsilon = 1f / (1 << 23);

    /// <summary>Blocks that are multiplied together, to hide the latency of each sum.</summary>
    private const int Together = 4;

    private readonly float[] _values;
    private readonly Block[] _blocks;

    public PoolScreen(PoolSeries[] pool, WindowShape shape)
    {
        Shape = shape;
        int blocks = pool.Sum(series => Ceiling(shape.Windows(series), Width));
        _blocks = new Block[Ceiling(blocks, Together) * Together];
        Array.Fill(_blocks, new Block { Norms = new(float.NaN) });
        _values = new float[pool.Select(shape.Windows).Where(windows => windows > 0).Sum(windows => windows + shape.Length - 1) + Width];
        for (int series = 0, block = 0, start = 0; series < pool.Length; series++)
        {
            if (shape.Windows(pool[series]) is > 0 and int windows)
            {
                Lay(pool[series], series, start, _blocks.AsSpan(block, Ceiling(windows, Width)));
                block += Ceiling(windows, Width);
                start += windows + shape.Length - 1;
            }
        }
    }

    public WindowShape Shape { get; }

    private static int Width => Vector<float>.Count;

    /// <summary>The windows that may be among the nearest <paramref name="count"/> outside the excluded series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<(int Series, int End)> Survivors(double[] query, int count, HashSet<int> excluded)
    {
        float[] weights = new float[Shape.Length];
        double sum = 0, magnitude = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            double weight = 2 * query[i] * Shape.Roots[i];
            (weights[i], sum, magnitude) = ((float)weight, sum + weight, magnitude + Math.Abs(weight));
        }

        Vector<float> norm = new((float)TensorPrimitives.SumOfSquares<double>(query)), weightSum = new((float)sum), drift = new((float)(2 * query[^1]));

        // The product and the level's share of it are each off by at most a roundoff per term, of the largest value times the weights.
        var slack = new Vector<float>((float)((weights.Length + 8) * Epsilon * magnitude));
        var shortlist = new Shortlist(count);
        Span<Vector<float>> products = stackalloc Vector<float>[Together];
        for (int first = 0; first < _blocks.Length; first += Together)
        {
            ReadOnlySpan<Block> blocks = _blocks.AsSpan(first, Together);
            Multiply(weights, blocks, products);
            for (int i = 0; i < Together; i++)
            {
                ref readonly Block block = ref blocks[i];
                Vector<float> norms = norm + block.Norms;
                Vector<float> squares = norms - (block.InverseScales * (products[i] - (block.Levels * weightSum))) - (drift * block.Drifts);
                Vector<float> errors = (block.InverseScales * slack * block.Largest) + (norms * (8 * Epsilon));
                if (Vector.LessThanOrEqualAny(squares - errors, new Vector<float>(shortlist.Bound)) && !excluded.Contains(block.Series))
                {
                    shortlist.Offer(block.Series, block.FirstEnd, squares - errors, squares + errors);
                }
            }
        }

        return shortlist.Survivors();
    }

    private static int Ceiling(int count, int size) => (count + size - 1) / size;

    /// <summary>Unchecked: the values end with a vector to spare, so every lane of every block lies within them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Multiply(float[] weights, ReadOnlySpan<Block> blocks, Span<Vector<float>> products)
    {
        ref float values = ref MemoryMarshal.GetArrayDataReference(_values);
        ref float first = ref Unsafe.Add(ref values, blocks[0].Start), second = ref Unsafe.Add(ref values, blocks[1].Start);
        ref float third = ref Unsafe.Add(ref values, blocks[2].Start), fourth = ref Unsafe.Add(ref values, blocks[3].Start);
        Vector<float> a = default, b = default, c = default, d = default;
        for (int i = 0; i < weights.Length; i++)
        {
            var weight = new Vector<float>(weights[i]);
            a = Native.MultiplyAdd(weight, Vector.LoadUnsafe(ref first, (uint)i), a);
            b = Native.MultiplyAdd(weight, Vector.LoadUnsafe(ref second, (uint)i), b);
            c = Native.MultiplyAdd(weight, Vector.LoadUnsafe(ref third, (uint)i), c);
            d = Native.MultiplyAdd(weight, Vector.LoadUnsafe(ref fourth, (uint)i), d);
        }

        (products[0], products[1], products[2], products[3]) = (a, b, c, d);
    }

    /// <summary>Writes a series' values from <paramref name="start"/> on, and its windows' blocks.</summary>
    private void Lay(PoolSeries series, int index, int start, Span<Block> blocks)
    {
        int windows = Shape.Windows(series), padding = Shape.Length - 1 - Shape.FirstEnd;
        double least = TensorPrimitives.Min<double>(series.Values), most = TensorPrimitives.Max<double>(series.Values);
        double center = (least + most) / 2, step = series.MeanStep;
        for (int i = 0; i < windows + Shape.Length - 1; i++)
        {
            _values[start + i] = (float)((series.Values[Math.Max(0, i - padding)] - center) / step);
        }

        double[] features = new double[Shape.Features];
        for (int window = 0; window < windows; window++)
        {
            ref Block block = ref blocks[window / Width];
            int end = Shape.FirstEnd + window, lane = window % Width;
            if (lane == 0)
            {
                (block.Series, block.FirstEnd, block.Start, block.Largest) = (index, end, start + window, (float)((most - center) / step));
            }

            block.InverseScales = block.InverseScales.WithElement(lane, (float)(step / Shape.Describe(series, end, features)));
            block.Levels = block.Levels.WithElement(lane, (float)((series.Levels[end] - center) / step));
            block.Norms = block.Norms.WithElement(lane, (float)TensorPrimitives.SumOfSquares<double>(features));
            block.Drifts = block.Drifts.WithElement(lane, (float)features[^1]);
        }
    }

    /// <summary>A lane without a window has a norm of NaN, which passes no comparison.</summary>
    private struct Block
    {
        public Vector<float> Levels, InverseScales, Norms, Drifts;
        public int Series, FirstEnd, Start;

        /// <summary>The largest magnitude of the series' values.</summary>
        public float Largest;
    }
}
