using System.Buffers.Binary;
using System.Diagnostics;
using System.IO.Hashing;
using Microsoft.Extensions.Logging;
using Orleans.Storage;
using static System.FormattableString;

namespace SimilarityForecast.Fleet.Storage;

/// <summary>Numbered records of bytes in the default grain storage, each with its format and a checksum.</summary>
/// <remarks>A provider's failure becomes an <see cref="IOException"/>, since a client may not have the assembly of the provider's own.</remarks>
internal sealed class RecordStorage(IGrainStorage storage, FleetMetrics metrics, ILogger<RecordStorage> logger)
{
    /// <summary>The number of a series' head.</summary>
    public const long HeadNumber = 0;

    private const int Format = 1, ChecksumBytes = sizeof(ulong);

    /// <summary>A record's content, or null if there is none.</summary>
    /// <exception cref="InvalidDataException">It is damaged, or of a newer format.</exception>
    public async Task<(ArraySegment<byte>? Content, string? ETag)> Read(GrainId grain, long number)
    {
        GrainState<StoredRecord> state = await Fetch(grain, number);
        return (state.State switch
        {
            _ when !Exists(state) => default(ArraySegment<byte>?),
            { Format: > Format and int newer } => throw Unreadable(grain, number, Invariant($"is of format {newer}, and this release reads format {Format}"), "upgrade the silo"),
            { Format: Format, Data: { Length: > ChecksumBytes } data } when BinaryPrimitives.ReadUInt64LittleEndian(data) == Checksum(data, number) =>
                new ArraySegment<byte>(data)[ChecksumBytes..],
            _ => throw Damaged(grain, number, "is damaged"),
        }, state.ETag);
    }

    /// <summary>Writes a record, and gives its new ETag.</summary>
    /// <exception cref="InconsistentStateException">It no longer has the ETag.</exception>
    public async Task<string?> Write(GrainId grain, long number, Action<BinaryWriter> write, string? etag = null)
    {
        byte[] data = Packing.Binary.Write(writer =>
        {
            writer.Write(0UL);
            write(writer);
        });
        BinaryPrimitives.WriteUInt64LittleEndian(data, Checksum(data, number));
        var state = new GrainState<StoredRecord>(new() { Format = Format, Data = data }) { ETag = etag, RecordExists = etag is not null };
        await Call("write", grain, number, name => storage.WriteStateAsync(name, grain, state));
        metrics.BytesWritten.Add(data.Length);
        return state.ETag;
    }

    /// <exception cref="InconsistentStateException">The record no longer has the ETag.</exception>
    public Task Clear(GrainId grain, long number, string? etag) =>
        Call("clear", grain, number, name => storage.ClearStateAsync(name, grain, new GrainState<StoredRecord>(new()) { ETag = etag, RecordExists = true }));

    /// <summary>Clears a record that nothing refers to, and that may never have been written. Tells whether it is gone.</summary>
    public async Task<bool> TryDiscard(GrainId grain, long number)
    {
        try
        {
            if (await Fetch(grain, number) is var state && Exists(state))
            {
                await Clear(grain, number, state.ETag);
            }

            return true;
        }
        catch (Exception error) when (error is IOException or InconsistentStateException)
        {
            return false;
        }
    }

    public static InvalidDataException Damaged(GrainId grain, long number, string fault) => Unreadable(grain, number, fault, "restore the series' records from a backup");

    private static InvalidDataException Unreadable(GrainId grain, long number, string fault, string remedy) =>
        new($"The stored record '{Name(number)}' of the series '{grain.Key}' {fault}. It is left as it is; {remedy}.");

    private static bool Exists(GrainState<StoredRecord> state) => state.RecordExists || state.State is { Format: not 0 } or { Data: not null };

    /// <summary>The state's name, which the provider makes a key of with the grain's id.</summary>
    private static string Name(long number) => number == HeadNumber ? "head" : Invariant($"part-{number:x16}");

    /// <summary>The number is the seed, so a record under the wrong name does not pass.</summary>
    private static ulong Checksum(byte[] data, long number) => XxHash64.HashToUInt64(data.AsSpan(ChecksumBytes), number);

    private async Task<GrainState<StoredRecord>> Fetch(GrainId grain, long number)
    {
        var state = new GrainState<StoredRecord>(new());
        await Call("read", grain, number, name => storage.ReadStateAsync(name, grain, state));
        return state;
    }

    private async Task Call(string action, GrainId grain, long number, Func<string, Task> call)
    {
        (long start, string name) = (Stopwatch.GetTimestamp(), Name(number));
        try
        {
            await call(name);
            metrics.CalledStorage(action, start, null);
        }
        catch (Exception error)
        {
            metrics.CalledStorage(action, start, error);
            logger.StorageFailed(action, name, grain, error);
            string message = $"The storage failed to {action} the record '{name}' of the series '{grain.Key}', and the call can be sent again: {error.Message}";
            throw error is InconsistentStateException ? new InconsistentStateException(message) : new IOException(message);
        }
    }
}
