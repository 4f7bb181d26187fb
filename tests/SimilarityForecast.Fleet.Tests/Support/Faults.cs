using Orleans.Storage;

namespace SimilarityForecast.Fleet.Tests.Support;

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

/// <summary>Makes the storage fail in the middle of a call.</summary>
internal static class Faults
{
    public static async Task<TimeSeries> ReadOrEmpty(Func<Task<TimeSeries>> read)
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

    /// <summary>
    /// Makes a call with a fault at one of its writes. Tells whether it had that many, and whether the caller heard of it.
    /// </summary>
    public static async Task<(bool Struck, bool Failed)> Strike(this Cluster cluster, string id, int write, Fault fault, Func<Task> call)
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

        // A second try may have overtaken the delayed change, which then fails by its ETag.
        Assert.True(delayed is null || Record.Exception(delayed) is null or InconsistentStateException);
        return (seen > write, error is not null);
    }
}
