using Orleans.Storage;
using SimilarityForecast.Fleet.Appending;
using SimilarityForecast.Fleet.Packing;
using static System.FormattableString;

namespace SimilarityForecast.Fleet.Storage;

/// <summary>One series in the storage: what goes in its head, and what in chunks. It takes one call at a time.</summary>
internal sealed class SeriesStore(RecordStorage storage, string id, Retention retention)
{
    /// <summary>Every append writes the head, so it stays near a kilobyte. Its rows then move to the chunks, whose cost they share.</summary>
    private const int RecentRows = 128;

    /// <summary>A chunk of 16 kB fits any provider, and two years of hours are nine reads.</summary>
    private const int ChunkCells = 2048;

    /// <summary>The latest dates that tell the frequency: several weeks even of quarter hours, so that closed days show.</summary>
    private const int DatesForSpacing = 2048;

    /// <summary>The tries of a call while another activation of the grain keeps changing the series.</summary>
    private const int Attempts = 4;

    private readonly SeriesRecords _records = new(storage, new SeriesKeys(id));

    public string Id => id;

    /// <summary>Stores a batch, and gives the number of its values that were new or corrected.</summary>
    public Task<int> Append(Batch batch) => OnLatest(async head =>
    {
        Head next = batch.Describe(head);
        Rows given = batch.ToRows(next, batch.NeedsSpacing ? await LatestDates(head) : []);
        next = await WithNewest(next, given);
        if (retention.IsSet || head.KeptFrom != 0)
        {
            next = next with { KeptFrom = retention.KeptFrom(await LatestKnown(head, given, retention.Present, Retention.Witnesses)) };
        }

        given = given.From(next.KeptFrom);
        (Rows changes, next) = Changes.Of(batch, given, await StoredAt(given, head), next);

        bool hasRows = head.HasSeries || changes.Count > 0;
        HolidayList? stored = batch.Holidays is null ? null : (await _records.ReadCatalog()).Holidays;
        HolidayList? holidays = batch.Holidays is null || !hasRows ? null : stored?.With(batch.Holidays, batch.Correct) ?? batch.Holidays;
        bool newHolidays = !ReferenceEquals(holidays, stored);
        if (!hasRows || (changes.Count == 0 && !newHolidays && next.Zone == head.Zone && next.Covariates.SequenceEqual(head.Covariates)))
        {
            return (0, false);
        }

        // A longer retention must not bring back the rows that a shorter one hid, and a new column must pass the limit on cells.
        next = next with { Recent = head.Recent.From(next.KeptFrom).Overlay(changes) };
        bool reshaped = head.Catalog != 0 && (next.KeptFrom < head.KeptFrom || next.Covariates.Length > head.Covariates.Length);
        await (next.Recent.Count > RecentRows || newHolidays || reshaped ? Flush(head, next, holidays, batch.Argument) : _records.Commit(next));
        return (changes.Count == 0 ? 0 : changes.Columns[0].Count(double.IsFinite), true);
    });

    public Task<Snapshot> Read() => OnLatest(async head => (await Load(head), false));

    public Task<bool> Delete() => OnLatest(async head =>
    {
        // Reading it first keeps a damaged series, or one that a newer release wrote part of, from being cleared.
        await _records.Read((await _records.ReadCatalog()).Chunks);
        await _records.Delete();
        return (head.HasSeries, head.HasSeries);
    });

    /// <summary>
    /// Runs a call on the head in memory, and again if the storage has another. A write finds that out by its ETag. Any other outcome,
    /// such as "these values are already there", holds only once the head has been read again.
    /// </summary>
    private async Task<T> OnLatest<T>(Func<Head, Task<(T Result, bool Wrote)>> call)
    {
        for (int attempt = 1; ; attempt++)
        {
            bool fresh = (_records.Head is null && await _records.Refresh()) || attempt > 1;
            try
            {
                (T result, bool wrote) = await call(_records.Head!);
                if (wrote || fresh || !await _records.Refresh())
                {
                    return result;
                }
            }
            catch (InconsistentStateException) when (attempt < Attempts)
            {
                await _records.Refresh();
            }
            catch (Exception error) when (attempt < Attempts && (error is InvalidDataException || (error is ArgumentException or KeyNotFoundException && !fresh)))
            {
                if (!await _records.Refresh())
                {
                    throw;
                }
            }
        }
    }

    private async Task<Snapshot> Load(Head head)
    {
        Catalog catalog = head.HasSeries ? await _records.ReadCatalog() : throw new KeyNotFoundException($"No series is stored under the id '{Id}'; append to it first.");
        return new(Id, head, catalog.Holidays, await _records.Read([.. catalog.Chunks.Where(chunk => chunk.Last >= head.KeptFrom)]));
    }

    /// <summary>Stored rows, among them all on the dates of the given ones.</summary>
    private async Task<Rows> StoredAt(Rows given, Head head)
    {
        if (given.Count == 0 || given.Ticks[0] >= head.ChunksEnd)
        {
            return head.Recent;
        }

        Chunk[] touched = [.. (await _records.ReadCatalog()).Chunks.Where(chunk => given.Before(chunk.First) < given.Before(chunk.Last + 1))];
        return (await _records.ReadRows(touched)).Overlay(head.Recent).From(head.KeptFrom);
    }

