using BenchmarkDotNet.Attributes;
using SimilarityForecast;
using SimilarityForecast.Baselines;
using SimilarityForecast.Plots;
using SimilarityForecast.Reference;

namespace Speed.Charts;

/// <summary>How the chart of a dated forecast scales with the length of its history.</summary>
public class ChartBenchmarks
{
    private const int Horizon = 60;

    private double[] _series = [];
    private Forecast _forecast = null!;
    private ChartOptions _options = null!;

    [Params(10_000, 1_000_000)]
    public int Length { get; set; }

    [GlobalSetup]
    public void Generate()
    {
        _series = Generated.NoisyWalk(Length);
        _forecast = new Drift().Predict(_series, Horizon);
        _options = new() { Dates = [.. Enumerable.Range(0, Length + Horizon).Select(minute => DateTime.UnixEpoch.AddMinutes(minute))] };
        Console.WriteLine($"// The SVG has {Draw().Length} characters.");
    }

    [Benchmark]
    public string Draw() => Chart.Forecast(_series, _forecast, _options).ToSvg();
}
