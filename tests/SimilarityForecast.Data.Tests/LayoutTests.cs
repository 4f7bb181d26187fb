using static SimilarityForecast.Data.Tests.Sample;

namespace SimilarityForecast.Data.Tests;

public class LayoutTests
{
    [Theory]
    [InlineData("5\n3\nNA\n8\n", "Column 1: 5 3 NaN 8")]
    [InlineData("x\n5\n\"\"\n8\n", "x: 5 NaN 8")]
    [InlineData("v\n#DIV/0!\n5\nbroken\n8\n\nSource: us\n", "v: NaN 5 NaN 8")]
    [InlineData("1,5\n2,25\n7,05\n", "Column 1: 1.5 2.25 7.05")]
    [InlineData("1500\n1501\n1502\n", "Column 1: 1500 1501 1502")]
    [InlineData("1,5,3,8\n", "Row 1: 1 5 3 8")]
    [InlineData(",0\n0,5.5\n1,3.5\n2,7.5\n", "0: 5.5 3.5 7.5")]
    [InlineData("\"x\" \"y\"\n\"1\" 5.5 3\n\"2\" 6.5 9\n", "x: 5.5 6.5 | y: 3 9")]
    [InlineData("time,size\n1500,5\n1750,3\n1999,9\n1100,4\n", "time: 1500 1750 1999 1100 | size: 5 3 9 4")]
    [InlineData("shop,v\nnorth,5\nsouth,3\nTotal,8\n", "v: 5 3")]
    [InlineData("unique_id,ds,y\nA,1,7\nA,2,5\nB,1,4\nB,2,9\n", "A: 7 5 | B: 4 9")]
    public void Without_dates(string text, string expected) => Assert.Equal(expected, Summary(Read(text)));

    [Theory]
    [InlineData("Date,101,102\n2020-01-01,5,1\n2020-01-02,3,2\n", "101 2020-01-01 daily: 5 3 | 102 2020-01-01 daily: 1 2")]
    [InlineData("v,day\n5,2020-01-01\n3,2020-01-02\n", "v 2020-01-01 daily: 5 3")]
    [InlineData("date,v,v\n2020-01-01,5,1\n2020-01-02,3,9\n", "v 2020-01-01 daily: 5 3 | v (2) 2020-01-01 daily: 1 9")]
    [InlineData("date, v\n2020-01-01, \"1,200.5\"\n2020-01-02, 3\n", "v 2020-01-01 daily: 1200.5 3")]
    [InlineData("sep=;\ndate;v\n2020-01-01;5\n2020-01-02;3\n", "v 2020-01-01 daily: 5 3")]
    [InlineData("\"date,v\"\n\"2020-01-01,5\"\n\"2020-01-02,3\"\n", "v 2020-01-01 daily: 5 3")]
    [InlineData("date  net sales\n2020-01-01   5\n2020-01-02  13\n", "net sales 2020-01-01 daily: 5 13")]
    [InlineData("date,a,date,b\n2020-01-01,1,2021-05-01,7\n2020-01-02,2,2021-06-01,8\n2020-01-03,4,,\n", "a 2020-01-01 daily: 1 2 4 | b 2021-05-01 monthly: 7 8")]
    [InlineData("Date;Time;v\n16/12/2006;17.24.00;4,2\n16/12/2006;17.25.00;5\n", "v 2006-12-16 every minute: 4.2 5")]
    [InlineData("date,peak at,v\n2020-01-01,14:10,5\n2020-01-02,09:30,3\n", "v 2020-01-01 daily: 5 3")]
    [InlineData("No,year,month,day,hour,v\n1,2010,1,1,23,5\n2,2010,1,2,0,3\n", "v 2010-01-01 hourly: 5 3")]
    [InlineData("Year,Quarter,v\n2019,Q3,5\n,Q4,3\n2020,Q1,8\n", "v 2019-07-01 quarterly: 5 3 8")]
    [InlineData("1958 11 315.7\n1958 12 314.1\n1959 1 315.6\n1959 2 316.5\n", "Column 3 1958-11-01 monthly: 315.7 314.1 315.6 316.5")]
    [InlineData(
        "Price,Low,Low,High\nTicker,A,B,A\nDate,,,\n2020-01-02,1,2,5\n2020-01-03,3,4,6\n",
        "Low A 2020-01-02 daily: 1 3 | Low B 2020-01-02 daily: 2 4 | High A 2020-01-02 daily: 5 6")]
    [InlineData(
        "Index: Land, Monate;;\n;;Preisindex\n;;2020=100\n2020;Dezember;99,8\n2021;Januar;101,0\n2021;Februar;...\n______\n© Amt, 2024\n",
        "Preisindex 2020-12-01 monthly: 99.8 101 NaN")]
    [InlineData(
        "Title,GDP\nCDID,ABMI\nSource,QNA\nUnit,m\nRelease date,22-12-2023\nNotes,\n2019,40\n2020,44\n2020 Q1,10\n2020 Q2,12\n",
        "GDP 2020-01-01 quarterly: 10 12 | GDP (yearly) 2019-01-01 yearly: 40 44")]
    public void A_column_per_series(string text, string expected) => Assert.Equal(expected, Summary(Read(text)));

