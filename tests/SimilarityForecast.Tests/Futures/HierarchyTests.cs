using MathNet.Numerics.LinearAlgebra;
using SimilarityForecast.Baselines;
using SimilarityForecast.Data;
using SimilarityForecast.Hierarchies;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Futures;

public class HierarchyTests
{
    private const int Days = 120;

    /// <summary>
    /// Counts from slow to fast, named by brand and store. One starts late, one ends early, one has gaps, and one is a day old.
    /// </summary>
    private static readonly TimeSeries[] Items =
    [
        Sales("A/north", 0.2),
        Sales("A/south", 3),
        Sales("B/north", 20, start: 70),
        Sales("B/south", 8, end: Days - 5),
        Dated.Daily([.. Sales("", 5).Values.Select((value, t) => t % 17 == 3 ? double.NaN : value)], "C/north"),
        Sales("C/south", 4, start: Days - 1),
    ];

    private static readonly Hierarchy Crossed = Hierarchy.Of(Items)
        .By("brand", item => item.Name[..1]).By("store", item => item.Name[2..]);

    private static readonly Lazy<HierarchyForecast> Plan = new(() => Crossed.Predict(new AutoKnn(), 7));

    [Fact]
    public void Values_and_paths_add_up_across_crossed_groups()
    {
        HierarchyForecast plan = Plan.Value;
        AddsUp(plan.Total, plan.Items);
        AddsUp(plan.Total, plan.Groups("brand").Values);
        AddsUp(plan.Group("brand", "B"), [plan.Items[2], plan.Items[3]]);
        AddsUp(plan.Group("store", "south"), [plan.Items[1], plan.Items[3], plan.Items[5]]);
        Assert.Equal(12, plan.Nodes.Count);
    }

    [Fact]
    public void Totals_of_a_period_that_has_begun_add_up_despite_gaps_and_early_ends()
    {
        HierarchyForecast plan = Crossed.Predict(new Naive(), 60);
        AddsUp(plan.Total.Resample(Frequency.Quarterly), plan.Items.Select(item => item.Resample(Frequency.Quarterly)));
    }

    [Fact]
    public void Each_node_has_the_same_dates_and_the_means_of_whole_paths() => Assert.All(Plan.Value.Nodes, node =>
    {
        IReadOnlyList<double[]> paths = node.Simulate().Paths;
        Assert.Equal(Dated.Days(Days + 7)[Days..], node.Timestamps);
        Check.Close([.. Enumerable.Range(0, 7).Select(step => paths.Average(path => path[step]))], node.Values, 1e-9);
        Assert.All(paths.SelectMany(path => path), value => Assert.True(value >= 0 && double.IsInteger(value)));
        Assert.Equal(paths.Select(path => path[2]).Order().ElementAt(899), node.Quantile(0.9)[2], 1e-9);
        Assert.Equal(node.Values[2], node.DistributionAt(2).Mean, 1e-9);
        Assert.Equal(Plan.Value.Total.Simulate().Origins, node.Simulate().Origins);
    });

    [Fact]
    public void An_item_that_ends_early_is_carried_on_and_leaves_no_slump_in_the_total()
    {
        TimeSeries[] items = [Dated.Daily(Generated.Of(60, _ => 10), "a"), Dated.Daily(Generated.Of(55, _ => 7), "b")];
        HierarchyForecast plan = Hierarchy.Of(items).Predict(new Naive(), 3);
        Assert.Equal([17, 17, 17], plan.Total.Values);
        Assert.Equal(Generated.Of(60, _ => 17), plan.History(plan.Total).Values);
        Assert.Contains("across 5 steps", plan.Items[1].Fallback, StringComparison.Ordinal);
    }

    [Fact]
    public void A_total_that_is_forecast_higher_than_its_items_meets_them_halfway()
    {
        // The items' medians are 0, and the total's is 10.
        double[] noise = Generated.Noise(90, 1);
        TimeSeries[] items =
            [.. Enumerable.Range(0, 3).Select(i => Dated.Daily(Generated.Of(90, t => (t % 3 == i ? 10 : 0) + (0.1 * noise[t])), $"{i}"))];
        IPredictor median = new MedianPredictor().WithIntervals(0.8);
        double apart = items.Sum(item => median.Predict(item, 1).DistributionAt(0).Mean);
        double whole = median.Predict(Dated.Daily(Generated.Of(90, t => items.Sum(item => item.Values[t]))), 1).DistributionAt(0).Mean;
        Assert.True(whole - apart > 1);
        Assert.Equal((apart + whole) / 2, Hierarchy.Of(items).Predict(median, 1).Total.Values[0], 1e-6);
    }

