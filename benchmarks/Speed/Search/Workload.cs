using System.Globalization;
using SimilarityForecast;
using SimilarityForecast.Reference;

namespace Speed.Search;

/// <summary>A series and a window to search it with.</summary>
public sealed class Workload(string name, int window, Func<double[]> series)
{
    public const int Neighbors = 5;

    public const int Steps = 12;

    /// <summary>The studies' data folder, if it is given, for the real series.</summary>
    public static string? DataFolder => Environment.GetEnvironmentVariable("FORECAST_DATA");

    public static Workload[] Walks { get; } = [Walk(3_128, 7), Walk(100_000, 24), Walk(1_000_000, 12), Walk(1_000_000, 256)];

    public int Window => window;

    public KnnTspi Predictor => new(window, Neighbors) { MaxDegreeOfParallelism = 1 };

    public NaiveKnn Naive => new(NaiveMethod.Tspi, window, Neighbors);

    public static Workload Walk(int length, int window) =>
        new(FormattableString.Invariant($"walk {length}, {window}"), window, () => Generated.NoisyWalk(length));

    /// <summary>A stock index and an electrocardiogram of the ICMC repository, if the data folder is given.</summary>
    public static IEnumerable<Workload> Real() =>
        from folder in DataFolder is string data ? [Path.Combine(data, "icmc")] : Array.Empty<string>()
        from file in Directory.GetFiles(folder, "21.D*").Concat(Directory.GetFiles(folder, "53.I*"))
        let values = File.ReadLines(file).Skip(1).Select(line => double.Parse(line, CultureInfo.InvariantCulture)).ToArray()
        select new Workload($"{Path.GetFileNameWithoutExtension(file)} {values.Length}, 12", 12, () => values);

    /// <summary>A model that keeps to the scan. A benchmark's repeated forecast would get it a tree, and find that tree's leaves in the cache.</summary>
    public static IForecastModel FitForScans(IPredictor predictor, ReadOnlySpan<double> series)
    {
        var model = (KnnModel)predictor.Fit(series);
        model.Tree?.Forbid();
        return model;
    }

    public double[] Series() => series();

    public override string ToString() => name;
}
