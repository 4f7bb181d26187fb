using System.Buffers.Binary;
using Parquet.Meta;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Columnar;

/// <summary>A leaf of a Parquet file's schema.</summary>
/// <param name="Index">Its place among the leaves.</param>
/// <param name="Name">Its path, with points.</param>
/// <param name="Element">What the schema says of it.</param>
/// <param name="Levels">How many steps of its path may be null.</param>
/// <param name="Repeats">Whether it lies in a list or a map.</param>
internal sealed record ParquetColumn(int Index, string Name, Thrift Element, int Levels, bool Repeats)
{
    public Parquet.Meta.Type Type => (Parquet.Meta.Type)Element.Count(1);
}

/// <summary>What a Parquet file says of itself, checked. The numbers of the fields are those of the format's parquet.thrift.</summary>
internal sealed class ParquetFooter
{
    private readonly Thrift _footer;

    public ParquetFooter(byte[] file)
    {
        if (!file.AsSpan().EndsWith("PAR1"u8))
        {
            throw file.AsSpan().EndsWith("PARE"u8) ? Encrypted() : new InvalidDataException();
        }

        int start = file.Length - 8 - BinaryPrimitives.ReadInt32LittleEndian(file.AsSpan(^8));
        ReadOnlySpan<byte> bytes = file.AsSpan(start..^8);
        _footer = Thrift.Read(ref bytes);
        (Pages, Groups) = (file.AsMemory(0, start), _footer.Parts(4));
        var elements = new Queue<Thrift>(_footer.Parts(2));
        AddColumns(elements, elements.Dequeue(), new ParquetColumn(0, "", new Thrift(), Levels: 0, Repeats: false), depth: 0);
    }

    /// <summary>The file up to its footer.</summary>
    public ReadOnlyMemory<byte> Pages { get; }

    public Thrift[] Groups { get; }

    public List<ParquetColumn> Columns { get; } = [];

    public static long Rows(Thrift group) => group.Count(3);

    /// <summary>What a group of rows says of one of its columns.</summary>
    public static Thrift Chunk(Thrift group, ParquetColumn column)
    {
        var chunk = (Thrift)((List<object>)group.Fields[1])[column.Index];
        return chunk.Part(8) is not null ? throw Encrypted() : chunk.Part(3) ?? throw new InvalidDataException();
    }

    /// <summary>What the writer noted under a key, or null.</summary>
    public string? Note(string key) => _footer.Fields.ContainsKey(5)
        ? _footer.Parts(5).FirstOrDefault(note => note.Text(1) == key && note.Fields.ContainsKey(2))?.Text(2)
        : null;

    private static SeriesFileException Encrypted() =>
        new("The Parquet file is encrypted, which is not supported; export it without encryption.");

    private void AddColumns(Queue<Thrift> elements, Thrift parent, ParquetColumn path, int depth)
    {
        RecordGrid.CheckDepth(depth);
        for (long child = parent.Count(5); child > 0; child--)
        {
            Thrift element = elements.Dequeue();
            var repetition = (FieldRepetitionType)(element.Number(3) ?? 0);
            var column = new ParquetColumn(
                Columns.Count,
                depth == 0 ? element.Text(4) : $"{path.Name}.{element.Text(4)}",
                element,
                path.Levels + (repetition == FieldRepetitionType.REQUIRED ? 0 : 1),
                path.Repeats || repetition == FieldRepetitionType.REPEATED);
            if (element.Number(1) is null)
            {
                AddColumns(elements, element, column, depth + 1);
            }
            else
            {
                Columns.Add(column);
            }
        }
    }
}
