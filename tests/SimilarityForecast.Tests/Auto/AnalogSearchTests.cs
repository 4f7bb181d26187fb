using SimilarityForecast.Auto;
using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using SimilarityForecast.Pool;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Reference;
using SimilarityForecast.Search;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Auto;

[Trait("Category", "Kernel")]
public class AnalogSearchTests
{
    [Fact]
    public void The_median_is_that_of_a_sort() => Check.ForAll(500, random =>
    {
        int distinct = random.Next(1, 100);
        double[] values = Generated.Of(random.Next(1, 80), _ => random.Next(distinct) - 5);
        Assert.Equal(NaiveAnalogs.Median(values), Median.Of([.. values]));
    });

    [Theory]
    [InlineData(Shape.Walk)]
    [InlineData(Shape.Counts)]
    [InlineData(Shape.Intermittent)]
    [InlineData(Shape.Tiny)]
    [InlineData(Shape.Huge)]
    public void A_search_of_the_past_picks_the_naive_neighbors(Shape shape) => Check.ForAll(40, random =>
    {
        int length = random.Next(2, 20), stride = random.Next(2) == 0 ? 1 : random.Next(2, 9), steps = random.Next(1, 15);
        double[] series = shape.Make(length + stride + steps + random.Next(200), random);
        double[] origins = random.Next(2) == 0 ? null : shape.Make(series.Length, random);
        double agePenalty = shape == Shape.Walk ? random.NextDouble() : 0;
        var quorum = new Quorum(random.Next(1, 40), random.Next(2) == 0 ? 1 : 0.5);

        Analogs[] searches = new PastSearch(series, origins, 0, stride, agePenalty).Find([length], quorum.Most, steps);
        var input = new MemberInput(null, steps, PointForecast.Median, null, null);
        Forecast forecast = Projection.Of(searches, [quorum], input, (value, _) => value)
            .ToForecast(Bounds.None, new Past(new LiveSeries(series).Now));

        for (int step = 0; step < steps; step++)
        {
            (double value, int[] starts) =
                NaiveAnalogs.FromPast(series, origins ?? new double[series.Length], length, stride, agePenalty, quorum.Most, quorum.Share, step + 1);
            Assert.Equal(starts, forecast.Neighbors[step].Select(neighbor => neighbor.Start));
            Assert.Equal(value, forecast.Values[step], 1e-12 * series.Max(Math.Abs));
        }
    });

    [Fact]
    public void Past_its_reach_a_search_repeats_its_last_stride()
    {
        double[] sums = new double[11];
        new PastSearch([1, 2, 3, 4, 5, 6, 7, 8, 9], null, 0, Stride: 3).Find([3], 1, sums.Length)[0].AddForecast(new Quorum(1), sums);
        Assert.Equal([7, 8, 9, 7, 8, 9, 7, 8, 9, 7, 8], sums);
    }

    [Theory]
    [InlineData(Shape.Walk)]
    [InlineData(Shape.Smooth)]
    [InlineData(Shape.Line)]
    [InlineData(Shape.Periodic)]
    [InlineData(Shape.PartlyFlat)]
    [InlineData(Shape.Spiky)]
    [InlineData(Shape.LargeOffset)]
    [InlineData(Shape.ChangingScale)]
    [InlineData(Shape.NearlyTied)]
    public void The_pool_finds_the_naive_nearest_windows(Shape shape) => Check.ForAll(6, random =>
    {
        int horizon = random.Next(1, 20);
        double[][] pool = [[4, 4, 4], .. Enumerable.Range(0, random.Next(1, 12)).Select(_ => shape.Make(random.Next(2, 250), random)), Generated.NoisyWalk(80)];
        AdjustedSeries query = AdjustedSeries.Fit([.. shape.Make(random.Next(2, 100), random).Prepend(-7)], null, 1);
        (double[], double[])[] adjusted = [.. pool.Select(series => (series, AdjustedSeries.Fit(series, null, 1).Levels))];

        Analogs[] searches = new PoolIndex(pool, 1, horizon).Search(query, []);

        Assert.Equal(3, searches.Length);
        foreach (Analogs found in searches)
        {
            var expected = NaiveAnalogs.FromPool(adjusted, (query.Values, query.Levels), found.Length, horizon).Take(PoolIndex.Neighbors).ToArray();
            Check.Close([.. expected.Select(window => window.Distance)], [.. found.Ranked.Select(analog => analog.Distance)], 1e-11);
            if (shape is Shape.Walk or Shape.LargeOffset)
            {
                double[] sums = new double[horizon];
                found.AddForecast(new Quorum(PoolIndex.Neighbors), sums);
                Assert.Equal(expected.Select(window => (window.Series, window.End)), found.Ranked.Select(analog => (analog.Series, analog.End)));
                Check.Close(Generated.Of(horizon, i => NaiveAnalogs.Median(expected.Select(w => w.Continuation[i]))), sums, 1e-11 * query.Values.Max(Math.Abs));
            }
        }
    });

    [Fact]
    public void A_pool_too_large_to_read_whole_gives_windows_nearly_as_near()
    {
        double[][] pool = [.. Enumerable.Range(0, 240).Select(seed => Generated.NoisyWalk(100, seed))];
        (double[], double[])[] adjusted = [.. pool.Select(series => (series, AdjustedSeries.Fit(series, null, 1).Levels))];
        AdjustedSeries query = AdjustedSeries.Fit(pool[7], null, 1);
        Analogs[] searches = new PoolIndex(pool, 1, 12).Search(query, [7]);
        Assert.Equal(3, searches.Length);
        foreach (Analogs found in searches)
        {
            var all = NaiveAnalogs.FromPool(adjusted, (query.Values, query.Levels), found.Length, 12).Where(window => window.Series != 7).ToArray();
            var distances = all.ToDictionary(window => (window.Series, window.End), window => window.Distance);
            Assert.True(all.Length > 2 * PoolIndex.WindowsRead);
            Assert.Equal(PoolIndex.Neighbors, found.Ranked.DistinctBy(analog => (analog.Series, analog.End)).Count());
            Assert.All(found.Ranked, analog => Assert.Equal(distances[(analog.Series, analog.End)], analog.Distance, 1e-11));
            Assert.InRange(found.Ranked.Sum(analog => analog.Distance) / all.Take(PoolIndex.Neighbors).Sum(window => window.Distance), 1 - 1e-9, 1.03);
        }
    }

    [Fact]
    public void The_seasonal_pattern_equals_its_definition() => Check.ForAll(40, random =>
    {
        int period = random.Next(2, 14);
        double decay = 0.5 + (random.NextDouble() / 2);
        double[] series = Generated.Seasonal((3 * period) + random.Next(60), random.Next(), period);
        double[] pattern = new SeasonalPattern(series, period).Estimate(decay, 1);
        int reach = period / 2;
        Check.Close(NaiveAnalogs.Pattern(series, period, decay), pattern[reach..^reach], 1e-10);
        Assert.Equal(pattern[^(reach + period)..^period], pattern[^reach..]);
    });
}
