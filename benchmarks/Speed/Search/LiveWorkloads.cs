using System.Globalization;
using System.IO.Compression;
using SimilarityForecast.Reference;
using static System.FormattableString;

namespace Speed.Search;

/// <summary>Series with structure, where a tree prunes. Each ends with values to append.</summary>
internal static class LiveWorkloads
{
    public const int Steps = 6000;

    public static IEnumerable<Workload> All =>
    [
        .. Workload.DataFolder is string data ? [Of("electricity demand", 20_000, 12, length => Demand(data, length))] : Array.Empty<Workload>(),
        Of("walk with a cycle", 1_000_000, 7, Walk),
        Of("walk with a cycle", 1_000_000, 12, Walk),
        Of("three sines", 1_000_000, 24, Sines),
        Of("Mackey-Glass", 100_000, 24, MackeyGlass),
        Of("Mackey-Glass", 1_000_000, 24, MackeyGlass),
    ];

    private static Workload Of(string name, int fitted, int window, Func<int, double[]> series) =>
        new(Invariant($"{name} {fitted}, {window}"), window, () => series(fitted + Steps));

    private static double[] Walk(int length)
    {
        var random = new Random(1);
        double level = 1e6;
        return Generated.Of(length, t => (level += random.NextDouble() - 0.5) + Math.Sin(0.26 * t));
    }

    private static double[] Sines(int length)
    {
        double[] noise = Generated.Noise(length);
        return Generated.Of(length, t => Math.Sin(t / 9.0) + (0.5 * Math.Sin(t / 23.7)) + (0.3 * Math.Sin(t / 3.1)) + (0.01 * noise[t]));
    }

    /// <summary>With a delay of 17, after 500 steps to settle.</summary>
    private static double[] MackeyGlass(int length)
    {
        var random = new Random(1);
        double[] x = new double[length + 518];
        for (int t = 0; t < x.Length; t++)
        {
            x[t] = t < 18 ? 1.2 + (0.1 * random.NextDouble()) : (0.9 * x[t - 1]) + (0.2 * x[t - 18] / (1 + Math.Pow(x[t - 18], 10)));
        }

        return x[^length..];
    }

    /// <summary>Victoria's hourly demand.</summary>
    private static double[] Demand(string data, int length)
    {
        using var reader = new StreamReader(new GZipStream(File.OpenRead(Path.Combine(data, "tasks", "vic_elec_h.csv.gz")), CompressionMode.Decompress));
        int column = Array.IndexOf(reader.ReadLine()!.Split(','), "target");
        return Generated.Of(length, _ => double.Parse(reader.ReadLine()!.Split(',')[column], CultureInfo.InvariantCulture));
    }
}
