using static SimilarityForecast.Data.Tests.Packed;
using static SimilarityForecast.Data.Tests.Sample;

namespace SimilarityForecast.Data.Tests;

/// <summary>The calendars, clocks and marks of particular places and trades.</summary>
public class ConventionTests
{
    [Theory]
    [InlineData("H31.4.29,H31.4.30,R1.5.1", "2019-04-29 daily")]
    [InlineData("S64/01/06,S64/01/07,H01/01/08", "1989-01-06 daily")]
    [InlineData("平成31年4月30日,令和元年5月1日,令和元年5月2日", "2019-04-30 daily")]
    [InlineData("令和5年11月,令和5年12月,令和６年１月", "2023-11-01 monthly")]
    [InlineData("平成30年度,令和元年度,令和2年度", "2018-01-01 yearly")]
    [InlineData("2014-W52,2014-W53,2015-W01", "2014-12-21 weekly")]
    [InlineData("2015-W52,2015-W53,2016-W01", "2015-12-21 weekly")]
    public void Eras_and_weeks_are_dated(string dates, string expected) => Assert.Equal(
        $"v {expected}: 0 1 4", Summary(Read(Table("when,v", dates.Split(',').Select((date, i) => new object[] { date, i * i })))));

    [Theory]
    [InlineData("YEAR,WEEK", "2014,52 2014,53 2015,1", "2014-12-21")]
    [InlineData("YEAR,WEEK", "2015,51 2015,52 2016,1", "2015-12-20")]
    [InlineData("YEAR,WEEK", "2020,52 2020,53 2021,1", "2020-12-21")]
    [InlineData("MMWR Year,MMWR Week", "2020,52 2020,53 2021,1", "2020-12-20")]
    [InlineData("epiweek", "201452 201453 201501", "2014-12-21")]
    public void Weeks_start_on_Sunday_where_their_numbers_or_their_header_say_so(string header, string weeks, string start) =>
        Assert.Equal(
        $"v {start} weekly: 0.5 1.5 4.5",
        Summary(Read(Table($"{header},v", weeks.Split(' ').Select((week, i) => new object[] { week, (i * i) + 0.5 })))));

    [Theory]
    [InlineData(932, "平均気温(℃)")]
    [InlineData(932, "うりあげ")]
    [InlineData(1252, "Café’s “Süd” – œuvre")]
    public void An_encoding_is_told_by_its_text(int codePage, string name) =>
        Assert.Equal(name, Read(CodePage(codePage).GetBytes($"date,{name}\n2024/5/1,1\n2024/5/2,3\n")).Series[0].Name);

    [Fact]
    public void A_bound_is_a_value_with_a_warning_and_can_still_be_an_id()
    {
        SeriesFile file = Read("date,v\n2024-05-01,<1\n2024-05-02,3\n2024-05-03,< 0.5\n2024-05-04,>100\n2024-05-05,<1\n");

        Assert.Equal([0.5, 3, 0.25, 100, 0.5], file.Series[0].Values);
        Assert.StartsWith("Line 2: '<1' in 'v' is a bound", Assert.Single(file.Warnings));
        Assert.Equal(
            "<50 2020-01-01 yearly: 1 2 | >50 2020-01-01 yearly: 5 8",
            Summary(Read("year,age,v\n2020,<50,1\n2020,>50,5\n2021,<50,2\n2021,>50,8\n")));
    }

    [Theory]
    [InlineData(false, 45292)]
    [InlineData(true, 43830)]
    public void Plain_serials_count_from_the_workbook_s_own_start(bool from1904, int first)
    {
        string rows = string.Concat(Enumerable.Range(0, 3).Select(i => $"<row><c><v>{first + i}</v></c><c><v>{i * i}</v></c></row>"));

        Assert.Equal(
            "v 2024-01-01 daily: 0 1 4",
            Summary(Read(Xlsx(from1904, $"<row>{Label("A1", "Date")}{Label("B1", "v")}</row>{rows}"))));
    }

