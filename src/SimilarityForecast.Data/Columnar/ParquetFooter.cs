using System.Buffers;
using System.Buffers.Binary;
using System.IO.Hashing;
using Parquet.Meta;
using SimilarityForecast.Data.Text;
using static SimilarityForecast.Data.Columnar.Thrift;

namespace SimilarityForecast.Data.Columnar;

/// <summary>What a Parquet file says of itself, checked. The numbers of the fields are those of the format's parquet.thrift.</summary>
internal sealed class ParquetFooter
{
    // What Parquet.Net needs to decode the pages. It gets no logical types, since it reads dates and decimals in only some of their encodings.
    private static readonly (int, object)[]
        Element = [(1, I32), (2, I32), (3, I32), (4, Binary), (5, I32)],
        Chunk = [(1, I32), (2, ListOf(I32)), (3, ListOf(Binary)), (4, I32), (5, I64), (6, I64), (7, I64), (9, I64), (11, I64)],
        Group = [(1, ListOf(new (int, object)[] { (2, I64), (3, Chunk) })), (2, I64), (3, I64)],
        Essentials = [(1, I32), (2, ListOf(Element)), (3, I64), (4, ListOf(Group))];

    private readonly byte[] _file;
    private readonly int _start;
    private readonly Thrift _footer;

    public ParquetFooter(byte[] file)
    {
        _file = file.AsSpan().EndsWith("PAR1"u8) ? file : throw new InvalidDataException();
        _start = file.Length - 8 - BinaryPrimitives.ReadInt32LittleEndian(file.AsSpan(^8));
        ReadOnlySpan<byte> bytes = file.AsSpan(_start..^8);
        _footer = Read(ref bytes);
        Groups = _footer.Parts(4);
        var elements = new Queue<Thrift>(_footer.Parts(2));
        AddColumns(elements, elements.Dequeue(), "", depth: 0, repeats: false);
    }

    public Thrift[] Groups { get; }

    /// <summary>The leaves of the schema. One that repeats holds lists or maps.</summary>
    public List<(string Name, Thrift Element, bool Repeats)> Columns { get; } = [];

    public static long Rows(Thrift group) => group.Count(3);

    /// <summary>The file with a footer of the essentials alone.</summary>
    public byte[] Plain()
    {
        var footer = new ArrayBufferWriter<byte>();
        _footer.Write(footer, Essentials);
        byte[] length = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(length, footer.WrittenCount);
        return [.. _file.AsSpan(0, _start), .. footer.WrittenSpan, .. length, .. "PAR1"u8];
    }

    /// <summary>Walks the pages of a column in a group of rows, and gives where they end and how many bytes they unpack to.</summary>
    public (long End, long Unpacked) CheckPages(Thrift group, int column)
    {
        Thrift chunk = ((Thrift)((List<object>)group.Fields[1])[column]).Part(3) ?? throw new InvalidDataException();
        long start = chunk.Number(11) is long dictionary and not 0 ? Math.Min(dictionary, chunk.Count(9)) : chunk.Count(9), unpacked = 0;
        ReadOnlySpan<byte> rest = _file.AsSpan(checked((int)start).._start);
        for (long values = chunk.Count(5) == Rows(group) ? Rows(group) : throw new InvalidDataException(); values > 0;)
        {
            Thrift header = Read(ref rest);
            ReadOnlySpan<byte> page = rest[..checked((int)header.Count(3))];
            rest = rest[page.Length..];
            Thrift? second = header.Part(8), data = header.Part(5) ?? second;
            values -= data?.Count(1) ?? 0;
            if (!IsPlain(header) || values < 0 || header.Part(7)?.Count(1) > 8 * header.Count(2) || (header.Number(4) is long sum && (uint)sum != Crc32.HashToUInt32(page)))
            {
                throw new InvalidDataException();
            }

            // These two unpack to what they say themselves, whatever the header says.
            page = second?.Fields.GetValueOrDefault(7) is false ? [] : page[checked((int)((second?.Count(5) ?? 0) + (second?.Count(6) ?? 0)))..];
            unpacked += Math.Max(header.Count(2), page.IsEmpty ? 0 : (CompressionCodec)chunk.Count(4) switch
            {
                CompressionCodec.SNAPPY => Snappier.Snappy.GetUncompressedLength(page),
                CompressionCodec.ZSTD => (long)Math.Min(int.MaxValue, ZstdSharp.Decompressor.GetDecompressedSize(page)),
                _ => 0,
            });
        }

        return (_start - rest.Length, unpacked);
    }

    private static Tuple<object> ListOf(object type) => new(type);

    /// <summary>No page header has a list, which Parquet.Net would skip by recursion.</summary>
    private static bool IsPlain(Thrift record) => record.Fields.Values.All(value => value is Thrift part ? IsPlain(part) : value is not List<object>);

    private void AddColumns(Queue<Thrift> elements, Thrift parent, string prefix, int depth, bool repeats)
    {
        RecordGrid.CheckDepth(depth);
        for (long child = parent.Count(5); child > 0; child--)
        {
            Thrift element = elements.Dequeue();
            string name = prefix + System.Text.Encoding.UTF8.GetString((byte[])element.Fields[4]);
            bool inList = repeats || element.Number(3) == (long)FieldRepetitionType.REPEATED;
            if (element.Number(1) is null)
            {
                AddColumns(elements, element, name + ".", depth + 1, inList);
            }
            else
            {
                Columns.Add((name, element, inList));
            }
        }
    }
}