    [Theory]
    [InlineData("who,date,v\nA,2020-01-01,1\nB,2020-01-01,7\nA,2020-01-02,5\nB,2020-01-02,3\n", "A 2020-01-01 daily: 1 5 | B 2020-01-01 daily: 7 3")]
    [InlineData("id,date,v\nA,2020-01-01,1\nA,2020-01-02,5\nB,2020-01-03,7\nB,2020-01-04,3\n", "A 2020-01-01 daily: 1 5 | B 2020-01-03 daily: 7 3")]
    [InlineData("date,status,v\n2020-01-01,final,1\n2020-01-02,final,5\n2020-01-03,draft,7\n2020-01-04,draft,3\n", "v 2020-01-01 daily: 1 5 7 3")]
    [InlineData("year,store,v,w\n2020,1,5,6\n2020,2,7,8\n2021,1,9,3\n2021,2,4,2\n", "1: v 2020-01-01 yearly: 5 9 | 1: w 2020-01-01 yearly: 6 3 | 2: v 2020-01-01 yearly: 7 4 | 2: w 2020-01-01 yearly: 8 2")]
    [InlineData(
        "LAST UPDATE,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG,DECIMALS\n12/01/24,AT,2019,1.5,,1\n12/01/24,AT,2020,2,p,1\n12/01/24,NA,2019,3,,1\n12/01/24,NA,2020,4,p,1\n",
        "AT 2019-01-01 yearly: 1.5 2 | NA 2019-01-01 yearly: 3 4")]
    public void LongLayout(string text, string expected) => Assert.Equal(expected, Summary(Read(text)));

    [Theory]
    [InlineData("Source,WDI,\n\nUpdated,2024-06-28,\n\nCountry,Code,1960,1961,1962,\nAruba,ABW,,5.5,6,\n\"Korea, Rep.\",KOR,1,2,3,\n", "Aruba 1960-01-01 yearly: NaN 5.5 6 | Korea, Rep. 1960-01-01 yearly: 1 2 3")]
    [InlineData("unit,geo\\time\t2020Q2 \t2020Q1 \nPC,AT\t1.2 p\t: \n", "PC,AT 2020-01-01 quarterly: NaN 1.2")]
    [InlineData("State,Country,Lat,1/22/20,1/23/20\n,Chad,15.4,0,1\nHubei,China,30.9,4,5\n", "Chad 2020-01-22 daily: 0 1 | Hubei, China 2020-01-22 daily: 4 5")]
    [InlineData(";2020;;2021\n;November;Dezember;Januar\nBrot;1,5;2;3\n", "Brot 2020-11-01 monthly: 1.5 2 3")]
    [InlineData("region;2020M01 Index;2020M02 Index;2020M03 Index\nOslo;1.5;2;3\n", "Oslo 2020-01-01 monthly: 1.5 2 3")]
    public void A_row_per_series(string text, string expected) => Assert.Equal(expected, Summary(Read(text)));

    [Theory]
    [InlineData("Title\nYear,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,J-D\n2021,13,14,***,,,,,,,,,,\n2020,1,2,3,4,5,6,7,8,9,10,11,12,6.5\n", "2020-01-01 monthly: 1 2 3 4 5 6 7 8 9 10 11 12 13 14 NaN")]
    [InlineData("Year,1,2,3,4,5,6,7,8,9,10,11,12\n2020,1,2,3,4,5,6,7,8,9,10,11,12\n2021,13,14,,,,,,,,,,\n", "2020-01-01 monthly: 1 2 3 4 5 6 7 8 9 10 11 12 13 14 NaN")]
    [InlineData("     Qtr1 Qtr2 Qtr3 Qtr4\n1960    1    2    3    4\n1961    5    6    7    8\n", "1960-01-01 quarterly: 1 2 3 4 5 6 7 8")]
    [InlineData("Year,Jul,Aug,Sep,Oct,Nov,Dec,Jan,Feb,Mar,Apr,May,Jun\n2019/20,1,2,3,4,5,6,7,8,9,10,11,12\n2020/21,13,,,,,,,,,,,\n", "2019-07-01 monthly: 1 2 3 4 5 6 7 8 9 10 11 12 13 NaN")]
    [InlineData("Quarter,2020,2021\nQ1,1,5\nQ2,2,6\nQ3,3,7\nQ4,4,8\nTotal,10,26\n", "2020-01-01 quarterly: 1 2 3 4 5 6 7 8")]
    public void Years_against_months(string text, string expected)
    {
        SeriesFile file = Read(text);

        Assert.Single(file.Series);
        Assert.StartsWith($"Value {expected}", Summary(file));
        Assert.Empty(file.Series[0].AbsentDates);
    }

