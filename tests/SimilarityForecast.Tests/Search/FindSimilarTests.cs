using System.Text.Json;
using SimilarityForecast.Data;
using SimilarityForecast.Distances;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Search;

public class FindSimilarTests
{
    private static readonly TimeSeries Sales = Dated.Daily(Generated.Noise(100));

    [Fact]
    public void A_planted_shape_is_found_at_any_level_before_and_after_the_chosen_one()
    {
        double[] values = Generated.Noise(300), shape = [0, 1, 4, 9, 3, 3, 8, 0];
        Plant(0, x => x + (x == 9 ? 0.1 : 0));
        Plant(100, x => x);
        Plant(292, x => 500 + (20 * x));

        SimilarStretches found = Dated.Daily(values).FindSimilar(start: 100, length: 8, count: 2);

        Assert.Equal([292, 0], found.Select(stretch => stretch.Start));
        Assert.Equal((Dated.Start, Dated.Start.AddDays(7), "sales"), (found[1].First, found[1].Last, found[1].Name));
        Assert.Equal(values[292..], found[0].Values);
        Assert.Equal(0, found[0].Distance, 1e-12);
        Assert.Empty(found[0].Following(3));
        Assert.Equal(values[8..11], found[1].Following(3));

        void Plant(int start, Func<double, double> change) => shape.Select(change).ToArray().CopyTo(values, start);
    }

    [Fact]
    public void The_default_distance_is_KnnTspis_to_the_last_digit()
    {
        double[] walk = Generated.NoisyWalk(2000);
        Neighbor nearest = new KnnTspi(12, 1).Predict(walk, 1).Neighbors[0][0];
        SimilarStretch found = new TimeSeries("", walk).FindSimilar(1988, 12)[0];
        Assert.Equal((nearest.Start, nearest.Distance), (found.Start, found.Distance));
    }

    [Fact]
    public void Stretches_may_adjoin_and_fewer_are_found_where_no_more_fit()
    {
        var series = new TimeSeries("", [1, 2, 4, 1, 2, 4, 1, 2, 4]);
        Assert.Equal([6, 0], series.FindSimilar(3, 3, count: 10).Select(stretch => stretch.Start));
        Assert.Empty(series.FindSimilar(2, 5));
        Check.Refused("index", () => series.FindSimilar(3, 3)[2], "below the 2 that were found");
        Assert.Empty(series.FindSimilar(Generated.Noise(10)));
        Assert.Empty(new TimeSeries("", [double.NaN, double.NaN]).FindSimilar([1, 2]));
    }

    [Fact]
    public void What_followed_has_a_step_for_each_gap_and_absent_date()
    {
        DateTime[] days = [.. Dated.Days(30).Where((_, day) => day is not (5 or 6))];
        var series = new TimeSeries("", [1, 9, 2, 7, double.NaN, .. Generated.Of(23, t => 10 + t)], days);
        SimilarStretch found = series.FindSimilar([1, 9, 2])[0];
        Assert.Equal([7, double.NaN, double.NaN, double.NaN, 10], found.Following(5));
        Assert.Equal([7, double.NaN, double.NaN], found.Following(3));
        Check.Refused("steps", () => found.Following(0), "is 0");
    }

    [Fact]
    public void Dates_choose_the_values_between_them()
    {
        DateTime[] months = [.. Enumerable.Range(0, 60).Select(month => new DateTime(2020, 1, 1).AddMonths(month))];
        var series = new TimeSeries("", Generated.Noise(60), months);
        Assert.Equal($"{series.FindSimilar(48, 12)}", $"{series.FindSimilar(new DateTime(2024, 1, 1), new DateTime(2024, 12, 31))}");
        Assert.Equal($"{series.FindSimilar(1, 3)}", $"{series.FindSimilar(new DateTime(2020, 1, 2), new DateTime(2020, 4, 1))}");
    }

    [Fact]
    public void In_a_zone_a_date_is_local_time_unless_it_says_otherwise()
    {
        TimeZoneInfo zone = TimeZoneInfo.CreateCustomTimeZone("East", TimeSpan.FromHours(9), "East", "East");
        TimeSeries load = Dated.Hourly(Generated.Noise(200)).InZone(zone);
        string expected = $"{load.FindSimilar(24, 24)}";
        Assert.Equal(expected, $"{load.FindSimilar(Dated.Start.AddHours(24), Dated.Start.AddHours(47))}");
        Assert.Equal(expected, $"{load.FindSimilar(load.Timestamps[24], load.Timestamps[47])}");
        Assert.StartsWith("Most like load, 2021-01-05T00:00:00+09:00 to 2021-01-05T23:00:00+09:00", expected);
    }

    [Fact]
    public void No_stretch_runs_from_one_series_into_the_next()
    {
        TimeSeries[] series = [new("a", [5, 5.5, 1, 2]), new("<b>", [4, 8, 7, 9, 10, 12, 15])];
        SimilarStretches found = new SimilarityIndex(series).FindSimilar([1, 2, 4, 8], count: 1);
        Assert.Equal((1, 3), (found[0].Series, found[0].Start));
        Assert.Contains("<td style=\"text-align:left\">&lt;b&gt;</td>", found.ToHtml());
    }

