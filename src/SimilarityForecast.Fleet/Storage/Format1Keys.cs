namespace SimilarityForecast.Fleet.Storage;

/// <summary>Finds out what a provider made of format 1's keys, which were the bare id: it may have folded them, or refused them.</summary>
internal static class Format1Keys
{
    /// <summary>The times that a key must fail between reads that succeed, so that an outage does not pass for a refusal.</summary>
    private const int Trials = 3;

    /// <summary>Reads a series' head of format 1. Under a key that the provider refuses, nothing was ever stored.</summary>
    public static async Task<Fetched> ReadHead(RecordStorage storage, SeriesKeys keys)
    {
        try
        {
            return await storage.Read(keys.Format1Head);
        }
        catch (IOException) when (!keys.Id.All(IsPlain))
        {
            if (await IsRefused(storage, keys))
            {
                return default;
            }

            throw;
        }
    }

    /// <summary>Whether another id reads the same head.</summary>
    public static async Task<bool> IsShared(RecordStorage storage, string id, ArraySegment<byte> head)
    {
        foreach (string other in Spellings(id).Distinct().Where(other => other != id))
        {
            try
            {
                if ((await storage.Read(new SeriesKeys(other).Format1Head)).Holds(head))
                {
                    return true;
                }
            }
            catch (InvalidDataException)
            {
                // This series' head is sound, so that is another.
            }
            catch (IOException)
            {
                // In doubt, records are kept.
                return true;
            }
        }

        return false;
    }

    /// <summary>For each way in which one of Orleans's providers folds keys, an id that it would take for this one.</summary>
    private static string[] Spellings(string id) =>
    [
        // ADO.NET reads hex digits as a number or a GUID, and the collations of SQL Server and MySQL ignore case and final spaces.
        "0" + id,
        id.ToUpperInvariant(),
        id.ToLowerInvariant(),
        id + " ",

        // Azure Table turns four characters into underscores, and Azure Blob a backslash into a slash.
        string.Concat(id.Select(letter => letter is '/' or '\\' or '#' or '?' ? '_' : letter)),
        id.Replace('_', '/'),
        id.Replace('/', '\\'),
        id.Replace('\\', '/'),
    ];

    private static bool IsPlain(char letter) => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_';

    /// <summary>
    /// Tries unused keys with the id's odd characters, so that neither one bad record nor one lost shard is taken for a refusal.
    /// </summary>
    private static async Task<bool> IsRefused(RecordStorage storage, SeriesKeys keys)
    {
        for (int trial = 0; trial < Trials; trial++)
        {
            string alike = string.Concat(keys.Id.Select(letter => IsPlain(letter) ? (char)Random.Shared.Next('a', 'z' + 1) : letter));
            RecordKey unused = new SeriesKeys(alike).Part(Random.Shared.NextInt64(1, long.MaxValue));
            if (await storage.Answers(unused) || !await storage.Answers(keys.Head))
            {
                return false;
            }
        }

        return true;
    }
}
