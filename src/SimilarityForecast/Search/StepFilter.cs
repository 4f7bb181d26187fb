using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Search;

/// <summary>Correlates a query with a block of windows in single precision, within a known error.</summary>
/// <remarks>
/// A normalized query sums to 0, so its dot product with a window is <c>-Σ C[i] step[i]</c> (summation by parts), where <c>C</c> is
/// the query's running sum. Steps carry no level, which is why <see cref="float"/> is enough. With segments of more than one value,
/// the same holds for the steps between the segments' means, and gives the part of the correlation that those means explain.
/// </remarks>
/// <param name="length">The number of values in a window.</param>
/// <param name="segment">The number of values in a segment. Values left over at a window's end belong to none.</param>
internal sealed class StepFilter(int length, int segment)
{
    /// <summary>The relative error of rounding to <see cref="float"/>, 2^-24.</summary>
    private const double Rounding = 1.0 / (1 << 24);

    /// <summary>About 2^80. Steps beyond it belong to windows that are not screened, and steps below its inverse do not count.</summary>
    private const double LargestStep = 1.2e24;

    private float[] _steps = [];
    private int _known;

    public int Segment => segment;

    /// <summary>The number of coefficients, one for each step between a window's segments.</summary>
    public int Taps { get; } = (length / segment) - 1;

    /// <summary>Takes in the steps of a table's new windows, in a unit that keeps most of them near 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Extend(WindowTable table, double unit)
    {
        int reach = (Taps - 1) * segment;
        Growth.Reserve(ref _steps, (Block.CountFor(table.Count) * Block.Size) + reach);
        ReadOnlySpan<double> values = table.Values;
        double factor = 1 / (unit * segment);
        for (int t = _known; t < table.Count + reach; t++)
        {
            double sum = 0;
            for (int i = t; i < t + segment; i++)
            {
                sum += values[i + segment] - values[i];
            }

            double step = Native.Max(Native.Min(sum * factor, LargestStep), -LargestStep);
            _steps[t] = Math.Abs(step) < 1 / LargestStep ? 0 : (float)step;
        }

        _known = table.Count + reach;
    }

    /// <summary>Writes the coefficients of a z-normalized query, and returns the most that a correlation can be off with them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Design(ReadOnlySpan<double> query, Span<float> coefficients)
    {
        double total = 0;
        foreach (double value in query[..((Taps + 1) * segment)])
        {
            total += value;
        }

        double mean = total / (Taps + 1), share = 1.0 / (length - 1), running = 0, squares = 0;
        for (int tap = 0; tap < Taps; tap++)
        {
            foreach (double value in query.Slice(tap * segment, segment))
            {
                running += value;
            }

            running -= mean;
            squares += running * running;
            coefficients[tap] = (float)(running * share);
        }

        // Each product is rounded at most Taps + 8 times. By Cauchy-Schwarz the products' magnitudes sum to at most |C| |step|,
        // and |step| <= 2 sd sqrt((l - 1) / segment). The constant covers the arithmetic around the sum, and the tie band.
        return (float)((1.01 * (Taps + 8) * Rounding * 2 * Math.Sqrt(squares * share / segment)) + 1e-6);
    }

    /// <summary>Writes minus the correlation of each window of a block, and returns each lane's least.</summary>
    /// <param name="block">A block that <see cref="Extend"/> has reached.</param>
    /// <param name="coefficients">From <see cref="Design"/>.</param>
    /// <param name="scales">The first of the block's inverse deviations, in the steps' unit.</param>
    /// <param name="results">The first of <see cref="Block.Size"/> results.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Correlate(int block, ReadOnlySpan<float> coefficients, ref float scales, ref float results)
    {
        Debug.Assert(((block + 1) * Block.Size) + ((coefficients.Length - 1) * segment) <= _steps.Length, "The block's steps exist.");
        int width = Vector<float>.Count;
        nint stride = segment;
        var least = new Vector<float>(float.PositiveInfinity);

        // Eight sums in flight hide the latency of a multiply-add. At 512 bits a block has only four vectors.
        for (int first = 0; first < Block.Size; first += 8 * width)
        {
            ref float steps = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_steps), (block * Block.Size) + first);
            Vector<float> s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default, s6 = default, s7 = default;
            foreach (float coefficient in coefficients)
            {
                var c = new Vector<float>(coefficient);
                s0 = Native.MultiplyAdd(c, At(ref steps, 0), s0);
                s1 = Native.MultiplyAdd(c, At(ref steps, 1), s1);
                s2 = Native.MultiplyAdd(c, At(ref steps, 2), s2);
                s3 = Native.MultiplyAdd(c, At(ref steps, 3), s3);
                if (8 * Vector<float>.Count <= Block.Size)
                {
                    s4 = Native.MultiplyAdd(c, At(ref steps, 4), s4);
                    s5 = Native.MultiplyAdd(c, At(ref steps, 5), s5);
                    s6 = Native.MultiplyAdd(c, At(ref steps, 6), s6);
                    s7 = Native.MultiplyAdd(c, At(ref steps, 7), s7);
                }

                steps = ref Unsafe.Add(ref steps, stride);
            }

            least = Native.Min(least, Finish(s0, s1, s2, s3, ref Unsafe.Add(ref scales, first), ref Unsafe.Add(ref results, first)));
            if (8 * Vector<float>.Count <= Block.Size)
            {
                least = Native.Min(least, Finish(s4, s5, s6, s7, ref Unsafe.Add(ref scales, first + (4 * width)), ref Unsafe.Add(ref results, first + (4 * width))));
            }
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> At(ref float values, int vector) => Vector.LoadUnsafe(ref values, (nuint)(vector * Vector<float>.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Finish(Vector<float> s0, Vector<float> s1, Vector<float> s2, Vector<float> s3, ref float scales, ref float results) =>
        Native.Min(
            Native.Min(Scale(s0, 0, ref scales, ref results), Scale(s1, 1, ref scales, ref results)),
            Native.Min(Scale(s2, 2, ref scales, ref results), Scale(s3, 3, ref scales, ref results)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Scale(Vector<float> sum, int vector, ref float scales, ref float results)
    {
        Vector<float> result = sum * At(ref scales, vector);
        result.StoreUnsafe(ref results, (nuint)(vector * Vector<float>.Count));
        return result;
    }
}
