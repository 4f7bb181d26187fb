using System.Text.Json.Nodes;
using SimilarityForecast.Fleet.Appending;
using static SimilarityForecast.Fleet.Tests.Support.Faults;

namespace SimilarityForecast.Fleet.Tests;

[Collection(nameof(SharedCluster))]
public sealed class MigrationTests(SharedCluster cluster) : IDisposable
{
    private const string OldHead = "forecast-series/head";

    private static readonly double[] Old = Fixtures.Series("").Values;

    /// <summary>Each way in which a provider folds keys, with the starts of two ids that it takes for one.</summary>
    public static TheoryData<string, string, string> Twins => new()
    {
        { "number", "17", "017" },
        { "number", "017", "17" },
        { "case", "A", "a" },
        { "case", "a", "A" },
        { "table", "store/", "store_" },
        { "table", "store_", "store#" },
    };

    public static IEnumerable<object[]> Strikes =>
        from fault in Enum.GetValues<Fault>()
        from count in (int[])[1, 200]
        from isShared in (bool[])[false, true]
        select new object[] { fault, count, isShared };

    public void Dispose() => cluster.Storage.Fold = key => key;

    [Fact]
    public async Task Reading_writes_nothing_and_a_change_makes_the_first_release_refuse_the_series()
    {
        ISeriesGrain meter = Stored(out string id);
        var records = cluster.Storage[id].Records.ToArray();
        await meter.Read();
        await meter.Append(Utc([Hour(300)]), [-1]);
        Assert.Equal(records, cluster.Storage[id].Records);

        await Append(meter, 1);
        Assert.Equal(2, (int)JsonNode.Parse(cluster.Storage[id].Texts[OldHead])["Format"]);
    }

    [Theory]
    [MemberData(nameof(Strikes))]
    public async Task The_series_is_whole_whichever_write_of_its_move_fails(Fault fault, int count, bool isShared)
    {
        cluster.Storage.Fold = isShared ? Folding("case") : key => key;
        for (int write = 0; ; write++)
        {
            ISeriesGrain meter = Stored(out string id);
            (bool struck, bool failed) = await cluster.Strike(id, write, fault, () => Append(meter, count));
            if (!struck)
            {
                Assert.InRange(write, 4, 20);
                return;
            }

            double[] left = (await cluster.Rival(id).Read()).ToSeries().Values;
            AssertValues(failed && left.Length == Old.Length ? Old : After(count), left);
            await Append(meter, count);
            AssertValues(After(count), (await meter.Read()).Values);

            Assert.True(await meter.Delete());
            await Refused<KeyNotFoundException>(cluster.Rival(id).Read);
            await (isShared ? AssertOld(id.ToUpperInvariant()) : Task.CompletedTask);
            Assert.Equal(isShared, cluster.Storage[id].Records.Count > 0);
        }
    }

    [Fact]
    public async Task A_delete_that_crashes_at_any_write_leaves_all_or_nothing()
    {
        for (int write = 0; ; write++)
        {
            ISeriesGrain meter = Stored(out string id);
            if (!(await cluster.Strike(id, write, Fault.Crash, meter.Delete)).Struck)
            {
                Assert.InRange(write, 10, 20);
                return;
            }

            // The move takes four writes, and the fifth empties the head.
            AssertValues(write < 5 ? Old : [], (await ReadOrEmpty(meter.Read)).Values);
            await meter.Delete();
            Assert.Empty(cluster.Storage[id].Records);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_second_activation_that_cuts_in_at_any_write_of_the_move_loses_nothing_and_brings_nothing_back(bool deletes)
    {
        for (int write = 0; write < 5; write++)
        {
            ISeriesGrain meter = Stored(out string id);
            (int seen, bool cutIn) = (0, false);
            cluster.Storage[id].OnChange = async change =>
            {
                if (Interlocked.Increment(ref seen) == write + 1)
                {
                    Batch later = Batch.Of(Utc(Hours(811, 200)), Readings(1, 200), false);
                    cutIn = deletes ? await cluster.Rival(id).Delete() : await cluster.Rival(id).Append(later) == 200;
                }

                change();
            };
            await Append(meter, 1);

            Assert.True(cutIn);
            AssertValues(deletes ? Readings(0, 1) : After(201), (await cluster.Rival(id).Read()).ToSeries().Values);
        }
    }

    [Theory]
    [MemberData(nameof(Twins))]
    public async Task Ids_that_were_one_series_each_open_whole_and_then_go_their_own_ways(string folding, string start, string twinStart)
    {
        string end = $"{Random.Shared.NextInt64(1L << 40)}", id = start + end, twinId = twinStart + end;
        cluster.Storage.Fold = Folding(folding);
        cluster.Storage[cluster.Storage.Fold(id)].Restore(Fixtures.Format1);
        ISeriesGrain meter = cluster.Client.GetGrain<ISeriesGrain>(id), twin = cluster.Client.GetGrain<ISeriesGrain>(twinId);

        await Append(meter, 200);
        await AssertOld(twinId);
        Assert.True(await meter.Delete());
        await AssertOld(twinId);

        await Append(twin, 1);
        await Refused<KeyNotFoundException>(cluster.Rival(id).Read);
        await meter.AppendHours(0, 3);
        Assert.True(await twin.Delete());
        AssertHolds(Hourly(0, 3), (await cluster.Rival(id).Read()).ToSeries());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_full_storage_gives_the_series_and_lets_it_be_deleted(bool hasMoved)
    {
        ISeriesGrain meter = Stored(out string id);
        await Append(meter, hasMoved ? 1 : 0);
        cluster.Storage[id].IsFull = true;

        AssertValues(After(hasMoved ? 1 : 0), (await meter.Read()).Values);
        Assert.True(await meter.Delete());
        Assert.Empty(cluster.Storage[id].Records);
    }

    [Fact]
    public async Task An_id_whose_old_key_the_provider_refuses_starts_a_series()
    {
        cluster.Storage.Fold = key => key.Contains('\0', StringComparison.Ordinal) ? throw new OutageException() : key;
        string id = $"{Cluster.NewId()}\0";
        await cluster.Client.GetGrain<ISeriesGrain>(id).AppendHours(0, 3);
        AssertHolds(Hourly(0, 3), (await cluster.Rival(id).Read()).ToSeries());
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("odd/{")]
    public async Task An_old_head_that_cannot_be_reached_does_not_pass_for_none(string start)
    {
        string id = start + Cluster.NewId();
        cluster.Storage[id].Restore(Fixtures.Format1);
        cluster.Storage.Fold = key => key == id ? throw new OutageException() : key;
        await Refused<IOException>(() => Append(cluster.Client.GetGrain<ISeriesGrain>(id), 1), "sent again");

        Dispose();
        await AssertOld(id);
    }

    private static Func<string, string> Folding(string kind) => kind switch
    {
        "number" => key => key.TrimStart('0'),
        "case" => key => key.ToLowerInvariant(),
        _ => key => key.Replace('/', '_').Replace('#', '_'),
    };

    private static Task Append(ISeriesGrain meter, int count) => meter.Append(Utc(Hours(810, count)), Readings(0, count));

    private static double[] After(int count) => [.. Old, .. Readings(0, count)];

    private ISeriesGrain Stored(out string id)
    {
        id = $"old-{Cluster.NewId()}";
        cluster.Storage[id].Restore(Fixtures.Format1);
        return cluster.Client.GetGrain<ISeriesGrain>(id);
    }

    private async Task AssertOld(string id) => Same.Series(Fixtures.Series(id), (await cluster.Rival(id).Read()).ToSeries());
}
