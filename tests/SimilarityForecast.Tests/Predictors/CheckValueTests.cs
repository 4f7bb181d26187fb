using SimilarityForecast.Distances;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Predictors;

[Trait("Category", "Kernel")]
public class CheckValueTests
{
    private static readonly double[] Pattern = Generated.Of(40, t => new[] { 1, 3, 2, 5 }[t % 4]);
    private static readonly KnnTspi Short = new(window: 4, neighbors: 3);

    // Step 1 of Inclusive equals the first R port of the authors' code.
    [Theory]
    [InlineData(Rescaling.Capped, 459.330196, 443.314712, 508.870718)]
    [InlineData(Rescaling.Plain, 462.848204, 440.619924, 522.527899)]
    [InlineData(Rescaling.Inclusive, 463.383338, 442.633054, 520.747708)]
    public void KnnTspi_forecasts_AirPassengers(Rescaling rule, params double[] expected)
    {
        Forecast forecast = new KnnTspi(12, 3) { Rescaling = rule }.Predict(AirPassengers.Values, 3);
        Check.Close(expected, forecast.Values, 1e-6);
        Assert.Equal([84, 108, 60, 85, 109, 61, 110, 86, 62], forecast.Neighbors.SelectMany(step => step.Select(n => n.Start)));
        Check.Close(expected, new NaiveKnn(NaiveMethod.Tspi, 12, 3) { Rescaling = (NaiveRescaling)rule }.Predict(AirPassengers.Values, 3).Values, 1e-6);
    }

    [Fact]
    public void KnnTsp_forecasts_AirPassengers() =>
        Check.Close([394, 383.333333, 405.333333], new KnnTsp(12, 3).Predict(AirPassengers.Values, 3).Values, 1e-6);

    [Fact]
    public void GlobalKnn_forecasts_AirPassengers_as_tsfknn_does() =>
        Check.Close([413.333333, 409, 423.666667], new GlobalKnn(12, 3).Predict(AirPassengers.Values, 3).Values, 1e-6);

