using SimilarityForecast.Fleet.Packing;

namespace SimilarityForecast.Fleet.Storage;

/// <summary>The record that lists a series' chunks, oldest first, and holds its holidays. Like a chunk, it is written once.</summary>
internal sealed record Catalog(Chunk[] Chunks, HolidayList? Holidays)
{
    public static Catalog Empty { get; } = new([], null);

    public static Catalog Read(BinaryReader reader) => new(
        reader.ReadList(() => new Chunk(reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt64(), reader.Read7BitEncodedInt())),
        reader.ReadBoolean() ? HolidayList.Read(reader) : null);

    public void Write(BinaryWriter writer)
    {
        writer.WriteList(Chunks, chunk =>
        {
            writer.WriteRaw<long>([chunk.Number, chunk.First, chunk.Last]);
            writer.Write7BitEncodedInt(chunk.Count);
        });
        writer.Write(Holidays is not null);
        Holidays?.Write(writer);
    }
}

/// <summary>A record of <see cref="Rows"/>: its number, the ticks of its first and last date, and its number of rows.</summary>
internal readonly record struct Chunk(long Number, long First, long Last, int Count);
