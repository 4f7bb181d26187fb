using System.IO.Compression;
using System.Text;
using SimilarityForecast.Data.Layouts;
using SimilarityForecast.Data.Reading;
using static System.FormattableString;

namespace SimilarityForecast.Data.Formats;

/// <summary>Tells a file's format from its first bytes, unpacks it, and holds it to the size limit.</summary>
internal static class FileFormat
{
    static FileFormat() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static List<TimeSeries> Read(Stream source, ReadContext context) => Read(source, context, unpacked: false);

    private static List<TimeSeries> Read(Stream source, ReadContext context, bool unpacked)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        if (source.CanSeek)
        {
            CheckSize(source.Length - source.Position, context, unpacked);
        }

        // A device or a pipe may claim to be seekable and empty.
        Stream stream = source.CanSeek && source.Position == 0 && source.Length > 0 ? source : Buffer(source, context, unpacked);
        byte[] head = new byte[Math.Min(4096, stream.Length)];
        stream.ReadExactly(head);
        stream.Position = 0;
        try
        {
            return head switch
            {
                [0x1F, 0x8B, ..] when !unpacked => ReadGzip(stream, context),
                [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => ReadZip(stream, context, unpacked),
                [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x09, 0 or 2 or 4 or 8, _, 0, _, _, 0x10, 0, ..] => Workbook.Read(stream, context),
                _ => ReadText(new TextSource(stream, head, context), context),
            };
        }
        catch (InvalidDataException damage)
        {
            throw new SeriesFileException("The archive or workbook is damaged or cut short; save or download it again.", cause: damage);
        }
    }

    private static List<TimeSeries> ReadText(TextSource text, ReadContext context)
    {
        if (text.Sample.AsSpan().TrimStart() is ['<', '?' or '!' or 'h' or 'H' or 't' or 'T', ..] or ['{', '"' or '\n' or '\r' or ' ', ..] or ['[', '{' or '[' or '\n' or '\r', ..])
        {
            throw new SeriesFileException("The file is HTML, XML or JSON, whatever its name says; export the data as CSV or xlsx.");
        }

        return TsfFile.Recognizes(text.Sample) ? TsfFile.Read(text, context) : Layout.Read(DelimitedText.Read(text, context), context);
    }

    private static List<TimeSeries> ReadGzip(Stream stream, ReadContext context)
    {
        // The last four bytes state the unpacked size. They can lie, so unpacking counts too.
        if (stream.Length >= 18)
        {
            using var trailer = new BinaryReader(stream, Encoding.ASCII, leaveOpen: true);
            stream.Position = stream.Length - 4;
            long stated = trailer.ReadUInt32();
            stream.Position = 0;

            // Deflate packs at most 1032 to 1; a larger figure is the end of a file that was cut short.
            CheckSize(stated <= stream.Length * 1032 ? stated : throw new InvalidDataException(), context, unpacked: true);
            using var gzip = new GZipStream(stream, CompressionMode.Decompress, leaveOpen: true);
            MemoryStream content = Buffer(gzip, context, unpacked: true);
            if (content.Length >= stated)
            {
                return Read(content, context, unpacked: true);
            }
        }

        throw new InvalidDataException();
    }

    private static List<TimeSeries> ReadZip(Stream stream, ReadContext context, bool unpacked)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);

        // An entry never unpacks to more than its stated length.
        CheckSize(zip.Entries.Sum(entry => Math.Min(entry.Length, 1L << 40)), context, unpacked: true);
        if (zip.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase) && entry.FullName.Contains("workbook.", StringComparison.OrdinalIgnoreCase)))
        {
            stream.Position = 0;
            return Workbook.Read(stream, context);
        }

        ZipArchiveEntry[] files = [.. zip.Entries.Where(entry => entry.Length > 0 && !entry.FullName.StartsWith("__MACOSX", StringComparison.Ordinal))];
        if (unpacked || files.Length == 0 || files.Any(file => file.FullName is "mimetype" or "[Content_Types].xml" or "Index/Document.iwa"))
        {
            throw new SeriesFileException("The file is neither an Excel workbook nor an archive of a table; save the data as xlsx or CSV.");
        }

        // Offices pack a table with smaller files of notes.
        ZipArchiveEntry chosen = files[Workbook.Choose([.. files.Select(file => file.FullName)], Array.IndexOf(files, files.MaxBy(file => file.Length)), context)];
        using Stream content = chosen.Open();
        return Read(content, context, unpacked: true);
    }

    private static MemoryStream Buffer(Stream source, ReadContext context, bool unpacked)
    {
        var copy = new MemoryStream();
        byte[] block = new byte[1 << 16];
        for (int count; (count = source.Read(block)) > 0;)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            CheckSize(copy.Length + count, context, unpacked);
            copy.Write(block, 0, count);
        }

        copy.Position = 0;
        return copy;
    }

    private static void CheckSize(long bytes, ReadContext context, bool unpacked)
    {
        if (bytes > context.Options.MaxBytes)
        {
            throw new SeriesFileException(
                Invariant($"The file {(unpacked ? "unpacks to" : "has")} {bytes} bytes or more, past the limit of {context.Options.MaxBytes}; split it, or raise MaxBytes (at most 1 GiB)."),
                option: nameof(SeriesFileOptions.MaxBytes));
        }
    }
}
