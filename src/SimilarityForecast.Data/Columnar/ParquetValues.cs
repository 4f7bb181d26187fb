using Parquet;
using Parquet.Schema;
using Physical = Parquet.Meta.Type;

namespace SimilarityForecast.Data.Columnar;

/// <summary>Decodes the values of a chunk, with Parquet.Net.</summary>
internal static class ParquetValues
{
    /// <summary>Gives a function that hands out the values in turn.</summary>
    /// <param name="chunk">The chunk.</param>
    /// <param name="whole">What its whole numbers stand for.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static async Task<Func<object?>> ReadAsync(ParquetChunk chunk, Func<long, object?> whole, CancellationToken cancellation)
    {
        (byte[] file, int pagesEnd) = chunk.ToFile();
        var stream = new FencedStream(file);
        var options = new ParquetOptions { TreatByteArrayAsString = false };
        await using ParquetReader reader = await ParquetReader.CreateAsync(stream, options, cancellationToken: cancellation);
        using ParquetRowGroupReader rows = reader.OpenRowGroupReader(0);
        DataField field = reader.Schema.GetDataFields()[0];
        stream.Fence = pagesEnd;
        return await (chunk.Column.Type switch
        {
            Physical.BOOLEAN => ReadAs<bool>(value => value),
            Physical.INT32 => ReadAs<int>(value => whole(value)),
            Physical.INT64 => ReadAs(whole),
            Physical.INT96 => ReadAs<DateTime>(value => DateTime.SpecifyKind(value, DateTimeKind.Unspecified)),
            Physical.FLOAT => ReadAs<float>(value => value),
            Physical.DOUBLE => ReadAs<double>(value => value),
            _ => ReadAs(ParquetCells.OfBytes(chunk.Column.Element)),
        });

        async Task<Func<object?>> ReadAs<T>(Func<T, object?> meaning)
            where T : struct
        {
            var values = new T[chunk.Rows];
            int[] levels = new int[values.Length];
            await rows.ReadRawAsync<T>(field, values, levels, null, cancellation);
            (int row, int value, int present) = (0, 0, chunk.Column.Levels);
            return () => levels[row++] == present ? meaning(values[value++]) : null;
        }
    }

    /// <summary>
    /// Keeps the library to the pages that were checked. Past them it would take the stream's end for an endless number.
    /// </summary>
    private sealed class FencedStream(byte[] bytes) : MemoryStream(bytes, writable: false)
    {
        public long Fence { get; set; } = bytes.Length;

        public override int ReadByte() => Position < Fence ? base.ReadByte() : throw new InvalidDataException();
    }
}
