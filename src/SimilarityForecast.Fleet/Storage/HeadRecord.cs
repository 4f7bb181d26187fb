using Orleans.Storage;
using SimilarityForecast.Fleet.Packing;

namespace SimilarityForecast.Fleet.Storage;

/// <summary>A series' head in the storage, and its move from the key of format 1 to today's. It takes one call at a time.</summary>
/// <remarks>
/// A head of format 1 is read where it lies until the series changes. Only the head then moves: the parts have random numbers, which no
/// provider folds, and stay until they are replaced.
/// </remarks>
internal sealed class HeadRecord(RecordStorage storage, SeriesKeys keys)
{
    private string? _etag;
    private bool _exists;
    private Origin _origin;

    /// <summary>The head of format 1, while that is the series' head.</summary>
    private Fetched? _old;

    /// <summary>What a stored head says of format 1. The numbers are stored.</summary>
    private enum Origin : byte
    {
        /// <summary>The series has no record of format 1.</summary>
        None = 0,

        /// <summary>This head only holds the place, and that of format 1 still counts.</summary>
        Moving = 1,

        /// <summary>The records of format 1 are this series' own.</summary>
        Moved = 2,

        /// <summary>Other ids may have the same records of format 1, so those are never cleared.</summary>
        Shared = 3,
    }

    /// <summary>
    /// The head as last read or written; null if it has to be read, as after a write that may or may not have been stored.
    /// </summary>
    public Head? Value { get; set; }

    public bool Exists => _exists || _old is not null;

    public bool SharesFormat1 => _origin == Origin.Shared;

    /// <summary>
    /// Whether a deleted series must keep an empty head: to hide shared records of format 1, or to keep its ETag counting. If that
    /// started anew, a stale activation could overwrite the next series of this id.
    /// </summary>
    public bool MustStay => SharesFormat1 || storage.MayRestart(_etag ?? _old?.ETag);

    /// <summary>Reads the head, and tells whether it is another than the one in memory.</summary>
    public async Task<bool> Refresh()
    {
        (Head? known, string? knownETag, string? knownOldETag) = (Value, _etag, _old?.ETag);
        Value = null;
        Head head = await Read();
        bool moved = known is null || _etag != knownETag || _old?.ETag != knownOldETag;
        Value = moved ? head : known;
        return !ReferenceEquals(known, Value);
    }

    /// <summary>Replaces the head, once <see cref="Move"/> has been called.</summary>
    public Task Write(Head next) => Write(next, _origin == Origin.Moving ? Origin.None : _origin);

    /// <summary>Moves a head of format 1 to today's key. After a crash at any write, the series reads as before and moves again.</summary>
    public async Task Move()
    {
        if (_old is not { Content: { } content } old)
        {
            return;
        }

        // Holding the place first makes the third write fail if another activation moves and deletes the series meanwhile.
        Head head = Value!;
        bool isShared = await Format1Keys.IsShared(storage, keys.Id, content);
        await Write(Head.Empty, Origin.Moving);
        Value = null;
        string? frozen = await Freeze(content, old.ETag);
        await Write(head, isShared ? Origin.Shared : Origin.Moved);
        _old = null;
        if (!isShared)
        {
            await RecordStorage.Succeeds(() => storage.Write(keys.Format1Head, Head.Empty.Write, frozen));
        }
    }

    /// <summary>Clears what a move left at the old key, and tells whether it is gone.</summary>
    public async Task<bool> TryDiscardOld() => _origin != Origin.Moved || await storage.TryDiscard(keys.Format1Head);

    /// <summary>Whether <see cref="Clear"/> may delete the series, with no write before it.</summary>
    public async Task<bool> CanClear() =>
        !MustStay && (_old?.Content is { } old ? !await Format1Keys.IsShared(storage, keys.Id, old) : await TryDiscardOld());

    /// <summary>Clears the head under its ETag, wherever it lies.</summary>
    public async Task Clear()
    {
        Value = null;
        if (_old is { } old)
        {
            await storage.Clear(keys.Format1Head, old.ETag);
        }

        if (_exists)
        {
            await storage.Clear(keys.Head, _etag);
        }
        else if ((await storage.Read(keys.Head)).Content is not null)
        {
            throw new InconsistentStateException($"The series '{keys.Id}' changed while it was deleted; send the call again.");
        }
    }

    /// <summary>
    /// Gives the old head today's format number, so that no silo of the first release changes it again. Returns its ETag.
    /// </summary>
    private async Task<string?> Freeze(ArraySegment<byte> content, string? etag)
    {
        try
        {
            return await storage.Write(keys.Format1Head, writer => writer.Write(content), etag);
        }
        catch (IOException)
        {
            // ADO.NET's provider makes each write under a key with a brace, and then reports a failure.
            Fetched found = await storage.Read(keys.Format1Head);
            if (found.Format == 1 || !found.Holds(content))
            {
                throw;
            }

            return found.ETag;
        }
    }

    private async Task<Head> Read()
    {
        for (Fetched own = await storage.Read(keys.Head); ;)
        {
            (_origin, Head head) = own.Content is { } content ? Binary.Read(content, Parse) : (Origin.Moving, Head.Empty);
            (_etag, _exists, _old) = (own.ETag, own.Content is not null, null);
            if (_origin != Origin.Moving || await Format1Keys.ReadHead(storage, keys) is not { Content: { } oldContent } old)
            {
                return head;
            }

            // Another activation may have finished the move, and emptied the old head, between the two reads.
            own = old.Format == 1 ? own : await storage.Read(keys.Head);
            if (own.ETag == _etag)
            {
                _old = old;
                return Binary.Read(oldContent, Head.Read);
            }
        }
    }

    private (Origin, Head) Parse(BinaryReader reader)
    {
        string id = reader.ReadString();
        return id == keys.Id
            ? ((Origin)reader.ReadByte(), Head.Read(reader))
            : throw RecordStorage.Damaged(keys.Head, $"belongs to the series '{id}'");
    }

    private async Task Write(Head next, Origin origin)
    {
        Value = null;
        _etag = await storage.Write(keys.Head, Content, _etag);
        (Value, _origin, _exists) = (next, origin, true);

        void Content(BinaryWriter writer)
        {
            writer.Write(keys.Id);
            writer.Write((byte)origin);
            next.Write(writer);
        }
    }
}
