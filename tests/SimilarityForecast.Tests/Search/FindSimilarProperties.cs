using SimilarityForecast.Complexity;
using SimilarityForecast.Data;
using SimilarityForecast.Distances;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Search;

/// <summary><c>FindSimilar</c> against the naive scan, through each of the three searches.</summary>
[Trait("Category", "Kernel")]
public class FindSimilarProperties
{
    [Theory]
    [MemberData(nameof(TreeTests.EveryShape), MemberType = typeof(TreeTests))]
    public void The_screen_finds_the_naive_stretches(Shape shape) => Check.ForAll(10, random =>
    {
        int length = random.Next(2, random.Next(4) == 0 ? 90 : 20);
        new Searched(shape, length, random).AskSeveral(null, NaiveSimilar.Default);
    });

    [Theory]
    [MemberData(nameof(TreeTests.EveryShape), MemberType = typeof(TreeTests))]
    public void The_tree_finds_the_naive_stretches(Shape shape) => Check.ForAll(6, random =>
    {
        int length = random.Next(2, 30);
        var searched = new Searched(shape, length, random);
        TreeKeeperOf(searched.Index, length)?.Force();
        searched.AskSeveral(null, NaiveSimilar.Default);
    });

    [Theory]
    [MemberData(nameof(CatalogSearchTests.Distances), MemberType = typeof(CatalogSearchTests))]
    public void A_distance_finds_the_naive_stretches(string name) => Check.ForAll(4, random =>
        new Searched(random.Next(2) == 0 ? Shape.Walk : Shape.Noise, random.Next(4, 25), random)
            .AskSeveral(Catalog.Distances[name], NaiveDistances.ByName[name]));

    [Theory]
    [MemberData(nameof(TreeTests.EveryShape), MemberType = typeof(TreeTests))]
    public void A_users_distance_finds_the_naive_stretches(Shape shape) => Check.ForAll(4, random =>
        new Searched(shape, random.Next(2, 25), random).AskSeveral(new CityBlock(), NaiveDistances.Manhattan));

    [Theory]
    [MemberData(nameof(CatalogSearchTests.Estimates), MemberType = typeof(CatalogSearchTests))]
    public void A_corrected_distance_finds_the_naive_stretches(string name) => Check.ForAll(4, random =>
    {
        IComplexityEstimate estimate = Catalog.Estimates[name];
        NaiveDistance naive = NaiveDistances.ByName["Euclidean"].CorrectedBy(NaiveEstimates.ByName[name]);
        new Searched(Shape.Walk, random.Next(4, 25), random).AskSeveral(DistanceMeasure.Euclidean.CorrectedBy(estimate), naive);
    });

    /// <summary>The series is long enough for a scan to take a second thread, and the later questions get the coarse screen.</summary>
    [Fact]
    public void A_long_search_finds_the_naive_stretches_on_any_number_of_threads()
    {
        double[] walk = Generated.NoisyWalk(120_000);
        walk[50_000] = double.NaN;
        var series = new TimeSeries("walk", walk);
        var alone = new SimilarityIndex([series]) { MaxDegreeOfParallelism = 1 };
        int[] expected =
            [.. NaiveSimilar.Find([walk], walk[777..877], (0, 777), 5, NaiveSimilar.Default).Select(stretch => stretch.Start)];
        for (int round = 0; round < 5; round++)
        {
            Assert.Equal(expected, series.FindSimilar(777, 100).Select(stretch => stretch.Start));
            Assert.Equal(expected, alone.FindSimilar(series, 777, 100).Select(stretch => stretch.Start));
        }
    }

