using BenchmarkDotNet.Attributes;
using SimilarityForecast;
using SimilarityForecast.Baselines;
using SimilarityForecast.Reference;

namespace Speed.Auto;

/// <summary>A fit and a forecast of one series on one thread, against Theta. The pool holds about 150,000 values, and is indexed beforehand.</summary>
public class AutoKnnBenchmarks
{
    private double[] _series = null!;
    private AutoKnn _pooled = null!;
    private IForecastModel _model = null!;

    public static IEnumerable<Shape> Shapes => [new("monthly", 120, 12, 18), new("hourly", 960, 24, 48)];

    [ParamsSource(nameof(Shapes))]
    public Shape Series { get; set; } = null!;

    [GlobalSetup]
    public void Index()
    {
        double[] Make(int seed) => Generated.Seasonal(Series.Length, seed, Series.Period);
        _series = Make(0);
        _pooled = new AutoKnn(Series.Period) { Pool = SeriesPool.From(Enumerable.Range(1, 150_000 / Series.Length).Select(Make)) };
        _model = new AutoKnn(Series.Period).Fit(_series);
        WithPool();
        AlreadyWeighted();
    }

    [Benchmark(Baseline = true)]
    public Forecast Theta() => new Theta(Series.Period).Predict(_series, Series.Horizon);

    [Benchmark]
    public Forecast Alone() => new AutoKnn(Series.Period).Predict(_series, Series.Horizon);

    [Benchmark]
    public Forecast AlreadyWeighted() => _model.Predict(Series.Horizon);

    [Benchmark]
    public Forecast PeriodDetected() => new AutoKnn().Predict(_series, Series.Horizon);

    [Benchmark]
    public Forecast WithIntervals() => new AutoKnn(Series.Period).WithIntervals(0.8, 0.95).Predict(_series, Series.Horizon);

    [Benchmark]
    public Forecast WithPool() => _pooled.Predict(_series, Series.Horizon);

    public sealed record Shape(string Name, int Length, int Period, int Horizon)
    {
        public override string ToString() => Name;
    }
}
