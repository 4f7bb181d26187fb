using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Search;

/// <summary>The tree, forced on where the series is too short to get one.</summary>
[Trait("Category", "Kernel")]
public class TreeTests
{
    public static TheoryData<Shape> EveryShape => [.. Enum.GetValues<Shape>()];

    /// <summary>Without vector instructions no model has a tree.</summary>
    private static bool HasTrees => System.Numerics.Vector.IsHardwareAccelerated;

    [Theory]
    [MemberData(nameof(EveryShape))]
    public void KnnTspi_picks_the_naive_neighbors(Shape shape) => Check.ForAll(7, random =>
    {
        int window = random.Next(2, random.Next(6) == 0 ? 60 : 20), k = random.Next(1, 12);
        double[] series = shape.Make((2 * window) + 1 + random.Next(random.Next(3) == 0 ? 70 : 1000), random);
        Check.SameAsNaive(new Forced(new KnnTspi(window, k), random.Next(series.Length), (2 * window) + 1), new(NaiveMethod.Tspi, window, k), series);
    });

    [Theory]
    [MemberData(nameof(EveryShape))]
    public void The_siblings_pick_the_naive_neighbors(Shape shape) => Check.ForAll(4, random =>
    {
        int window = random.Next(1, 26), k = random.Next(1, 12);
        double[] series = shape.Make((2 * window) + random.Next(1200), random);
        Check.SameAsNaive(new Forced(new KnnTsp(window, k), random.Next(series.Length), 2 * window), new(NaiveMethod.Tsp, window, k), series);
        Check.SameAsNaive(new Forced(new GlobalKnn(window, k), series.Length, 0), new(NaiveMethod.Global, window, k), series);
    });

    [Theory]
    [MemberData(nameof(CatalogSearchTests.Estimates), MemberType = typeof(CatalogSearchTests))]
    public void An_estimate_picks_the_naive_neighbors(string name) => Check.ForAll(8, random =>
    {
        int window = random.Next(2, 20), k = random.Next(1, 7);
        double[] series = random.GetItems([Shape.Walk, Shape.Counts, Shape.PartlyFlat], 1)[0].Make((2 * window) + 1 + random.Next(600), random);
        var predictor = new KnnTspi(window, k) { Complexity = Catalog.Estimates[name] };
        Check.SameAsNaive(
            new Forced(predictor, random.Next(series.Length), (2 * window) + 1), new(NaiveMethod.Tspi, window, k) { Complexity = NaiveEstimates.ByName[name] }, series, 2);
    });

    /// <summary>Past 256 and 4,096 windows the tree gains a level.</summary>
    [Theory]
    [InlineData(Shape.Walk, 200, 330)]
    [InlineData(Shape.Counts, 4000, 4200)]
    [InlineData(Shape.Smooth, 4090, 4500)]
    [InlineData(Shape.ChangingScale, 30, 600)]
    public void Every_live_step_equals_the_scans_to_the_last_digit(Shape shape, int fitted, int length)
    {
        double[] series = shape.Make(length, new Random(5));
        var predictor = new KnnTspi(9, 4);
        IForecastModel scan = predictor.Fit(series.AsSpan(0, fitted)), tree = new Forced(predictor, fitted, 0).Fit(series.AsSpan(0, fitted));
        foreach (double value in series[fitted..])
        {
            scan.Append(value);
            tree.Append(value);
            Assert.Equal(scan.Predict(1).Neighbors[0], tree.Predict(1).Neighbors[0]);
        }
    }

    [Fact]
    public void Hundreds_of_neighbors_are_the_naive_ones()
    {
        double[] walk = Generated.NoisyWalk(4000);
        Check.SameAsNaive(new Forced(new KnnTspi(6, 1000), 3000, 0), new(NaiveMethod.Tspi, 6, 1000), walk, 1);
        Check.SameAsNaive(new Forced(new GlobalKnn(6, 1000), 4000, 0), new(NaiveMethod.Global, 6, 1000), walk, 1);
    }

    [Fact]
    public void An_earlier_origin_sees_no_later_window() => Check.ForAll(10, random =>
    {
        double[] series = Shape.Smooth.Make(700, random), past = series[..random.Next(19, 700)];
        IKnnPredictor predictor = new KnnTspi(9, 4);
        var whole = (KnnModel)new Forced(predictor, series.Length, 0).Fit(series);
        Assert.Equal(predictor.Predict(past, 12).Values, whole.Replay(past, predictor.SettingsFor(past)).Predict(12).Values);
    });

    [Fact]
    public void Concurrent_forecasts_build_a_tree_which_gives_way_when_the_series_turns_to_noise()
    {
        if (!HasTrees)
        {
            Assert.Null(((KnnModel)new KnnTspi(24, 3).Fit(Generated.Noise(100))).Tree);
            return;
        }

        double[] sines = Generated.Of(30_000, t => Math.Sin(t / 9.0) + (0.5 * Math.Sin(t / 23.7))), noise = Generated.Noise(100);
        var predictor = new KnnTspi(24, 3);
        var model = (KnnModel)predictor.Fit(sines.AsSpan(..^1));
        model.Append(sines[^1]);
        Neighbor[] expected = [.. predictor.Predict(sines, 4).Neighbors.SelectMany(step => step)];
        Assert.False(model.Tree.IsBuilt);
        Parallel.For(0, 220, new() { MaxDegreeOfParallelism = 4 }, _ => Assert.Equal(expected, model.Predict(4).Neighbors.SelectMany(step => step)));
        Assert.True(model.Tree.IsBuilt);

        foreach (double value in noise)
        {
            model.Append(value);
            model.Predict(1);
        }

        Assert.False(model.Tree.IsBuilt);
        Assert.Equal(predictor.Predict([.. sines, .. noise], 1).Neighbors[0], model.Predict(1).Neighbors[0]);
    }

    /// <summary>Fits the first values, builds the tree, and appends the rest.</summary>
    private sealed record Forced(IPredictor Predictor, int Fitted, int Shortest) : IPredictor
    {
        public IForecastModel Fit(ReadOnlySpan<double> series)
        {
            var model = (KnnModel)Predictor.Fit(series[..Math.Max(Fitted, Shortest)]);
            Assert.Equal(HasTrees, model.Tree is not null);
            model.Tree?.Force();
            Array.ForEach(series[Math.Max(Fitted, Shortest)..].ToArray(), model.Append);
            return model;
        }
    }
}