    [Fact]
    public void Concurrent_questions_to_a_series_share_an_index_which_builds_a_tree()
    {
        double[] sines = Generated.Of(30_000, t => Math.Sin(t / 9.0) + (0.5 * Math.Sin(t / 23.7)));
        var series = new TimeSeries("sines", sines);
        int[] starts = [0, 911, 15_000, 29_976];
        int[][] expected = Array.ConvertAll(starts, start =>
            NaiveSimilar.Find([sines], sines[start..(start + 24)], (0, start), 3, NaiveSimilar.Default)
                .Select(near => near.Start).ToArray());

        Parallel.For(0, 1500, new() { MaxDegreeOfParallelism = 4 }, i =>
            Assert.Equal(expected[i % 4], series.FindSimilar(starts[i % 4], 24, count: 3).Select(stretch => stretch.Start)));

        Assert.Equal(
            System.Numerics.Vector.IsHardwareAccelerated, TreeKeeperOf(SimilarityExtensions.IndexOf(series), 24)?.IsBuilt == true);
    }

    private static SimilarityForecast.Search.TreeKeeper? TreeKeeperOf(SimilarityIndex index, int length) =>
        index.Joined(length, null, CancellationToken.None).Tree;

    private sealed class CityBlock : IDistance
    {
        public double Measure(ReadOnlySpan<double> query, ReadOnlySpan<double> candidate) => NaiveDistances.Manhattan(query, candidate);
    }

    /// <summary>A few daily series, some with gaps and absent dates. The first has an unbroken stretch to choose.</summary>
    private sealed class Searched
    {
        private readonly Random _random;
        private readonly int _length;

        /// <summary>A value or NaN for every day.</summary>
        private readonly double[][] _days;
        private readonly TimeSeries[] _series;

        public Searched(Shape shape, int length, Random random)
        {
            (_random, _length) = (random, length);
            _days = new double[random.Next(1, 4)][];
            _series = new TimeSeries[_days.Length];
            for (int i = 0; i < _days.Length; i++)
            {
                int unbroken = i == 0 ? length : 1;
                double[] days = _days[i] = shape.Make(unbroken + random.Next(random.Next(3) == 0 ? 40 : 600), random);
                List<int> present = [.. Enumerable.Range(0, days.Length)];
                for (int gaps = random.Next(2) * days.Length / 40; gaps > 0 && days.Length > unbroken; gaps--)
                {
                    int day = random.Next(unbroken, days.Length);
                    days[day] = double.NaN;
                    present.Remove(random.Next(2) == 0 ? day : -1);
                }

                _series[i] = new($"s{i}", [.. present.Select(day => days[day])], [.. present.Select(day => Dated.Start.AddDays(day))]);
            }

            Index = new(_series);
        }

        public SimilarityIndex Index { get; }

        /// <summary>Asks for chosen stretches, and for the same values as given ones, which then find themselves.</summary>
        public void AskSeveral(IDistance? distance, NaiveDistance naive)
        {
            (int Series, int Day)[] unbroken =
            [
                .. from i in Enumerable.Range(0, _days.Length)
                   from day in Enumerable.Range(0, Math.Max(0, _days[i].Length - _length + 1))
                   where !_days[i].Skip(day).Take(_length).Any(double.IsNaN)
                   select (i, day),
            ];
            foreach ((int series, int day) in _random.GetItems(unbroken, 2))
            {
                int count = _random.Next(1, _random.Next(4) == 0 ? 200 : 8);
                int start = Array.IndexOf(_series[series].Timestamps, Dated.Start.AddDays(day));
                double[] sought = _days[series][day..(day + _length)];
                AssertSame(
                    NaiveSimilar.Find(_days, sought, (series, day), count, naive),
                    Index.FindSimilar(_series[series], start, _length, count, distance));
                AssertSame(NaiveSimilar.Find(_days, sought, null, count, naive), Index.FindSimilar(sought, count, distance));
            }
        }

        private void AssertSame(List<NaiveStretch> expected, SimilarStretches found)
        {
            Assert.Equal(
                expected.Select(stretch => (stretch.Series, stretch.Start)),
                found.Select(stretch => (stretch.Series, (stretch.First!.Value - Dated.Start).Days)));
            foreach ((NaiveStretch want, SimilarStretch got) in expected.Zip(found))
            {
                Assert.Equal(want.Distance, got.Distance, 1e-6 * Math.Max(want.Distance, 1));
                Assert.Equal(_days[want.Series].AsSpan(want.Start, _length), _series[got.Series].Values.AsSpan(got.Start, _length));
            }
        }
    }
}
