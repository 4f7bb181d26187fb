using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SimilarityForecast.Complexity;
using SimilarityForecast.Distances;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>A table's windows from a start on, as its distance sees them.</summary>
internal sealed class TableSpace(WindowTable table, int first = 0) : IWindowSpace
{
    public int Dimensions => table.Length;

    /// <summary>A normalized window sums to 0.</summary>
    public int Rank => table.Dissimilarity.IsNormalized ? table.Length - 1 : table.Length;

    public int First => first;

    public int End => table.Count;

    public Frame<OneLane> Frame { get; } =
        table.Dissimilarity.IsNormalized ? new(0, 0, 1) : new(table.Values[^1], 0, 1 / Math.Clamp(table.TypicalDeviation(), 1e-150, 1e150));

    [MethodImpl(Jit.Kernel)]
    public void Read(WindowBatch batch)
    {
        ReadOnlySpan<int> starts = batch.Starts;
        batch.LayAll(table.Values);
        Dissimilarity dissimilarity = table.Dissimilarity;
        if (Vector512.IsHardwareAccelerated && dissimilarity.IsNormalized && starts.Length > VectorLanes.Count)
        {
            Normalize<VectorLanes512>(batch, dissimilarity.HasDefaultEstimate);
        }
        else if (dissimilarity.IsNormalized)
        {
            Normalize<VectorLanes>(batch, dissimilarity.HasDefaultEstimate);
        }

        for (int lane = 0; lane < starts.Length && dissimilarity is { HasDefaultEstimate: false, Estimates.Length: > 0 }; lane++)
        {
            batch.Complexities[lane] = table.Statistics(starts[lane], 1).Complexities(0, starts[lane], 1)[0];
        }
    }

    [MethodImpl(Jit.Kernel)]
    public void Measure(WindowBatch batch, ReadOnlySpan<double> query, double complexity, Span<double> distances)
    {
        Read(batch);
        Span<double> measured = batch.Measure<Euclidean>(query);
        ComplexityFactor.Apply(measured, complexity, batch.Complexities);
        measured[..distances.Length].CopyTo(distances);
    }

    [MethodImpl(Jit.Kernel)]
    private static void Normalize<T>(WindowBatch batch, bool estimate)
        where T : unmanaged, ILanes<T>
    {
        Span<double> rows = batch.Rows;
        for (int lane = 0; lane < batch.Count; lane += T.Count)
        {
            var windows = new WindowLanes<T>(rows[lane..], batch.Length, WindowBatch.Size);
            Frame<T> frame = ZNormalization.Of(windows);
            for (int i = 0; i < windows.Length; i++)
            {
                Lanes.Store(frame.Apply(windows[i]), rows, (i * WindowBatch.Size) + lane);
            }

            if (estimate)
            {
                Lanes.Store(Steps.RootSumOfSquares(windows), batch.Complexities, lane);
            }
        }
    }
}