    private async Task<DateTime[]> LatestDates(Head head)
    {
        Chunk[] chunks = (await _records.ReadCatalog()).Chunks;
        int first = chunks.Length;
        for (int count = 0; first > 0 && count < DatesForSpacing;)
        {
            count += chunks[--first].Count;
        }

        Rows rows = (await _records.ReadRows(chunks[first..])).Overlay(head.Recent).From(Math.Max(head.KeptFrom, first > 0 ? chunks[first].First : 0));
        DateTime[] dates = rows.WithoutWrongDates(head.Kind, ZoneText.Parse(head.Zone)).Entries(0, head.Kind).Dates;
        return dates.Length > DatesForSpacing ? dates[^DatesForSpacing..] : dates;
    }

    /// <summary>
    /// The head with the newest value's date. If that is taken back, an outlook that came with it no longer outranks others.
    /// </summary>
    private async Task<Head> WithNewest(Head head, Rows given)
    {
        if (!Rows.IsWithdrawn(given[0, Array.BinarySearch(given.Ticks, head.Newest)]))
        {
            return head with { Newest = Math.Max(head.Newest, Changes.LastKnown(given) ?? 0) };
        }

        long newest = (await LatestKnown(head, given, long.MaxValue, 1)).FirstOrDefault();
        return head with { Newest = newest, OutlookOrigin = Math.Min(head.OutlookOrigin, newest) };
    }

    /// <summary>The latest dates up to a limit that have a value once the given rows are stored, newest first.</summary>
    private async Task<long[]> LatestKnown(Head head, Rows given, long limit, int count)
    {
        Rows sent = given.Where(row => double.IsFinite(given[0, row]) || Rows.IsWithdrawn(given[0, row]));
        Rows newer = head.Recent.From(head.KeptFrom).Overlay(sent);
        int end = newer.Before(head.ChunksEnd);
        List<long> latest = [.. Known(newer.Slice(end, newer.Count))];
        Chunk[] chunks = latest.Count < count ? (await _records.ReadCatalog()).Chunks : [];
        for (int i = Array.FindLastIndex(chunks, chunk => chunk.First <= limit); i >= 0 && latest.Count < count; i--)
        {
            int start = newer.Before(chunks[i].First);
            latest.AddRange(Known((await _records.ReadRows([chunks[i]])).From(head.KeptFrom).Overlay(newer.Slice(start, end))));
            end = start;
        }

        return [.. latest.Concat(Known(newer.Slice(0, end))).Take(count)];

        IEnumerable<long> Known(Rows rows) => Enumerable.Range(1, rows.Count)
            .Select(back => rows.Count - back)
            .Where(row => rows.Ticks[row] <= limit && double.IsFinite(rows[0, row]))
            .Select(row => rows.Ticks[row])
            .Take(count);
    }

    /// <summary>Moves the recent rows into the chunks, and drops what is past the retention. Only the chunks that this changes are written.</summary>
    private async Task Flush(Head head, Head next, HolidayList? holidays, string argument)
    {
        Catalog catalog = await _records.ReadCatalog();
        (Chunk[] chunks, Rows recent, long keptFrom) = (catalog.Chunks, next.Recent, Math.Max(head.KeptFrom, next.KeptFrom));
        int columns = 1 + next.Covariates.Length, full = Math.Max(RecentRows, ChunkCells / columns);
        List<Chunk> kept = [];
        List<Rows> written = chunks.Length == 0 ? [.. Split(recent, full)] : [];
        for (int i = 0, start = 0, end; i < chunks.Length; i++, start = end)
        {
            bool isLast = i == chunks.Length - 1;
            end = isLast ? recent.Count : recent.Before(chunks[i + 1].First);
            if (start == end && chunks[i].First >= keptFrom)
            {
                kept.Add(chunks[i]);
                continue;
            }

            // The last chunk fills up. Any other is split evenly, or late values would chip ever more small ones off it.
            Rows rows = (await _records.ReadRows([chunks[i]])).From(keptFrom).Overlay(recent.Slice(start, end));
            written.AddRange(Split(rows, isLast || rows.Count == 0 ? full : Ceiling(rows.Count, Ceiling(rows.Count, full))));
        }

        long count = kept.Sum(chunk => (long)chunk.Count) + written.Sum(rows => rows.Count);
        if (count * columns > FleetLimits.Cells)
        {
            throw new ArgumentException(
                Invariant($"{argument} would give '{Id}' {count} dates, and with {columns - 1} covariates a series holds {FleetLimits.Cells / columns}; set a Retention, or send fewer."),
                argument);
        }

        await _records.Commit(next, [.. kept], [.. written], holidays ?? catalog.Holidays);
    }

    private static IEnumerable<Rows> Split(Rows rows, int size) =>
        Enumerable.Range(0, Ceiling(rows.Count, size)).Select(part => rows.Slice(part * size, Math.Min(rows.Count, (part + 1) * size)));

    private static int Ceiling(int count, int size) => (count + size - 1) / size;
}
