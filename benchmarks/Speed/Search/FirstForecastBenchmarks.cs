using BenchmarkDotNet.Attributes;
using SimilarityForecast;
using SimilarityForecast.Reference;

namespace Speed.Search;

/// <summary>A fit and its first twelve steps at (100,000, 24), against the naive scan, which has nothing to fit.</summary>
public class FirstForecastBenchmarks
{
    private readonly Workload _workload = Workload.Walk(100_000, 24);
    private readonly double[] _series;

    public FirstForecastBenchmarks() => _series = _workload.Series();

    [Benchmark(Baseline = true)]
    public NaiveForecast Naive() => _workload.Naive.Predict(_series, Workload.Steps);

    [Benchmark]
    public Forecast Library() => _workload.Predictor.Predict(_series, Workload.Steps);
}
