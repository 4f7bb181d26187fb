using Microsoft.Extensions.Logging;
using SimilarityForecast.Fleet.Appending;
using static SimilarityForecast.Fleet.Tests.Support.Faults;

namespace SimilarityForecast.Fleet.Tests;

[Collection(nameof(SharedCluster))]
public class FaultTests(SharedCluster cluster)
{
    /// <summary>The length before, the first hour sent and their number: in the head, into chunks, and before them.</summary>
    public static IEnumerable<object[]> Appends =>
        from sizes in (int[][])[[0, 0, 5], [5, 5, 1], [0, 0, 4200], [128, 128, 1], [2100, 2000, 2200], [2100, -200, 250]]
        from fault in Enum.GetValues<Fault>()
        select new object[] { sizes[0], sizes[1], sizes[2], fault };

    [Theory]
    [MemberData(nameof(Appends))]
    public async Task An_append_is_whole_or_nothing_whichever_write_fails_and_a_retry_stores_it_once(int length, int start, int count, Fault fault)
    {
        int first = Math.Min(0, start), end = Math.Max(length, start + count);
        TimeSeries before = Hourly(0, length), after = Hourly(first, end - first);
        for (int write = 0; ; write++)
        {
            ISeriesGrain meter = cluster.New(out string id);
            await meter.AppendHours(0, length);
            (bool struck, bool failed) = await cluster.Strike(id, write, fault, () => meter.AppendHours(start, count));
            if (!struck)
            {
                Assert.NotEqual(0, write);
                return;
            }

            TimeSeries inMemory = await ReadOrEmpty(meter.Read), inStorage = await ReadOrEmpty(async () => (await cluster.Rival(id).Read()).ToSeries());
            AssertHolds(inStorage, inMemory);
            AssertHolds(failed && inMemory.Values.Length == length ? before : after, inMemory);

            await meter.AppendHours(start, count);
            await meter.AppendHours(end, 1);
            AssertHolds(Hourly(first, end + 1 - first), await meter.Read());
            await meter.Delete();
            Assert.Empty(cluster.Storage[id].Records);
        }
    }

    [Theory]
    [InlineData(Fault.Lost)]
    [InlineData(Fault.Unconfirmed)]
    [InlineData(Fault.Crash)]
    public async Task A_delete_that_fails_at_any_write_leaves_all_or_nothing_and_never_brings_old_values_back(Fault fault)
    {
        foreach (bool retries in (bool[])[true, false])
        {
            // The empty head, the catalog, two chunks, and the head again.
            for (int write = 0; write < 5; write++)
            {
                ISeriesGrain meter = cluster.New(out string id);
                await meter.AppendHours(0, 2100);
                (bool struck, bool failed) = await cluster.Strike(id, write, fault, meter.Delete);
                Assert.Equal((true, fault == Fault.Crash || write == 4), (struck, failed));

                int left = write == 0 && fault == Fault.Crash ? 2100 : 0;
                AssertHolds(Hourly(0, left), await ReadOrEmpty(meter.Read));
                if (!retries)
                {
                    await meter.AppendHours(left, 200);
                    AssertHolds(Hourly(0, left + 200), await meter.Read());
                }

                await meter.Delete();
                Assert.Empty(cluster.Storage[id].Records);
            }
        }
    }

    [Fact]
    public async Task A_second_activation_that_cuts_in_at_any_write_loses_nothing()
    {
        // The reservation, a chunk, the catalog, the head, and the two records that it replaces.
        for (int write = 0; write < 6; write++)
        {
            ISeriesGrain meter = cluster.New(out string id);
            await meter.AppendHours(0, 200);
            (int seen, bool cutIn) = (0, false);
            cluster.Storage[id].OnChange = async change =>
            {
                if (Interlocked.Increment(ref seen) == write + 1)
                {
                    cutIn = await cluster.Rival(id).Append(Batch.Of(Hourly(400, 200), false)) == 200;
                }

                change();
            };
            await meter.AppendHours(200, 200);

            Assert.True(cutIn);
            AssertHolds(Hourly(0, 600), await meter.Read());
            AssertHolds(Hourly(0, 600), (await cluster.Rival(id).Read()).ToSeries());
        }
    }

