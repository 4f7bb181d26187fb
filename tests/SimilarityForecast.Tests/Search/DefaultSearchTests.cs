using SimilarityForecast.Complexity;
using SimilarityForecast.Distances;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Search;

[Trait("Category", "Kernel")]
public class DefaultSearchTests
{
    public static TheoryData<Shape> EveryShape => [.. Enum.GetValues<Shape>()];

    [Theory]
    [MemberData(nameof(EveryShape))]
    public void KnnTspi_picks_the_naive_neighbors(Shape shape) => Check.ForAll(40, random =>
    {
        int window = random.Next(2, 34), k = random.Next(1, 12), rule = random.Next(3);
        double[] series = shape.Make((2 * window) + 1 + random.Next(random.Next(2) == 0 ? 70 : 1500), random);

        // Across two hundred orders of magnitude, only the capped rule stays in range.
        rule = shape is Shape.ChangingScale or Shape.Spiky ? 0 : rule;
        Check.SameAsNaive(
            new KnnTspi(window, k) { Rescaling = (Rescaling)rule }, new(NaiveMethod.Tspi, window, k) { Rescaling = (NaiveRescaling)rule }, series);
    });

    [Theory]
    [MemberData(nameof(EveryShape))]
    public void Long_windows_pick_the_naive_neighbors(Shape shape) => Check.ForAll(8, random =>
    {
        int window = random.Next(40, random.Next(4) == 0 ? 900 : 300), k = random.Next(1, 7);
        double[] series = shape.Make((2 * window) + 1 + random.Next(3000), random);
        IPredictor predictor = new KnnTspi(window, k);
        Check.SameAsNaive(random.Next(3) == 0 ? predictor : new InUse(predictor, random.Next((2 * window) + 1, series.Length + 1)), new(NaiveMethod.Tspi, window, k), series, 2);
    });

    [Theory]
    [MemberData(nameof(EveryShape))]
    public void Long_series_pick_the_naive_neighbors(Shape shape) => Check.ForAll(3, random =>
    {
        int window = random.Next(2, 20), k = random.Next(1, 7);
        Check.SameAsNaive(new KnnTspi(window, k), new(NaiveMethod.Tspi, window, k), shape.Make(random.Next(17_000, 20_000), random), 2);
    });

    /// <summary>Past 2 l^4 candidates, the first pass leaves the complexity factor out.</summary>
    [Theory]
    [MemberData(nameof(EveryShape))]
    public void The_plain_pass_picks_the_naive_neighbors(Shape shape) => Check.ForAll(3, random =>
    {
        int window = random.Next(2, 13), k = random.Next(1, 7), length = (2 * (int)Math.Pow(window, 4)) + random.Next(100, 10_000);
        Check.SameAsNaive(new KnnTspi(window, k), new(NaiveMethod.Tspi, window, k), shape.Make(length, random), 2);
    });

    /// <summary>A model fitted on more than 2,048 windows for each of a window's values (at least 32) keeps no statistics; one that grew past that does.</summary>
    [Theory]
    [MemberData(nameof(EveryShape))]
    public void Long_series_agree_however_they_grew(Shape shape) => Check.ForAll(1, random =>
    {
        int window = (int)shape % 3 == 0 ? 48 : random.Next(2, 20);
        double[] series = shape.Make((2048 * Math.Max(32, window)) + window + 200, random);
        var predictor = new KnnTspi(window, 3);
        Check.SameAsNaive(predictor, new(NaiveMethod.Tspi, window, 3), series, 1);
        foreach (int appended in new[] { 100, 300 })
        {
            IForecastModel model = predictor.Fit(series.AsSpan(..^appended));
            Array.ForEach(series[^appended..], model.Append);
            Assert.Equal(predictor.Predict(series, 2).Neighbors.SelectMany(step => step), model.Predict(2).Neighbors.SelectMany(step => step));
        }
    });

