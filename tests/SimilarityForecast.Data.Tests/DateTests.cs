using static SimilarityForecast.Data.Tests.Sample;

namespace SimilarityForecast.Data.Tests;

public class DateTests
{
    [Theory]
    [InlineData("2020-01-30|2020-1-31|2020/02/01", "2020-01-30,2020-01-31,2020-02-01")]
    [InlineData("30/01/2020|31/01/2020|01/02/2020", "2020-01-30,2020-01-31,2020-02-01")]
    [InlineData("1/30/20|1/31/20|2/1/20", "2020-01-30,2020-01-31,2020-02-01")]
    [InlineData("30.12.99|31.12.99|01.01.00", "1999-12-30,1999-12-31,2000-01-01")]
    [InlineData("99-12-30|99-12-31|00-01-01", "1999-12-30,1999-12-31,2000-01-01")]
    [InlineData("20200130|20200131", "2020-01-30,2020-01-31")]
    [InlineData("30JAN2020|Friday, January 31st, 2020|1 Feb. 2020", "2020-01-30,2020-01-31,2020-02-01")]
    [InlineData("1. März 2020|2 de marzo de 2020|3 mars 2020|4 maart 2020", "2020-03-01,2020-03-02,2020-03-03,2020-03-04")]
    [InlineData("2020年1月30日|2020年1月31日", "2020-01-30,2020-01-31")]
    [InlineData("2020-01-05 - 2020-01-11|2020-01-12 - 2020-01-18", "2020-01-05,2020-01-12")]
    [InlineData("01 Feb 2024 to 07 Feb 2024|2024-02-08/2024-02-14|15.02.2024-21.02.2024|22.02. bis 28.02.2024", "2024-02-01,2024-02-08,2024-02-15,2024-02-22")]
    [InlineData("12-18 Dec 2023|Dec 19-25, 2023|Dec 26 – Jan 1, 2024|Jan 2-8, 2024|30 - 5 Feb 2024", "2023-12-12,2023-12-19,2023-12-26,2024-01-02,2024-01-30")]
    [InlineData("13.01.2024 00:00 - 13.01.2024 01:00 (CET)|13.01.2024 01:00 - 02:00", "2024-01-13 00:00,2024-01-13 01:00")]
    [InlineData("Oct-Dec 2023|Jan - Mar 2024", "2023-10-01,2024-01-01")]
    [InlineData("2020-W53|2021-W01", "2020-12-28,2021-01-04")]
    [InlineData("2019-12|2020M01|2020 FEB|March 2020|04/2020|2020MM05", "2019-12-01,2020-01-01,2020-02-01,2020-03-01,2020-04-01,2020-05-01")]
    [InlineData("Nov-49|Dec-49|Jan-50", "1949-11-01,1949-12-01,1950-01-01")]
    [InlineData("201912|202001", "2019-12-01,2020-01-01")]
    [InlineData("11.2019|12.2019|01.2020", "2019-11-01,2019-12-01,2020-01-01")]
    [InlineData("2019Q4|2020-Q1|Q2 2020|3Q20|4. Quartal 2020|2021KW01", "2019-10-01,2020-01-01,2020-04-01,2020-07-01,2020-10-01,2021-01-01")]
    [InlineData("2019-S2|2020H1", "2019-07-01,2020-01-01")]
    [InlineData("2019|2020|2021*", "2019-01-01,2020-01-01,2021-01-01")]
    [InlineData("2009/10|2010/11|2011/12", "2009-01-01,2010-01-01,2011-01-01")]
    [InlineData("1949.917|1950|1950.083|1950.167", "1949-12-01,1950-01-01,1950-02-01,1950-03-01")]
    [InlineData("1958.2027|1958.2877|1958.3699", "1958-03-01,1958-04-01,1958-05-01")]
    [InlineData("2019.75|2020|2020.25", "2019-10-01,2020-01-01,2020-04-01")]
    [InlineData("2019.3|2019.4|2020.1|2020.2", "2019-07-01,2019-10-01,2020-01-01,2020-04-01")]
    [InlineData("1871.09|1871.1|1871.11|1871.12|1872.01", "1871-09-01,1871-10-01,1871-11-01,1871-12-01,1872-01-01")]
    [InlineData("43831|43832", "2020-01-01,2020-01-02")]
    [InlineData("43831.0416666667|43831.0833333333", "2020-01-01 01:00,2020-01-01 02:00")]
    [InlineData("1577836800|1577840400", "2020-01-01 00:00,2020-01-01 01:00")]
    [InlineData("1577836800000|1577836860000", "2020-01-01 00:00,2020-01-01 00:01")]
    [InlineData("1/13/2020 12:00 AM|1/13/2020 12:00 PM|1/13/2020 11:30:15 pm", "2020-01-13 00:00,2020-01-13 12:00,2020-01-13 23:30:15")]
    [InlineData("2020-01-01T23:00:00.250|2020-01-01 24:00", "2020-01-01 23:00:00.250,2020-01-02")]
    [InlineData("2020-10-25T02:00+02:00|2020-10-25T02:00+0100|2020-10-25 02:00:00Z|2020-10-24 23:00 EDT", "2020-10-25 00:00,2020-10-25 01:00,2020-10-25 02:00,2020-10-25 03:00")]
    [InlineData("2020-03-06 00:00:00-05:00|2020-03-09 00:00:00-04:00", "2020-03-06,2020-03-09")]
    public void Reads_each_form(string written, string expected)
    {
        TimeSeries series = Only("date\tv\n" + string.Concat(written.Split('|').Select((date, i) => $"{date}\t{i * i}\n")));

        Assert.Equal(Dates(expected), series.Timestamps);
        Assert.Equal(series.Values.Select((_, i) => (double)i * i), series.Values);
    }

