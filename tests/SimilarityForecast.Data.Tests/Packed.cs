using System.IO.Compression;

namespace SimilarityForecast.Data.Tests;

/// <summary>Writes small workbooks and archives.</summary>
internal static class Packed
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static string Label(string cell, string text) => $"<c r='{cell}' t='inlineStr'><is><t>{text}</t></is></c>";

    public static byte[] Xlsx(params string[] sheets) => Xlsx(from1904: false, sheets);

    /// <summary>Styles 1 to 4 are a date, a percentage, a time of day and a duration.</summary>
    public static byte[] Xlsx(bool from1904, params string[] sheets)
    {
        string Each(Func<int, string> xml) => string.Concat(Enumerable.Range(1, sheets.Length).Select(xml));
        return Zip(
        [
            ("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><workbookPr date1904='{(from1904 ? "true" : "false")}'/>"
                + $"<sheets>{Each(i => $"<sheet name='S{i}' sheetId='{i}' r:id='r{i}'/>")}</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + Each(i => $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i}.xml'/>") + $"<Relationship Id='s' Type='{Relations}/styles' Target='styles.xml'/></Relationships>"),
            ("xl/styles.xml", $"<styleSheet xmlns='{Main}'><cellXfs>{string.Concat(((int[])[0, 14, 10, 20, 46]).Select(id => $"<xf numFmtId='{id}' xfId='0' applyNumberFormat='1'/>"))}</cellXfs></styleSheet>"),
            .. sheets.Select((rows, i) => ($"xl/worksheets/sheet{i + 1}.xml", $"<worksheet xmlns='{Main}'><sheetData>{rows}</sheetData></worksheet>")),
        ]);
    }

    public static byte[] Zip(params (string Name, string Text)[] files)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in files)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name, text.Length > 10_000 ? CompressionLevel.Optimal : CompressionLevel.NoCompression).Open());
                writer.Write(text);
            }
        }

        return bytes.ToArray();
    }

    public static byte[] Gzip(string text, CompressionLevel level = CompressionLevel.Optimal)
    {
        var bytes = new MemoryStream();
        using (var writer = new StreamWriter(new GZipStream(bytes, level)))
        {
            writer.Write(text);
        }

        return bytes.ToArray();
    }

    public static GZipStream Unseekable(string text) => new(new MemoryStream(Gzip(text)), CompressionMode.Decompress);
}