    [Fact]
    public async Task A_stale_activation_answers_for_the_storage_and_not_for_its_memory()
    {
        ISeriesGrain meter = cluster.New(out string id);
        await meter.AppendHours(0, 300);

        // What it remembers as stored has been deleted.
        await cluster.Rival(id).Delete();
        await meter.AppendHours(0, 300);
        AssertHolds(Hourly(0, 300), (await cluster.Rival(id).Read()).ToSeries());

        // The chunks that it remembers are gone.
        await cluster.Rival(id).Append(Batch.Of(Hourly(300, 300), false));
        AssertHolds(Hourly(0, 600), await meter.Read());

        // What it would refuse has been stored as a correction, and what it would take is now a conflict.
        await cluster.Rival(id).Append(Batch.Of([Hour(0)], [7], true));
        await meter.Append([Hour(0)], [7]);
        await cluster.Rival(id).Append(Batch.Of([Hour(600)], [8], false));
        await Refused<ArgumentException>(() => meter.Append([Hour(600)], [9]), "where 8 is stored");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Where_ETags_count_from_1_again_an_activation_from_before_a_delete_overwrites_nothing(int writes)
    {
        ISeriesGrain stale = cluster.New(out string id);
        cluster.Storage[id].CountedETag = count => $"{count}";
        await stale.AppendHours(100, 1);
        await stale.AppendHours(101, 1);
        Assert.True(await cluster.Rival(id).Delete());
        Assert.False(await cluster.Rival(id).Delete());
        for (int hour = 0; hour < writes; hour++)
        {
            await cluster.Rival(id).Append(Batch.Of(Hourly(hour, 1), false));
        }

        await stale.AppendHours(writes, 1);
        AssertHolds(Hourly(0, writes + 1), await stale.Read());
    }

    [Theory]
    [InlineData(5)]
    [InlineData(2100)]
    public async Task A_delete_frees_a_storage_that_takes_no_more_writes(int length)
    {
        ISeriesGrain meter = cluster.New(out string id);
        await meter.AppendHours(0, length);
        cluster.Storage[id].IsFull = true;
        await Refused<IOException>(() => meter.AppendHours(length, 1));

        Assert.True(await meter.Delete());
        Assert.Empty(cluster.Storage[id].Records);
        await Refused<KeyNotFoundException>(meter.Read);
    }

    [Fact]
    public async Task A_delete_on_a_full_storage_that_crashes_leaves_all_or_nothing()
    {
        // The refused write, the head, the catalog and two chunks.
        for (int write = 0; write < 5; write++)
        {
            ISeriesGrain meter = cluster.New(out string id);
            await meter.AppendHours(0, 2100);
            cluster.Storage[id].IsFull = true;

            Assert.Equal((true, true), await cluster.Strike(id, write, Fault.Crash, meter.Delete));
            AssertHolds(Hourly(0, write < 2 ? 2100 : 0), await ReadOrEmpty(meter.Read));
        }
    }

    [Fact]
    public async Task An_outage_reaches_the_client_and_the_log_and_passes()
    {
        ISeriesGrain meter = cluster.New(out string id);
        await meter.AppendHours(0, 3);
        cluster.Storage[id].FailsReads = true;
        await Refused<IOException>(meter.Read, id, "The disk is on fire.");
        await Refused<IOException>(() => meter.AppendHours(3, 1), "sent again");
        cluster.Storage[id].FailsReads = false;

        AssertHolds(Hourly(0, 3), await meter.Read());
        Assert.Contains((LogLevel.Error, $"The call to append the series {id} failed."), cluster.Logged);
    }
}
