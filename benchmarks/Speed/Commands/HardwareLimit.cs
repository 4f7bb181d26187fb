using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Speed.Search;
using static System.FormattableString;

namespace Speed.Commands;

/// <summary>Measures one core's multiply-add peak and read bandwidth, and the share of them that the search reaches.</summary>
internal static class HardwareLimit
{
    private const int Rounds = 1_000_000;
    private const int Chains = 12;

    private static float s_sink;

    public static int Report()
    {
        // The search takes 512 bits where they are fast, so they set the peak there.
        (int lanes, Action loop) = Vector512.IsHardwareAccelerated ? (Vector512<float>.Count, (Action)MultiplyAdd512) : (Vector<float>.Count, MultiplyAdd);
        double peak = (double)Rounds * Chains * lanes / Timing.Best(loop) / 1e9;
        Console.WriteLine(Invariant($"Peak: {peak:F1} multiply-adds a nanosecond in {32 * lanes}-bit vectors. Main memory: {Bandwidth(1 << 30):F1} GB/s."));
        Console.WriteLine();
        Console.WriteLine("| Series | ns a window | Multiply-adds a window | Share of peak | GB/s at its size | Share of bandwidth |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|");
        foreach (Workload workload in Workload.Walks)
        {
            double[] series = workload.Series();
            double nanoseconds = Timing.PerWindow(workload, series);

            // Only the first pass over every window counts as useful work: a product for each step and one for the scale, from
            // two arrays. The window of 256 takes the steps between means of eight values, and a residual from a third array.
            bool coarse = workload.Window == 256;
            int products = coarse ? (workload.Window / 8) + 1 : workload.Window;
            int bytes = sizeof(float) * (coarse ? 3 : 2);
            double bandwidth = Bandwidth(bytes * series.Length);
            Console.WriteLine(Invariant(
                $"| {workload} | {nanoseconds:F3} | {products} | {products / nanoseconds / peak:P0} | {bandwidth:F0} | {bytes / nanoseconds / bandwidth:P0} |"));
        }

        return float.IsNaN(s_sink) ? 1 : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyAdd()
    {
        Vector<float> x = new(s_sink), y = new(Random.Shared.NextSingle());
        Vector<float> a = y, b = a + y, c = b + y, d = c + y, e = d + y, f = e + y, g = f + y, h = g + y, i = h + y, j = i + y, k = j + y, l = k + y;
        for (int round = 0; round < Rounds; round++)
        {
            (a, b, c) = (Vector.MultiplyAddEstimate(x, y, a), Vector.MultiplyAddEstimate(x, y, b), Vector.MultiplyAddEstimate(x, y, c));
            (d, e, f) = (Vector.MultiplyAddEstimate(x, y, d), Vector.MultiplyAddEstimate(x, y, e), Vector.MultiplyAddEstimate(x, y, f));
            (g, h, i) = (Vector.MultiplyAddEstimate(x, y, g), Vector.MultiplyAddEstimate(x, y, h), Vector.MultiplyAddEstimate(x, y, i));
            (j, k, l) = (Vector.MultiplyAddEstimate(x, y, j), Vector.MultiplyAddEstimate(x, y, k), Vector.MultiplyAddEstimate(x, y, l));
        }

        s_sink = Vector.Sum(a + b + c + d + e + f + g + h + i + j + k + l) % 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyAdd512()
    {
        Vector512<float> x = Vector512.Create(s_sink), y = Vector512.Create(Random.Shared.NextSingle());
        Vector512<float> a = y, b = a + y, c = b + y, d = c + y, e = d + y, f = e + y, g = f + y, h = g + y, i = h + y, j = i + y, k = j + y, l = k + y;
        for (int round = 0; round < Rounds; round++)
        {
            (a, b, c) = (Vector512.MultiplyAddEstimate(x, y, a), Vector512.MultiplyAddEstimate(x, y, b), Vector512.MultiplyAddEstimate(x, y, c));
            (d, e, f) = (Vector512.MultiplyAddEstimate(x, y, d), Vector512.MultiplyAddEstimate(x, y, e), Vector512.MultiplyAddEstimate(x, y, f));
            (g, h, i) = (Vector512.MultiplyAddEstimate(x, y, g), Vector512.MultiplyAddEstimate(x, y, h), Vector512.MultiplyAddEstimate(x, y, i));
            (j, k, l) = (Vector512.MultiplyAddEstimate(x, y, j), Vector512.MultiplyAddEstimate(x, y, k), Vector512.MultiplyAddEstimate(x, y, l));
        }

        s_sink = Vector512.Sum(a + b + c + d + e + f + g + h + i + j + k + l) % 1;
    }

    /// <summary>Gigabytes a second for reading an array of a size again and again, from whichever cache holds it.</summary>
    private static double Bandwidth(int bytes)
    {
        int[] values = new int[bytes / sizeof(int)];
        Array.Fill(values, 1);
        int passes = Math.Max(1, (1 << 24) / bytes);
        return (double)bytes * passes / Timing.Best(() => Read(values, passes)) / 1e9;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Read(int[] values, int passes)
    {
        ReadOnlySpan<Vector<int>> vectors = MemoryMarshal.Cast<int, Vector<int>>(values);
        Vector<int> sum = default;
        for (int pass = 0; pass < passes; pass++)
        {
            for (ReadOnlySpan<Vector<int>> rest = vectors; rest.Length >= 4; rest = rest[4..])
            {
                sum += (rest[0] + rest[1]) + (rest[2] + rest[3]);
            }
        }

        s_sink = Vector.Sum(sum) % 2;
    }
}
