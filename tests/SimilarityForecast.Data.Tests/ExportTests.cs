using static SimilarityForecast.Data.Tests.Sample;

namespace SimilarityForecast.Data.Tests;

/// <summary>The layouts of meters, competitions, ledgers and logs.</summary>
public class ExportTests
{
    [Theory]
    [InlineData("{0:HH:mm}-{1:HH:mm}", 60, "2024-02-01")]
    [InlineData("{0:h:mm tt}", 60, "2024-02-01")]
    [InlineData("{1:HH:mm}", 30, "2024-02-01 00:30")]
    [InlineData("HE{2}", 60, "2024-02-01")]
    [InlineData("{2}", 15, "2024-02-01")]
    public void A_row_per_day_is_one_series_for_each_meter(string header, int minutes, string start)
    {
        DateTime[] times = Steps("2024-02-01", 1440 / minutes, minutes);
        string text = Table(
            $"Meter,Day,{string.Join(',', times.Select((time, i) => string.Format(Invariant, header, time, time.AddMinutes(minutes), i + 1)))},Total",
            from meter in "AB" from day in Enumerable.Range(0, 3).Reverse() select (object[])[meter, $"2024-02-0{day + 1}", .. times.Select((_, i) => (object)((day * times.Length) + i + 0.5)), 1]);

        SeriesFile file = Read(text);

        Assert.Equal(["A", "B"], file.Series.Select(series => series.Name));
        Assert.Equal(Steps(start, 3 * times.Length, minutes), file["B"].Timestamps);
        Assert.Equal(Enumerable.Range(0, 3 * times.Length).Select(i => i + 0.5), file["B"].Values);
    }

    [Fact]
    public void Days_may_run_across_too()
    {
        string months = Table($"Month,{string.Join(',', Enumerable.Range(1, 31))}", [["2024-02", .. Enumerable.Repeat<object>(5, 29)], ["2024-03", .. Enumerable.Repeat<object>(7, 31)]]);

        Assert.Equal(Steps("2024-02-01", 60, 1440), Only(months).Timestamps);
        Assert.Equal("Value 2024-02-01 every 8 hours: 1 2 3 4 5 6", Summary(Read("Time,2024-02-01,2024-02-02\n00:00,1,4\n08:00,2,5\n16:00,3,6\n")));
    }

    [Theory]
    [InlineData("V1,V2,V3,V4,V5,V6\nH1,5,3,8,,\nH2,1,NA,2,9,4\n", "H1: 5 3 8 | H2: 1 NaN 2 9 4")]
    [InlineData("id;store;d_1;d_2;d_3;d_4;d_5\na;CA;0;1;0;2;0\nb;CA;1,5;0;0;0;3\n", "a: 0 1 0 2 0 | b: 1.5 0 0 0 3")]
    [InlineData("V5,V4,V3,V2,V1,name,note\n9,2,7,1,4,a,ok\n", "a: 4 1 7 2 9")]
    [InlineData("sku,1,2,3,4,5\na,4,1,7,2,9\n", "a: 4 1 7 2 9")]
    [InlineData("V1,V2,V3,V4,V5\n5,3,8,1,4\n7,7,2,9,4\n", "V1: 5 7 | V2: 3 7 | V3: 8 2 | V4: 1 9 | V5: 4 4")]
    [InlineData("Month,V1,V2,V3,V4,V5\nJan,5,3,8,1,4\nFeb,7,7,2,9,4\n", "V1: 5 7 | V2: 3 7 | V3: 8 2 | V4: 1 9 | V5: 4 4")]
    public void Numbered_steps_run_across_if_the_rows_have_names(string text, string expected) => Assert.Equal(expected, Summary(Read(text)));

    [Theory]
    [InlineData("20240201,7934\n20240202,150\n20240203,7697\n", "2024-02-01 daily: 7934 150 7697")]
    [InlineData("202403,5\n202402,3\n202401,8\n", "2024-01-01 monthly: 8 3 5")]
    [InlineData("1704067200,248\n1704070800,533\n1704074400,101\n", "2024-01-01 hourly: 248 533 101")]
    public void A_compact_date_before_a_comma_is_no_whole_part(string text, string expected) => Assert.Equal($"Column 2 {expected}", Summary(Read(text)));

    [Theory]
    [InlineData("from,to,v\n{0}2024-01-01,2024-01-05,4.25\n", "2024-01-0{0},2024-01-0{1},{2}\n")]
    [InlineData("from,to,v\n2024-01-01,2024-01-04,17\n{0}", "2024-01-0{0},2024-01-0{0},{2}\n")]
    [InlineData("days,v\n{0}2024-01-01 to 2024-01-04,17\n", "2024-01-0{0} to 2024-01-0{0},{2}\n")]
    [InlineData(",day,v\n{0}Total,2024-01-05,16\n", ",2024-01-0{0},{2}\n")]
    public void A_total_is_skipped_though_it_has_dates(string table, string row)
    {
        int[] values = [5, 3, 4, 5];

        SeriesFile file = Read(string.Format(Invariant, table, string.Concat(values.Select((value, i) => string.Format(Invariant, row, i + 1, i + 2, value)))));

        Assert.Equal("v 2024-01-01 daily: 5 3 4 5", Summary(file));
        Assert.Single(file.Warnings, warning => warning.Contains("sums up other rows"));
    }

