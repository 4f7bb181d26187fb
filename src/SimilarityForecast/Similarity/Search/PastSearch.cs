using System.Runtime.CompilerServices;
using SimilarityForecast.Distances;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>Ranks the windows of a series' own past by their Manhattan distance from its latest one.</summary>
/// <param name="Values">The series.</param>
/// <param name="Origins">The level that the window ending at each index is measured from; null to compare windows as they are.</param>
/// <param name="Offset">The index of the first value in the whole series.</param>
/// <param name="Stride">Only windows a multiple of this back are candidates.</param>
/// <param name="AgePenalty">The share by which the oldest window's distance grows.</param>
internal sealed record PastSearch(double[] Values, double[]? Origins, int Offset, int Stride = 1, double AgePenalty = 0)
{
    /// <summary>Further ahead than this, or than one stride, similarity says nothing more, and the forecast repeats.</summary>
    private const int LongestReach = 1024;

    /// <summary>Distances that are only rounding of the values tie too: those that differ by 1e-13 of them.</summary>
    private const double TieFloor = 1e-4;

    [ThreadStatic]
    private static (Contenders, WindowBatch)? t_idle;

    /// <summary>Searches with each window length that has a candidate.</summary>
    /// <param name="lengths">The numbers of values in a window.</param>
    /// <param name="voters">The most analogs that will vote on a step.</param>
    /// <param name="steps">The number of steps that will be forecast.</param>
    public Analogs[] Find(int[] lengths, int voters, int steps) =>
        [.. lengths.Where(length => length + Stride <= Values.Length).Select(length => Find(length, voters, steps))];

    private Analogs Find(int length, int voters, int steps)
    {
        // Each stride ahead rules out one more recent window, so that many are kept in reserve.
        int count = (Values.Length - length) / Stride, reach = Math.Min(count, Math.Max(1, LongestReach / Stride)) * Stride;
        var ranked = new Analog[Math.Min(count, voters + ((Math.Min(reach, steps) - 1) / Stride))];
        using var matches = new Rented<Match>(ranked.Length);
        Select(length, count, matches.Span);
        for (int i = 0; i < ranked.Length; i++)
        {
            int end = matches.Array[i].Start + length - 1;
            ranked[i] = new Analog(0, end, matches.Array[i].Distance, Origins?[end] ?? 0, 1);
        }

        return new Analogs
        {
            Ranked = ranked,
            Sources = [Values],
            Offset = Offset,
            Length = length,
            Origin = Origins?[^1] ?? 0,
            Candidates = count,
            Reach = reach,
            Stride = Stride,
        };
    }

    /// <summary>Picks from so many candidates. Recent ones come first: they tend to be near, and win a tie.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Select(int length, int candidates, Span<Match> matches)
    {
        (Contenders contenders, WindowBatch batch) = t_idle ??= (new(), new());
        (double low, double high) = Spans.Range(Values.AsSpan(^length));
        contenders.Reset(matches.Length, exclusion: 0, new(TieFloor * Math.Max(high, -low)));
        using var query = new Rented<double>(length);
        new Frame<OneLane>(Origins?[^1] ?? 0, 0, 1).Apply(Values.AsSpan(^length), query.Span);

        // Adjoining windows share vectors where they lie. Those a stride apart are laid side by side.
        int most = Stride == 1 ? Block.Size : WindowBatch.Size;
        double perAge = AgePenalty / Values.Length / length, perValue = 1.0 / length;
        Span<double> buffer = stackalloc double[most];
        Span<int> starts = stackalloc int[most];
        for (int done = 0; done < candidates; done += most)
        {
            int count = Math.Min(most, candidates - done), first = Values.Length - length - ((done + count) * Stride);
            Span<double> distances = Stride == 1 ? MeasureRun(query.Span, first, buffer[..count]) : MeasureApart(query.Span, first, count, batch);
            for (int i = 0, start = first; i < distances.Length; i++, start += Stride)
            {
                starts[i] = start;
                distances[i] *= perValue + (perAge * (Values.Length - length - start));
            }

            contenders.Offer(starts[..count], distances);
        }

        contenders.Pick(matches);
    }

    private Span<double> MeasureRun(ReadOnlySpan<double> query, int first, Span<double> distances)
    {
        var windows = new WindowRun(Values.AsSpan(first)) { Origins = Origins is null ? [] : Origins.AsSpan(first + query.Length - 1) };
        LockStep.Measure(default(Manhattan), query, windows, distances);
        return distances;
    }

    private Span<double> MeasureApart(ReadOnlySpan<double> query, int first, int count, WindowBatch batch)
    {
        batch.Reset(query.Length);
        for (int lane = 0, start = first; lane < count; lane++, start += Stride)
        {
            batch.Add(start);
            batch.Lay(lane, Values.AsSpan(start, query.Length), Origins?[start + query.Length - 1] ?? 0);
        }

        return batch.Measure<Manhattan>(query)[..count];
    }
}
