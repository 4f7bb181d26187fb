using System.Text;
using static SimilarityForecast.Data.Tests.Sample;

namespace SimilarityForecast.Data.Tests;

/// <summary>
/// Several tables in one file, preambles, and headers over several rows. In a test's text, @1 and @2 stand for five daily rows.
/// </summary>
public class StackedTableTests
{
    private const string First = "2024-05-11 daily: 7 3 9 4 6", Second = "2024-05-11 daily: 70 30 90 40 60";

    [Theory]
    [InlineData("Body\nDate,Weight\n@1\nFoods\nDate,Calories\n@2", $"Weight {First} | Calories {Second}")]
    [InlineData("Date,Weight\n@1Date,Calories\n@2", $"Weight {First} | Calories {Second}")]
    [InlineData("Süd\nDate,Sales\n@1\nWest\nDate,Sales\n@2", $"Süd: Sales {First} | West: Sales {Second}")]
    [InlineData("Date,a\n@1\nYear,b\n2020,5\n2021,9\n\nSource: us\n", $"a {First} | b 2020-01-01 yearly: 5 9")]
    [InlineData("Date,a\n@12024-05-16,\n\nCountry,a\nDE,5\nFR,9\n", $"a {First} NaN")]
    [InlineData(
        "lat,lon\n50.5,10.5\n\ntime,t\n2024-05-11T00:00,1\n2024-05-11T01:00,3\n\ntime,max\n@1",
        $"t 2024-05-11 hourly: 1 3 | max {First}")]
    [InlineData(
        "Sales\nArea,2019,2020,2021\nN,1,5,2\nS,3,4,9\n\nCosts\nArea,2019,2020,2021\nN,8,6,7\nW,2,2,1\n",
        "Sales: N 2019-01-01 yearly: 1 5 2 | S 2019-01-01 yearly: 3 4 9 | Costs: N 2019-01-01 yearly: 8 6 7 | W 2019-01-01 yearly: 2 2 1")]
    public void Each_table_has_its_own_header_and_frequency(string text, string expected) => AssertReadHoweverSaved(text, expected);

    [Theory]
    [InlineData("Date,a\n@1\nPage two\nDate,a\n2024-05-16,8\n2024-05-17,2\n")]
    [InlineData("Date,a\n@1\nNote,scale replaced\n2024-05-16,8\n2024-05-17,2\n")]
    public void A_page_break_or_a_remark_starts_no_table(string text) => AssertReadHoweverSaved(text, $"a {First} 8 2");

    [Theory]
    [InlineData("Account,100200\nStart,2024-05-11\nEnd,2024-05-15\nUsage,29.5\n")]
    [InlineData("Start,2024-05-11\nEnd,2024-05-15\n")]
    public void Dates_in_a_preamble_are_no_rows(string preamble) => AssertReadHoweverSaved(
        $"{preamble}Type,Date,Use\n{Rows(1).Replace("2024", "power,2024")}", $"Use {First}");

    [Theory]
    [InlineData("# Start date: 20240511\n# End date: 20240515\nNth day", 0, "daily")]
    [InlineData("# 20240511-20240515\n\nDay Index", 0, "daily")]
    [InlineData("Start date,2024-05-11\nDay", 1, "daily")]
    [InlineData("days since 2024-05-01", 10, "daily")]
    [InlineData("# Start date: 20240511\nNth week", 0, "weekly")]
    public void Steps_are_counted_from_a_stated_start(string header, int from, string frequency) => AssertReadHoweverSaved(
        $"{header},Users\n{from:0000},7\n{from + 1:0000},3\n{from + 2:0000},9\n", $"Users 2024-05-11 {frequency}: 7 3 9");

    [Fact]
    public void A_start_date_holds_for_the_tables_after_it() => AssertReadHoweverSaved(
        "# Start date: 20240511\nNth day,a\n0000,7\n0001,3\n\nb,Nth day\n5,0000\n8,0001\n",
        "a 2024-05-11 daily: 7 3 | b 2024-05-11 daily: 5 8");

