using SimilarityForecast.Ensembles;
using SimilarityForecast.Tests.Support;
using static System.Math;

namespace SimilarityForecast.Tests.Ensembles;

public class EnsembleFunctionTests
{
    private static readonly Neighbor[] Three = [new(0, 1, 8, 10), new(2, 2, 21, 20), new(5, 4, 55, 60)];

    [Fact]
    public void Each_function_follows_its_formula()
    {
        (IEnsembleFunction, double)[] cases =
        [
            (EnsembleFunction.Mean, 30),
            (EnsembleFunction.Median, 20),
            (EnsembleFunction.MeanRelative, 100 + ((2 - 1 + 5) / 3.0)),
            (EnsembleFunction.IndexWeighted, Weighted(1, 3, 6)),
            (EnsembleFunction.InverseDistance, Weighted(1, 1 / 2.0, 1 / 4.0)),
            (EnsembleFunction.InverseSquaredDistance, Weighted(1, 1 / 4.0, 1 / 16.0)),
            (EnsembleFunction.Gaussian(0.5), Weighted(Exp(-0.5), Exp(-2), Exp(-8))),
            (EnsembleFunction.Exponential(2), Weighted(Exp(-2), Exp(-4), Exp(-8))),
        ];
        foreach ((IEnsembleFunction ensemble, double expected) in cases)
        {
            Assert.Equal(expected, ensemble.Combine(Three, 100), 1e-12);
        }

        static double Weighted(double a, double b, double c) => ((10 * a) + (20 * b) + (60 * c)) / (a + b + c);
    }

    [Fact]
    public void The_median_of_an_even_number_is_the_middle_pairs_mean() => Assert.Equal(15, EnsembleFunction.Median.Combine(Three.AsSpan(0, 2), 0));

    [Fact]
    public void Neighbors_at_distance_zero_share_all_the_weight()
    {
        Neighbor[] neighbors = [new(0, 0, 0, 10), new(1, 0, 0, 20), new(2, 1e-9, 0, 900)];
        Assert.Equal(15, EnsembleFunction.InverseDistance.Combine(neighbors, 0));
        Assert.Equal(15, EnsembleFunction.InverseSquaredDistance.Combine(neighbors, 0));
    }

    [Fact]
    public void Far_neighbors_do_not_underflow()
    {
        Neighbor[] neighbors = [new(0, 1e200, 0, 10), new(1, 1e200, 0, 20), new(2, double.MaxValue, 0, 900)];
        IEnsembleFunction[] ensembles = [EnsembleFunction.Gaussian(2), EnsembleFunction.Exponential(2), EnsembleFunction.InverseSquaredDistance];
        Assert.All(ensembles, ensemble => Assert.Equal(15, ensemble.Combine(neighbors, 0), 1e-12));
    }

    [Fact]
    public void A_predictor_applies_its_ensemble()
    {
        // The two nearest to 10 are 9, followed by 20, and 13, followed by 40: weights of 1 and a third.
        var predictor = new GlobalKnn(1, 2) { Ensemble = EnsembleFunction.InverseDistance };
        Assert.Equal(25, predictor.Predict([9, 20, 13, 40, 10], 1).Values[0], 1e-12);
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        Check.Refused("neighbors", () => EnsembleFunction.Mean.Combine([], 0), "at least 1");
        Check.Refused("neighbors", () => EnsembleFunction.Mean.Combine([new(0, double.NaN, 0, 0)], 0), "NaN");
        Check.Refused("rate", () => EnsembleFunction.Gaussian(0), "is 0", "above 0");
    }
}