    [Fact]
    public void Items_that_move_together_do_so_in_their_paths_and_others_do_not()
    {
        double[] common = Generated.Noise(900, 9);
        TimeSeries Item(int seed, double shared) =>
            Dated.Daily([.. Generated.Noise(900, seed).Select((own, t) => 50 + own + (shared * common[t]))], $"{seed}");
        HierarchyForecast plan = Hierarchy.Of([Item(1, 3), Item(2, 3), Item(3, 0)]).Predict(new MovingAverage(100), 2);
        double[][] firsts = [.. plan.Items.Select(item => item.Simulate().Paths.Select(path => path[0]).ToArray())];

        // The true correlations are 9 / 10 and 0.
        Assert.Equal(0.9, MathNet.Numerics.Statistics.Correlation.Pearson(firsts[0], firsts[1]), 0.1);
        Assert.Equal(0, MathNet.Numerics.Statistics.Correlation.Pearson(firsts[0], firsts[2]), 0.3);
    }

    [Fact]
    public void The_sparse_solution_is_the_dense_one_of_least_squares() => Check.ForAll(20, random =>
    {
        TimeSeries[] items = [.. Enumerable.Range(0, 30).Select(i => new TimeSeries($"{i}", [1]))];
        Grouping[] groupings =
            [.. Enumerable.Range(2, 3).Select(count => new Grouping($"{count}", [.. items.Select(_ => $"{random.Next(2 * count)}")]))];
        var structure = new Structure(items, groupings);
        double[] weights = Generated.Of(30, _ => 0.1 + random.NextDouble());
        double[][] differences = Array.ConvertAll(structure.Groups, _ => new[] { random.NextDouble() });

        // The moves m minimize the sum of m² / w over the items, and of (d - A m)² / v over the groups.
        Matrix<double> sums =
            Matrix<double>.Build.Dense(differences.Length, 30, (group, item) => structure.Groups[group].Items.Contains(item) ? 1 : 0);
        Matrix<double> ofGroups = Matrix<double>.Build.DenseOfDiagonalVector(1 / (0.5 * sums * Vector<double>.Build.Dense(weights)));
        Matrix<double> ofItems = Matrix<double>.Build.DenseOfDiagonalArray(Array.ConvertAll(weights, weight => 1 / weight));
        Vector<double> expected = (ofItems + (sums.Transpose() * ofGroups * sums))
            .Solve(sums.Transpose() * ofGroups * Vector<double>.Build.Dense([.. differences.Select(one => one[0])]));
        new GroupSystem(structure, weights, _ => 0.5, default).Solve(differences);
        Check.Close([.. expected], [.. structure.GroupsOf.Select((groups, item) =>
            weights[item] * groups.Sum(group => differences[group][0]))], 1e-9);
    });

    [Fact]
    public void Counters_never_fall_and_series_without_dates_end_together()
    {
        var random = new Random(1);
        TimeSeries Meter(int length, double reading) => new($"{length}", Generated.Of(length, _ => reading += random.NextDouble()));
        TimeSeries[] meters = [Meter(100, 5), Meter(80, 0)];
        HierarchyForecast plan = Hierarchy.Of(meters).Predict(new AutoKnn(), 6);
        Assert.All(plan.Nodes.SelectMany(node => node.Simulate().Paths), path => Assert.Equal(path.Order(), path));
        Assert.Equal(meters.Sum(meter => meter.Values[^1]) + 1, plan.Total.Values[0], 1.0);
    }

