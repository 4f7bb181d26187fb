using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>The few directions in which a space's points vary most. They are orthonormal, so distances along them bound the Euclidean one from below.</summary>
internal sealed class PrincipalAxes
{
    /// <summary>Rough axes prune nearly as well as exact ones.</summary>
    private const int SampledBatches = 16, Rounds = 4;

    private const int Row = WindowBatch.Size;

    /// <summary>Keeps a sum of squares within <see cref="float"/>'s range. Clamping never lengthens a distance.</summary>
    private const double Farthest = 1e18;

    private readonly Frame<OneLane> _frame;

    /// <summary>A row for each dimension, with an axis in each lane.</summary>
    private readonly double[] _table;
    private readonly double[][] _axes;

    /// <summary>Finds the axes by orthogonal iteration, from the cosine transform's. Those that the sample does not span are 0.</summary>
    public PrincipalAxes(IWindowSpace space, int count)
    {
        (Count, _frame, int length) = (count, space.Frame, space.Dimensions);
        _axes = new double[count][];
        for (int axis = 0; axis < count; axis++)
        {
            _axes[axis] = new double[length];
            for (int i = 0; i < length && axis < space.Rank; i++)
            {
                _axes[axis][i] = Math.Cos(Math.PI * (i + 0.5) * (axis + length - space.Rank) / length);
            }
        }

        double[][] sample = Sample(space);
        for (int round = 0; round < Rounds; round++)
        {
            _axes = Array.ConvertAll(_axes, axis => TimesCovariance(axis, sample));
            Orthonormalize();
        }

        _table = new double[length * Row];
        for (int i = 0; i < _table.Length; i++)
        {
            _table[i] = i % Row < count ? _axes[i % Row][i / Row] : 0;
        }
    }

    public int Count { get; }

    /// <summary>Writes the coordinates of one point, which is already in the space's frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Project(ReadOnlySpan<double> point, Span<float> coordinates) => Multiply(_table, point, coordinates, 1, Count);

    /// <summary>Writes the coordinates of a full batch's points, each a stride after the one before. The batch is left in the space's frame.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Project(WindowBatch batch, Span<float> coordinates, int stride)
    {
        _frame.Apply(batch.Rows, batch.Rows);
        for (int axis = 0; axis < Count; axis++)
        {
            Multiply(batch.Rows, _axes[axis], coordinates[axis..], stride, Row);
        }
    }

    /// <summary>Writes the first weighted sums of the rows, a stride apart.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Multiply(ReadOnlySpan<double> rows, ReadOnlySpan<double> weights, Span<float> coordinates, int stride, int count)
    {
        Span<double> sums = stackalloc double[Row];
        Multiply(rows, weights, sums);
        for (int i = 0; i < count; i++)
        {
            coordinates[i * stride] = (float)sums[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Multiply(ReadOnlySpan<double> rows, ReadOnlySpan<double> weights, Span<double> sums)
    {
        // Two vectors at a time where a row holds them, so that neither sum waits on its own last addition.
        rows = rows[..(weights.Length * Row)];
        int second = Math.Min(VectorLanes.Count, Row - VectorLanes.Count);
        for (int lane = 0; lane < Row; lane += 2 * VectorLanes.Count)
        {
            VectorLanes low = 0, high = 0;
            int cell = lane;
            foreach (double weight in weights)
            {
                VectorLanes factor = weight;
                low += factor * Lanes.Load<VectorLanes>(rows, cell);
                high += factor * Lanes.Load<VectorLanes>(rows, cell + second);
                cell += Row;
            }

            Lanes.Store(VectorLanes.Max(VectorLanes.Min(low, Farthest), -Farthest), sums, lane);
            Lanes.Store(VectorLanes.Max(VectorLanes.Min(high, Farthest), -Farthest), sums, lane + second);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static double[] TimesCovariance(double[] axis, double[][] sample)
    {
        double[] result = new double[axis.Length];
        Span<double> products = stackalloc double[Row];
        foreach (double[] rows in sample)
        {
            Multiply(rows, axis, products);
            for (int i = 0; i < result.Length; i++)
            {
                result[i] += Dot(rows.AsSpan(i * Row, Row), products);
            }
        }

        return result;
    }

    /// <summary>Summed in order, unlike <see cref="TensorPrimitives"/>' own, so that a tree is the same at every vector width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    /// <summary>The rows of some batches of evenly spread points, each point scaled so that no outlier decides alone.</summary>
    [MethodImpl(Jit.Kernel)]
    private double[][] Sample(IWindowSpace space)
    {
        int windows = space.End - space.First;
        double[][] sample = new double[Math.Min(SampledBatches, windows / Row)][];
        var batch = new WindowBatch();
        for (int i = 0; i < sample.Length; i++)
        {
            batch.Reset(space.Dimensions);
            for (int lane = 0; lane < Row; lane++)
            {
                batch.Add(space.First + Golden.Index((i * Row) + lane, windows));
            }

            space.Read(batch);
            double[] rows = sample[i] = batch.Rows.ToArray();
            _frame.Apply(rows, rows);
            for (int lane = 0; lane < Row; lane++)
            {
                double largest = Lanes.Tiny;
                for (int cell = lane; cell < rows.Length; cell += Row)
                {
                    largest = Native.Max(largest, Math.Abs(rows[cell]));
                }

                for (int cell = lane; cell < rows.Length; cell += Row)
                {
                    rows[cell] /= largest;
                }
            }
        }

        return sample;
    }

    /// <summary>Gram-Schmidt, twice for each axis. One that the second time still shortens was only rounding, and becomes 0.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Orthonormalize()
    {
        for (int pass = 0; pass < 2 * Count; pass++)
        {
            double[] axis = _axes[pass / 2];
            foreach (double[] earlier in _axes.AsSpan(0, pass / 2))
            {
                double along = Dot(axis, earlier);
                for (int i = 0; i < axis.Length; i++)
                {
                    axis[i] -= along * earlier[i];
                }
            }

            double norm = Math.Sqrt(Dot(axis, axis));
            new Frame<OneLane>(0, 0, norm > (pass % 2 == 0 ? 1e-100 : 0.5) ? 1 / norm : 0).Apply(axis, axis);
        }
    }
}