    [Theory]
    [InlineData("2023-09-29,2023-10-31,2023-11-30,2023-12-29,2024-01-31", "2024-02-29,2024-03-29,2024-04-30")]
    [InlineData("2023-12-01,2024-01-02,2024-02-01,2024-03-01,2024-04-01,2024-05-01", "2024-06-03,2024-07-01")]
    [InlineData("2023-10-31,2023-11-30,2023-12-31,2024-01-31", "2024-02-29,2024-03-31")]
    public void Months_on_a_business_day_get_no_weekend(string dates, string next) => Assert.Equal(
        Dates(next), Only(Table("date,v", Dates(dates).Select(date => new object[] { date, date.Month }))).NextDates(Dates(next).Length));

    [Theory]
    [InlineData("2024-05-01 02:00 +1000,2024-05-01 23:00 +1000,2024-05-02 02:00 +1000,2024-05-02 23:00 +1000", " ")]
    [InlineData("2024-03-30 00:30 +0100,2024-03-30 23:30 +0100,2024-03-31 00:30 +0100,2024-03-31 23:30 +0200", " ")]
    [InlineData("2024-05-01 02:00 -0700,2024-05-01 23:00 -0700,2024-05-02 02:00 -0700,2024-05-02 23:00 -0700", ",")]
    public void Days_are_the_file_s_own(string times, string afterDate)
    {
        string text = Table(
            $"date{afterDate}time,v",
            times.Split(',').Select((time, i) => new object[] { time[..10] + afterDate + time[11..], 1 << i }));

        TimeSeries days = Only(text, new() { Every = Frequency.Daily });

        Assert.Equal([3, 12], days.Values);
        Assert.Equal(Dates(times[..10])[0], days.Timestamps[0]);
    }

    [Fact]
    public void The_offsets_of_several_zones_give_the_days_of_UTC_with_a_warning()
    {
        SeriesFile file = Read(
            "time,v\n2024-05-02 02:00+10:00,1\n2024-05-01 23:00-07:00,2\n2024-05-02 23:00+00:00,4\n",
            new() { Every = Frequency.Daily });

        Assert.Equal([1, 6], file.Series[0].Values);
        Assert.Contains(file.Warnings, warning => warning.Contains("Set Zone"));
    }

    [Theory]
    [InlineData(1000, Aggregate.Sum, true)]
    [InlineData(30, Aggregate.Sum, true)]
    [InlineData(1000, Aggregate.Last, false)]
    [InlineData(3, Aggregate.Sum, false)]
    public void A_counter_is_not_summed_without_a_warning(int resetAfter, Aggregate aggregate, bool warns)
    {
        string text =
            Table("time,kWh", Steps("2024-05-01", 72, 60).Select((time, i) => new object[] { time, 500 + (i % resetAfter * 1.5) }));

        SeriesFile file = Read(text, new() { Every = Frequency.Daily, Aggregate = aggregate });

        Assert.Equal(warns, file.Warnings.Any(warning => warning.Contains("'kWh' keeps rising")));
    }

    [Theory]
    [InlineData("ID", 2663110692156446232, -77777)]
    [InlineData("Ref", 2663110692156446232, 99999)]
    [InlineData("Meter Number", 12, 0)]
    [InlineData("Zählpunkt", 10000001, 0)]
    [InlineData("Invoice", 1001, 3)]
    [InlineData("Duration", 15, 0)]
    [InlineData("Passenger number", 1001, 3, false)]
    public void An_id_is_never_the_first_series(string header, long first, int step, bool isId = true)
    {
        string text = Table(
            $"Date,{header},Amount",
            Steps("2024-05-01", 8, 1440).Select((day, i) => new object[] { day, first + (i * step), i % 3 }));

        Assert.Equal(isId ? ["Amount", header] : [header, "Amount"], Read(text).Series.Select(series => series.Name));
    }

    [Fact]
    public void Ids_alone_are_no_series() =>
        Assert.Contains("Aggregate to Count", Refusal("Date,Order ID\n2024-05-01,17\n2024-05-02,25\n2024-05-03,31\n").Message);
}
