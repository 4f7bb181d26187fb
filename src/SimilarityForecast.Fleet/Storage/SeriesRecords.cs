using SimilarityForecast.Fleet.Packing;

namespace SimilarityForecast.Fleet.Storage;

/// <summary>One series' records, and the order of writes that makes a change whole or nothing. It takes one call at a time.</summary>
/// <remarks>
/// Only the head is ever overwritten, and only under its ETag. Every other record gets a random number, is written once, and is named by the
/// head before it is written and until it is cleared. So a crash leaves no record that nothing knows of, and a second activation of the grain
/// can lose a race but destroy nothing.
/// </remarks>
internal sealed class SeriesRecords(RecordStorage storage, SeriesKeys keys)
{
    /// <summary>The most calls to the storage at once, for one series.</summary>
    private const int Parallel = 16;

    private readonly Dictionary<long, ArraySegment<byte>> _read = [];
    private readonly HeadRecord _head = new(storage, keys);
    private long _catalogNumber;
    private Catalog _catalog = Catalog.Empty;

    /// <inheritdoc cref="HeadRecord.Value"/>
    public Head? Head => _head.Value;

    /// <inheritdoc cref="HeadRecord.Refresh"/>
    public Task<bool> Refresh() => _head.Refresh();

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
        await Prepare();
        await _head.Write(next with { Reserved = [], Garbage = [.. Head!.Garbage, .. Head.Reserved] });
        await Sweep();
    }

    /// <summary>Commits a change with new chunks.</summary>
    /// <param name="next">The head, whose recent rows are in the chunks.</param>
    /// <param name="kept">The chunks that stay.</param>
    /// <param name="written">The rows of each new one.</param>
    /// <param name="holidays">The series' holidays.</param>
    public async Task Commit(Head next, Chunk[] kept, Rows[] written, HolidayList? holidays)
    {
        (Chunk Chunk, Rows Rows)[] added =
            Array.ConvertAll(written, rows => (new Chunk(SeriesKeys.NewPart(), rows.Ticks[0], rows.Ticks[^1], rows.Count), rows));
        var catalog = new Catalog([.. kept.Concat(added.Select(one => one.Chunk)).OrderBy(chunk => chunk.First)], holidays);
        long number = SeriesKeys.NewPart();
        (long Number, Action<BinaryWriter> Write)[] parts = [.. added.Select(one => (one.Chunk.Number, (Action<BinaryWriter>)one.Rows.Write)), (number, catalog.Write)];
        long[] replaced = [.. (await Parts()).Except(kept.Select(chunk => chunk.Number))];

        await Prepare();
        await _head.Write(Head! with { Reserved = [.. parts.Select(part => part.Number)], Garbage = [.. Head.Garbage, .. Head.Reserved] });
        await Map(parts, part => storage.Write(keys.Part(part.Number), part.Write));
        await _head.Write(next with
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
        if (!_head.Exists)
        {
            return;
        }

        try
        {
            await _head.Move();
            if (Head is { HasSeries: true } or { Reserved: [_, ..] })
            {
                await _head.Write(Head.Empty with { Garbage = await Named() });
            }
        }
        catch (IOException)
        {
            await Refresh();
            if (!await TryDeleteWithoutWriting())
            {
                throw;
            }

            return;
        }

        Use(0, Catalog.Empty);
        await Sweep();
        if (Head!.Garbage.Length > 0 || !await _head.TryDiscardOld())
        {
            throw NotCleared("send the call again");
        }

        if (!_head.MustStay)
        {
            await _head.Clear();
        }
    }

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

    /// <summary>Every record that the head names, in use or not.</summary>
    private async Task<long[]> Named() => [.. Head!.Garbage, .. Head.Reserved, .. await Parts()];

    private async Task<ArraySegment<byte>> ReadPart(long number) =>
        (await storage.Read(keys.Part(number))).Content ?? throw RecordStorage.Damaged(keys.Part(number), "is missing");

    private void Use(long number, Catalog catalog)
    {
        (_catalogNumber, _catalog) = (number, catalog);
        foreach (long gone in _read.Keys.Except(catalog.Chunks.Select(chunk => chunk.Number)).ToArray())
        {
            _read.Remove(gone);
        }
    }

    /// <summary>Garbage goes before a write as well, or a grain that wakes for each append would carry its list for ever.</summary>
    private async Task Prepare()
    {
        await _head.Move();
        await Sweep();
    }

    /// <summary>
    /// A full storage takes no write, but still clears. The head goes first, so a crash can leave parts but no half series.
    /// </summary>
    private async Task<bool> TryDeleteWithoutWriting()
    {
        long[] named = await Named();
        if (!await _head.CanClear())
        {
            return false;
        }

        await _head.Clear();
        Use(0, Catalog.Empty);
        bool[] gone = await Map(named, Discard);
        return gone.Contains(false) ? throw NotCleared("the silo's log names them, to be removed by hand") : true;
    }

    private IOException NotCleared(string remedy) =>
        new($"The series '{keys.Id}' is deleted, but the storage failed to clear some of its records; {remedy}.");

    private async Task<bool> Discard(long number) =>
        (_head.SharesFormat1 && SeriesKeys.IsFormat1(number)) || await storage.TryDiscard(keys.Part(number));

    /// <summary>Clears the garbage. What cannot be cleared stays listed for the next write.</summary>
    private async Task Sweep()
    {
        if (Head is { Garbage: [_, ..] garbage })
        {
            bool[] gone = await Map(garbage, Discard);
            _head.Value = Head with { Garbage = [.. garbage.Where((_, i) => !gone[i])] };
        }
    }
}
