using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SimilarityForecast.Vectors;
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
        (int lanes, Action loop) = Vector512.IsHardwareAccelerated ? (Vector512<float>.Count, (Action)MultiplyAdd<Floats512>) : (Vector<float>.Count, MultiplyAdd<Floats>);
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
    private static void MultiplyAdd<T>()
        where T : unmanaged, IFloatLanes<T>
    {
        T x = s_sink, y = Random.Shared.NextSingle();
        T a = y, b = a + y, c = b + y, d = c + y, e = d + y, f = e + y, g = f + y, h = g + y, i = h + y, j = i + y, k = j + y, l = k + y;
        for (int round = 0; round < Rounds; round++)
        {
            Four(x, y, ref a, ref b, ref c, ref d);
            Four(x, y, ref e, ref f, ref g, ref h);
            Four(x, y, ref i, ref j, ref k, ref l);
        }

        s_sink = T.Least(a + b + c + d + e + f + g + h + i + j + k + l) % 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Four<T>(T x, T y, ref T a, ref T b, ref T c, ref T d)
        where T : unmanaged, IFloatLanes<T>
    {
        T.AddProduct(ref a, x, y);
        T.AddProduct(ref b, x, y);
        T.AddProduct(ref c, x, y);
        T.AddProduct(ref d, x, y);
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
