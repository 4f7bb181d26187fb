using System.Buffers.Binary;
using System.IO.Compression;
using K4os.Compression.LZ4;
using Parquet.Meta;

namespace SimilarityForecast.Data.Columnar;

/// <summary>Unpacks a Parquet page into exactly the room that its header states.</summary>
internal static class ParquetCodecs
{
    /// <exception cref="InvalidDataException">The page unpacks to another size.</exception>
    public static void Unpack(CompressionCodec codec, ReadOnlySpan<byte> packed, Span<byte> page)
    {
        // Some writers pack nothing into no bytes, which no codec reads.
        if (page.IsEmpty)
        {
            return;
        }

        int length = codec switch
        {
            CompressionCodec.UNCOMPRESSED => packed.TryCopyTo(page) ? packed.Length : -1,
            CompressionCodec.SNAPPY => Unsnap(packed, page),
            CompressionCodec.GZIP => Gunzip(packed, page),
            CompressionCodec.BROTLI => BrotliDecoder.TryDecompress(packed, page, out int written) ? written : -1,
            CompressionCodec.ZSTD => Unzstd(packed, page),
            CompressionCodec.LZ4_RAW => LZ4Codec.Decode(packed, page),

            // Writers disagree on whether this codec has Hadoop's frames.
            CompressionCodec.LZ4 => TryHadoopFrames(packed, page) ? page.Length : LZ4Codec.Decode(packed, page),
            _ => throw new SeriesFileException(
                $"The Parquet file is compressed with the codec {codec}, which is not supported; "
                + "export it with Snappy, Zstandard or gzip."),
        };
        if (length != page.Length)
        {
            throw new InvalidDataException();
        }
    }

    /// <summary>Snappy makes room for the size that the bytes themselves state.</summary>
    private static int Unsnap(ReadOnlySpan<byte> packed, Span<byte> page) =>
        Snappier.Snappy.GetUncompressedLength(packed) == page.Length ? Snappier.Snappy.Decompress(packed, page) : -1;

    private static int Gunzip(ReadOnlySpan<byte> packed, Span<byte> page)
    {
        using var gzip = new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
        int length = gzip.ReadAtLeast(page, page.Length, throwOnEndOfStream: false);

        // The checksum is compared at the end of the stream.
        return gzip.ReadByte() < 0 ? length : -1;
    }

    private static int Unzstd(ReadOnlySpan<byte> packed, Span<byte> page)
    {
        using var zstd = new ZstdSharp.Decompressor();
        return zstd.Unwrap(packed, page);
    }

    /// <summary>A frame is its unpacked size, and then blocks that each start with their packed size.</summary>
    private static bool TryHadoopFrames(ReadOnlySpan<byte> packed, Span<byte> page)
    {
        while (!page.IsEmpty)
        {
            if (!TakeSize(ref packed, out int left) || left > page.Length)
            {
                return false;
            }

            for (int length; left > 0; left -= length)
            {
                if (!TakeSize(ref packed, out int size) || size > packed.Length
                    || (length = LZ4Codec.Decode(packed[..size], page[..left])) <= 0)
                {
                    return false;
                }

                packed = packed[size..];
                page = page[length..];
            }
        }

        return true;
    }

    private static bool TakeSize(ref ReadOnlySpan<byte> bytes, out int size)
    {
        bool found = BinaryPrimitives.TryReadInt32BigEndian(bytes, out size) && size >= 0;
        bytes = found ? bytes[sizeof(int)..] : bytes;
        return found;
    }
}
