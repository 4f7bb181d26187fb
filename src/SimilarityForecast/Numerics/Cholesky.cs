using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Numerics;

/// <summary>
/// A positive definite matrix as <c>L Lᵀ</c>. Math.NET's takes several times as long at these sizes, and starts threads above them.
/// </summary>
internal readonly struct Cholesky
{
    /// <summary>The rows of L, with the reciprocals on its diagonal.</summary>
    private readonly double[] _lower;
    private readonly int _size;

    /// <param name="matrix">The matrix by rows. Only its lower triangle is read, and is overwritten.</param>
    /// <param name="size">The number of rows.</param>
    [MethodImpl(Jit.Kernel)]
    public Cholesky(double[] matrix, int size)
    {
        (_lower, _size) = (matrix, size);

        // Column by column, so that no entry waits for the one before it.
        for (int j = 0; j < size; j++)
        {
            Span<double> pivotRow = Row(j);
            double pivot = pivotRow[j] - Dot(pivotRow, pivotRow, j);
            double reciprocal = 1 / Math.Sqrt(Math.Max(pivot, 1e-7 * pivotRow[j]));
            pivotRow[j] = reciprocal;
            for (int i = j + 1; i < size; i++)
            {
                Span<double> row = Row(i);
                row[j] = (row[j] - Dot(row, pivotRow, j)) * reciprocal;
            }
        }
    }

    /// <summary>The x for which the matrix times x is a given vector.</summary>
    [MethodImpl(Jit.Kernel)]
    public double[] Solve(ReadOnlySpan<double> right)
    {
        double[] x = right.ToArray();
        for (int i = 0; i < _size; i++)
        {
            x[i] = (x[i] - Dot(Row(i), x, i)) * Row(i)[i];
        }

        for (int i = _size - 1; i >= 0; i--)
        {
            ReadOnlySpan<double> row = Row(i);
            double solved = x[i] *= row[i];
            for (int j = 0; j < i; j++)
            {
                x[j] -= solved * row[j];
            }
        }

        return x;
    }

    /// <summary>The diagonal of the matrix's inverse: the sums of squares of the columns of L's inverse.</summary>
    [MethodImpl(Jit.Kernel)]
    public double[] InverseDiagonal()
    {
        double[] diagonal = new double[_size], column = new double[_size];
        for (int j = 0; j < _size; j++)
        {
            for (int i = j; i < _size; i++)
            {
                ReadOnlySpan<double> row = Row(i);
                double entry = ((i == j ? 1 : 0) - Dot(row[j..], column, i - j)) * row[i];
                column[i - j] = entry;
                diagonal[j] += entry * entry;
            }
        }

        return diagonal;
    }

    /// <summary>The product of the first values of two spans, which must have that many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second, int count)
    {
        ReadOnlySpan<Vector<double>> a = MemoryMarshal.Cast<double, Vector<double>>(first[..count]);
        ReadOnlySpan<Vector<double>> b = MemoryMarshal.Cast<double, Vector<double>>(second[..count]);
        Vector<double> sums = default;
        for (int i = 0; i < a.Length; i++)
        {
            sums += a[i] * b[i];
        }

        double sum = Vector.Sum(sums);
        for (int i = a.Length * Vector<double>.Count; i < count; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }

    private Span<double> Row(int index) => _lower.AsSpan(index * _size, _size);
}
