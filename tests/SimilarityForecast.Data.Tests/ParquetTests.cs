using System.Buffers.Binary;
using K4os.Compression.LZ4;
using static SimilarityForecast.Data.Tests.Sample;

namespace SimilarityForecast.Data.Tests;

/// <summary>The pandas files were written by pandas and pyarrow, with the values that the tests state.</summary>
public class ParquetTests
{
    private const int Snappy = 1, Lzo = 3, Lz4 = 5;

    /// <summary>Each kind of period is a column of the file, and starts with the one that holds 3 January 2024.</summary>
    [Theory]
    [InlineData("D", "2024-01-03 daily")]
    [InlineData("B", "2024-01-03 business days")]
    [InlineData("15min", "2024-01-03 every 15 minutes")]
    [InlineData("W", "2024-01-01 weekly")]
    [InlineData("W-SAT", "2023-12-31 weekly")]
    [InlineData("M", "2024-01-01 monthly")]
    [InlineData("Q-FEB", "2023-12-01 quarterly")]
    [InlineData("Y-JUN", "2023-07-01 yearly")]
    public void A_period_is_dated_by_its_start(string column, string expected) =>
        Assert.Equal($"value {expected}: 7 3 9 4 6", Summary(Read(Resource("pandas-periods.parquet"), new() { DateColumn = column })));

    /// <summary>The file has the first of each month and each hour, from midnight on 1 March 2024 in Berlin.</summary>
    [Fact]
    public void Times_keep_their_zone()
    {
        TimeSeries hours = Read(Resource("pandas-zone.parquet"), new() { DateColumn = "hour" }).Series[0];

        Assert.Equal(
            "value 2024-03-01 monthly: 7 3 9 4 6",
            Summary(Read(Resource("pandas-zone.parquet"), new() { DateColumn = "month" })));
        Assert.Equal(Steps("2024-02-29 23:00", 5, 60), hours.Timestamps);
        Assert.Equal(Berlin.Id, hours.Zone.Id);
    }

    [Fact]
    public void A_map_is_left_out_and_true_and_false_are_a_flag()
    {
        SeriesFile file = Read(Resource("pandas-zone.parquet"));

        Assert.Contains("Columns of lists or maps were left out: 'tags'.", file.Warnings);
        Assert.Equal([1, 0, double.NaN, 1, 1], file["promo"].Values);
    }

    [Theory]
    [InlineData("'year'", 1990, "v 1990-01-01 yearly: 7 3 9")]
    [InlineData("null", 1990, "v 1990-01-01 yearly: 7 3 9")]
    [InlineData("null", 1500, "v: 7 3 9")]
    [InlineData("'row'", 0, "v: 7 3 9")]
    public void An_index_that_is_a_range_of_years_dates_the_rows(string name, int start, string expected) => Assert.Equal(
        expected,
        Summary(Read(ParquetBytes.Of(
            [[7, 3, 9]], pandas: $"{{'index_columns':[{{'kind':'range','name':{name},'start':{start},'step':1}}]}}"))));

    [Fact]
    public void An_empty_page_is_passed_over() => Assert.Equal(
        "v: 7 3 9", Summary(Read(ParquetBytes.Of([[], [7], [], [3, 9]], Snappy, bytes => Snappier.Snappy.CompressToArray(bytes)))));

    [Fact]
    public void Lz4_is_read_with_and_without_Hadoop_s_frames()
    {
        static byte[] Block(byte[] bytes)
        {
            byte[] packed = new byte[LZ4Codec.MaximumOutputSize(bytes.Length)];
            return packed[..LZ4Codec.Encode(bytes, packed)];
        }

        static byte[] Size(byte[] bytes) => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(bytes.Length));
        static byte[] Frames(byte[] bytes) =>
            [.. bytes.Chunk(16).SelectMany(part => (byte[])[.. Size(part), .. Size(Block(part)), .. Block(part)])];

        Assert.All(
            [Block, Frames],
            (Func<byte[], byte[]> pack) => Assert.Equal("v: 7 3 9", Summary(Read(ParquetBytes.Of([[7, 3, 9]], Lz4, pack)))));
    }

    [Fact]
    public void What_is_not_supported_is_named()
    {
        static string Cause(byte[] file) => Assert.Throws<SeriesFileException>(() => Read(file)).Message;

        Assert.Contains("LZO, which is not supported", Cause(ParquetBytes.Of([[7]], Lzo)));
        Assert.Contains("is encrypted", Cause(ParquetBytes.Of([[7]], isEncrypted: true)));
        Assert.Contains("is encrypted", Cause([.. "PARE"u8, 40, 0, 0, 0, .. new byte[40], .. "PARE"u8]));
        Assert.Contains("'period[C]'", Cause(ParquetBytes.Of([[7]], pandas: "{'columns':[{'name':'v','numpy_type':'period[C]'}]}")));
    }
}
