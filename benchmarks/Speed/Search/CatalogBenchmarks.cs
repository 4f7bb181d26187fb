using BenchmarkDotNet.Attributes;
using SimilarityForecast;
using SimilarityForecast.Complexity;
using SimilarityForecast.Distances;
using SimilarityForecast.Reference;

namespace Speed.Search;

/// <summary>Each distance and estimate in KnnTspi, and each sibling, against its own naive scan: two steps at (100,000, 24) on one thread.</summary>
public class CatalogBenchmarks
{
    private const int Length = 100_000;
    private const int Window = 24;
    private const int Steps = 2;

    private NaiveScan _naive = null!;
    private IForecastModel _model = null!;

    public static IEnumerable<Setting> Settings
    {
        get
        {
            Workload walk = Workload.Walk(Length, Window);
            IDistance[] adjustable = [DistanceMeasure.Minkowski(3), DistanceMeasure.Minkowski(0.5), DistanceMeasure.DifferenceError(2), DistanceMeasure.ShapeError(2)];
            foreach (IDistance distance in Members<IDistance>(typeof(DistanceMeasure)).Concat(adjustable))
            {
                yield return new($"{distance}", walk, walk.Predictor with { Distance = distance }, walk.Naive with { Distance = NaiveDistances.ByName[$"{distance}"] });
            }

            foreach (IComplexityEstimate estimate in Members<IComplexityEstimate>(typeof(ComplexityEstimate)))
            {
                yield return new($"Complexity {estimate}", walk, walk.Predictor with { Complexity = estimate }, walk.Naive with { Complexity = NaiveEstimates.ByName[$"{estimate}"] });
            }

            // Raw windows of a walk differ in level, which lets the search abandon most of them. Those of noise do not.
            foreach (Workload series in new[] { walk, new("noise", Window, () => Generated.Noise(Length)) })
            {
                int k = Workload.Neighbors;
                yield return new($"KnnTsp, {series}", series, new KnnTsp(Window, k) { MaxDegreeOfParallelism = 1 }, new(NaiveMethod.Tsp, Window, k));
                yield return new($"GlobalKnn, {series}", series, new GlobalKnn(Window, k) { MaxDegreeOfParallelism = 1 }, new(NaiveMethod.Global, Window, k));
                yield return new($"HybridKnn, {series}", series, new HybridKnn(Window) { MaxDegreeOfParallelism = 1 }, new(NaiveMethod.Hybrid, Window, 1));
            }
        }
    }

    [ParamsSource(nameof(Settings))]
    public Setting With { get; set; } = null!;

    [GlobalSetup]
    public void Fit()
    {
        double[] series = With.Workload.Series();
        _naive = With.Naive.Fit(series);
        _model = Workload.FitForScans(With.Predictor, series);
    }

    [Benchmark(Baseline = true)]
    public NaiveForecast Naive() => _naive.Predict(Steps);

    [Benchmark]
    public Forecast Library() => _model.Predict(Steps);

    private static IEnumerable<T> Members<T>(Type catalog) => catalog.GetProperties().Select(property => (T)property.GetValue(null)!);

    public sealed record Setting(string Name, Workload Workload, IPredictor Predictor, NaiveKnn Naive)
    {
        public override string ToString() => Name;
    }
}
