using System.Data;
using System.Text;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using SimilarityForecast.Baselines;
using static SimilarityForecast.Data.Tests.Sample;

namespace SimilarityForecast.Data.Tests;

/// <summary>JSON, Parquet and databases. The two Parquet files were written by pyarrow, with the values that the test states.</summary>
public class RecordTests
{
    private const string Daily = "v 2024-01-01 daily: 1.234 NaN 7";

    [Theory]
    [InlineData("[{'date':'2024-01-01','v':1.234},{'v':null,'date':'2024-01-02'},{'date':'2024-01-03','v':'7','note':'x'}]", Daily)]
    [InlineData("{'date':'2024-01-01','v':1.234}\r\n\r\n{'date':'2024-01-02','v':NaN}\r\n{'date':'2024-01-03','v':7e0}\r\n", Daily)]
    [InlineData("{'tags':['a'],'page':{'rows':[{'d':'2024-01-03','v':7},{'d':'2024-01-02'},{'d':'2024-01-01','v':1.234},]}}", Daily)]
    [InlineData("[{'page':1},[{'d':'2024-01-01','v':1.234},{'d':'2024-01-02'},{'d':'2024-01-03','v':7}]]", Daily)]
    [InlineData("{'lat':5,'daily':{'time':['2024-01-01','2024-01-02','2024-01-03'],'v':[1.234,null,7]}}", Daily)]
    [InlineData("{'2024-01-01':{'v':1.234},'2024-01-02':{'v':null},'2024-01-03':{'v':7}}", Daily)]
    [InlineData("{'date':{'0':1704067200000,'1':1704153600000,'2':1704240000000},'v':{'0':1.234,'1':null,'2':7}}", Daily)]
    [InlineData("{'columns':['d','v'],'index':[0,1,2],'data':[['2024-01-01',1.234],['2024-01-02',null],['2024-01-03',7]]}", Daily)]
    [InlineData("[['d','v'],['2024-01-01',1.234],['2024-01-02',null],['2024-01-03',7]]", Daily)]
    [InlineData("[{'id':'v','points':[{'t':'2024-01-01','y':1.234},{'t':'2024-01-02'},{'t':'2024-01-03','y':7}]}]", Daily)]
    [InlineData("[{'name':'v','2024-01-01':1.234,'2024-01-02':null,'2024-01-03':7}]", Daily)]
    [InlineData("[{'id':'a','year':2020,'m':{'x':5}},{'id':'b','year':2020,'m':{'x':1}},{'id':'a','year':2021,'m':{'x':3}},{'id':'b','year':2021,'m':{'x':8}}]", "a 2020-01-01 yearly: 5 3 | b 2020-01-01 yearly: 1 8")]
    [InlineData("// exported\n[5, null, 3]", "Value: 5 NaN 3")]
    [InlineData("[Date],[v]\n2024-01-01,5\n2024-01-02,3\n", "[v] 2024-01-01 daily: 5 3")]
    public void Json_is_read_in_its_usual_forms_and_encodings(string json, string expected) => Assert.All(
        [new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.UTF32],
        encoding => Assert.Equal(expected, Summary(Read([.. encoding.GetPreamble(), .. encoding.GetBytes(json.Replace('\'', '"'))]))));

    [Fact]
    public void Json_names_the_place_of_a_fault_and_its_other_tables()
    {
        const string Two = """{"a": [{"v": 1}, {"v": "oops"}, {"v": 2}], "b": {"c": [{"w": 5}, {"w": 3}]}}""";

        Assert.Equal(["Only 'a' was read. Set Sheet to read 'b.c'.", "Record 2: 'oops' in 'v' is not a number, and was read as a gap."], Read(Two).Warnings);
        Assert.Equal("w: 5 3", Summary(Read(Two, new() { Sheet = "b.c" })));
        Assert.StartsWith("Line 3: the JSON is malformed", Refusal("{\"v\": 1}\n{\"v\": 2}\n{\"v\": ").Message);
        Assert.StartsWith("Record 2: the date 2024-01-01 is repeated from record 1", Refusal("""[{"d": "2024-01-01", "v": 1}, {"d": "2024-01-01", "v": 2}]""").Message);
        Assert.Contains("nested more than 64", Refusal(new string('[', 100_000)).Message);
    }

    [Theory]
    [InlineData("arrow-v1.parquet")]
    [InlineData("arrow-v2.parquet")]
    public void Parquet_is_read_in_its_types_and_encodings(string name)
    {
        double[] Values(Func<int, double> value) => [.. Enumerable.Range(0, 48).Select(value)];

        SeriesFile file = Read(Resource(name));

        Assert.Equal(["single", "cents", "wide", "unsigned", "part.x"], file.Series.Select(series => series.Name));
        Assert.Equal(
            [Values(i => i / 10.0), Values(i => (i - 5) / 1000.0), Values(i => (-i - 1) / 4.0), Values(i => i == 4 ? double.NaN : 4e9 + (i * i)), Values(i => i == 3 ? double.NaN : i * i)],
            file.Series.Select(series => series.Values));
        Assert.Equal(Steps("2024-01-01", 48, 60), file.Series[0].Timestamps);
        Assert.Equal(DateTimeKind.Utc, file.Series[0].Timestamps[0].Kind);
        Assert.Equal(["'tags'.", "'ok'."], file.Warnings.Select(warning => warning.Split("left out: ")[1]));
    }

