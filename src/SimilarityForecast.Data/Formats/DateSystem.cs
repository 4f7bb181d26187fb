using System.IO.Compression;
using System.Xml;

namespace SimilarityForecast.Data.Formats;

/// <summary>
/// Tells whether a workbook counts its serial dates from 1904. ExcelDataReader uses that only for cells that are formatted as dates.
/// </summary>
internal static class DateSystem
{
    /// <summary>In xlsb, the record of the workbook's properties.</summary>
    private const int Properties = 153;

    /// <summary>In xls, the record Date1904 with the value 1, and the start of the record that always follows it.</summary>
    private static ReadOnlySpan<byte> Records1904 => [0x22, 0, 2, 0, 1, 0, 0x0E, 0, 2, 0];

    public static bool Is1904(Stream workbook)
    {
        workbook.Position = 0;
        bool isZip = workbook.ReadByte() == 'P';
        workbook.Position = 0;
        if (!isZip)
        {
            byte[] bytes = new byte[workbook.Length];
            workbook.ReadExactly(bytes);
            return bytes.AsSpan().IndexOf(Records1904) >= 0;
        }

        using var zip = new ZipArchive(workbook, ZipArchiveMode.Read, leaveOpen: true);
        ZipArchiveEntry? Part(string name) =>
            zip.Entries.FirstOrDefault(entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        return Part("workbook.xml") is { } xml ? InXml(xml) : Part("workbook.bin") is { } binary && InRecords(binary);
    }

    private static bool InXml(ZipArchiveEntry part)
    {
        using var xml = XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "workbookPr" })
            {
                return xml.GetAttribute("date1904") is "1" or "true";
            }
        }

        return false;
    }

    /// <summary>A record is its type, its length and its bytes.</summary>
    private static bool InRecords(ZipArchiveEntry part)
    {
        var bytes = new MemoryStream();
        using (Stream packed = part.Open())
        {
            packed.CopyTo(bytes);
        }

        using var records = new BinaryReader(bytes);
        for (bytes.Position = 0; bytes.Position < bytes.Length;)
        {
            (int type, int length) = (records.Read7BitEncodedInt(), records.Read7BitEncodedInt());
            if (type == Properties)
            {
                return (records.ReadByte() & 1) == 1;
            }

            bytes.Position += (uint)length;
        }

        return false;
    }
}
