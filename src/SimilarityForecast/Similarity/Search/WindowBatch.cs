using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SimilarityForecast.Distances;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>Scattered windows laid side by side, a row for each position, so that they share vectors and their cache misses overlap.</summary>
internal sealed class WindowBatch
{
    /// <summary>The most windows, and the length of a row. It fills the widest lanes.</summary>
    public const int Size = 16;

    private readonly int[] _starts = new int[Size];
    private readonly double[] _distances = new double[Size];
    private double[] _rows = [];

    public int Count { get; private set; }

    /// <summary>The number of rows.</summary>
    public int Length { get; private set; }

    public ReadOnlySpan<int> Starts => _starts.AsSpan(0, Count);

    public Span<double> Rows => _rows.AsSpan(0, Length * Size);

    /// <summary>Each window's complexity estimate; 1 unless it is set.</summary>
    public double[] Complexities { get; } = new double[Size];

    /// <summary>Empties the batch, for windows of so many rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reset(int length)
    {
        (Length, Count) = (length, 0);
        Growth.Reserve(ref _rows, length * Size);
    }

    /// <summary>Names the next window, if it is wanted. Its values are laid out later, with the others'.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int start, bool wanted = true)
    {
        _starts[Count] = start;
        Count += wanted ? 1 : 0;
    }

    /// <summary>Lays a window's values, less an origin, in its lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Lay(int lane, ReadOnlySpan<double> values, double origin = 0)
    {
        ref double cell = ref _rows.AsSpan(0, values.Length * Size)[lane];
        for (int i = 0; i < values.Length; i++)
        {
            Unsafe.Add(ref cell, (nuint)i * Size) = values[i] - origin;
        }

        Complexities[lane] = 1;
    }

    /// <summary>
    /// Lays out the named windows of a series, four at a time. A load of a row then need not wait for four separate stores.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void LayAll(ReadOnlySpan<double> series)
    {
        ReadOnlySpan<int> starts = Starts;
        (int length, int last) = (Length, starts.Length - 1);
        for (int lane = 0; lane <= last; lane += 4)
        {
            ReadOnlySpan<double> a = series.Slice(starts[lane], length);
            ReadOnlySpan<double> b = series.Slice(starts[Math.Min(lane + 1, last)], length);
            ReadOnlySpan<double> c = series.Slice(starts[Math.Min(lane + 2, last)], length);
            ReadOnlySpan<double> d = series.Slice(starts[Math.Min(lane + 3, last)], length);
            ref double cell = ref Rows[lane];
            for (int i = 0; i < length; i++)
            {
                Vector256.Create(a[i], b[i], c[i], d[i]).StoreUnsafe(ref cell, (nuint)i * Size);
            }

            Vector256<double>.One.StoreUnsafe(ref Complexities[lane]);
        }
    }

    /// <summary>Each window's distance from a query, and after those as many leftovers as fill a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Measure<TFormula>(ReadOnlySpan<double> query)
        where TFormula : struct, IFormula
    {
        Span<double> distances = _distances.AsSpan(0, (Count + VectorLanes.Count - 1) & -VectorLanes.Count);
        LockStep.Measure(default(TFormula), query, new WindowRun(Rows, Size), distances);
        return distances;
    }
}
