using System.Buffers.Binary;
using System.Diagnostics;
using System.IO.Hashing;
using Microsoft.Extensions.Logging;
using Orleans.Storage;
using static System.FormattableString;

namespace SimilarityForecast.Fleet.Storage;

/// <summary>Records of bytes in the default grain storage, each with its format and a checksum.</summary>
/// <remarks>A provider's failure becomes an <see cref="IOException"/>, since a client may not have the assembly of the provider's own.</remarks>
internal sealed class RecordStorage(IGrainStorage storage, FleetMetrics metrics, ILogger<RecordStorage> logger)
{
    public const int Format = 2;

    private const int ChecksumBytes = sizeof(ulong);

    /// <summary>Whether the check at start-up saw a cleared record come back with an ETag that it had before.</summary>
    public bool SawETagRestart { get; set; }

    public static InvalidDataException Damaged(RecordKey key, string fault) =>
        Unreadable(key, fault, "restore the series' records from a backup");

    /// <summary>Whether a record with this ETag could get it again once it is cleared. A counter may start anew.</summary>
    public bool MayRestart(string? etag) => SawETagRestart || ulong.TryParse(etag, out _);

    /// <exception cref="InvalidDataException">It is damaged, or of a newer format.</exception>
    public async Task<Fetched> Read(RecordKey key)
    {
        GrainState<StoredRecord> state = await Fetch(key);
        if (!Exists(state))
        {
            return new(null, state.ETag, 0);
        }

        return state.State switch
        {
            { Format: > Format and int newer } =>
                throw Unreadable(key, Invariant($"is of format {newer}, and this release reads format {Format}"), "upgrade the silo"),
            { Format: > 0 and int format, Data: { Length: > ChecksumBytes } data }
                when BinaryPrimitives.ReadUInt64LittleEndian(data) == Checksum(data, key) =>
                new(new ArraySegment<byte>(data)[ChecksumBytes..], state.ETag, format),
            _ => throw Damaged(key, "is damaged"),
        };
    }

    /// <summary>Writes a record, and gives its new ETag.</summary>
    /// <exception cref="InconsistentStateException">It no longer has the ETag.</exception>
    public async Task<string?> Write(RecordKey key, Action<BinaryWriter> write, string? etag = null)
    {
        byte[] data = Packing.Binary.Write(writer =>
        {
            writer.Write(0UL);
            write(writer);
        });
        BinaryPrimitives.WriteUInt64LittleEndian(data, Checksum(data, key));
        var state = new GrainState<StoredRecord>(new() { Format = Format, Data = data }) { ETag = etag, RecordExists = etag is not null };
        await Call("write", key, () => storage.WriteStateAsync(key.State, key.Grain, state));
        metrics.BytesWritten.Add(data.Length);
        return state.ETag;
    }

    /// <exception cref="InconsistentStateException">The record no longer has the ETag.</exception>
    public Task Clear(RecordKey key, string? etag)
    {
        var state = new GrainState<StoredRecord>(new()) { ETag = etag, RecordExists = true };
        return Call("clear", key, () => storage.ClearStateAsync(key.State, key.Grain, state));
    }

    /// <summary>Clears a record that nothing refers to, and that may never have been written. Tells whether it is gone.</summary>
    /// <remarks>A clear that is reported as failed may have been made, which a second try shows.</remarks>
    public async Task<bool> TryDiscard(RecordKey key) => await Succeeds(() => Discard(key)) || await Succeeds(() => Discard(key));

    /// <summary>Whether the provider answers a read of a key, whatever it holds.</summary>
    public Task<bool> Answers(RecordKey key) => Succeeds(() => Fetch(key));

    /// <summary>Whether a use of the storage passes. Its failure has been logged.</summary>
    public static async Task<bool> Succeeds(Func<Task> use)
    {
        try
        {
            await use();
            return true;
        }
        catch (Exception error) when (error is IOException or InconsistentStateException)
        {
            return false;
        }
    }

    private static InvalidDataException Unreadable(RecordKey key, string fault, string remedy) =>
        new($"The stored record '{key.Name}' of the series '{key.Series}' {fault}. It is left as it is; {remedy}.");

    private static bool Exists(GrainState<StoredRecord> state) =>
        state.RecordExists || state.State is { Format: not 0 } or { Data: not null };

    /// <summary>The number is the seed, so a record under the wrong name does not pass.</summary>
    private static ulong Checksum(byte[] data, RecordKey key) => XxHash64.HashToUInt64(data.AsSpan(ChecksumBytes), key.Number);

    private async Task Discard(RecordKey key)
    {
        if (await Fetch(key) is var state && Exists(state))
        {
            await Clear(key, state.ETag);
        }
    }

    private async Task<GrainState<StoredRecord>> Fetch(RecordKey key)
    {
        var state = new GrainState<StoredRecord>(new());
        await Call("read", key, () => storage.ReadStateAsync(key.State, key.Grain, state));
        return state;
    }

    private async Task Call(string action, RecordKey key, Func<Task> call)
    {
        long start = Stopwatch.GetTimestamp();
        try
        {
            await call();
            metrics.CalledStorage(action, start, null);
        }
        catch (Exception error)
        {
            metrics.CalledStorage(action, start, error);
            logger.StorageFailed(action, key.Name, key.Series, error);
            string message = $"The storage failed to {action} the record '{key.Name}' of the series '{key.Series}', "
                + $"and the call can be sent again: {error.Message}";
            throw error is InconsistentStateException ? new InconsistentStateException(message) : new IOException(message);
        }
    }
}

/// <summary>What a read of one key gave.</summary>
/// <param name="Content">The record's content, or null if there is none.</param>
/// <param name="ETag">What the next write must name. A cleared record may have one too.</param>
/// <param name="Format">The record's format, or 0 if there is none.</param>
internal readonly record struct Fetched(ArraySegment<byte>? Content, string? ETag, int Format)
{
    public bool Holds(ArraySegment<byte> content) => Content is { } own && own.SequenceEqual(content);
}
