using FsCheck.Xunit;
using SimilarityForecast.Data;
using static SimilarityForecast.Tests.Series.Calendar;

namespace SimilarityForecast.Tests.Series;

public class CalendarTests
{
    private static readonly string[] Zones = ["Europe/Berlin", "America/New_York", "Australia/Sydney", "America/Santiago", "Asia/Kolkata"];

    private static readonly Dictionary<string, Func<DateTime, bool>> Timetables = new()
    {
        ["office"] = time => IsWeekday(time) && time.Hour is >= 8 and < 17,
        ["weekdays"] = IsWeekday,
        ["daytime"] = time => time.Hour is >= 6 and < 22,
        ["lunch break"] = time => time.DayOfWeek != DayOfWeek.Sunday && time.Hour is (>= 9 and < 12) or (>= 14 and < 18),
        ["short Saturday"] = time => time.DayOfWeek != DayOfWeek.Sunday && time.Hour >= 9 && time.Hour < (IsWeekday(time) ? 18 : 13),
        ["night"] = time => time.Hour is >= 20 or < 4,
        ["market"] = time => IsWeekday(time.AddHours(2)),
    };

    [Theory]
    [InlineData("office", 1, 9, "hourly from 08:00 to 16:00 on business days")]
    [InlineData("office", 0.25, 36, "every 15 minutes from 08:00 to 16:45 on business days")]
    [InlineData("weekdays", 1, 24, "hourly on business days")]
    [InlineData("daytime", 0.5, 32, "every 30 minutes from 06:00 to 21:30")]
    [InlineData("lunch break", 1, 7, "hourly in opening hours except Sunday")]
    [InlineData("short Saturday", 1, 49, "hourly in opening hours except Sunday")]
    [InlineData("night", 1, 8, "hourly in opening hours")]
    [InlineData("market", 1, 24, "hourly in opening hours except Saturday")]
    public void Opening_hours_are_a_frequency_whose_season_is_an_open_day(string timetable, double hours, int period, string phrase)
    {
        DateTime[] open = [.. Steps("2024-01-03", (int)(60 * 24 / hours), hours).Where(Timetables[timetable])];
        DateTime[] past = open[..(open.Length * 5 / 6)];
        ILookup<bool, DateTime> isAbsent = past.ToLookup(time => time.Date == At("2024-01-17") || time == past[40]);

        TimeSeries series = On(isAbsent[false]);

        Assert.Equal((period, phrase), (series.Period, series.Frequency.ToString()));
        Assert.Equal(open[past.Length..], series.NextDates(open.Length - past.Length));
        Assert.Equal(isAbsent[true], series.AbsentDates);
        Assert.Equal(past, series.Fill(GapFill.Linear).Timestamps);
    }

    [Fact]
    public void Some_days_of_each_week_are_a_frequency()
    {
        TimeSeries series = On(Steps("2024-01-01", 35, 24).Where(day => day.DayOfWeek is DayOfWeek.Monday or DayOfWeek.Wednesday or DayOfWeek.Friday));

        Assert.Equal((3, "daily on Monday, Wednesday, Friday"), (series.Period, series.Frequency.ToString()));
        Assert.Equal(Dates("2024-02-05,2024-02-07,2024-02-09"), series.NextDates(3));
    }

    [Property(Replay = "(1,3)", MaxTest = 200)]
    public void Rows_that_are_absent_by_chance_close_nothing(int seed, byte length)
    {
        var random = new Random(seed + (1000 * length));
        double hours = seed % 2 == 0 ? 1 : 0.25;

        TimeSeries series = On([.. Steps("2024-01-01 23:00", 40 + (3 * length), hours).Where(_ => random.Next(10) > 0)]);

        Assert.Equal(Frequency.Of(TimeSpan.FromHours(hours)), series.Frequency);
    }

    [Property(Replay = "(1,3)", MaxTest = 100)]
    public void In_a_zone_short_steps_elapse_and_longer_ones_follow_the_clock(byte where, byte which, byte day)
    {
        var zone = TimeZoneInfo.FindSystemTimeZoneById(Zones[where % Zones.Length]);
        DateTime Local(DateTime instant) => TimeZoneInfo.ConvertTimeFromUtc(instant, zone);
        Func<DateTime, bool> isDue = (which % 5) switch
        {
            0 => _ => true,
            1 => time => time.Minute == 0,
            2 => time => time.Minute == 0 && Timetables["office"](time),
            3 => time => time.Minute == 0 && time.Hour % 6 == 4,
            _ => time => time is { Hour: 9, Minute: 30 },
        };
        DateTime[] due = [.. Steps(day % 2 == 0 ? "2024-02-10T00:00Z" : "2024-08-25T00:00Z", 48 * 80, 0.5).Where(instant => isDue(Local(instant)))];
        int known = due.Length * (3 + (day % 6)) / 10;

        TimeSeries series = On(due[..known]).InZone(zone);

        Assert.Equal(due[known..], series.NextDates(due.Length - known));
        Assert.Empty(series.AbsentDates);
    }

    [Fact]
    public void Dates_without_a_zone_are_taken_as_its_local_clock()
    {
        TimeSeries series = On(Dates("2024-03-31 00:00,2024-03-31 01:00,2024-03-31 03:00")).InZone(Berlin);

        Assert.Equal(Steps("2024-03-30T23:00Z", 3, 1), series.Timestamps);
        Assert.All(series.Timestamps, date => Assert.Equal(DateTimeKind.Utc, date.Kind));
        Assert.Equal("v: 3 values, hourly, 2024-03-31 to 2024-03-31T03:00:00+02:00", series.ToString());
        Assert.Equal(Dates("2024-10-27T02:00+01:00"), On(Steps("2024-10-27", 6, 1)).InZone(Berlin).AbsentDates);
    }

    [Fact]
    public void A_daily_time_that_the_clock_skips_comes_back() => Assert.Equal(
        Dates("2024-03-31T03:30+02:00,2024-04-01T02:30+02:00"),
        On(Steps("2024-03-27 02:30", 4, 24)).InZone(Berlin).NextDates(2));

    [Fact]
    public void Steps_that_keep_to_utc_stay_so_in_a_zone() => Assert.Equal(
        Dates("2024-04-09T06:00Z,2024-04-10T06:00Z"),
        On(Steps("2024-03-20T06:00Z", 20, 24)).InZone(Berlin).NextDates(2));

    [Fact]
    public void One_stray_date_a_century_later_makes_no_grid()
    {
        DateTime[] dates = [.. Enumerable.Range(0, 5000).Select(i => At("2024-01-01").AddSeconds(i)), At("2124-01-01")];

        Assert.All(
            [On(dates), On(dates).InZone(Berlin), On(dates).WithCovariate(On(dates, "x", 9)), TimeSeries.From("v", dates, date => date, _ => 1)],
            series => Assert.Equal((null, 0, 5001), (series.Frequency, series.AbsentDates.Count, series.Fill(GapFill.Zero).Values.Length)));
    }

    [Fact]
    public void A_zone_is_refused_without_dates_or_with_one_that_it_skips()
    {
        Assert.Throws<InvalidOperationException>(() => new TimeSeries("v", [1]).InZone(Berlin));
        Assert.Throws<ArgumentNullException>("zone", () => On(Steps("2024-01-01", 3, 1)).InZone(null));
        Assert.Contains("skips 2024-03-31 02:00", Assert.Throws<ArgumentException>("zone", () => On(Steps("2024-03-31", 5, 1)).InZone(Berlin)).Message);
    }

    private static bool IsWeekday(DateTime time) => time.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday);
}
