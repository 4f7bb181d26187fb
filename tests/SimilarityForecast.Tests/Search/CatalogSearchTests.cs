using SimilarityForecast.Complexity;
using SimilarityForecast.Distances;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Search;

/// <summary>Each distance and estimate, through each predictor, against the naive scan.</summary>
[Trait("Category", "Kernel")]
public class CatalogSearchTests
{
    private static readonly Shape[] TieFree = [Shape.Walk, Shape.Noise];
    private static readonly Shape[] WithTies = [.. TieFree, Shape.Periodic, Shape.Counts, Shape.PartlyFlat, Shape.Intermittent, Shape.Tiny, Shape.Huge];

    public static TheoryData<string> Distances => [.. Catalog.Distances.Keys];

    public static TheoryData<string> Estimates => [.. Catalog.Estimates.Keys];

    [Theory]
    [MemberData(nameof(Distances))]
    public void A_distance_picks_the_naive_neighbors(string name) => Check.ForAll(24, random =>
    {
        // These magnify rounding past the tie band.
        bool needsTieFree = name is "Minkowski(0.5)" or "Canberra" or "Clark" or "DtwDelta" or "ShapeError(2)";
        int window = random.Next(needsTieFree ? 4 : 2, 25), k = random.Next(1, 7);
        double[] series = random.GetItems(needsTieFree ? TieFree : WithTies, 1)[0].Make((2 * window) + 1 + random.Next(900), random);
        IDistance distance = Catalog.Distances[name];
        NaiveKnn Naive(NaiveMethod method, int neighbors) =>
            new(method, window, neighbors) { Distance = NaiveDistances.ByName[name], IsAngular = NaiveDistances.IsAngular(name) };

        Check.SameAsNaive(new KnnTspi(window, k) { Distance = distance }, Naive(NaiveMethod.Tspi, k), series, 2);
        Check.SameAsNaive(new KnnTsp(window, k) { Distance = distance }, Naive(NaiveMethod.Tsp, k), series, 2);
        Check.SameAsNaive(new GlobalKnn(window, k) { Distance = distance }, Naive(NaiveMethod.Global, k), series, 2);
        Check.SameAsNaive(new HybridKnn(window) { Distance = distance }, Naive(NaiveMethod.Hybrid, 1), series, 2);
    });

    [Theory]
    [MemberData(nameof(Estimates))]
    public void An_estimate_picks_the_naive_neighbors(string name) => Check.ForAll(24, random =>
    {
        int window = random.Next(2, 25), k = random.Next(1, 7);
        double[] series = random.GetItems(WithTies, 1)[0].Make((2 * window) + 1 + random.Next(500), random);
        IComplexityEstimate estimate = Catalog.Estimates[name];
        NaiveEstimate naive = NaiveEstimates.ByName[name];
        Check.SameAsNaive(new KnnTspi(window, k) { Complexity = estimate }, new(NaiveMethod.Tspi, window, k) { Complexity = naive }, series, 2);

        string distanceName = random.GetItems(["Euclidean", "Dtw", "Manhattan"], 1)[0];
        IDistance corrected = Catalog.Distances[distanceName].CorrectedBy(estimate);
        NaiveDistance naiveCorrected = NaiveDistances.ByName[distanceName].CorrectedBy(naive);
        Check.SameAsNaive(new KnnTspi(window, k) { Distance = corrected }, new(NaiveMethod.Tspi, window, k) { Distance = naiveCorrected }, series, 1);
        Check.SameAsNaive(new KnnTsp(window, k) { Distance = corrected }, new(NaiveMethod.Tsp, window, k) { Distance = naiveCorrected }, series, 1);
        Check.SameAsNaive(new GlobalKnn(window, k) { Distance = corrected }, new(NaiveMethod.Global, window, k) { Distance = naiveCorrected }, series, 1);
        Check.SameAsNaive(new HybridKnn(window) { Distance = corrected }, new(NaiveMethod.Hybrid, window, 1) { Distance = naiveCorrected }, series, 2);
    });

    [Theory]
    [InlineData("Dtw")]
    [InlineData("Manhattan")]
    [InlineData("Average")]
    [InlineData("Jeffreys")]
    [InlineData("Topsoe")]
    [InlineData("Minkowski(3)")]
    [InlineData("Minkowski(0.5)")]
    public void Pruning_a_long_series_keeps_the_naive_neighbors(string name) => Check.ForAll(4, random =>
    {
        int window = random.Next(8, 80), k = random.Next(1, 6);
        double[] series = random.GetItems([Shape.Walk, Shape.Smooth], 1)[0].Make(3000, random);
        IDistance distance = Catalog.Distances[name];
        NaiveDistance naive = NaiveDistances.ByName[name];
        Check.SameAsNaive(new KnnTspi(window, k) { Distance = distance }, new(NaiveMethod.Tspi, window, k) { Distance = naive }, series, 1);
        Check.SameAsNaive(new KnnTsp(window, k) { Distance = distance }, new(NaiveMethod.Tsp, window, k) { Distance = naive }, series, 1);
    });

    /// <summary>What a distance gives a window beyond the cutoff must still be no more than its distance, or a near window could be lost.</summary>
    [Theory]
    [MemberData(nameof(DefaultSearchTests.EveryShape), MemberType = typeof(DefaultSearchTests))]
    public void A_cutoff_never_raises_a_distance(Shape shape) => Check.ForAll(10, random =>
    {
        double[] series = shape.Make(200, random), query = series[^random.Next(1, 30)..], exact = new double[150], bounds = new double[150];
        IDistance[] pruned = [DistanceMeasure.Jeffreys, DistanceMeasure.Topsoe, DistanceMeasure.Minkowski(0.05 + (3 * random.NextDouble())), DistanceMeasure.Minkowski(40)];
        foreach (BuiltInDistance distance in pruned.Cast<BuiltInDistance>())
        {
            distance.Measure(query, new WindowRun(series), exact);
            distance.Measure(query, new WindowRun(series), bounds, cutoff: -1);
            Assert.All(exact.Zip(bounds), pair => Assert.InRange(pair.Second, 0, pair.First));
        }
    });

    [Theory]
    [MemberData(nameof(DefaultSearchTests.EveryShape), MemberType = typeof(DefaultSearchTests))]
    public void The_raw_screen_keeps_the_naive_neighbors(Shape shape) => Check.ForAll(10, random =>
    {
        int window = random.Next(2, 40), k = random.Next(1, 4);
        double[] series = shape.Make(random.Next(700, 1600), random);
        string name = random.GetItems(["Manhattan", "Euclidean", "Chebyshev", "Average"], 1)[0];
        (IDistance distance, NaiveDistance naive, double threshold) = (Catalog.Distances[name], NaiveDistances.ByName[name], random.NextDouble());
        Check.SameAsNaive(new KnnTsp(window, k) { Distance = distance }, new(NaiveMethod.Tsp, window, k) { Distance = naive }, series, 2);
        Check.SameAsNaive(
            new HybridKnn(window) { Distance = distance, Threshold = threshold }, new(NaiveMethod.Hybrid, window, 1) { Distance = naive, Threshold = threshold }, series, 2);
    });

    [Fact]
    public void Lorentzian_sums_logarithms_whose_product_would_overflow() =>
        Assert.Equal(400 * Math.Log(1 + 1e9), DistanceMeasure.Lorentzian.Measure(new double[400], Generated.Of(400, _ => 1e9)), 1e-9);
}
