using SimilarityForecast.Complexity;
using SimilarityForecast.Distances;
using SimilarityForecast.Ensembles;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Predictors;

public class PlugInTests
{
    private static readonly double[] Walk = Generated.NoisyWalk(1500);

    [Fact]
    public void A_users_distance_estimate_and_ensemble_give_the_naive_forecast()
    {
        var predictor = new KnnTspi(9, 4) { Distance = new RecentFirst(), Complexity = new Range(), Ensemble = new Nearest() };
        var naive = new NaiveKnn(NaiveMethod.Tspi, 9, 4)
        {
            Distance = new RecentFirst().Measure,
            Complexity = new Range().Estimate,
            Ensemble = (neighbors, _) => neighbors[0].Next,
        };
        Check.SameAsNaive(predictor, naive, Walk);
        Check.SameAsNaive(predictor with { Distance = DistanceMeasure.Euclidean }, naive with { Distance = NaiveDistances.Euclidean }, Walk);
        Check.SameAsNaive(new HybridKnn(9) { Distance = new RecentFirst() }, new(NaiveMethod.Hybrid, 9, 1) { Distance = naive.Distance }, Walk);
    }

    [Fact]
    public void An_estimate_whose_factor_is_below_one_is_not_pruned_away()
    {
        NaiveEstimate faint = window => window[0] > window[1] ? 0 : 1e-15;
        Check.SameAsNaive(new KnnTspi(9, 4) { Complexity = new Estimator(faint) }, new(NaiveMethod.Tspi, 9, 4) { Complexity = faint }, Walk);
    }

    [Theory]
    [InlineData(double.NaN, "NaN")]
    [InlineData(-1, "-1")]
    public void A_bad_distance_or_estimate_is_named(double result, string printed)
    {
        AssertNamed(new KnnTspi(4, 2) { Distance = new Measurer((_, _) => result) }, nameof(Measurer), printed);
        AssertNamed(new GlobalKnn(4, 2) { Distance = new Measurer((_, _) => result).CorrectedBy(ComplexityEstimate.Edges) }, nameof(Measurer), printed);
        AssertNamed(new KnnTspi(4, 2) { Complexity = new Estimator(_ => result) }, nameof(Estimator), printed);
    }

    [Theory]
    [InlineData(double.NaN, "NaN")]
    [InlineData(double.PositiveInfinity, "Infinity")]
    public void A_bad_ensemble_is_named(double result, string printed) =>
        AssertNamed(new KnnTsp(4, 2) { Ensemble = new Always(result) }, nameof(Always), printed);

    [Fact]
    public void An_append_that_an_estimate_fails_leaves_the_model_as_it_was()
    {
        bool broken = false;
        var estimate = new Estimator(window => broken && window.Length == 3 ? double.NaN : Math.Abs(window[0]));
        var predictor = new HybridKnn(4) { Distance = DistanceMeasure.Manhattan.CorrectedBy(estimate) };
        IForecastModel model = predictor.Fit(Walk);
        broken = true;
        Assert.Throws<InvalidOperationException>(() => model.Append(1000));
        broken = false;
        model.Append(7);
        Assert.Equal(predictor.Predict([.. Walk, 7], 4).Neighbors.Select(step => step[0]), model.Predict(4).Neighbors.Select(step => step[0]));
    }

    [Fact]
    public void A_distance_may_itself_forecast()
    {
        NaiveDistance nested = (q, c) => Math.Abs(new GlobalKnn(2, 1).Predict(q, 1).Values[0] - new GlobalKnn(2, 1).Predict(c, 1).Values[0]);
        Check.SameAsNaive(new KnnTsp(8, 3) { Distance = new Measurer(nested) }, new(NaiveMethod.Tsp, 8, 3) { Distance = nested }, Walk[..200]);
    }

    private static void AssertNamed(IPredictor predictor, string name, string printed)
    {
        string message = Assert.Throws<InvalidOperationException>(() => predictor.Predict(Walk, 1)).Message;
        Assert.Contains(name, message, StringComparison.Ordinal);
        Assert.Contains($"returned {printed}", message, StringComparison.Ordinal);
    }

    private sealed class RecentFirst : IDistance
    {
        public double Measure(ReadOnlySpan<double> query, ReadOnlySpan<double> candidate)
        {
            double sum = 0;
            for (int i = 0; i < query.Length; i++)
            {
                sum += (i + 1) * Math.Abs(query[i] - candidate[i]);
            }

            return sum;
        }
    }

    private sealed class Range : IComplexityEstimate
    {
        public double Estimate(ReadOnlySpan<double> window) => window.ToArray().Max() - window.ToArray().Min();
    }

    private sealed class Nearest : IEnsembleFunction
    {
        public double Combine(ReadOnlySpan<Neighbor> neighbors, double lastValue) => neighbors[0].Next;
    }

    private sealed class Measurer(NaiveDistance measure) : IDistance
    {
        public double Measure(ReadOnlySpan<double> query, ReadOnlySpan<double> candidate) => measure(query, candidate);
    }

    private sealed class Estimator(NaiveEstimate estimate) : IComplexityEstimate
    {
        public double Estimate(ReadOnlySpan<double> window) => estimate(window);
    }

    private sealed class Always(double result) : IEnsembleFunction
    {
        public double Combine(ReadOnlySpan<Neighbor> neighbors, double lastValue) => result;
    }
}
