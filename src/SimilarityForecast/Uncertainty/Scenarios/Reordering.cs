using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Uncertainty;

/// <summary>
/// Hands a step's quantiles to the paths by the rank of their errors (the Schaake shuffle), so that the step keeps its distribution.
/// </summary>
internal sealed class Reordering
{
    /// <summary>
    /// Errors are ranked by a counting sort, at a tenth of a full sort's cost. Those in one bucket are as good as equal.
    /// </summary>
    private const int Buckets = 2048;

    /// <summary>The buckets span this many standard deviations on either side of 0.</summary>
    private const float Span = 5;

    private readonly short[] _starts = new short[Buckets], _buckets = new short[Scenarios.Count];

    /// <summary>Gives each path the value of its error's rank.</summary>
    /// <param name="errors">Each path's error, of a variance of about 1.</param>
    /// <param name="sorted">The values, rising.</param>
    /// <param name="values">Gets each path's value.</param>
    [MethodImpl(Jit.Kernel)]
    public void Assign(float[] errors, double[] sorted, double[] values)
    {
        (short[] starts, short[] buckets) = (_starts, _buckets);
        Array.Clear(starts);
        for (int path = 0; path < buckets.Length; path++)
        {
            int bucket = Math.Clamp((int)((errors[path] + Span) * (Buckets / (2 * Span))), 0, Buckets - 1);
            buckets[path] = (short)bucket;
            starts[bucket]++;
        }

        for (int bucket = 0, below = 0; bucket < starts.Length; bucket++)
        {
            int count = starts[bucket];
            starts[bucket] = (short)below;
            below += count;
        }

        for (int path = 0; path < buckets.Length; path++)
        {
            values[path] = sorted[starts[buckets[path]]++];
        }
    }

    /// <summary>
    /// The same for a counter: each value goes to the path with the least error among those that it would not make fall.
    /// </summary>
    /// <param name="errors">Each path's error.</param>
    /// <param name="sorted">The values, rising. Each is at least the one of its rank in the step before, so every path gets one.</param>
    /// <param name="before">Each path's value in the step before.</param>
    /// <param name="values">Gets each path's value.</param>
    public static void AssignRising(float[] errors, double[] sorted, double[] before, double[] values)
    {
        int[] paths = [.. Enumerable.Range(0, before.Length)];
        double[] floors = [.. before];
        Array.Sort(floors, paths);
        var waiting = new PriorityQueue<int, float>(paths.Length);
        int next = 0;
        foreach (double value in sorted)
        {
            for (; next < paths.Length && floors[next] <= value; next++)
            {
                waiting.Enqueue(paths[next], errors[paths[next]]);
            }

            values[waiting.Dequeue()] = value;
        }
    }
}
