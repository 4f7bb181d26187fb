using System.IO.Compression;
using System.Text;
using static SimilarityForecast.Data.Tests.Packed;
using static SimilarityForecast.Data.Tests.Sample;

namespace SimilarityForecast.Data.Tests;

public class FormatTests
{
    private const string Csv = "date,v\n2020-01-01,5\n2020-01-02,3\n";
    private const string CsvSummary = "v 2020-01-01 daily: 5 3";

    [Fact]
    public void Xlsx_gives_typed_cells_as_they_are_shown()
    {
        string Row(int row, int serial, string amount) => $"<row r='{row}'><c r='A{row}' s='1'><v>{serial}</v></c><c r='B{row}'><v>{amount}</v></c><c r='C{row}' s='2'><v>0.071</v></c></row>";
        byte[] book = Xlsx(
            $"<row r='1'>{Label("A1", "Contents")}</row>",
            $"<row r='1'>{Label("A1", "Report")}</row><row r='3'>{Label("A3", "date")}{Label("B3", "v")}{Label("C3", "rate")}</row>{Row(4, 43831, "1.234")}{Row(5, 43862, "987")}");

        SeriesFile file = Read(book);

        Assert.Equal("v 2020-01-01 monthly: 1.234 987 | rate 2020-01-01 monthly: 7.1 7.1", Summary(file));
        Assert.Equal("Only 'S2' was read. Set Sheet to read 'S1'.", file.Warnings[0]);
        Assert.Contains("'S1', 'S2'", Assert.Throws<SeriesFileException>(() => Read(book, new() { Sheet = "S3" })).Message);
        Assert.Contains("Contents", Assert.Throws<SeriesFileException>(() => Read(book, new() { Sheet = "s1" })).Message);
    }

    [Fact]
    public void Xls_is_read() =>
        Assert.Equal("é 2020-01-01 daily: 0 1.125 2.25 3.375", Summary(Read(Resource("daily.xls"))));

    [Fact]
    public void Tsf_is_read_with_and_without_dates()
    {
        const string Dated = "# note\n@relation M\n@attribute series_name string\n@attribute start_timestamp date\n@frequency monthly\n@data\nT1:2020-01-31 00-00-00:1,?,3.125\n";

        Assert.Equal("T1 2020-01-31 monthly: 1 NaN 3.125", Summary(Read(Dated)));
        Assert.Equal(Dates("2020-01-31,2020-02-29,2020-03-31"), Only(Dated).Timestamps);
        Assert.Equal(144, Only("@attribute series_name string\n@frequency 10_minutes\n@data\nT1:1,2\n").Period);
        Assert.Equal(8, Refusal(Dated + "T2:4,5\n").Line);
    }

    [Fact]
    public void Archives_are_unpacked()
    {
        Assert.Equal(CsvSummary, Summary(Read(Gzip(Csv))));
        Assert.Equal(CsvSummary, Summary(Read(Zip(("notes.txt", "hello"), ("data.csv", Csv)))));
    }

    [Fact]
    public void A_file_that_is_cut_short_is_refused()
    {
        byte[][] files = [Gzip(Csv + string.Concat(Enumerable.Range(0, 300))), Xlsx(""), Zip(("data.csv", Csv))];

        Assert.All(files, file => Assert.Contains("damaged", Assert.Throws<SeriesFileException>(() => Read(file[..^25])).Message));
    }

    [Fact]
    public void A_file_past_the_limit_is_refused_packed_or_not()
    {
        string large = Csv + new string('\n', 100_000);
        var options = new SeriesFileOptions { MaxBytes = 50_000 };
        var plain = new MemoryStream(Encoding.UTF8.GetBytes(large));
        Stream[] streams = [plain, new MemoryStream(Gzip(large)), new MemoryStream(Zip(("a.csv", large))), new MemoryStream(Xlsx(large)), Unseekable(large)];

        Assert.All(streams, stream => Assert.Equal("MaxBytes", Assert.Throws<SeriesFileException>(() => SeriesFile.Read(stream, options)).Option));
        Assert.Equal(0, plain.Position);
    }

    [Fact]
    public void A_wrong_checksum_is_refused()
    {
        byte[][] files = [Zip(("data.csv", Csv)), Xlsx($"<row>{Label("A1", "v")}</row><row><c><v>5</v></c></row>"), Gzip(Csv, CompressionLevel.NoCompression)];

        Assert.All(files, file =>
        {
            Read(file);
            file[file.AsSpan().IndexOf(",5"u8) is int at and >= 0 ? at + 1 : file.AsSpan().IndexOf(">5<"u8) + 1] = (byte)'6';
            Assert.Contains("damaged", Assert.Throws<SeriesFileException>(() => Read(file)).Message);
        });
    }

    [Fact]
    public void A_stream_is_read_from_where_it_stands_and_left_open()
    {
        var stream = new MemoryStream(Encoding.UTF8.GetBytes("1,2" + Csv)) { Position = 3 };

        Assert.Equal(CsvSummary, Summary(SeriesFile.Read(stream)));
        Assert.True(stream.CanRead);
        Assert.Equal(CsvSummary, Summary(SeriesFile.Read(Unseekable(Csv))));
    }

    [Fact]
    public void A_path_is_read_while_another_program_writes_to_it()
    {
        string path = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName() + ".xls");
        using var open = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, 0, FileOptions.DeleteOnClose);
        open.Write(Encoding.UTF8.GetBytes(Csv));

        Assert.Equal(CsvSummary, Summary(SeriesFile.Read(path)));
        Assert.Contains("folder", Assert.Throws<FileNotFoundException>(() => SeriesFile.Read(Path.GetTempPath())).Message);
    }

    [Fact]
    public void A_code_page_is_assumed_aloud_and_can_be_given()
    {
        byte[] bytes = CodePage(1251).GetBytes("\nКурс\n1\n5\n");

        Assert.StartsWith("Line 2: the text is not UTF-8", Assert.Single(Read(bytes).Warnings));
        Assert.Equal("Курс: 1 5", Summary(Read(bytes, new() { Encoding = CodePage(1251) })));
        Assert.Equal("売上 2020-01-01 daily: 1 5", Summary(Read(CodePage(932).GetBytes("日付,売上\n2020年1月1日,1\n2020年1月2日,5\n"))));
    }

    [Fact]
    public void A_stray_byte_does_not_spoil_the_rest() => Assert.Equal("Çà et là, où: 1 5", Summary(Read([.. "\"Çà et là, où\"\n1\n5\n\nend"u8, 0xE9])));

    [Fact]
    public void Reading_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() => SeriesFile.Read(Unseekable(Csv), null, new CancellationToken(canceled: true)));

    [Fact]
    public void A_bad_option_is_refused_by_name()
    {
        Assert.Throws<ArgumentOutOfRangeException>("DecimalMark", () => new SeriesFileOptions { DecimalMark = ';' });
        Assert.Throws<ArgumentOutOfRangeException>("Separator", () => new SeriesFileOptions { Separator = '"' });
        Assert.Throws<ArgumentOutOfRangeException>("MaxBytes", () => new SeriesFileOptions { MaxBytes = long.MaxValue });
        Assert.Throws<ArgumentOutOfRangeException>("DateOrder", () => new SeriesFileOptions { DateOrder = (DateOrder)9 });
    }
}