    [Fact]
    public void A_line_continues() => Check.Close([41, 42, 43], Short.Predict(Generated.Of(40, t => t + 1), 3).Values, 1e-9);

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1e-9, 0)]
    [InlineData(1, 1e9)]
    [InlineData(1e-100, 0)]
    [InlineData(1e100, 0)]
    public void A_pattern_continues_at_any_scale_and_level(double scale, double shift)
    {
        double[] series = [.. Pattern.Select(value => (value * scale) + shift)];
        Check.Close(series[..4], Short.Predict(series, 4).Values, 1e-9 * scale);
    }

    [Fact]
    public void A_spike_leaves_no_trace() => Check.Close([1, 3, 2, 5], Short.Predict([1e12, .. Pattern], 4).Values, 1e-12);

    [Fact]
    public void A_constant_continues() => Assert.Equal([0.1, 0.1, 0.1], Short.Predict(Generated.Of(30, _ => 0.1), 3).Values);

    [Fact]
    public void An_intermittent_pattern_continues() =>
        Check.Close([5, 0, 0, 0], Short.Predict(Generated.Of(44, t => t % 5 == 4 ? 5 : 0), 4).Values, 1e-12);

    [Fact]
    public void A_rounded_zero_gives_the_next_query_no_shape()
    {
        double[] series = [0, 0, 0, 9, .. new double[11], 5, .. new double[5], 5, 2, .. new double[4], 3, 0, 0];
        var predictor = new KnnTspi(5, 2);
        double[] shifted = predictor.Predict([.. series.Select(value => value + 10)], 5).Values;
        Check.Close([.. shifted.Select(value => value - 10)], predictor.Predict(series, 5).Values, 1e-9);
    }

    [Fact]
    public void Fewer_neighbors_than_asked_for_are_used()
    {
        Forecast forecast = new KnnTspi(4, 9).Predict(Generated.Of(20, t => 100 + Math.Sin(t)), 3);
        Check.Close([100.683454, 99.433423, 98.668633], forecast.Values, 1e-6);
        Assert.All(forecast.Neighbors, step => Assert.InRange(step.Count, 1, 3));
    }

    [Theory]
    [InlineData(Rescaling.Capped, 43.71)]
    [InlineData(Rescaling.Plain, 45.26)]
    public void The_cap_slows_exponential_growth(Rescaling rule, double expected) =>
        Assert.Equal(expected, (Short with { Rescaling = rule }).Predict(Generated.Of(40, t => Math.Pow(1.1, t)), 1).Values[0], 0.005);

    [Fact]
    public void The_shortest_series_has_one_candidate()
    {
        // The query 10, 14 is the window 1, 3 stretched twice, so the step of 2 that followed it is capped at 3.
        Neighbor only = Assert.Single(new KnnTspi(2, 5).Predict([1, 3, 5, 10, 14], 1).Neighbors[0]);
        Assert.Equal(0, only.Start);
        Check.Close([0, 14, 17], [only.Distance, only.Last, only.Next], 1e-12);
    }

    [Fact]
    public void GlobalKnn_appends_only_to_the_query()
    {
        IForecastModel model = new GlobalKnn(1, 1).Fit([1, 2, 3]);
        Array.ForEach([50.0, 60, 50], model.Append);
        Assert.Equal(3, model.Predict(1).Values[0]);
        Assert.Equal(60, new GlobalKnn(1, 1).Predict([1, 2, 3, 50, 60, 50], 1).Values[0]);
    }

    [Fact]
    public void The_window_is_the_period_or_twelve_or_what_leaves_three_candidates()
    {
        double[] line = Generated.Of(100, t => t), weekly = Generated.Of(100, t => t % 7);
        Assert.Equal(12, new KnnTspi().Predict(AirPassengers.Values, 1).Window);
        Assert.Equal(7, new KnnTspi().Predict(weekly, 1).Window);
        Assert.Equal(7, new HybridKnn().Predict(weekly, 1).Window);
        Assert.Equal(12, new KnnTspi().Predict(Generated.Of(100, t => t % 2), 1).Window);
        Assert.Equal(12, new KnnTspi().Predict(line, 1).Window);
        Assert.Equal(8, new KnnTspi().Predict(line.AsSpan(0, 20), 1).Window);
        Assert.Equal(7, new HybridKnn().Predict(line.AsSpan(0, 10), 1).Window);
        Assert.Equal(2, new KnnTspi().Predict(line.AsSpan(0, 5), 1).Window);
        Assert.Null(new KnnTspi().Window);
    }

    // The table in the slides on Abbas and Arif's paper.
    [Theory]
    [InlineData(2.5, 0, 1.000, 74.9352, 1.4999)]
    [InlineData(1, 0.3 + (Math.PI / 2), -0.179, 74.5138, 1.6096)]
    [InlineData(2, 0.4, 0.928, 62.4379, 1.1470)]
    [InlineData(0.3, Math.PI / 2, 0.126, 49.7579, 1.0440)]
    public void The_sine_example_has_the_published_distances(double amplitude, double phase, double correlation, double manhattan, double chebyshev)
    {
        double[] query = Sine(1, 0), candidate = Sine(amplitude, phase);
        Assert.Equal(correlation, 1 - DistanceMeasure.Cosine.Measure(query, candidate), 1e-3);
        Assert.Equal(manhattan, DistanceMeasure.Manhattan.Measure(query, candidate), 1e-4);
        Assert.Equal(chebyshev, DistanceMeasure.Chebyshev.Measure(query, candidate), 1e-4);
    }

    [Fact]
    public void The_sine_example_selects_the_nearest_correlated_pattern()
    {
        // A large value after each pattern keeps the windows that straddle two of them away.
        double[] series = [.. Sine(2.5, 0), 1e3, .. Sine(1, 0.3 + (Math.PI / 2)), 2e3, .. Sine(2, 0.4), 3e3, .. Sine(0.3, Math.PI / 2), 4e3, .. Sine(1, 0)];
        Assert.Equal(3e3, new HybridKnn(79).Predict(series, 1).Values[0]);
        Assert.Equal(4e3, new HybridKnn(79) { Threshold = 1 }.Predict(series, 1).Values[0]);
    }

    private static double[] Sine(double amplitude, double phase) => Generated.Of(79, t => amplitude * Math.Sin((t / 10.0) + phase));
}
