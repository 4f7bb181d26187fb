using FsCheck.Xunit;
using static SimilarityForecast.Data.Tests.Sample;

namespace SimilarityForecast.Data.Tests;

/// <summary>Dates that are uneven, or that follow summer time.</summary>
public class ClockTests
{
    [Theory]
    [InlineData("Europe/Berlin", "2024-10-20", 14, 15, "as taken")]
    [InlineData("Europe/Berlin", "2024-10-20", 14, 30, "sorted")]
    [InlineData("Europe/London", "2024-03-01", 420, 60, "as taken")]
    [InlineData("America/New_York", "2024-03-01", 640, 60, "newest first")]
    [InlineData("Australia/Sydney", "2024-03-01", 250, 60, "as taken")]
    public void Local_times_keep_every_hour_through_the_changes(string name, string start, int days, int minutes, string order)
    {
        var zone = TimeZoneInfo.FindSystemTimeZoneById(name);
        DateTime[] instants = [.. Steps(start, days * 1440 / minutes, minutes).Select(date => DateTime.SpecifyKind(date, DateTimeKind.Utc))];
        IEnumerable<object[]> rows = instants.Select((instant, i) => new object[] { TimeZoneInfo.ConvertTimeFromUtc(instant, zone), i + 0.5 });
        string text = Table("t,v", order switch { "sorted" => rows.OrderBy(row => row[0]), "newest first" => rows.Reverse(), _ => rows });

        (SeriesFile plain, SeriesFile zoned) = (Read(text), Read(text, new() { Zone = zone }));

        Assert.All([plain, zoned], file => Assert.Equal(instants.Select((_, i) => i + 0.5), file.Series[0].Values));
        Assert.Equal(instants.Select(instant => instant + zone.GetUtcOffset(instants[^1])), plain.Series[0].Timestamps);
        Assert.Contains("Set Zone", Assert.Single(plain.Warnings));
        Assert.Equal(instants, plain.Series[0].InZone(zone).Timestamps);
        Assert.Equal(instants, zoned.Series[0].Timestamps);
        Assert.Empty(zoned.Warnings);
    }

    [Fact]
    public void An_hour_that_is_repeated_at_another_time_is_refused() =>
        Assert.Equal("RepeatedDates", Refusal("t,v\n2024-10-23 01:00,1\n2024-10-23 02:00,5\n2024-10-23 02:00,3\n2024-10-23 03:00,8\n").Option);

    [Fact]
    public void The_hour_that_a_zone_skips_may_have_a_row_but_no_value()
    {
        static string Text(string value) => $"t,v\n2024-03-31 01:00,1\n2024-03-31 02:00,{value}\n2024-03-31 03:00,3\n2024-03-31 04:00,8\n";

        Assert.Equal("v 2024-03-31 hourly: 1 3 8", Summary(Read(Text(""), new() { Zone = Berlin })));
        Assert.StartsWith("Line 3: the clock of Europe/Berlin skips 2024-03-31 02:00", Refusal(Text("2"), new() { Zone = Berlin }).Message);
    }

    [Property(Replay = "(1,3)", MaxTest = 30)]
    public void A_clock_that_slips_and_skips_keeps_its_step_and_every_value(int seed)
    {
        var random = new Random(seed);
        DateTime time = Dates("2024-02-01")[0];
        DateTime[] dates = [.. Enumerable.Range(0, 300).Select(_ => time = time.AddMinutes(random.Next(100) switch { < 4 => random.Next(1, 10), < 24 => 10 * random.Next(2, 4), _ => 10 }))];

        SeriesFile file = Read(Table("t,v", dates.Select((date, i) => new object[] { date, i + 0.5 })));

        TimeSeries series = file.Series[0];
        Assert.Equal(dates.Select((_, i) => i + 0.5), series.Values);
        Assert.Equal([time.AddMinutes(10)], series.NextDates(1));
        Assert.All(dates.Zip(series.Timestamps), pair => Assert.InRange((pair.First - pair.Second).TotalMinutes, -5, 30));
        Assert.Contains("were moved to make them every 10 minutes", Assert.Single(file.Warnings));
    }

    [Property(Replay = "(1,3)", MaxTest = 60)]
    public void Readings_near_one_day_of_the_month_are_monthly(int seed, byte day)
    {
        var random = new Random(seed);
        DateTime Due(int i) => new DateTime(2021, 1, 1 + (day % 28)).AddMonths(i);

        TimeSeries series = Only(Table("d,v", Enumerable.Range(0, 30).Select(i => new object[] { Due(i).AddDays(random.Next(-5, 6)), i * i })));

        Assert.Equal((Frequency.Monthly, 30, 0), (series.Frequency, series.Values.Length, series.AbsentDates.Count));
        Assert.InRange((series.NextDates(1)[0] - Due(30)).TotalDays, -9, 9);
    }

    [Property(Replay = "(1,3)", MaxTest = 30)]
    public void Random_events_stay_where_they_are(int seed)
    {
        var random = new Random(seed);
        DateTime[] dates = [.. Enumerable.Range(0, 60).Select(_ => Dates("2024-01-01")[0].AddSeconds(random.Next(9_000_000))).Distinct().Order()];

        SeriesFile file = Read(Table("t,v", dates.Select(date => new object[] { date, 5 })));

        Assert.Equal(dates, file.Series[0].Timestamps);
        Assert.Contains("set Every and Aggregate", Assert.Single(file.Warnings));
    }

    [Fact]
    public void Each_column_has_the_frequency_of_its_values_or_a_warning()
    {
        SeriesFile file = Read(Table("d,a,weekly,monthly,rare", Steps("2024-01-01", 200, 1440).Select((day, i) =>
            new object[] { day, 7, i % 7 == 2 ? i : "", day.Day == 1 ? i : "", double.IsInteger(Math.Sqrt(i)) ? i : "" })));

        Assert.Equal(["daily 200", "weekly 29", "monthly 7", "daily 200"], file.Series.Select(series => $"{series.Frequency} {series.Values.Length}"));
        Assert.Equal(3, file.Warnings.Count);
        Assert.Matches("^'rare' has values for only 15 of its 197 steps.*Every and Aggregate", file.Warnings[^1]);
    }
}
