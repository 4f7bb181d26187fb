using System.Text;
using SimilarityForecast.Data.Columnar;
using SimilarityForecast.Data.Layouts;
using SimilarityForecast.Data.Reading;

namespace SimilarityForecast.Data.Formats;

/// <summary>Tells a file's format from its first bytes, and holds it to the size limit.</summary>
internal static class FileFormat
{
    /// <summary>The bytes that a format and an encoding are told by.</summary>
    public const int HeadLength = 4096;

    static FileFormat() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static List<TimeSeries> Read(Stream source, ReadContext context) => Read(source, context, unpacked: false);

    private static List<TimeSeries> Read(Stream source, ReadContext context, bool unpacked)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        if (source.CanSeek)
        {
            context.CheckSize(source.Length - source.Position, unpacked);
        }

        // A device or a pipe may claim to be seekable and empty.
        Stream stream = source.CanSeek && source.Position == 0 && source.Length > 0 ? source : Archive.Buffer(source, context, unpacked);
        byte[] head = new byte[Math.Min(HeadLength, stream.Length)];
        stream.ReadExactly(head);
        stream.Position = 0;
        return head switch
        {
            [0x1F, 0x8B, ..] when !unpacked => Read(Unpack(() => Archive.Gunzip(stream, context))!, context, unpacked: true),
            [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => Unpack(() => Archive.Unzip(stream, context, unpacked)) is { } content ? Read(content, context, unpacked: true) : ReadWorkbook(),
            [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x09, 0 or 2 or 4 or 8, _, 0, _, _, 0x10, 0, ..] => ReadWorkbook(),
            _ when ParquetTable.Recognizes(head) => Layout.Read(ParquetTable.Read(stream, context), context),
            _ => ReadText(new TextSource(stream, head, context), context),
        };

        List<TimeSeries> ReadWorkbook() => Layout.Read(new Workbook(stream, context).Read(), context);
    }

    private static MemoryStream? Unpack(Func<MemoryStream?> unpack)
    {
        try
        {
            return unpack();
        }
        catch (Exception damage) when (damage is InvalidDataException or EndOfStreamException or ArgumentException or NotSupportedException)
        {
            throw new SeriesFileException("The archive or workbook is damaged or cut short; save or download it again.", cause: damage);
        }
    }

    private static List<TimeSeries> ReadText(TextSource text, ReadContext context)
    {
        if (text.Sample.AsSpan().TrimStart() is ['<', '?' or '!' or 'h' or 'H' or 't' or 'T', ..])
        {
            throw new SeriesFileException("The file is HTML or XML, whatever its name says; export the data as CSV, xlsx, JSON or Parquet.");
        }

        return JsonText.Recognizes(text.Sample) ? Layout.Read(JsonText.Read(text, context), context)
            : TsfFile.Recognizes(text.Sample) ? TsfFile.Read(text, context)
            : Layout.Read(DelimitedText.Read(text, context), context);
    }
}