    [Fact]
    public void The_stretches_serialize_without_their_series()
    {
        using JsonDocument json = JsonDocument.Parse(JsonSerializer.Serialize(Sales.FindSimilar(0, 7)));
        Assert.Equal(
            ["Series", "Name", "Start", "First", "Last", "Distance", "Values"],
            json.RootElement[4].EnumerateObject().Select(member => member.Name));
    }

    [Fact]
    public void A_cancelled_search_stops_and_leaves_the_index_usable()
    {
        using var source = new CancellationTokenSource();
        var distance = new Watched(source.Cancel);
        var series = new TimeSeries("", Generated.NoisyWalk(5000));
        Assert.Throws<OperationCanceledException>(() => series.FindSimilar(0, 10, 5, distance, source.Token));
        Assert.InRange(distance.Calls, 1, 64);
        Assert.Equal($"{series.FindSimilar(0, 10, 5, DistanceMeasure.Manhattan)}", $"{series.FindSimilar(0, 10, 5, distance)}");
        Assert.Throws<OperationCanceledException>(() => series.FindSimilar(0, 10, cancellationToken: source.Token));
    }

    [Fact]
    public void A_stretch_outside_the_series_or_past_a_limit_is_refused()
    {
        Check.Refused("start", () => Sales.FindSimilar(-1, 10), "is -1", "from 0 to 90");
        Check.Refused("start", () => Sales.FindSimilar(int.MaxValue, 10), "from 0 to 90");
        Check.Refused("length", () => Sales.FindSimilar(0, 1), "is 1", "from 2 to 100000");
        Check.Refused("length", () => Sales.FindSimilar(0, 101), "is 101", "at most the 100");
        Check.Refused("length", () => Sales.FindSimilar(0, 100_001), "from 2 to 100000");
        Check.Refused("count", () => Sales.FindSimilar(0, 10, count: 0), "from 1 to 10000");
        Check.Refused("values", () => Sales.FindSimilar([1]), "1 value", "at least 2");
        Check.Refused("values", () => Sales.FindSimilar(new double[100_001]), "at most 100000");
        Check.Refused("first", () => Sales.FindSimilar(Day(-1), Day(5)), "2021-01-03", "from 2021-01-04 to 2021-04-13");
        Check.Refused("first", () => Sales.FindSimilar(DateTime.MinValue, DateTime.MaxValue), "0001-01-01");
        Check.Refused("last", () => Sales.FindSimilar(Day(90), Day(100)), "2021-04-14");
        Check.Refused("last", () => Sales.FindSimilar(Day(5), Day(4)), "later than");
        Check.Refused("last", () => Sales.FindSimilar(Day(5), Day(5).AddHours(1)), "has 1 of its values");
        Check.Refused("series", () => new TimeSeries("x", [1, 2, 3]).FindSimilar(Day(0), Day(1)), "no dates");
    }

    [Fact]
    public void A_stretch_with_a_gap_is_refused()
    {
        double[] values = Generated.Noise(39);
        values[5] = double.NaN;
        var series = new TimeSeries("sales", values, [.. Dated.Days(40).Where(day => day != Day(20))]);
        Check.Refused("start", () => series.FindSimilar(3, 4), "gap at index 5, 2021-01-09", "Fill");
        Check.Refused("start", () => series.FindSimilar(18, 4), "between 2021-01-23 and 2021-01-25");
        Check.Refused("first", () => series.FindSimilar(Day(20), Day(25)), "between 2021-01-23 and 2021-01-25");
        Check.Refused("first", () => series.FindSimilar(Day(15), Day(20)), "between 2021-01-23 and 2021-01-25");
        Check.Refused("values", () => series.FindSimilar([1, double.NaN, 2]), "NaN at index 1");
        Assert.NotEmpty(series.FindSimilar(Day(21), Day(25)));
    }

    [Fact]
    public void Series_that_cannot_be_searched_are_refused()
    {
        Check.Refused("series", () => ((TimeSeries)null!).FindSimilar(0, 2), "null");
        Check.Refused("series", () => new TimeSeries("x", [1, 2, 1e200]).FindSimilar(0, 2), "1E+200 at index 2");
        Check.Refused("series", () => new SimilarityIndex([]), "empty");
        Check.Refused("series", () => new SimilarityIndex([Sales, Sales]), "again at index 1");
        Check.Refused("series", () => new SimilarityIndex([Sales]).FindSimilar(Dated.Daily([1, 2, 3]), 0, 2), "not given to this index");

        double[] million = new double[1_000_000];
        IEnumerable<TimeSeries> tooMany = Enumerable.Range(0, 101).Select(_ => new TimeSeries("", million));
        Check.Refused("series", () => new SimilarityIndex(tooMany), "at most 100000000");
    }

    private static DateTime Day(int day) => Dated.Start.AddDays(day);

    private sealed class Watched(Action onCall) : IDistance
    {
        public int Calls { get; private set; }

        public double Measure(ReadOnlySpan<double> query, ReadOnlySpan<double> candidate)
        {
            Calls++;
            onCall();
            return NaiveDistances.Manhattan(query, candidate);
        }
    }
}