    [Fact]
    public void An_open_order_is_refused_with_its_line_and_option()
    {
        const string Text = "date,v\n1/1/2020,1\n1/2/2020,5\n1/3/2020,2\n";

        SeriesFileException refusal = Refusal(Text);

        Assert.Equal((3, "DateOrder"), (refusal.Line, refusal.Option));
        Assert.Contains("Line 3: '1/2/2020' is ambiguous", refusal.Message);
        Assert.Equal(Frequency.Monthly, Only(Text, new() { DateOrder = DateOrder.DayFirst }).Frequency);
        Assert.Equal(Frequency.Daily, Only(Text, new() { DateOrder = DateOrder.MonthFirst }).Frequency);
        Assert.Equal(Frequency.Monthly, Only(Text.Replace("date", "Date (dd/mm/yyyy)")).Frequency);
    }

    [Theory]
    [InlineData("dd/MM/yyyy")]
    [InlineData("M/d/yyyy")]
    [InlineData("dd/MM/yy")]
    public void Even_spacing_settles_the_order(string format)
    {
        DateTime[] months = [.. Enumerable.Range(0, 30).Select(i => new DateTime(2001, 8, 1).AddMonths(i))];

        Assert.Equal(months, Only(string.Concat(months.Select(month => $"{month.ToString(format, Invariant)},7\n"))).Timestamps);
    }

    [Fact]
    public void Two_orders_in_one_column_are_refused_however_far_apart()
    {
        string[] rows = [.. Enumerable.Range(0, 3000).Select(i => new DateTime(2000, 1, 1).AddDays(i).ToString(i == 2025 ? "MM/dd/yyyy" : "dd/MM/yyyy", Invariant) + ",1")];

        Assert.Contains("'07/18/2005' on line 2026 has the month first", Refusal(string.Join('\n', rows)).Message);
    }

    [Fact]
    public void An_order_that_the_file_contradicts_is_refused() =>
        Assert.Equal(3, Refusal("date,v\n12/01/2020,1\n13/01/2020,2\n", new() { DateOrder = DateOrder.MonthFirst }).Line);

    [Fact]
    public void Days_without_a_year_are_not_taken_for_years()
    {
        const string Text = "day,v\n10-Jan,4\n11-Jan,9\n12-Jan,2\n";

        Assert.Contains("no year", Refusal(Text).Message);
        Assert.Equal("v: 4 9 2", Summary(Read(Text, new() { DateColumn = "" })));
    }

    [Fact]
    public void The_century_can_be_given() =>
        Assert.Equal(1921, Only("m,v\nJan-21,1\nFeb-21,5\n", new() { TwoDigitYearMax = 1999 }).Timestamps[0].Year);

    [Theory]
    [InlineData(RepeatedDates.First, 4)]
    [InlineData(RepeatedDates.Last, 10)]
    [InlineData(RepeatedDates.Sum, 14)]
    [InlineData(RepeatedDates.Mean, 7)]
    public void A_repeated_date_needs_a_rule(RepeatedDates rule, double expected)
    {
        const string Text = "date,text,v\n2020-01-03,rent,1\n2020-01-02,shop,4\n2020-01-02,fee,\n2020-01-02,shop,10\n2020-01-01,pay,2\n";

        Assert.StartsWith("Line 4: the date 2020-01-02 is repeated from line 3. Set RepeatedDates", Refusal(Text).Message);
        Assert.Equal([2, expected, 1], Only(Text, new() { RepeatedDates = rule }).Values);
    }

    [Fact]
    public void A_row_with_an_impossible_date_is_reported()
    {
        SeriesFile file = Read("date,v\n2021-02-27,1\n2021-02-28,5\n2021-02-29,9\n2021-03-01,3\n");

        Assert.Equal("v 2021-02-27 daily: 1 5 3", Summary(file));
        Assert.StartsWith("Line 4: '2021-02-29,9'", Assert.Single(file.Warnings));
    }

    [Fact]
    public void A_date_out_of_order_is_reported()
    {
        SeriesFile file = Read("date,v\n2021-01-01,1\n2021-01-03,5\n2021-01-02,9\n2021-01-04,3\n");

        Assert.Equal([1, 9, 5, 3], file.Series[0].Values);
        Assert.StartsWith("Line 4:", Assert.Single(file.Warnings));
    }
}
