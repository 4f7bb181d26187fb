using static SimilarityForecast.Data.Tests.Sample;

namespace SimilarityForecast.Data.Tests;

public class TimeSeriesTests
{
    private const double Gap = double.NaN;

    [Theory]
    [InlineData("2018-07-01,2019-07-01,2020-07-01", "yearly", 1, "2021-07-01,2022-07-01")]
    [InlineData("2000-01-01,2005-01-01,2010-01-01", "every 5 years", 1, "2015-01-01")]
    [InlineData("2020-03-31,2020-06-30,2020-09-30", "quarterly", 4, "2020-12-31,2021-03-31")]
    [InlineData("2021-02-01,2021-03-01", "monthly", 12, "2021-04-01")]
    [InlineData("2020-12-30,2021-01-30,2021-02-28", "monthly", 12, "2021-03-30")]
    [InlineData("2021-01-29,2021-02-26,2021-03-31", "monthly", 12, "2021-04-30")]
    [InlineData("2021-01-04,2021-02-01,2021-03-01,2021-03-29", "every 4 weeks", 13, "2021-04-26")]
    [InlineData("2021-01-03,2021-01-10,2021-01-24", "weekly", 52, "2021-01-31")]
    [InlineData("2021-03-19,2021-03-26,2021-04-01,2021-04-09,2021-04-16", "weekly", 52, "2021-04-23")]
    [InlineData("2020-02-27,2020-02-28,2020-02-29", "daily", 7, "2020-03-01")]
    [InlineData("2021-01-07,2021-01-08,2021-01-11,2021-01-14", "business days", 5, "2021-01-15,2021-01-18")]
    [InlineData("2021-01-01 22:00,2021-01-01 23:00", "hourly", 24, "2021-01-02")]
    [InlineData("2021-01-01 10:00,2021-01-01 10:15,2021-01-01 11:00", "every 15 minutes", 96, "2021-01-01 11:15")]
    [InlineData("2021-01-01 10:00:00,2021-01-01 10:01:01,2021-01-01 10:02:00,2021-01-01 10:03:01", "every minute", 1440, "2021-01-01 10:04:01")]
    public void Knows_its_frequency_period_and_next_dates(string dates, string frequency, int period, string next)
    {
        TimeSeries series = On(Dates(dates));

        Assert.Equal((frequency, period), (series.Frequency?.ToString(), series.Period));
        Assert.Equal(Dates(next), series.NextDates(Dates(next).Length));
    }

    [Fact]
    public void Knows_other_working_weeks()
    {
        TimeSeries series = On([.. Enumerable.Range(0, 26).Select(i => new DateTime(2021, 1, 3).AddDays(i)).Where(day => day.DayOfWeek < DayOfWeek.Friday)]);

        Assert.Equal(("daily except Friday and Saturday", 5), (series.Frequency.ToString(), series.Period));
        Assert.Equal(Dates("2021-01-31"), series.NextDates(1));
    }

    [Fact]
    public void Irregular_or_missing_dates_have_no_next_ones()
    {
        TimeSeries[] all = [On(Dates("2020-01-01,2020-01-04,2020-03-20,2021-07-09")), new("v", [1, 2])];

        Assert.All(all, series =>
        {
            Assert.True(series is { Frequency: null, Period: null, HasRegularDates: false, AbsentDates.Count: 0 });
            Assert.Throws<InvalidOperationException>(() => series.NextDates(1));
        });
    }

    [Fact]
    public void Reports_gaps_and_absent_dates_but_no_weekends()
    {
        var series = new TimeSeries("v", [1, Gap, 3, 4], Dates("2021-01-07,2021-01-08,2021-01-12,2021-01-13"));

        Assert.Equal([1], series.Gaps);
        Assert.Equal(Dates("2021-01-11"), series.AbsentDates);
        Assert.Equal("v: 3 values, business days, 2021-01-07 to 2021-01-13, 1 gap, 1 absent date", series.ToString());
    }

    [Theory]
    [InlineData(GapFill.Linear, new double[] { 10, 20, 30, 40, 30, 20, 10 })]
    [InlineData(GapFill.LastValue, new double[] { 10, 10, 30, 40, 40, 40, 10 })]
    [InlineData(GapFill.SeasonEarlier, new double[] { 10, 20, 30, 40, 10, 20, 10 })]
    [InlineData(GapFill.Zero, new double[] { 10, 0, 30, 40, 0, 0, 10 })]
    public void Fill_adds_absent_dates_and_drops_the_unknown_ends(GapFill method, double[] expected)
    {
        var series = new TimeSeries("v", [Gap, 10, Gap, 30, 40, Gap, 10, Gap], Dates("2019-10-01,2020-01-01,2020-04-01,2020-07-01,2020-10-01,2021-04-01,2021-07-01,2021-10-01"));

        TimeSeries filled = series.Fill(method);

        Assert.Equal(expected, filled.Values);
        Assert.Equal(Enumerable.Range(0, 7).Select(i => new DateTime(2020, 1, 1).AddMonths(3 * i)), filled.Timestamps);
        Assert.Equal(Dates("2021-10-01"), filled.NextDates(1));
        Assert.Equal(4, series.Values.Count(double.IsNaN));
    }

    [Fact]
    public void A_season_earlier_needs_a_period()
    {
        var series = new TimeSeries("v", [1, 9, Gap, 7]);

        Assert.Throws<ArgumentException>("period", () => series.Fill(GapFill.SeasonEarlier));
        Assert.Equal([1, 9, 1, 7], series.Fill(GapFill.SeasonEarlier, period: 2).Values);
    }

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        Assert.Throws<ArgumentException>("timestamps", () => new TimeSeries("v", [1], Dates("2020-01-01,2020-01-02")));
        Assert.Contains("index 1", Assert.Throws<ArgumentException>("timestamps", () => On(Dates("2020-01-02,2020-01-02"))).Message);
        Assert.Throws<ArgumentException>("values", () => new TimeSeries("v", [double.PositiveInfinity]));
        Assert.Throws<ArgumentOutOfRangeException>("count", () => On(Dates("2020-01-01,2020-01-02")).NextDates(int.MaxValue));
        Assert.Contains("at most 7978", Assert.Throws<ArgumentOutOfRangeException>("count", () => On(Dates("2020-01-01,2021-01-01")).NextDates(9000)).Message);
        Assert.Throws<InvalidOperationException>(() => new TimeSeries("v", [Gap]).Fill(GapFill.Linear));
    }

    [Fact]
    public void Names_stay_text_in_a_notebook()
    {
        SeriesFile file = Read("a <b>\n1\n<i>\n2\n");

        Assert.All([file.ToHtml(), file.Series[0].ToHtml()], html => Assert.True(html.Contains("a &lt;b&gt;") && !html.Contains("<b>") && !html.Contains("<i>")));
    }

    private static TimeSeries On(DateTime[] dates) => new("v", new double[dates.Length], dates);
}
