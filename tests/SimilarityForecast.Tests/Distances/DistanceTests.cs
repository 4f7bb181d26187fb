using SimilarityForecast.Complexity;
using SimilarityForecast.Distances;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Distances;

[Trait("Category", "Kernel")]
public class DistanceTests
{
    private static readonly double[] Q = [1, 3, 2, 5, 4, 6];
    private static readonly double[] C = [2, 2.5, 4, 3, 7, 5];

    public static TheoryData<string> Names => [.. Catalog.Distances.Keys];

    [Theory]
    [InlineData("Manhattan", 9.5)]
    [InlineData("Euclidean", 4.387482)]
    [InlineData("Minkowski(3)", 3.560184)]
    [InlineData("Chebyshev", 3)]
    [InlineData("Average", 6.25)]
    [InlineData("Canberra", 1.371212)]
    [InlineData("Clark", 0.612888)]
    [InlineData("Lorentzian", 5.375278)]
    [InlineData("Kulczynski", 0.542857)]
    [InlineData("Sorensen", 0.213483)]
    [InlineData("Soergel", 0.351852)]
    [InlineData("Neyman", 6.3)]
    [InlineData("Pearson", 4.419048)]
    [InlineData("SquaredChiSquare", 2.454545)]
    [InlineData("AdditiveSymmetricChiSquare", 10.719048)]
    [InlineData("Jeffreys", 5.053422)]
    [InlineData("Topsoe", 1.244964)]
    [InlineData("Cosine", 0.092353)]
    [InlineData("Correlation", 0.524593)]
    [InlineData("Geodesic", 0.433152)]
    [InlineData("Jaccard", 0.175399)]
    [InlineData("Dtw", 2.345208)]
    [InlineData("DtwDelta", 0.534522)]
    public void A_distance_has_its_check_value(string name, double expected)
    {
        Assert.Equal(expected, Catalog.Distances[name].Measure(Q, C), 1e-6);
        Assert.Equal(expected, NaiveDistances.ByName[name](Q, C), 1e-6);
    }

    [Fact]
    public void Corrected_distances_are_CID_and_CIDDTW()
    {
        Assert.Equal(4.879468, DistanceMeasure.Euclidean.CorrectedBy(ComplexityEstimate.SquaredDifference).Measure(Q, C), 1e-6);
        Assert.Equal(2.608185, DistanceMeasure.Dtw.CorrectedBy(ComplexityEstimate.SquaredDifference).Measure(Q, C), 1e-6);
    }

    [Fact]
    public void Zeros_and_negative_values_follow_the_stated_rules()
    {
        Assert.Equal(0, DistanceMeasure.Cosine.Measure([0, 0], [0, 0]));
        Assert.Equal(1, DistanceMeasure.Cosine.Measure([0, 0], [1, 2]));
        Assert.Equal(4e12, DistanceMeasure.Neyman.Measure([0, 0], [0, 2]), 1.0);
        Assert.Equal(2 * Math.Log(2), DistanceMeasure.Topsoe.Measure([0, 0], [0, 2]), 1e-12);

        // Shifted by 3 to 1, 4 and 3, 4.
        Assert.Equal(2.0 / 12, DistanceMeasure.Sorensen.Measure([-2, 1], [0, 1]), 1e-12);
        Assert.Equal(DistanceMeasure.Euclidean.Measure(Q, C), DistanceMeasure.DtwWithBand(0).Measure(Q, C), 1e-12);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_distance_is_never_NaN_or_negative(string name) => Check.ForAll(200, random =>
    {
        double[] awkward = [0, 0, 1, -1, 0.1, 1e100, -1e100, 1e-100, -1e-100, 1e120, double.Epsilon];
        int length = random.Next(1, 9);
        double[] query = random.GetItems(awkward, length), candidate = random.Next(5) == 0 ? query : random.GetItems(awkward, length);
        Assert.InRange(Catalog.Distances[name].Measure(query, candidate), 0, double.MaxValue);

        double[] series = random.GetItems(awkward, 40);
        Forecast forecast = new GlobalKnn(length, 40) { Distance = Catalog.Distances[name] }.Predict(series, 1);
        Assert.Equal(40 - length, forecast.Neighbors[0].Count);
        Assert.All(forecast.Neighbors[0], neighbor => Assert.InRange(neighbor.Distance, 0, double.MaxValue));
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void Bad_windows_are_refused(string name)
    {
        IDistance distance = Catalog.Distances[name];
        Check.Refused("candidate", () => distance.Measure([1, 2], [1]), "2 values", "1 value", "same length");
        Check.Refused("query", () => distance.Measure([], []), "at least 1");
        Check.Refused("candidate", () => distance.Measure([1, 2], [1, double.NaN]), "index 1");
    }

    [Fact]
    public void Bad_parameters_are_refused()
    {
        Check.Refused("p", () => DistanceMeasure.Minkowski(0.01), "0.01", "0.05 or more");
        Check.Refused("p", () => DistanceMeasure.Minkowski(double.NaN), "NaN");
        Check.Refused("band", () => DistanceMeasure.DtwWithBand(-1), "-1");
        Check.Refused("order", () => DistanceMeasure.ShapeError(0), "from 1");
        Check.Refused("estimate", () => DistanceMeasure.Dtw.CorrectedBy(null!), "ComplexityEstimate");
    }

    [Fact]
    public void Equal_settings_make_equal_predictors()
    {
        Assert.Equal(new KnnTspi { Distance = DistanceMeasure.Minkowski(3) }, new KnnTspi { Distance = DistanceMeasure.Minkowski(3) });
        Assert.NotEqual(DistanceMeasure.Minkowski(3), DistanceMeasure.Minkowski(4));
    }
}
