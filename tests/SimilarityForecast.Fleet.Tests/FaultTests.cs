using Microsoft.Extensions.Logging;
using SimilarityForecast.Fleet.Appending;

namespace SimilarityForecast.Fleet.Tests;

[Collection(nameof(SharedCluster))]
public class FaultTests(SharedCluster cluster)
{
    public enum Fault
    {
        /// <summary>One write is not stored.</summary>
        Lost,

        /// <summary>One write is stored, and reports a failure all the same.</summary>
        Unconfirmed,

        /// <summary>No write is stored from one on, and the grain's memory is gone.</summary>
        Crash,

        /// <summary>A write is reported as failed, and is stored after the series has been read.</summary>
        Delayed,
    }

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
            (bool struck, bool failed) = await Strike(id, write, fault, () => meter.AppendHours(start, count));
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
                Assert.Equal((true, true), await Strike(id, write, fault, meter.Delete));

                int left = write == 0 && fault != Fault.Unconfirmed ? 2100 : 0;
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

    private static async Task<TimeSeries> ReadOrEmpty(Func<Task<TimeSeries>> read)
    {
        try
        {
            return await read();
        }
        catch (KeyNotFoundException)
        {
            return Hourly(0, 0);
        }
    }

    /// <summary>Makes a call with a fault at one of its writes. Tells whether it had that many, and whether the caller heard of it.</summary>
    private async Task<(bool Struck, bool Failed)> Strike(string id, int write, Fault fault, Func<Task> call)
    {
        (int seen, Action delayed) = (0, null);
        cluster.Storage[id].OnChange = change =>
        {
            int index = Interlocked.Increment(ref seen) - 1;
            bool fails = index == write || (index > write && fault == Fault.Crash);
            delayed = fails && fault == Fault.Delayed ? change : delayed;
            if (!fails || fault == Fault.Unconfirmed)
            {
                change();
            }

            return fails ? throw new OutageException() : Task.CompletedTask;
        };
        Exception error = await Record.ExceptionAsync(call);
        cluster.Storage[id].OnChange = null;
        Assert.True(error is null or IOException, $"{error}");

        ISeriesGrain meter = cluster.Client.GetGrain<ISeriesGrain>(id);
        await (fault == Fault.Crash ? Cluster.Sleep(meter) : ReadOrEmpty(meter.Read));
        delayed?.Invoke();
        return (seen > write, error is not null);
    }
}
