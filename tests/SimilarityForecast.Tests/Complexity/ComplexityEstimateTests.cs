using SimilarityForecast.Complexity;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Complexity;

public class ComplexityEstimateTests
{
    [Theory]
    [InlineData("SquaredDifference", 2.329929)]
    [InlineData("AbsoluteDifference", 4.810702)]
    [InlineData("Edges", 4)]
    [InlineData("ZeroCrossings", 1)]
    [InlineData("PermutationEntropy", 0.693147)]
    [InlineData("Compression", 6)]
    public void An_estimate_has_its_check_value(string name, double expected)
    {
        double[] window = [1, 3, 2, 5, 4, 6];
        double[] normalized = [.. window.Select(value => (value - 3.5) / Math.Sqrt(3.5))];
        Assert.Equal(expected, Catalog.Estimates[name].Estimate(normalized), 1e-6);
        Assert.Equal(expected, NaiveEstimates.ByName[name](normalized), 1e-6);
    }

    [Fact]
    public void A_sign_that_is_only_rounding_is_skipped()
    {
        Assert.Equal(0, ComplexityEstimate.ZeroCrossings.Estimate([1, -1e-12, 1]));
        Assert.Equal(1, ComplexityEstimate.ZeroCrossings.Estimate([1, 0, -1]));
        Assert.Equal(0, ComplexityEstimate.Edges.Estimate([0, 1, 1 - 1e-12, 2]));
    }

    [Fact]
    public void Equal_values_rank_by_position() => Assert.Equal(0, ComplexityEstimate.PermutationEntropy.Estimate([1, 1, 2, 2, 2, 3]));

    // Ten equal symbols parse as a, aa, aaa, aaaa.
    [Fact]
    public void A_flat_window_compresses() => Assert.Equal(4, ComplexityEstimate.Compression.Estimate(new double[10]));

    [Fact]
    public void Bad_input_is_refused()
    {
        Assert.All(Catalog.Estimates.Values, estimate => Check.Refused("window", () => estimate.Estimate([]), "at least 1"));
        Check.Refused("order", () => ComplexityEstimate.PermutationEntropyWithOrder(8), "is 8", "from 2 to 7");
        Check.Refused("alphabet", () => ComplexityEstimate.CompressionWithAlphabet(1), "is 1", "from 2 to 64");
    }
}
