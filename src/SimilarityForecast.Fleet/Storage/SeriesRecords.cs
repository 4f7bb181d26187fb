using SimilarityForecast.Fleet.Packing;

namespace SimilarityForecast.Fleet.Storage;

/// <summary>One series' records, and the order of writes that makes a change whole or nothing. It takes one call at a time.</summary>
/// <remarks>
/// Only the head is ever overwritten, and only under its ETag. Every other record gets a random number, is written once, and is named by the
/// head before it is written and until it is cleared. So a crash leaves no record that nothing knows of, and a second activation of the grain
/// can lose a race but destroy nothing.
/// </remarks>
internal sealed class SeriesRecords(RecordStorage storage, GrainId grain)
{
    /// <summary>The most calls to the storage at once, for one series.</summary>
    private const int Parallel = 16;

    private readonly Dictionary<long, ArraySegment<byte>> _read = [];
    private string? _etag;
    private long _catalogNumber;
    private Catalog _catalog = Catalog.Empty;

    /// <summary>The head as last read or written; null if it has to be read, as after a write that may or may not have been stored.</summary>
    public Head? Head { get; private set; }

    /// <summary>Reads the head, and tells whether it is another than the one in memory.</summary>
    public async Task<bool> Refresh()
    {
        (Head? known, Head) = (Head, null);
        (ArraySegment<byte>? content, string? etag) = await storage.Read(grain, RecordStorage.HeadNumber);
        bool moved = known is null || etag != _etag;
        (Head, _etag) = (content is not { } bytes ? Head.Empty : moved || etag is null ? Binary.Read(bytes, Head.Read) : known, etag);
        return moved && !ReferenceEquals(known, Head);
    }

    public async Task<Catalog> ReadCatalog()
    {
        long number = Head!.Catalog;
        if (number != _catalogNumber)
        {
            Use(number, number == 0 ? Catalog.Empty : Binary.Read(await ReadPart(number), Catalog.Read));
        }

        return _catalog;
    }

    /// <summary>The content of chunks. They stay in memory with the grain, since they never change.</summary>
    public async Task<ArraySegment<byte>[]> Read(Chunk[] chunks)
    {
        long[] lacking = [.. chunks.Select(chunk => chunk.Number).Where(number => !_read.ContainsKey(number))];
        foreach ((long number, ArraySegment<byte> content) in lacking.Zip(await Map(lacking, ReadPart)))
        {
            _read[number] = content;
        }

        return Array.ConvertAll(chunks, chunk => _read[chunk.Number]);
    }

    public async Task<Rows> ReadRows(Chunk[] chunks) => Rows.Concat(Array.ConvertAll(await Read(chunks), chunk => Binary.Read(chunk, Rows.Read)));

    /// <summary>Commits a change that fits in the head.</summary>
    public async Task Commit(Head next)
    {
        // Garbage goes first as well, or a grain that wakes for each append would carry its list for ever.
        await Sweep();
        await Write(next with { Reserved = [], Garbage = [.. Head!.Garbage, .. Head.Reserved] });
        await Sweep();
    }

    /// <summary>Commits a change with new chunks.</summary>
    /// <param name="next">The head, whose recent rows are in the chunks.</param>
    /// <param name="kept">The chunks that stay.</param>
    /// <param name="written">The rows of each new one.</param>
    /// <param name="holidays">The series' holidays.</param>
    public async Task Commit(Head next, Chunk[] kept, Rows[] written, HolidayList? holidays)
    {
        (Chunk Chunk, Rows Rows)[] added = Array.ConvertAll(written, rows => (new Chunk(NewNumber(), rows.Ticks[0], rows.Ticks[^1], rows.Count), rows));
        var catalog = new Catalog([.. kept.Concat(added.Select(one => one.Chunk)).OrderBy(chunk => chunk.First)], holidays);
        long number = NewNumber();
        (long Number, Action<BinaryWriter> Write)[] parts = [.. added.Select(one => (one.Chunk.Number, (Action<BinaryWriter>)one.Rows.Write)), (number, catalog.Write)];
        long[] replaced = [.. (await Parts()).Except(kept.Select(chunk => chunk.Number))];

        await Sweep();
        await Write(Head! with { Reserved = [.. parts.Select(part => part.Number)], Garbage = [.. Head.Garbage, .. Head.Reserved] });
        await Map(parts, part => storage.Write(grain, part.Number, part.Write));
        await Write(next with
        {
            Catalog = number,
            ChunksEnd = catalog.Chunks is [.., Chunk last] ? last.Last + 1 : 0,
            Recent = Rows.Empty,
            Reserved = [],
            Garbage = [.. Head.Garbage, .. replaced],
        });
        Use(number, catalog);
        await Sweep();
    }

    /// <summary>Empties the head, which deletes the series, and clears it last, since it alone knows the other records.</summary>
    public async Task Delete()
    {
        await Write(Head.Empty with { Garbage = [.. Head!.Garbage, .. Head.Reserved, .. await Parts()] });
        Use(0, Catalog.Empty);
        await Sweep();
        if (Head.Garbage.Length > 0)
        {
            throw new IOException($"The series '{grain.Key}' is deleted, but the storage failed to clear some of its records; send the call again.");
        }

        Head = null;
        await storage.Clear(grain, RecordStorage.HeadNumber, _etag);
    }

    private static long NewNumber() => Random.Shared.NextInt64(RecordStorage.HeadNumber + 1, long.MaxValue);

    private static async Task<TResult[]> Map<T, TResult>(T[] items, Func<T, Task<TResult>> call)
    {
        List<TResult> results = [];
        foreach (T[] some in items.Chunk(Parallel))
        {
            results.AddRange(await Task.WhenAll(some.Select(call)));
        }

        return [.. results];
    }

    /// <summary>The records that the series is made of, beside its head.</summary>
    private async Task<long[]> Parts() => Head!.Catalog == 0 ? [] : [Head.Catalog, .. (await ReadCatalog()).Chunks.Select(chunk => chunk.Number)];

    private async Task<ArraySegment<byte>> ReadPart(long number) => (await storage.Read(grain, number)).Content ?? throw RecordStorage.Damaged(grain, number, "is missing");

    private void Use(long number, Catalog catalog)
    {
        (_catalogNumber, _catalog) = (number, catalog);
        foreach (long gone in _read.Keys.Except(catalog.Chunks.Select(chunk => chunk.Number)).ToArray())
        {
            _read.Remove(gone);
        }
    }

    private async Task Write(Head next)
    {
        Head = null;
        _etag = await storage.Write(grain, RecordStorage.HeadNumber, next.Write, _etag);
        Head = next;
    }

    /// <summary>Clears the garbage. What cannot be cleared stays listed for the next write.</summary>
    private async Task Sweep()
    {
        if (Head is { Garbage: [_, ..] garbage })
        {
            bool[] gone = await Map(garbage, number => storage.TryDiscard(grain, number));
            Head = Head with { Garbage = [.. garbage.Where((_, i) => !gone[i])] };
        }
    }
}