    [Theory]
    [InlineData("Date,North,,South,\n,In,Out,In,Out", "North In,North Out,South In,South Out")]
    [InlineData(",Plan,,,Real\n,North,,South,North\nDate,In,Out,In,In", "Plan North In,Plan North Out,Plan South In,Real North In")]
    [InlineData(",Ube,Ube,Ube,Ube\nDate,Heat,Heat,Rain,Rain\n,,,,\n,,Flag,,Flag\n", "Ube Heat,Ube Heat Flag,Ube Rain,Ube Rain Flag")]
    [InlineData("When,Heat,Heat,Heat,Heat\n,,Flag,Run,Gauge", "Heat,Heat Flag,Heat Run,Heat Gauge")]
    public void A_header_may_take_several_rows(string header, string names) =>
        Assert.Equal(names.Split(','), Read($"{header}\n{Rows(1).Replace("\n", ",1,2,3\n")}").Series.Select(series => series.Name));

    [Fact]
    public void One_table_settles_what_another_leaves_open()
    {
        const string Open = "Date;Steps\n01/05/2024;1,828\n02/05/2024;2,656\n";

        SeriesFile file = Read($"{Open}\nDate;Weight\n13/05/2024;70.5\n14/05/2024;71.5\n");

        Assert.Equal("Steps 2024-05-01 daily: 1828 2656 | Weight 2024-05-13 daily: 70.5 71.5", Summary(file));
        Assert.Equal("DateOrder", Refusal(Fill("Date,Weight\n@1\n").Replace(',', ';') + Open).Option);
    }

    [Fact]
    public void HeaderLine_reads_one_table_alone()
    {
        string text = Fill("Date,Weight\n@1\nDate,Calories\n@2");

        Assert.Equal($"Weight {First}", Summary(Read(text, new() { HeaderLine = 1 })));
        Assert.Equal($"Calories {Second}", Summary(Read(text, new() { HeaderLine = 8 })));
    }

    [Fact]
    public void No_advice_or_option_adds_up_two_tables()
    {
        string message = Refusal(Fill("Date,Weight\n@1\n@2")).Message;
        SeriesFile summed = Read(Fill("Date,Weight\n@1\nDate,Calories\n@2"), new() { RepeatedDates = RepeatedDates.Sum });

        Assert.Contains("put its own header or title above it", message);
        Assert.DoesNotContain("Sum", message);
        Assert.Equal($"Weight {First} | Calories {Second}", Summary(summed));
    }

    [Fact]
    public void A_later_table_that_cannot_be_read_is_named_and_the_first_is_refused()
    {
        const string Log = "Date,Meal\n2024-05-11,1\n2024-05-11,2\n2024-05-12,4\n";

        SeriesFile file = Read(Fill($"Date,Weight\n@1\n{Log}"));

        Assert.Equal($"Weight {First}", Summary(file));
        Assert.Matches("under 'Date,Meal' was skipped.*Set RepeatedDates", Assert.Single(file.Warnings));
        Assert.Equal("RepeatedDates", Refusal(Fill($"{Log}\nDate,Weight\n@1")).Option);
    }

    private static string Rows(int factor) =>
        string.Concat(((int[])[7, 3, 9, 4, 6]).Select((value, day) => $"2024-05-{11 + day},{value * factor}\n"));

    private static string Fill(string text) => text.Replace("@1", Rows(1)).Replace("@2", Rows(10));

    private static void AssertReadHoweverSaved(string text, string expected) => Assert.All(
        [(',', "\n", Encoding.UTF8), (';', "\r\n", CodePage(1252)), ('\t', "\r\n", Encoding.Unicode)],
        ((char Separator, string End, Encoding Encoding) form) =>
            Assert.Equal(
                expected,
                Summary(Read(form.Encoding.GetBytes(Fill(text).Replace(',', form.Separator).Replace("\n", form.End))))));
}