    [Theory]
    [InlineData("order,placed,v\n1001,45717.4,5\n1002,45717.9,3\n1003,45719.2,8\n1004,45719.3,1\n1005,45719.8,1\n1006,45719.9,1\n")]
    [InlineData("created_at,v\n1740823200,5\n1740850000,3\n1741020000,11\n")]
    public void Uneven_numbers_are_dates_where_the_header_hints_at_it(string log) =>
        Assert.Equal("v 2025-03-01 daily: 8 0 11", Summary(Read(log, new() { Every = Frequency.Daily })));

    [Fact]
    public void A_value_that_doubles_is_no_total() =>
        Assert.Equal(30, Only(Table("d,v", Steps("2024-01-01", 30, 1440).Select((day, i) => new object[] { day, 1 << i }))).Values.Length);

    [Theory]
    [InlineData("Su\u0308d 1")]
    [InlineData("Süd\u00A01")]
    [InlineData("Ｓüｄ\u3000１")]
    public void Ids_that_differ_only_in_their_encoding_are_one_series(string id)
    {
        SeriesFile file = Read($"id,year,v\n{id},2001,5\nSüd 1,2002,3\nSüd 1,2003,8\nWest,2001,1\nWest,2002,7\nWest,2003,2\n");

        Assert.Equal("Süd 1 2001-01-01 yearly: 5 3 8 | West 2001-01-01 yearly: 1 7 2", Summary(file));
        Assert.Same(file.Series[0], file[id]);
    }

    [Fact]
    public void A_log_is_taken_together_unless_ids_are_asked_for()
    {
        const string Log = "order,placed,product,amount\n11,2025-03-01,mug,0.1\n12,2025-03-01,pot,0.2\n13,2025-03-01,mug,4\n14,2025-03-03,pot,8\n15,2025-03-04,mug,1\n16,2025-03-04,mug,2\n";
        var daily = new SeriesFileOptions { Every = Frequency.Daily };

        Assert.Contains("set Every and Aggregate", Refusal(Log).Message);
        Assert.Equal("amount 2025-03-01 daily: 4.3 0 8 3", Summary(Read(Log, daily)));
        Assert.Equal("mug 2025-03-01 daily: 4.1 0 0 3 | pot 2025-03-01 daily: 0.2 0 8 0", Summary(Read(Log, daily with { IdColumns = ["product"] })));
        Assert.Equal("Every", Refusal(Log, new() { Aggregate = Aggregate.Sum }).Option);
        Assert.Equal("Every", Refusal("v\n1\n2\n", daily).Option);
        Assert.StartsWith("Every is hourly, but 'v' is daily", Refusal("d,v\n2025-03-01,1\n2025-03-02,5\n2025-03-03,2\n", new() { Every = Frequency.Hourly }).Message);
    }

    [Theory]
    [InlineData("when\n", "")]
    [InlineData("when,page\n", ",home")]
    public void A_log_without_numbers_is_counted(string header, string rest) => Assert.Equal(
        "Count 2025-03-01 daily: 2 0 1",
        Summary(Read($"{header}2025-03-01 10:15:00{rest}\n2025-03-01 11:00:30{rest}\n2025-03-03 18:20:00{rest}\n", new() { Every = Frequency.Daily, Aggregate = Aggregate.Count })));

    [Fact]
    public void Readings_keep_their_ids_and_lose_an_unfinished_period()
    {
        string text = Table("who,t,v", from time in Steps("2024-01-01", 60, 60) from who in "ab" select new object[] { who, time, who - 'a' + 1 });

        SeriesFile file = Read(text, new() { Every = Frequency.Daily });

        Assert.Equal("a 2024-01-01 daily: 24 24 | b 2024-01-01 daily: 48 48", Summary(file));
        Assert.StartsWith("The last period, from 2024-01-03, is unfinished and was dropped", Assert.Single(file.Warnings));
    }

    [Fact]
    public void Sensors_that_report_at_their_own_times_are_told_apart()
    {
        string text = Table("sensor,t,v", from time in Steps("2024-01-01", 6, 5) from who in "ab" select new object[] { who, time.AddSeconds((who - 'a') * 47), 7 });

        Assert.Equal(["a every 5 minutes", "b every 5 minutes"], Read(text).Series.Select(series => $"{series.Name} {series.Frequency}"));
    }
}
