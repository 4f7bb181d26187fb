using BenchmarkDotNet.Attributes;
using SimilarityForecast;
using SimilarityForecast.Reference;

namespace Speed.Search;

/// <summary>Twelve steps of a fitted default KnnTspi on one thread, against the naive scan.</summary>
public class SearchBenchmarks
{
    private NaiveScan _naive = null!;
    private IForecastModel _model = null!;

    public static IEnumerable<Workload> Workloads =>
    [
        .. Workload.Walks,
        new("periodic 200000, 12", 12, () => Generated.Periodic(200_000, period: 12)),
        new("line 200000, 12", 12, () => Generated.Of(200_000, t => t)),
        new("noise 1000000, 12", 12, () => Generated.Noise(1_000_000)),
        new("noise 100000, 256", 256, () => Generated.Noise(100_000)),
        .. Workload.Real(),
    ];

    [ParamsSource(nameof(Workloads))]
    public Workload Series { get; set; } = null!;

    [GlobalSetup]
    public void Fit()
    {
        double[] series = Series.Series();
        _naive = Series.Naive.Fit(series);
        _model = Workload.FitForScans(Series.Predictor, series);
    }

    [Benchmark(Baseline = true)]
    public NaiveForecast Naive() => _naive.Predict(Workload.Steps);

    [Benchmark]
    public Forecast Library() => _model.Predict(Workload.Steps);
}
