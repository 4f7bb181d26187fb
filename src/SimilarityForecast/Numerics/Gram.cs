using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Numerics;

/// <summary>The weighted sums of products of every two columns, which is all that least squares needs of the rows.</summary>
internal sealed class Gram
{
    /// <summary>Rows wait in a batch that fits the cache. Its sums are short enough for floats, and are then added up as doubles.</summary>
    private const int Batch = 64;

    private const int TileRows = 4;

    private readonly int _columns, _stride;
    private readonly float[] _batch;
    private readonly double[] _sums;
    private int _waiting;

    public Gram(int columns)
    {
        int tile = 2 * Vector<float>.Count;
        (_columns, _stride) = (columns, (columns + tile - 1) / tile * tile);
        (_batch, _sums) = (new float[Batch * _stride], new double[_stride * _stride]);
    }

    public void Add(ReadOnlySpan<float> row, double weight)
    {
        TensorPrimitives.Multiply(row, (float)Math.Sqrt(weight), _batch.AsSpan(_waiting * _stride, _columns));
        if (++_waiting == Batch)
        {
            Flush();
        }
    }

    /// <summary>The sums as a symmetric matrix, row by row.</summary>
    public double[] ToMatrix()
    {
        Flush();
        double[] matrix = new double[_columns * _columns];
        for (int i = 0; i < _columns; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                matrix[(i * _columns) + j] = matrix[(j * _columns) + i] = _sums[(i * _stride) + j];
            }
        }

        return matrix;
    }

    /// <summary>
    /// Adds the batch to the lower triangle, a tile of four rows and two vectors at a time, whose sums stay in registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flush()
    {
        int lanes = Vector<float>.Count, stride = _stride, waiting = _waiting;
        for (int i = 0; i < _columns; i += TileRows)
        {
            for (int j = 0; j < i + TileRows; j += 2 * lanes)
            {
                Vector<float> a0 = default, a1 = default, b0 = default, b1 = default, c0 = default, c1 = default, d0 = default, d1 = default;
                for (int r = 0; r < waiting; r++)
                {
                    ref float row = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_batch), r * stride);
                    ref float left = ref Unsafe.Add(ref row, i);
                    Vector<float> first = Vector.LoadUnsafe(ref row, (nuint)j), second = Vector.LoadUnsafe(ref row, (nuint)(j + lanes));
                    Vector<float> a = new(left), b = new(Unsafe.Add(ref left, 1)), c = new(Unsafe.Add(ref left, 2)), d = new(
                        Unsafe.Add(ref left, 3));
                    a0 = Native.MultiplyAdd(a, first, a0);
                    a1 = Native.MultiplyAdd(a, second, a1);
                    b0 = Native.MultiplyAdd(b, first, b0);
                    b1 = Native.MultiplyAdd(b, second, b1);
                    c0 = Native.MultiplyAdd(c, first, c0);
                    c1 = Native.MultiplyAdd(c, second, c1);
                    d0 = Native.MultiplyAdd(d, first, d0);
                    d1 = Native.MultiplyAdd(d, second, d1);
                }

                Store((i * stride) + j, a0, a1);
                Store(((i + 1) * stride) + j, b0, b1);
                Store(((i + 2) * stride) + j, c0, c1);
                Store(((i + 3) * stride) + j, d0, d1);
            }
        }

        _waiting = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(int at, Vector<float> first, Vector<float> second)
    {
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(_sums.AsSpan(at, 2 * Vector<float>.Count));
        sums[0] += Vector.WidenLower(first);
        sums[1] += Vector.WidenUpper(first);
        sums[2] += Vector.WidenLower(second);
        sums[3] += Vector.WidenUpper(second);
    }
}
