using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Predictors;

public class BadInputTests
{
    [Fact]
    public void A_short_series_is_told_the_shortest_that_works()
    {
        (IPredictor, int)[] cases =
            [(new KnnTspi(12, 3), 25), (new KnnTsp(12, 3), 24), (new GlobalKnn(12, 3), 13), (new HybridKnn(12), 13), (new KnnTspi(), 5), (new HybridKnn(), 3)];
        foreach ((IPredictor predictor, int shortest) in cases)
        {
            Check.Refused("series", () => predictor.Fit(Generated.Noise(shortest - 1)), $"has {shortest - 1} values", $"at least {shortest}");
            Assert.Single(predictor.Predict(Generated.Noise(shortest), 1).Neighbors[0]);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(1 << 30)]
    public void A_window_or_k_out_of_range_is_refused_also_through_with(int bad)
    {
        Func<object>[] windows =
        [
            () => new KnnTspi(bad, 3), () => new KnnTsp(bad, 3), () => new GlobalKnn(bad, 3), () => new HybridKnn(bad),
            () => new KnnTspi() with { Window = bad }, () => new KnnTsp(3, 3) with { Window = bad },
        ];
        Func<object>[] counts =
            [() => new KnnTspi(3, bad), () => new KnnTsp(3, bad), () => new GlobalKnn(3, bad), () => new KnnTspi() with { Neighbors = bad }];
        Assert.All(windows, call => Check.Refused("window", call, $"is {bad}", "to 100000"));
        Assert.All(counts, call => Check.Refused("neighbors", call, $"is {bad}", "from 1 to 10000"));
    }

    [Fact]
    public void Other_settings_are_checked()
    {
        Check.Refused("window", () => new KnnTspi(1, 3), "from 2");
        Check.Refused("Distance", () => new KnnTspi { Distance = null! }, "DistanceMeasure");
        Check.Refused("Distance", () => new HybridKnn { Distance = null! }, "DistanceMeasure");
        Check.Refused("Complexity", () => new KnnTspi { Complexity = null! }, "ComplexityEstimate.None");
        Check.Refused("Ensemble", () => new KnnTsp(3, 3) { Ensemble = null! }, "EnsembleFunction");
        Check.Refused("Rescaling", () => new KnnTspi { Rescaling = (Rescaling)7 }, "is 7", "Capped, Plain, Inclusive");
        Check.Refused("Threshold", () => new HybridKnn { Threshold = double.NaN }, "NaN", "from -1 to 1");
        Check.Refused("MaxDegreeOfParallelism", () => new GlobalKnn(3, 3) { MaxDegreeOfParallelism = 0 }, "is 0", "1 or more");
    }

    [Fact]
    public void A_forecast_that_would_list_too_many_neighbors_is_refused() =>
        Check.Refused("horizon", () => new KnnTspi(3, 10_000).Predict(Generated.Noise(20), 1_000_000), "at most 10000 with 10000 neighbors");

    [Fact]
    public void A_forecast_that_overflows_is_refused()
    {
        // The one candidate's next step is 1e200 times its spread, and the query's spread is 1e110.
        IForecastModel model = new KnnTspi(2, 1) { Rescaling = Rescaling.Plain }.Fit([0, 1e-100, 1e100, 0, 1e110]);
        Check.Refused("horizon", () => model.Predict(1), "at most 0", "Rescaling.Capped");
    }

    [Fact]
    public void Predictors_print_what_differs_from_the_defaults()
    {
        Assert.Equal("KnnTspi", $"{new KnnTspi()}");
        Assert.Equal("KnnTspi(window: 12, neighbors: 5, rescaling: Plain)", $"{new KnnTspi(12, 5) { Rescaling = Rescaling.Plain }}");
        Assert.Equal("GlobalKnn(window: 4, neighbors: 2)", $"{new GlobalKnn(4, 2)}");
        Assert.Equal("HybridKnn(window: 4, threshold: 0.5)", $"{new HybridKnn(4) { Threshold = 0.5 }}");
    }
}
