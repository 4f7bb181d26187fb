using System.Buffers;

namespace SimilarityForecast.Data.Columnar;

/// <summary>A record in Thrift's compact protocol, which Parquet describes itself in. A field is a long, a bool, bytes, a list or a record.</summary>
/// <remarks>Parquet.Net trusts these bytes: on damaged ones it loops for ever or overflows the stack. So they are read here first.</remarks>
internal sealed class Thrift
{
    /// <summary>The protocol's codes for the types of fields.</summary>
    public const byte I32 = 5, I64 = 6, Binary = 8;

    private const byte True = 1, False = 2, I8 = 3, I16 = 4, Real = 7, List = 9, Set = 10, Record = 12;

    /// <summary>Parquet's own records nest half as deep.</summary>
    private const int Deepest = 16;

    /// <summary>Enough for 300,000 column chunks, and under a gigabyte as objects.</summary>
    private const int MostValues = 10_000_000;

    public Dictionary<int, object> Fields { get; } = [];

    /// <summary>A record to write. A field that is null is left out.</summary>
    public static Thrift Of(params (int Id, object? Value)[] fields)
    {
        var record = new Thrift();
        foreach ((int id, object? value) in fields.Where(field => field.Value is not null))
        {
            record.Fields[id] = value!;
        }

        return record;
    }

    /// <summary>The type of a list, for a shape.</summary>
    public static Tuple<object> ListOf(object type) => new(type);

    /// <summary>Reads a record off the front of some bytes.</summary>
    /// <exception cref="InvalidDataException">They hold none.</exception>
    public static Thrift Read(ref ReadOnlySpan<byte> bytes)
    {
        int budget = MostValues;
        return (Thrift)ReadValue(ref bytes, Record, 0, ref budget);
    }

    public long? Number(int id) => (long?)Fields.GetValueOrDefault(id);

    public long Count(int id) => Number(id) is long count and >= 0 ? count : throw new InvalidDataException();

    public string Text(int id) => System.Text.Encoding.UTF8.GetString((byte[])Fields[id]);

    public Thrift? Part(int id) => (Thrift?)Fields.GetValueOrDefault(id);

    public Thrift[] Parts(int id) => [.. ((List<object>)Fields[id]).Cast<Thrift>()];

    /// <summary>Writes the fields that a shape lists, and no others.</summary>
    /// <param name="output">Where the bytes go.</param>
    /// <param name="shape">Each field's id, rising by at most 15, with its type: a code, a record's shape, or one of those in a tuple for a list.</param>
    /// <exception cref="InvalidCastException">A field is of another type.</exception>
    public void Write(IBufferWriter<byte> output, (int Id, object Type)[] shape)
    {
        int previous = 0;
        foreach ((int id, object type) in shape.Where(field => Fields.ContainsKey(field.Id)))
        {
            output.Write([(byte)(((id - previous) << 4) | CodeOf(type))]);
            WriteValue(output, Fields[id], type);
            previous = id;
        }

        output.Write([(byte)0]);
    }

    private static byte CodeOf(object type) => type is byte code ? code : type is Tuple<object> ? List : Record;

    private static void WriteValue(IBufferWriter<byte> output, object value, object type)
    {
        switch (type)
        {
            case Binary:
                WriteVarint(output, (ulong)((byte[])value).Length);
                output.Write((byte[])value);
                break;
            case byte:
                WriteVarint(output, (ulong)(((long)value << 1) ^ ((long)value >> 63)));
                break;
            case Tuple<object> list:
                output.Write([(byte)(0xF0 | CodeOf(list.Item1))]);
                WriteVarint(output, (ulong)((List<object>)value).Count);
                ((List<object>)value).ForEach(item => WriteValue(output, item, list.Item1));
                break;
            default:
                ((Thrift)value).Write(output, ((int, object)[])type);
                break;
        }
    }

    private static void WriteVarint(IBufferWriter<byte> output, ulong value)
    {
        for (; value >= 0x80; value >>= 7)
        {
            output.Write([(byte)(value | 0x80)]);
        }

        output.Write([(byte)value]);
    }

    private static object ReadValue(ref ReadOnlySpan<byte> bytes, int type, int depth, ref int budget)
    {
        if (depth > Deepest || --budget < 0)
        {
            throw new InvalidDataException();
        }

        switch (type)
        {
            case True or False:
                return Take(ref bytes, 1)[0] == True;
            case I8:
                return (long)Take(ref bytes, 1)[0];
            case I16 or I32 or I64:
                return ReadSigned(ref bytes);
            case Real or Binary:
                return Take(ref bytes, type == Real ? sizeof(double) : ReadVarint(ref bytes)).ToArray();
            case List or Set:
                List<object> items = [];
                byte head = Take(ref bytes, 1)[0];
                for (ulong count = head >= 0xF0 ? ReadVarint(ref bytes) : (ulong)head >> 4; count > 0; count--)
                {
                    items.Add(ReadValue(ref bytes, head & 0xF, depth + 1, ref budget));
                }

                return items;
            case Record:
                var record = new Thrift();
                for (int id = 0, field; (field = Take(ref bytes, 1)[0]) != 0;)
                {
                    id = field >= 0x10 ? id + (field >> 4) : (short)ReadSigned(ref bytes);
                    object value = (field & 0xF) is True or False ? (field & 0xF) == True : ReadValue(ref bytes, field & 0xF, depth + 1, ref budget);
                    _ = record.Fields.TryAdd(id, value) ? value : throw new InvalidDataException();
                }

                return record;
            default:
                throw new InvalidDataException();
        }
    }

    private static long ReadSigned(ref ReadOnlySpan<byte> bytes)
    {
        ulong zigzag = ReadVarint(ref bytes);
        return (long)(zigzag >> 1) ^ -(long)(zigzag & 1);
    }

    private static ulong ReadVarint(ref ReadOnlySpan<byte> bytes)
    {
        ulong value = 0;
        for (int shift = 0; shift < 64; shift += 7)
        {
            byte next = Take(ref bytes, 1)[0];
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        throw new InvalidDataException();
    }

    private static ReadOnlySpan<byte> Take(ref ReadOnlySpan<byte> bytes, ulong count)
    {
        ReadOnlySpan<byte> taken = count <= (ulong)bytes.Length ? bytes[..(int)count] : throw new InvalidDataException();
        bytes = bytes[taken.Length..];
        return taken;
    }
}