    [Fact]
    public void Whatever_is_skipped_is_reported_with_its_line()
    {
        SeriesFile file = Read("Sales\r\n\r\ndate,\"two\r\nlines\",remark\r\n2020-01-01,1,\r\n\r\n2020-01-02,oops,a\r\nsubtotal,1,\r\n2020-01-03,3,\r\n\r\nSource: us\r\n");

        Assert.Equal("two lines 2020-01-01 daily: 1 NaN 3", Summary(file));
        Assert.Equal(["Columns that are not series were left out", "Line 1", "Line 7", "Line 8", "Line 11"], file.Warnings.Select(warning => warning.Split(':')[0]));
    }

    [Fact]
    public void A_flood_of_warnings_is_counted()
    {
        SeriesFile file = Read("v\n" + string.Concat(Enumerable.Repeat("1\n?2\n3\n", 1200)));

        Assert.Equal((1001, "200 more skipped rows and cells are not listed."), (file.Warnings.Count, file.Warnings[^1]));
    }

    [Theory]
    [InlineData("SÜD")]
    [InlineData("Süd.")]
    [InlineData("Sud")]
    public void An_id_spelled_another_way_gives_a_warning(string id)
    {
        SeriesFile file = Read($"id,year,v\nSüd,2001,5\nSüd,2002,3\n{id},2003,8\nWest,2001,1\nWest,2002,7\nWest,2003,2\n");

        Assert.StartsWith($"Line 4: '{id}' was read as another series than 'Süd'", Assert.Single(file.Warnings));
    }

    /// <summary>Work that grew with the square of the width would take minutes here.</summary>
    [Theory]
    [InlineData(false, 60_000)]
    [InlineData(true, 20_000)]
    public void A_very_wide_table_is_read(bool eachDated, int count)
    {
        string Row(string date, Func<int, string> cell) => string.Join(',', Enumerable.Range(0, count).Select(i => eachDated || i == 0 ? $"{date},{cell(i)}" : cell(i))) + "\n";

        SeriesFile file = Read(Row("date", i => $"s{i}") + Row("2020-01-31", i => $"{i}.5") + Row("2020-02-29", _ => "4") + Row("2020-03-31", _ => "9"));

        Assert.Equal(count, file.Series.Count);
        Assert.Equal([count - 0.5, 4, 9], file[$"s{count - 1}"].Values);
    }

    [Fact]
    public void Options_name_the_header_and_the_columns()
    {
        const string Text = "x,y,z,w\nordered,paid,kind,v\n2020-01-01,2021-01-01,a,5\n2020-01-02,2021-02-01,b,3\n2020-01-03,2021-03-01,a,8\n";

        SeriesFile file = Read(Text, new() { HeaderLine = 2, DateColumn = "Paid", IdColumns = ["kind"] });

        Assert.Equal(Dates("2021-01-01,2021-03-01"), file["A"].Timestamps);
        Assert.Contains("'a', 'b'", Assert.Throws<KeyNotFoundException>(() => file["c"]).Message);
        Assert.Contains("'ordered', 'paid'", Refusal(Text, new() { DateColumn = "when" }).Message);
        Assert.Equal("HeaderLine", Refusal(Text, new() { HeaderLine = 99 }).Option);
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("date,v\n", "no column of numbers")]
    [InlineData("date\n2020-01-01\n2020-01-02\n", "no column of numbers")]
    [InlineData("country,2001,2002,2003\n", "no values")]
    [InlineData("date,v,note\n2020-01-01,1,\"open\n2020-01-02,2,\n", "Line 2: a quote")]
    [InlineData("<html><table></table></html>", "HTML")]
    [InlineData("{\"v\": 1}", "no table")]
    [InlineData("when\n2020-01-01 10:15:00\n2020-01-01 11:20:30\n", "Aggregate to Count")]
    [InlineData("%PDF-1.7\n1 0 obj", "neither text nor")]
    public void A_file_without_series_is_refused(string text, string cause) => Assert.Contains(cause, Refusal(text).Message);
}
