using System.Collections.Immutable;

namespace SimilarityForecast.Data;

/// <summary>Entries that never change, with NaN for a gap. A changed copy shares every chunk but those that it writes to.</summary>
/// <remarks>So an append costs the same however long a covariate is, and each earlier forecast keeps the entries that it saw.</remarks>
internal sealed class EntryList
{
    private const int ChunkLength = 128;

    private static readonly double[] Gaps = [.. Enumerable.Repeat(double.NaN, ChunkLength)];

    private readonly ImmutableList<double[]> _chunks;

    private EntryList(ImmutableList<double[]> chunks, int count) => (_chunks, Count) = (chunks, count);

    public static EntryList Empty { get; } = new([], 0);

    public int Count { get; }

    /// <summary>An entry, or NaN outside the column.</summary>
    public double this[int index] => (uint)index < Count ? _chunks[index / ChunkLength][index % ChunkLength] : double.NaN;

    /// <summary>A copy with entries from an index on, which may lie past the end. A gap among them leaves what was there.</summary>
    public EntryList With(int start, ReadOnlySpan<double> entries)
    {
        if (entries.IsEmpty)
        {
            return this;
        }

        int count = Math.Max(Count, start + entries.Length);
        ImmutableList<double[]>.Builder chunks = _chunks.ToBuilder();
        while (chunks.Count * ChunkLength < count)
        {
            chunks.Add(Gaps);
        }

        for (int done = 0; done < entries.Length;)
        {
            (int index, int offset) = Math.DivRem(start + done, ChunkLength);
            double[] chunk = [.. chunks[index]];
            for (; offset < ChunkLength && done < entries.Length; offset++, done++)
            {
                chunk[offset] = double.IsNaN(entries[done]) ? chunk[offset] : entries[done];
            }

            chunks[index] = chunk;
        }

        return new EntryList(chunks.ToImmutable(), count);
    }

    /// <summary>A number of entries from an index on, with NaN past the end.</summary>
    public double[] Read(int start, int length)
    {
        double[] entries = new double[length];
        int known = Math.Clamp(Count - start, 0, length);
        for (int done = 0; done < known;)
        {
            (int index, int offset) = Math.DivRem(start + done, ChunkLength);
            int part = Math.Min(ChunkLength - offset, known - done);
            _chunks[index].AsSpan(offset, part).CopyTo(entries.AsSpan(done));
            done += part;
        }

        entries.AsSpan(known).Fill(double.NaN);
        return entries;
    }
}