    [Theory]
    [MemberData(nameof(EveryShape))]
    public void The_siblings_pick_the_naive_neighbors(Shape shape) => Check.ForAll(15, random =>
    {
        int window = random.Next(2, 30), k = random.Next(1, 12);
        double threshold = random.Next(2) == 0 ? 0.8 : random.NextDouble();
        bool avoidBias = random.Next(2) == 0;
        double[] series = shape.Make((2 * window) + random.Next(random.Next(2) == 0 ? 70 : 2500), random);
        Check.SameAsNaive(new KnnTsp(window, k), new(NaiveMethod.Tsp, window, k), series);
        Check.SameAsNaive(new GlobalKnn(window, k), new(NaiveMethod.Global, window, k), series);
        Check.SameAsNaive(
            new HybridKnn(window) { Threshold = threshold, AvoidBias = avoidBias },
            new(NaiveMethod.Hybrid, window, 1) { Threshold = threshold, AvoidBias = avoidBias },
            series);
    });

    [Fact]
    public void Every_number_of_candidates_around_a_vector_and_a_block_works()
    {
        double[] walk = Generated.NoisyWalk(150);
        for (int length = 11; length <= walk.Length; length++)
        {
            Check.SameAsNaive(new KnnTspi(5, 4), new(NaiveMethod.Tspi, 5, 4), walk[..length]);
            Check.SameAsNaive(new KnnTsp(5, 4), new(NaiveMethod.Tsp, 5, 4), walk[..length]);
        }
    }

    [Fact]
    public void Hundreds_of_neighbors_are_the_naive_ones()
    {
        double[] walk = Generated.NoisyWalk(4000);
        Check.SameAsNaive(new KnnTspi(6, 1000), new(NaiveMethod.Tspi, 6, 1000), walk, 1);
        Check.SameAsNaive(new GlobalKnn(6, 1000), new(NaiveMethod.Global, 6, 1000), walk, 1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(null)]
    public void A_search_long_enough_for_several_threads_picks_the_naive_neighbors(int? threads)
    {
        double[] walk = Generated.NoisyWalk(300_000);
        Check.SameAsNaive(new KnnTspi(12, 5) { MaxDegreeOfParallelism = threads }, new(NaiveMethod.Tspi, 12, 5), walk, 2);
        Check.SameAsNaive(new KnnTsp(12, 5) { MaxDegreeOfParallelism = threads }, new(NaiveMethod.Tsp, 12, 5), walk, 2);
    }

    [Theory]
    [MemberData(nameof(EveryShape))]
    public void Append_equals_a_new_fit(Shape shape) => Check.ForAll(6, random =>
    {
        int window = random.Next(2, random.Next(2) == 0 ? 20 : 90), fitted = (2 * window) + 1 + random.Next(100);
        double[] series = shape.Make(fitted + random.Next(1, 300), random);
        IPredictor[] predictors =
        [
            new KnnTspi(window, 4),
            new KnnTspi(window, 4) { Distance = DistanceMeasure.Manhattan, Complexity = ComplexityEstimate.Edges },
            new KnnTsp(window, 4),
            new HybridKnn(window),
        ];
        foreach (IPredictor predictor in predictors)
        {
            IForecastModel model = predictor.Fit(series.AsSpan(0, fitted));
            Array.ForEach(series[fitted..], model.Append);
            Assert.Equal(predictor.Predict(series, 3).Neighbors.SelectMany(step => step), model.Predict(3).Neighbors.SelectMany(step => step));
        }
    });

    [Fact]
    public void Scaling_and_shifting_carry_over_to_the_forecast() => Check.ForAll(50, random =>
    {
        double[] series = Shape.Walk.Make(random.Next(40, 600), random);
        double scale = Math.Pow(10, (180 * random.NextDouble()) - 90), shift = random.Next(-10_000, 10_000);
        var predictor = new KnnTspi(random.Next(4, 15), random.Next(1, 6)) { Rescaling = (Rescaling)random.Next(3) };
        double[] moved = predictor.Predict([.. series.Select(value => (value + shift) * scale)], 3).Values;
        Check.Close(predictor.Predict(series, 3).Values, [.. moved.Select(value => (value / scale) - shift)], 1e-7);
    });

    /// <summary>Fits the first values, forecasts often enough to get a coarse screen, and appends the rest.</summary>
    private sealed record InUse(IPredictor Predictor, int Fitted) : IPredictor
    {
        public IForecastModel Fit(ReadOnlySpan<double> series)
        {
            IForecastModel model = Predictor.Fit(series[..Fitted]);
            model.Predict(7);
            Array.ForEach(series[Fitted..].ToArray(), model.Append);
            return model;
        }
    }
}
