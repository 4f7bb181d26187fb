using Microsoft.Extensions.Logging;
using Orleans.Storage;
using SimilarityForecast.Fleet.Storage;

namespace SimilarityForecast.Fleet.Silo;

/// <summary>Tries on records of its own, when a silo starts, whether the storage does what an acknowledged value rests on.</summary>
/// <remarks>A storage that fails or is full does not stop the silo, which may be needed to delete series.</remarks>
internal sealed class StorageProbe(IGrainStorage storage, RecordStorage records, ILogger<StorageProbe> logger) : IStartupTask
{
    /// <summary>A race may end well by luck, and the first also waits for the provider's connections to open.</summary>
    private const int Races = 8, Racers = 4;

    /// <summary>postgresql.sql removes records of this name, since a race that ends badly leaves one twice.</summary>
    private const string State = "fleet-start-up-check";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public async Task Execute(CancellationToken cancellationToken)
    {
        try
        {
            await Check().WaitAsync(Patience, cancellationToken);
        }
        catch (Exception error) when (error is not OrleansConfigurationException && !cancellationToken.IsCancellationRequested)
        {
            logger.StorageUnchecked(error);
        }
    }

    private static RecordKey NewKey() => new SeriesKeys($"{Guid.NewGuid()}").Head with { State = State };

    private async Task Check()
    {
        RecordKey key = NewKey();
        string? first = await Write(key, null);
        await Write(key, first);
        bool overwrites = await Takes(key, first) || await Takes(key, null);
        await Clear(key);
        if (overwrites)
        {
            throw new OrleansConfigurationException(
                $"The default grain storage, {storage.GetType().Name}, lets a write with a stale ETag replace a record, "
                + "which would lose acknowledged values; use a provider that checks ETags, as Orleans's own do.");
        }

        string? cleared = (await Read(key)).ETag;
        if (cleared is not null)
        {
            logger.StorageKeepsKeys();
        }

        records.SawETagRestart = await Write(key, cleared) == first;
        await Clear(key);
        if (await HasDuplicates())
        {
            logger.StorageHasNoUniqueKey();
        }
    }

    /// <summary>Whether two first writes of one record can both succeed.</summary>
    private async Task<bool> HasDuplicates()
    {
        for (int race = 0; race < Races; race++)
        {
            RecordKey key = NewKey();
            bool[] won = await Task.WhenAll(Enumerable.Range(0, Racers).Select(_ => Takes(key, null)));

            // A record that is there twice can be neither read nor cleared.
            if (won.Count(one => one) > 1)
            {
                return true;
            }

            await Clear(key);
        }

        return false;
    }

    /// <summary>Whether a write succeeds. Providers report a conflict in different ways.</summary>
    private async Task<bool> Takes(RecordKey key, string? etag)
    {
        try
        {
            await Write(key, etag);
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }

    // These go straight to the provider: the conflicts that are wanted here do not belong in the fleet's logs and metrics.
    private async Task<string?> Write(RecordKey key, string? etag)
    {
        var record = new StoredRecord { Format = RecordStorage.Format, Data = Guid.NewGuid().ToByteArray() };
        var state = new GrainState<StoredRecord>(record) { ETag = etag, RecordExists = etag is not null };
        await storage.WriteStateAsync(key.State, key.Grain, state);
        return state.ETag;
    }

    private async Task<GrainState<StoredRecord>> Read(RecordKey key)
    {
        var state = new GrainState<StoredRecord>(new());
        await storage.ReadStateAsync(key.State, key.Grain, state);
        return state;
    }

    private async Task Clear(RecordKey key) => await storage.ClearStateAsync(key.State, key.Grain, await Read(key));
}
