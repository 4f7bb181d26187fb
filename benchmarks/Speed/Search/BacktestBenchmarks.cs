using BenchmarkDotNet.Attributes;
using SimilarityForecast;
using SimilarityForecast.Evaluation;

namespace Speed.Search;

/// <summary>A backtest of one step from each of 200 origins at (100,000, 12), against a fit at each.</summary>
public class BacktestBenchmarks
{
    private const int Origins = 200;

    private readonly Workload _workload = Workload.Walk(100_000, 12);
    private readonly double[] _series;

    public BacktestBenchmarks() => _series = _workload.Series();

    [Benchmark(Baseline = true)]
    public double FitAtEachOrigin() => Enumerable.Range(1, Origins).Sum(back => _workload.Predictor.Predict(_series.AsSpan(..^back), 1).Values[0]);

    [Benchmark]
    public BacktestResult RollingOrigin() => Backtest.RollingOrigin(_workload.Predictor, _series, horizon: 1, Origins, maxDegreeOfParallelism: 1);
}
