using SimilarityForecast.Fleet.Appending;

namespace SimilarityForecast.Fleet.Tests;

[Collection(nameof(SharedCluster))]
public class AppendTests(SharedCluster cluster)
{
    [Theory]
    [InlineData(1)]
    [InlineData(128)]
    [InlineData(129)]
    [InlineData(2048)]
    [InlineData(5000)]
    public async Task What_is_appended_is_read_back_and_sending_it_again_writes_nothing(int count)
    {
        ISeriesGrain meter = cluster.New(out string id);
        await meter.AppendHours(0, count);
        var records = cluster.Storage[id].Records.ToArray();
        await meter.AppendHours(0, count);
        await Cluster.Sleep(meter);
        await meter.AppendHours(count / 2, count - (count / 2));

        Same.Series(Hourly(0, count, id), await meter.Read());
        Assert.Equal(records, cluster.Storage[id].Records);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3000)]
    public async Task A_late_value_fills_its_gap_or_its_absent_date_and_an_old_gap_does_not_undo_it(int later)
    {
        ISeriesGrain meter = cluster.New();
        double[] all = Readings(0, 5);
        await meter.Append([Hour(1), Hour(2), Hour(4)], [all[1], Gap, all[4]]);
        await meter.AppendHours(5, later);
        TimeSeries holed = await meter.Read();
        await meter.Append([Hour(0), Hour(2), Hour(3)], [all[0], all[2], all[3]]);
        await meter.Append([Hour(1), Hour(2), Hour(4)], [all[1], Gap, all[4]]);

        Assert.Equal([1], holed.Gaps);
        Assert.Equal([Hour(3)], holed.AbsentDates);
        AssertHolds(Hourly(0, 5 + later), await meter.Read());
    }

    [Fact]
    public async Task Another_value_for_a_stored_date_is_refused_with_its_whole_batch_unless_it_is_a_correction()
    {
        ISeriesGrain meter = cluster.New();
        await meter.Append(Hours(0, 3), [1, 2, 3]);
        await Refused<ArgumentException>(() => meter.Append(Hours(2, 2), [3.5, 4]), "3.5", "2024-03-01 02:00:00", "where 3 is stored", "correct: true");
        AssertValues([1, 2, 3], (await meter.Read()).Values);

        await meter.Append(Hours(1, 3), [Gap, 3.5, 4], correct: true);
        await meter.Append(new TimeSeries("", [Gap], [Hour(0)]), correct: true);
        AssertValues([1, Gap, 3.5, 4], (await meter.Read()).Values);
    }

    [Fact]
    public async Task Bad_input_is_refused_and_the_records_are_as_they_were()
    {
        ISeriesGrain meter = cluster.New(out string id);
        await meter.AppendHours(0, 3);
        var records = cluster.Storage[id].Records.ToArray();

        await Refused<ArgumentException>(() => meter.Append([Hour(5), Hour(4)], [1, 2]), "dates holds 2024-03-01 04:00:00 at index 1", "later");
        await Refused<ArgumentException>(() => meter.Append([Hour(5), Hour(5)], [1, 1]), "index 1");
        await Refused<ArgumentException>(() => meter.Append(Hours(4, 2), [1, double.PositiveInfinity]), "values holds Infinity at index 1");
        await Refused<ArgumentException>(() => meter.Append(Hours(4, 1), [-1e121]), "1E+120");
        await Refused<ArgumentException>(() => meter.Append(Hours(4, 2), [1]), "2 dates", "1 values");
        await Refused<ArgumentNullException>(() => meter.Append(null, [1]), "dates");
        await Refused<ArgumentNullException>(() => meter.Append(Hours(4, 1), null), "values");
        await Refused<ArgumentNullException>(() => meter.Append(null), "series");
        await Refused<ArgumentException>(() => meter.Append(new TimeSeries("", [1, 2])), "0 dates");
        await Refused<ArgumentException>(() => meter.Append(new TimeSeries("", new double[1_000_001], Hours(4, 1_000_001))), "1000001", "1000000", "AppendMany");
        await Refused<ArgumentException>(() => meter.Append(new DateTime[1], new double[13_000_000]), "values has 13000000 entries");
        await Refused<ArgumentException>(() => meter.Append(Hourly(3, 2).WithPastCovariate(new string('x', 201), [1, 2])), "201", "200");
        await Refused<ArgumentException>(() => meter.Append(Hourly(3, 2).InZone(Berlin)), "Europe/Berlin", "no zone");
        await Refused<ArgumentOutOfRangeException>(() => meter.Predict(0), "horizon is 0");

        Assert.Equal(records, cluster.Storage[id].Records);
        AssertHolds(Hourly(0, 3), await meter.Read());
    }

    [Fact]
    public async Task A_series_stops_at_the_size_that_can_still_be_read()
    {
        ISeriesGrain meter = cluster.New();
        await meter.AppendHours(0, 49_600);
        TimeSeries wide = Enumerable.Range(0, 100).Aggregate(Hourly(49_600, 1), (series, i) => series.WithPastCovariate($"c{i}", [i]));

        await Refused<ArgumentException>(() => meter.Append(wide), "49601 dates", "100 covariates", "49504", "Retention");
        Assert.Empty((await meter.Read()).Covariates);
    }

    [Fact]
    public async Task An_unknown_series_and_an_id_past_the_limit_are_refused()
    {
        ISeriesGrain unknown = cluster.New(out string id), tooLong = cluster.Client.GetGrain<ISeriesGrain>(new string('x', 201));
        await unknown.Append([], []);

        await Refused<KeyNotFoundException>(unknown.Read, id);
        await Refused<KeyNotFoundException>(() => unknown.Predict(1), id);
        Assert.False(await unknown.Delete());
        Assert.Empty(cluster.Storage[id].Records);
        await Refused<ArgumentException>(() => tooLong.AppendHours(0, 1), "201 characters", "200");
        await cluster.Client.GetGrain<ISeriesGrain>(new string('ü', 200)).AppendHours(0, 1);
    }

    [Fact]
    public async Task A_deleted_series_leaves_no_record_and_starts_afresh()
    {
        ISeriesGrain meter = cluster.New(out string id);
        await meter.Append(new TimeSeries("", Readings(0, 3000), Utc(Hours(0, 3000))).WithPastCovariate("x", Readings(0, 3000, 1)).InZone(Berlin).WithHolidays([Hour(0)]));

        Assert.True(await meter.Delete());
        Assert.Empty(cluster.Storage[id].Records);
        await Refused<KeyNotFoundException>(meter.Read);

        await meter.Append(Hours(5, 200), Readings(0, 200));
        Same.Series(new TimeSeries(id, Readings(0, 200), Hours(5, 200)), await meter.Read());
    }

    [Fact]
    public async Task Appends_that_arrive_together_are_all_stored()
    {
        ISeriesGrain meter = cluster.New();
        await meter.AppendHours(0, 3);
        await Task.WhenAll(Enumerable.Range(0, 300).Select(i => i % 100 == 50 ? Task.WhenAll(meter.Predict(1), meter.AppendHours(i, 2)) : meter.AppendHours(i, 2)));
        AssertHolds(Hourly(0, 301), await meter.Read());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_append_moves_about_as_much_at_100000_values_as_at_100(bool asleep)
    {
        async Task<(int Calls, long Bytes)> Cost(int length)
        {
            ISeriesGrain meter = cluster.New(out string id);
            await meter.AppendHours(0, length);
            TestStorage.Shelf shelf = cluster.Storage[id];
            (shelf.Calls, shelf.Bytes) = (0, 0);
            for (int i = 0; i < 258; i++)
            {
                await (asleep ? cluster.Rival(id).Append(Batch.Of(Hours(length + i, 1), [i], false)) : meter.Append(Hours(length + i, 1), [i]));
            }

            return (shelf.Calls, shelf.Bytes);
        }

        var (few, many) = (await Cost(100), await Cost(100_000));
        Assert.InRange(many.Calls, 258, few.Calls * 1.1);
        Assert.InRange(many.Bytes, 1, few.Bytes * 1.5);
    }

    /// <summary>The reference is a sorted dictionary. Batches of every size land before, between and after the chunks.</summary>
    [Theory]
    [InlineData(1, null)]
    [InlineData(2, null)]
    [InlineData(3, 3000)]
    public async Task Random_appends_and_corrections_give_what_a_dictionary_holds(int seed, int? keptHours)
    {
        (var random, string id) = (new Random(seed), Cluster.NewId());
        TimeSpan? retention = keptHours is int hours ? TimeSpan.FromHours(hours) : null;
        var store = cluster.Rival(id, retention);
        SortedDictionary<DateTime, double> expected = [];
        HashSet<DateTime> withdrawn = [];
        for (int round = 0; round < 150; round++)
        {
            (int start, int stride, bool correct) = (random.Next(2000 + (40 * round)), random.Next(1, 4), random.Next(4) == 0);
            int[] at = [.. Enumerable.Range(0, random.GetItems([1, 1, 5, 60, 900], 1)[0]).Select(i => start + (i * stride))];
            (DateTime Date, double Value)[] sent = Array.ConvertAll(at, t => (Hour(t), random.Next(10) == 0 ? Gap : random.Next(300) == 0 ? -t : t));
            DateTime from = retention is null ? default : KeptFrom(expected, sent, correct, retention.Value);
            store = random.Next(5) == 0 ? cluster.Rival(id, retention) : store;
            Task append = store.Append(Batch.Of([.. sent.Select(one => one.Date)], [.. sent.Select(one => one.Value)], correct));
            if (!correct && sent.Any(one => one.Date >= from && Math.Abs(expected.GetValueOrDefault(one.Date, Gap) - one.Value) > 0))
            {
                await Assert.ThrowsAsync<ArgumentException>(() => append);
                continue;
            }

            await append;
            sent.Where(one => correct || !double.IsNaN(one.Value) || !expected.ContainsKey(one.Date)).ToList().ForEach(one => expected[one.Date] = one.Value);
            expected.Keys.Where(date => date < from).ToList().ForEach(date => expected.Remove(date));
            withdrawn.UnionWith(sent.Where(one => correct && double.IsNaN(one.Value)).Select(one => one.Date));
            withdrawn.RemoveWhere(date => !double.IsNaN(expected.GetValueOrDefault(date)));

            // Whether a date that was taken back stays as a gap has tests of its own.
            TimeSeries stored = (await store.Read()).ToSeries();
            var shown = expected.ExceptBy(withdrawn.Except(stored.Timestamps), one => one.Key).ToArray();
            AssertHolds(new TimeSeries("", [.. shown.Select(one => one.Value)], [.. shown.Select(one => one.Key)]), stored);
        }

        // The head, the catalog, and chunks that are half full but for the first and the last.
        Assert.InRange(cluster.Storage[id].Records.Count, 3, 4 + (expected.Count / 1024));
    }

    /// <summary>The manual's rule for the retention, on all the values that an append leaves.</summary>
    private static DateTime KeptFrom(
        SortedDictionary<DateTime, double> stored, (DateTime Date, double Value)[] sent, bool correct, TimeSpan age)
    {
        DateTime[] known = [.. stored.Where(one => !double.IsNaN(one.Value)).Select(one => one.Key)
            .Except(sent.Where(one => correct).Select(one => one.Date))
            .Union(sent.Where(one => !double.IsNaN(one.Value)).Select(one => one.Date))
            .OrderDescending()];
        TimeSpan Step(int back) => back + 1 < known.Length ? known[back] - known[back + 1] : TimeSpan.Zero;
        return known.Length == 0 ? default : known[Step(0) > age / 10 && Step(0) > 2 * Step(1) ? 1 : 0] - age;
    }
}
