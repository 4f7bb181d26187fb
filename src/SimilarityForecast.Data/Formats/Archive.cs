using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using SimilarityForecast.Data.Reading;

namespace SimilarityForecast.Data.Formats;

/// <summary>Unpacks gzip and zip files, within the limit on size and against their checksums.</summary>
/// <remarks>Each method throws <see cref="InvalidDataException"/> for a damaged file.</remarks>
internal static class Archive
{
    public static MemoryStream Gunzip(Stream stream, ReadContext context)
    {
        // The last four bytes state the unpacked size. They can lie, so unpacking counts too.
        if (stream.Length >= 18)
        {
            using var trailer = new BinaryReader(stream, Encoding.ASCII, leaveOpen: true);
            stream.Position = stream.Length - 4;
            long stated = trailer.ReadUInt32();
            stream.Position = 0;

            // Deflate packs at most 1032 to 1; a larger figure is the end of a file that was cut short.
            context.CheckSize(stated <= stream.Length * 1032 ? stated : throw new InvalidDataException(), unpacked: true);
            using var gzip = new GZipStream(stream, CompressionMode.Decompress, leaveOpen: true);
            MemoryStream content = Buffer(gzip, context, unpacked: true);
            if (content.Length >= stated)
            {
                return content;
            }
        }

        throw new InvalidDataException();
    }

    /// <summary>The table in a zip file, or null if the file is a workbook.</summary>
    /// <param name="stream">The file.</param>
    /// <param name="context">The read.</param>
    /// <param name="unpacked">Whether the file itself came out of an archive.</param>
    public static MemoryStream? Unzip(Stream stream, ReadContext context, bool unpacked)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        context.CheckSize(zip.Entries.Sum(entry => Math.Clamp(entry.Length, 0, 1L << 40)), unpacked: true);
        if (zip.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase) && entry.FullName.Contains("workbook.", StringComparison.OrdinalIgnoreCase)))
        {
            foreach (ZipArchiveEntry part in zip.Entries)
            {
                Copy(part, Stream.Null, context);
            }

            return null;
        }

        ZipArchiveEntry[] files = [.. zip.Entries.Where(entry => entry.Length > 0 && !entry.FullName.StartsWith("__MACOSX", StringComparison.Ordinal))];
        if (unpacked || files.Length == 0 || files.Any(file => file.FullName is "mimetype" or "[Content_Types].xml" or "Index/Document.iwa"))
        {
            throw new SeriesFileException("The file is neither an Excel workbook nor an archive of a table; save the data as xlsx or CSV.");
        }

        // Offices pack a table with smaller files of notes.
        var content = new MemoryStream();
        Copy(files[Parts.Choose([.. files.Select(file => file.FullName)], Array.IndexOf(files, files.MaxBy(file => file.Length)), context)], content, context);
        content.Position = 0;
        return content;
    }

    /// <summary>The rest of a stream, in memory.</summary>
    public static MemoryStream Buffer(Stream source, ReadContext context, bool unpacked)
    {
        var copy = new MemoryStream();
        byte[] block = new byte[1 << 16];
        for (int count; (count = source.Read(block)) > 0;)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            context.CheckSize(copy.Length + count, unpacked);
            copy.Write(block, 0, count);
        }

        copy.Position = 0;
        return copy;
    }

    /// <summary>ZipArchive checks no checksum, so a damaged byte would become a wrong value.</summary>
    private static void Copy(ZipArchiveEntry entry, Stream target, ReadContext context)
    {
        if (entry.IsEncrypted)
        {
            throw new SeriesFileException("The archive has a password; unpack it first.");
        }

        using Stream content = entry.Open();
        (var checksum, long left, byte[] block) = (new Crc32(), entry.Length, new byte[Math.Clamp(entry.Length, 1, 1 << 16)]);
        for (int count; left >= 0 && (count = content.Read(block)) > 0; left -= count)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            checksum.Append(block.AsSpan(0, count));
            target.Write(block, 0, count);
        }

        if (left != 0 || checksum.GetCurrentHashAsUInt32() != entry.Crc32)
        {
            throw new InvalidDataException();
        }
    }
}
