using System.Numerics.Tensors;
using SimilarityForecast.Distances;
using SimilarityForecast.Internal;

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

    private const int AgeMask = (1 << 24) - 1;

    /// <summary>Searches with each window length that has a candidate.</summary>
    /// <param name="lengths">The numbers of values in a window.</param>
    /// <param name="voters">The most analogs that will vote on a step.</param>
    /// <param name="steps">The number of steps that will be forecast.</param>
    public Analogs[] Find(int[] lengths, int voters, int steps) =>
        [.. lengths.Where(length => length + Stride <= Values.Length).Select(length => Find(length, voters, steps))];

    private Analogs Find(int length, int voters, int steps)
    {
        int count = (Values.Length - length) / Stride;
        using var distances = new Rented<double>(count);
        using var keys = new Rented<double>(count);
        Measure(length, distances.Span);

        // Distances that are only rounding of the values tie too.
        double floor = 1e-4 * Math.Abs(TensorPrimitives.MaxMagnitude<double>(Values.AsSpan(^length)));
        for (int age = 1; age <= count; age++)
        {
            ref double distance = ref distances.Array[count - age];
            distance *= (1 + (AgePenalty * age * Stride / Values.Length)) / length;
            keys.Array[age - 1] = Key(distance + floor, age);
        }

        // Each stride ahead rules out one more recent window, so that many are kept in reserve.
        int reach = Math.Min(count, Math.Max(1, LongestReach / Stride)) * Stride;
        var ranked = new Analog[Math.Min(count, voters + ((Math.Min(reach, steps) - 1) / Stride))];
        Median.Select(keys.Span, ranked.Length - 1);
        keys.Span[..ranked.Length].Sort();
        for (int i = 0; i < ranked.Length; i++)
        {
            int age = (int)(BitConverter.DoubleToInt64Bits(keys.Array[i]) & AgeMask), end = Values.Length - 1 - (age * Stride);
            ranked[i] = new Analog(0, end, distances.Array[count - age], Origins?[end] ?? 0, 1);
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

    /// <summary>
    /// The distance with the age in place of its last bits, so that ties up to rounding go to the most recent. The cut lies at a third,
    /// away from the round numbers that ties tend to be.
    /// </summary>
    private static double Key(double distance, int age) =>
        BitConverter.Int64BitsToDouble(((BitConverter.DoubleToInt64Bits(distance) + (AgeMask / 3)) & ~(long)AgeMask) + age);

    /// <summary>The candidates' distances, oldest first.</summary>
    private void Measure(int length, Span<double> distances)
    {
        using var query = new Rented<double>(length);
        TensorPrimitives.Subtract(Values.AsSpan(^length), Origins?[^1] ?? 0, query.Span);

        // Adjoining windows are one run for the vector loop; those a stride apart are a run each.
        int run = Stride == 1 ? distances.Length : 1;
        for (int i = 0; i < distances.Length; i += run)
        {
            int start = Values.Length - length - ((distances.Length - i) * Stride);
            var windows = new WindowRun(Values.AsSpan(start)) { Origins = Origins is null ? [] : Origins.AsSpan(start + length - 1) };
            LockStep.Measure(default(Manhattan), query.Span, windows, distances.Slice(i, run));
        }
    }
}
