using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SimilarityForecast.Complexity;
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

    /// <summary>Work on one vector of a batch's windows. Lanes past the last window hold leftovers.</summary>
    public interface IPass
    {
        void Run<T>(WindowBatch batch, int lane)
            where T : unmanaged, ILanes<T>;
    }

    public int Count { get; private set; }

    /// <summary>The number of rows.</summary>
    public int Length { get; private set; }

    public ReadOnlySpan<int> Starts => _starts.AsSpan(0, Count);

    public Span<double> Rows => _rows.AsSpan(0, Length * Size);

    /// <summary>Each window's complexity estimate; 1 unless it is set.</summary>
    public double[] Complexities { get; } = new double[Size];

    /// <summary>Each window's scale, where its reader has one to keep.</summary>
    public double[] Scales { get; } = new double[Size];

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

    /// <summary>Lays a window's values, less an origin, in its lane from a row on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Lay(int lane, ReadOnlySpan<double> values, double origin = 0, int row = 0)
    {
        ref double cell = ref _rows.AsSpan(row * Size, values.Length * Size)[lane];
        for (int i = 0; i < values.Length; i++)
        {
            Unsafe.Add(ref cell, (nuint)i * Size) = values[i] - origin;
        }

        Complexities[lane] = 1;
    }

    /// <summary>The vector of windows from a lane on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WindowLanes<T> Windows<T>(int lane)
        where T : unmanaged, ILanes<T> => new(_rows.AsSpan(lane), Length, Size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run<TPass>(TPass pass)
        where TPass : struct, IPass
    {
        if (Vector512.IsHardwareAccelerated && Count > VectorLanes.Count)
        {
            Run<TPass, VectorLanes512>(pass);
        }
        else
        {
            Run<TPass, VectorLanes>(pass);
        }
    }

    /// <summary>Each window's distance from a query, times the factor of their complexities.</summary>
    [MethodImpl(Jit.Kernel)]
    public Span<double> Measure<TFormula>(ReadOnlySpan<double> query, double complexity = 1)
        where TFormula : struct, IFormula
    {
        Span<double> distances = _distances.AsSpan(0, Math.Min(Size, (Count + VectorLanes.Count - 1) & -VectorLanes.Count));
        LockStep.Measure(default(TFormula), query, new WindowRun(Rows, Size), distances);
        ComplexityFactor.Apply(distances, complexity, Complexities);
        return distances[..Count];
    }

    [MethodImpl(Jit.Kernel)]
    private void Run<TPass, T>(TPass pass)
        where TPass : struct, IPass
        where T : unmanaged, ILanes<T>
    {
        for (int lane = 0; lane < Count; lane += T.Count)
        {
            pass.Run<T>(this, lane);
        }
    }
}
