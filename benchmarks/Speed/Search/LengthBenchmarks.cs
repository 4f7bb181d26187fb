using BenchmarkDotNet.Attributes;
using SimilarityForecast;
using SimilarityForecast.Reference;

namespace Speed.Search;

/// <summary>How the scan of a default KnnTspi with a window of 24 scales with the series' length, and with threads.</summary>
public class LengthBenchmarks
{
    private const int Updates = 100;

    private readonly KnnTspi _predictor = new(24, Workload.Neighbors) { MaxDegreeOfParallelism = 1 };
    private double[] _series = [];
    private IForecastModel _oneThread = null!;
    private IForecastModel _everyCore = null!;

    [Params(10_000, 100_000, 1_000_000, 10_000_000)]
    public int Length { get; set; }

    [GlobalSetup]
    public void Generate() => _series = Generated.NoisyWalk(Length + Updates);

    [GlobalSetup(Targets = [nameof(Predict), nameof(PredictOnEveryCore)])]
    public void FitBoth()
    {
        Generate();
        _oneThread = Fit();
        _everyCore = Workload.FitForScans(_predictor with { MaxDegreeOfParallelism = null }, _series.AsSpan(0, Length));
    }

    [IterationSetup(Target = nameof(AppendAndPredict))]
    public void FitAnew() => _oneThread = Fit();

    [Benchmark]
    public IForecastModel Fit() => Workload.FitForScans(_predictor, _series.AsSpan(0, Length));

    [Benchmark]
    public Forecast Predict() => _oneThread.Predict(Workload.Steps);

    [Benchmark]
    public Forecast PredictOnEveryCore() => _everyCore.Predict(Workload.Steps);

    /// <summary>The time of one update. The first append, which grows the model's arrays, is among them.</summary>
    [Benchmark(OperationsPerInvoke = Updates)]
    public double AppendAndPredict()
    {
        double sum = 0;
        foreach (double value in _series.AsSpan(Length))
        {
            _oneThread.Append(value);
            sum += _oneThread.Predict(1).Values[0];
        }

        return sum;
    }
}
