using System.Buffers;
using System.Buffers.Binary;
using System.IO.Hashing;
using Parquet.Meta;
using static SimilarityForecast.Data.Columnar.Thrift;
using PageEncoding = Parquet.Meta.Encoding;
using Physical = Parquet.Meta.Type;

namespace SimilarityForecast.Data.Columnar;

/// <summary>The pages of one column in one group of rows, checked, and written again as the plainest file that holds them.</summary>
/// <remarks>
/// Parquet.Net only decodes that file. It fails on maps, empty pages and Hadoop's frames, and reads dates and decimals in only
/// some of their
/// encodings, so it is shown none of these.
/// </remarks>
internal sealed class ParquetChunk
{
    /// <summary>The fields of a page's header that describe each kind of page.</summary>
    private const int FirstVersion = 5, Dictionary = 7, SecondVersion = 8;

    private static readonly (int, object)[]
        Counts = [(1, I32), (2, I32), (3, I32), (4, I32), (5, I32), (6, I32)],
        Header = [(1, I32), (2, I32), (3, I32), (FirstVersion, Counts[..4]), (Dictionary, Counts[..2]), (SecondVersion, Counts)],
        Element = [(1, I32), (2, I32), (3, I32), (4, Binary), (5, I32)],
        Chunk = [(1, I32), (2, ListOf(I32)), (3, ListOf(Binary)), (4, I32), (5, I64), (6, I64), (7, I64), (9, I64)],
        Group = [(1, ListOf(new (int, object)[] { (2, I64), (3, Chunk) })), (2, I64), (3, I64)],
        Footer = [(1, I32), (2, ListOf(Element)), (3, I64), (4, ListOf(Group))];

    private readonly List<(Thrift Header, ReadOnlyMemory<byte> Bytes)> _pages = [];
    private readonly CompressionCodec _codec;

    public ParquetChunk(ParquetFooter footer, Thrift group, ParquetColumn column)
    {
        Thrift chunk = ParquetFooter.Chunk(group, column);
        (Column, Rows, _codec) = (column, ParquetFooter.Rows(group), (CompressionCodec)chunk.Count(4));
        long start = chunk.Number(11) is long dictionary and not 0 ? Math.Min(dictionary, chunk.Count(9)) : chunk.Count(9);
        ReadOnlySpan<byte> rest = footer.Pages.Span[checked((int)start)..];
        for (long values = chunk.Count(5) == Rows ? Rows : throw new InvalidDataException(); values > 0;)
        {
            Thrift header = Read(ref rest);
            ReadOnlyMemory<byte> page = footer.Pages[^rest.Length..][..checked((int)header.Count(3))];
            rest = rest[page.Length..];
            long count = (header.Part(FirstVersion) ?? header.Part(SecondVersion))?.Count(1) ?? 0;
            values -= count;
            bool isSpoiled = header.Number(4) is long checksum && (uint)checksum != Crc32.HashToUInt32(page.Span);
            if (values < 0 || isSpoiled || header.Part(Dictionary)?.Count(1) > 8 * header.Count(2))
            {
                throw new InvalidDataException();
            }

            if (count > 0 || header.Part(Dictionary) is not null)
            {
                _pages.Add((header, page));
                UnpackedBytes += checked((int)header.Count(2));
            }
        }
    }

    public ParquetColumn Column { get; }

    public long Rows { get; }

    public long UnpackedBytes { get; }

    /// <summary>A file of this chunk alone, and where its pages end.</summary>
    public (byte[] File, int PagesEnd) ToFile()
    {
        var file = new ArrayBufferWriter<byte>();
        file.Write("PAR1"u8);
        foreach ((Thrift header, ReadOnlyMemory<byte> bytes) in _pages)
        {
            byte[] page = Plain(header, Unpack(header, bytes.Span));
            header.Fields[2] = header.Fields[3] = (long)page.Length;
            header.Write(file, Header);
            file.Write(page);
        }

        int pagesEnd = file.WrittenCount;
        Describe(pagesEnd).Write(file, Footer);
        BinaryPrimitives.WriteInt32LittleEndian(file.GetSpan(sizeof(int)), file.WrittenCount - pagesEnd);
        file.Advance(sizeof(int));
        file.Write("PAR1"u8);
        return (file.WrittenSpan.ToArray(), pagesEnd);
    }

    /// <summary>The bytes at the start of a page of the second version that say which values are null. They are never packed.</summary>
    private static int LevelBytes(Thrift? second) => second is null ? 0 : checked((int)(second.Count(5) + second.Count(6)));

    private static List<object> List(params object[] items) => [.. items];

    private byte[] Unpack(Thrift header, ReadOnlySpan<byte> bytes)
    {
        Thrift? second = header.Part(SecondVersion);
        int levels = LevelBytes(second);
        byte[] page = new byte[header.Count(2)];
        bytes[..levels].CopyTo(page);
        bool isPacked = second?.Fields.GetValueOrDefault(7) is not false;
        ParquetCodecs.Unpack(isPacked ? _codec : CompressionCodec.UNCOMPRESSED, bytes[levels..], page.AsSpan(levels));
        return page;
    }

    /// <summary>A page of values as the library can decode it. This may change the encoding in its header.</summary>
    private byte[] Plain(Thrift header, byte[] page)
    {
        Thrift? second = header.Part(SecondVersion);
        if ((header.Part(FirstVersion) ?? second) is not { } data)
        {
            return page;
        }

        int levels = second is not null ? LevelBytes(second)
            : Column.Levels > 0 ? sizeof(int) + BinaryPrimitives.ReadInt32LittleEndian(page)
            : 0;
        int encodingField = second is null ? 2 : 4;
        var encoding = (PageEncoding)data.Count(encodingField);
        if (levels == page.Length)
        {
            // A page of nulls has nothing to decode.
            data.Fields[encodingField] = (long)PageEncoding.PLAIN;
            return page;
        }

        if (!Enum.IsDefined(encoding) || encoding == PageEncoding.BIT_PACKED)
        {
            throw new SeriesFileException(
                $"The Parquet file has the encoding {encoding}, which is not supported; export it with the default ones.");
        }

        // The library takes the length before a run of booleans for values.
        return encoding == PageEncoding.RLE ? [.. page.AsSpan(0, levels), .. page.AsSpan(levels + sizeof(int))] : page;
    }

    /// <summary>The footer. The column lies in as many optional groups as keep its levels.</summary>
    private Thrift Describe(long bytes)
    {
        byte[] name = "c"u8.ToArray();
        int depth = Math.Max(1, Column.Levels);
        long repetition = (long)(Column.Levels > 0 ? FieldRepetitionType.OPTIONAL : FieldRepetitionType.REQUIRED);
        long? width = Column.Type == Physical.BOOLEAN ? 1 : Column.Element.Number(2);
        Thrift leaf = Of((1, (long)Column.Type), (2, width), (3, repetition), (4, name));
        Thrift[] schema = [.. Enumerable.Repeat(Of((3, repetition), (4, name), (5, 1L)), depth), leaf];
        Thrift chunk = Of(
            (1, (long)Column.Type),
            (2, List()),
            (3, List([.. Enumerable.Repeat(name, depth)])),
            (4, (long)CompressionCodec.UNCOMPRESSED),
            (5, Rows),
            (6, bytes),
            (7, bytes),
            (9, (long)"PAR1".Length));
        Thrift group = Of((1, List(Of((2, 0L), (3, chunk)))), (2, bytes), (3, Rows));
        return Of((1, 1L), (2, List([.. schema])), (3, Rows), (4, List(group)));
    }
}