    [Fact]
    public void What_records_unpack_to_is_held_to_the_limit()
    {
        var parquet = new MemoryStream();
        ForecastFile.Write(parquet, [new Forecast(new double[20_000])], ForecastFormat.Parquet);
        string json = $$"""[{"id": "{{new string('x', 1000)}}", "points": [{{string.Join(',', Enumerable.Repeat("{\"date\": 1}", 1000))}}]}]""";

        Assert.All([parquet.ToArray(), Encoding.UTF8.GetBytes(json)], bytes =>
            Assert.Contains("unpacks to", Assert.Throws<SeriesFileException>(() => Read(bytes, new() { MaxBytes = bytes.Length })).Message));
    }

    [Theory]
    [InlineData(ForecastFormat.Json, 60)]
    [InlineData(ForecastFormat.JsonLines, 1440)]
    [InlineData(ForecastFormat.Parquet, 60)]
    [InlineData(ForecastFormat.Parquet, 1440)]
    public void Forecasts_are_read_back_as_they_were_written(ForecastFormat format, int minutes)
    {
        TimeSeries plain = new("Süd", [.. Enumerable.Range(0, 60).Select(i => Math.Sin(i * i))], Steps("2024-03-28 12:00", 60, minutes));
        Assert.All([plain, plain.InZone(Berlin), new("Süd", plain.Values, Steps("2024-01-01", 60, minutes)), new("Süd", plain.Values)], series =>
        {
            Forecast forecast = new Drift().WithIntervals(0.8).Predict(series, 9);
            var bytes = new MemoryStream();
            ForecastFile.Write(bytes, [forecast], format);

            SeriesFile file = Read(bytes.ToArray(), new() { Zone = series.Zone });

            Assert.Equal([forecast.Values, forecast.Intervals[0].Lower, forecast.Intervals[0].Upper], file.Series.Select(column => column.Values));
            Assert.Equal(["forecast", "lower_80", "upper_80"], file.Series.Select(column => column.Name));
            Assert.Equal(forecast.Timestamps, file.Series[0].Timestamps);
        });
    }

    [Fact]
    public void The_extension_chooses_the_format_and_a_cancelled_write_changes_nothing()
    {
        string path = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName() + ".JSON");
        Forecast forecast = new Naive().Predict(new TimeSeries("<b>", [1, 2], Dates("2024-01-01,2024-01-02")), 1);
        try
        {
            ForecastFile.Write(path, forecast);

            Assert.Throws<OperationCanceledException>(() => ForecastFile.Write(path, [forecast, forecast], new CancellationToken(canceled: true)));
            Assert.Equal("[\n{\"series\":\"\\u003Cb\\u003E\",\"date\":\"2024-01-03\",\"forecast\":2}\n]\n", File.ReadAllText(path));
            Assert.Equal("<b>", JsonDocument.Parse(File.ReadAllText(path)).RootElement[0].GetProperty("series").GetString());
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Fact]
    public void A_query_is_read_from_sqlite()
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        new SqliteCommand(
            """
            CREATE TABLE sales (store TEXT, day TEXT, amount NUMERIC);
            INSERT INTO sales VALUES ('v', '2024-01-03', 7), ('w', '2024-01-01', 2), ('v', '2024-01-01', 1.234), ('v', '2024-01-02', NULL), ('w', '2024-01-02', 4), ('w', '2024-01-03', 9);
            """,
            connection).ExecuteNonQuery();
        SeriesFile Query(string sql, SeriesFileOptions options = null)
        {
            using SqliteDataReader reader = new SqliteCommand(sql, connection).ExecuteReader();
            return SeriesFile.Read(reader, options);
        }

        Assert.Equal($"{Daily} | w 2024-01-01 daily: 2 4 9", Summary(Query("SELECT * FROM sales")));
        Assert.Equal(Daily, Summary(Query("SELECT unixepoch(day) AS timestamp, amount AS v FROM sales WHERE store = 'v'")));
        Assert.Equal("amount 2024-01-01 daily: 3.234 4 16", Summary(Query("SELECT day, amount FROM sales", new() { Every = Frequency.Daily })));
        Assert.Contains("no record", Assert.Throws<SeriesFileException>(() => Query("SELECT * FROM sales WHERE 0")).Message);
        Assert.Equal("MaxBytes", Assert.Throws<SeriesFileException>(() => Query("SELECT * FROM sales", new() { MaxBytes = 30 })).Option);
    }

    [Fact]
    public void A_reader_s_own_types_are_kept()
    {
        var table = new DataTable { Columns = { { "at", typeof(DateTimeOffset) }, { "price", typeof(decimal) }, { "worked", typeof(TimeSpan) } } };
        table.Rows.Add(new DateTimeOffset(2024, 1, 1, 1, 0, 0, TimeSpan.FromHours(1)), 1.250m, TimeSpan.FromHours(30.5));
        table.Rows.Add(new DateTimeOffset(2024, 1, 1, 3, 0, 0, TimeSpan.FromHours(2)), 2.125m, TimeSpan.FromHours(8));

        Assert.Equal("price 2024-01-01 hourly: 1.25 2.125 | worked 2024-01-01 hourly: 30.5 8", Summary(SeriesFile.Read(table.CreateDataReader())));
    }
}