    [Fact]
    public void A_promotion_of_the_items_lifts_the_total_and_is_explained()
    {
        double[] promotion = Generated.Of(407, t => t * 7919 % 11 == 0 || t == 403 ? 1 : 0);
        TimeSeries Item(int seed) =>
            Dated.Daily([.. Dated.Weeks(400, seed).Select((value, t) => value + (50 * promotion[t]))], $"{seed}")
                .WithCovariate("promotion", promotion);
        Forecast total = Hierarchy.Of([Item(1), Item(2)]).Predict(new AutoKnn(), 7).Total;
        ForecastExplanation why = total.Explain();
        Assert.Equal(2 * (120 + 50), total.Values[3], 15.0);
        Assert.InRange(why.Effects.Single(effect => effect.Name == "promotion").Values[3], 70, 115);
        Assert.InRange(why.Effects.Single(effect => effect.Name == "reconciliation").Values.Max(Math.Abs), 1e-9, 10);
        Assert.NotEmpty(why.Episodes);
    }

    [Fact]
    public void Threads_change_nothing_and_progress_rises_to_one()
    {
        List<double> shares = [];
        HierarchyForecast alone = Crossed.Predict(new AutoKnn(), 7, maxDegreeOfParallelism: 1, new Listener(shares));
        Assert.Equal(Plan.Value.Nodes.Select(node => node.Values), alone.Nodes.Select(node => node.Values));
        Assert.Equal(shares.Order(), shares);
        Assert.Equal(1, shares[^1]);
        Assert.ThrowsAny<OperationCanceledException>(() => Crossed.Predict(new AutoKnn(), 7, cancellationToken: new(canceled: true)));
    }

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        TimeSeries weekly = new("w", new double[9], [.. Dated.Days(63).Where((_, day) => day % 7 == 0)]);
        TimeSeries thursdays = new("t", new double[8], [.. Dated.Days(56).Where((_, day) => day % 7 == 3)]);
        Check.Refused("items", () => Hierarchy.Of([]), "empty");
        Check.Refused("items", () => Hierarchy.Of([Items[0], Items[0]]), "'A/north'", "more than once");
        Check.Refused("items", () => Hierarchy.Of([Items[0], weekly]), "'w'", "weekly", "daily");
        Check.Refused("items", () => Hierarchy.Of([weekly, thursdays]), "'t'", "2021-01-07");
        Check.Refused("items", () => Hierarchy.Of([Items[0], new("bare", [1, 2])]), "'bare'", "no dates");
        Check.Refused("items", () => Hierarchy.Of([Items[0], Dated.Daily([double.NaN], "void")]), "'void'");
        Check.Refused("group", () => Crossed.By("size", item => item.Name == "B/south" ? null : "large"), "size", "'B/south'");
        Check.Refused("name", () => Crossed.By("brand", _ => "x"), "'brand'");
        Check.Refused("grouping", () => Plan.Value.Group("size", "A"), "'size'", "brand, store");
        Check.Refused("name", () => Plan.Value.Group("brand", "Z"), "'Z'", "A, B, C");
        Check.Refused("node", () => Plan.Value.History(new Forecast([1])), "Nodes");
        Check.Refused("horizon", () => Crossed.Predict(new AutoKnn(), 40_000), "40000", "at most 33333");
        Check.Refused("series", () => Crossed.Predict(new SeasonalNaive(7), 7), "item 'C/south' cannot be forecast");
    }

    private static TimeSeries Sales(string name, double rate, int start = 0, int end = Days)
    {
        var random = new Random((int)(10 * rate));
        return new(
            name, Generated.Of(end - start, _ => MathNet.Numerics.Distributions.Poisson.Sample(random, rate)), Dated.Days(end)[start..]);
    }

    private static void AddsUp(Forecast whole, IEnumerable<Forecast> parts)
    {
        double[][] rows = [.. parts.Select(Flat)];
        Check.Close(Flat(whole), [.. rows[0].Select((_, i) => rows.Sum(row => row[i]))], 1e-9);

        static double[] Flat(Forecast node) => [.. node.Values, .. node.Simulate().Paths.SelectMany(path => path)];
    }

    private sealed class Listener(List<double> shares) : IProgress<double>
    {
        public void Report(double value) => shares.Add(value);
    }

    private sealed class MedianPredictor : IPredictor
    {
        public IForecastModel Fit(ReadOnlySpan<double> series) => new Model([.. series]);

        private sealed class Model(List<double> values) : IForecastModel
        {
            public Forecast Predict(int horizon) => new([.. Enumerable.Repeat(values.Order().ElementAt(values.Count / 2), horizon)]);

            public void Append(double value) => values.Add(value);
        }
    }
}
