using FsCheck.Xunit;
using SimilarityForecast.Data;
using static SimilarityForecast.Tests.Series.Calendar;

namespace SimilarityForecast.Tests.Series;

public class EventTests
{
    private const double Gap = double.NaN;

    [Theory]
    [InlineData(Aggregate.Sum, new[] { 9, 0, Gap, 7 })]
    [InlineData(Aggregate.Mean, new[] { 3, Gap, Gap, 7 })]
    [InlineData(Aggregate.Count, new double[] { 3, 0, 0, 1 })]
    [InlineData(Aggregate.Last, new[] { 2, Gap, Gap, 7 })]
    [InlineData(Aggregate.Min, new[] { 1, Gap, Gap, 7 })]
    [InlineData(Aggregate.Max, new[] { 6, Gap, Gap, 7 })]
    public void Each_period_gets_one_value(Aggregate aggregate, double[] expected)
    {
        DateTime[] dates = Dates("2024-05-04 18:00,2024-05-01 18:00,2024-05-01 18:00,2024-05-03 10:00,2024-05-01 09:00");

        var series = TimeSeries.FromEvents("v", dates.Zip(new[] { 7, 6, 2, Gap, 1 }), Frequency.Daily, aggregate);

        Assert.Equal(expected, series.Values);
        Assert.Equal(Steps("2024-05-01", 4, 24), series.Timestamps);
        Assert.Equal(Dates("2024-05-05"), series.NextDates(1));
    }

    [Property(Replay = "(1,3)", MaxTest = 60)]
    public void Sums_are_those_of_grouping_by_the_calendar(int seed, byte choice)
    {
        (string every, Func<DateTime, DateTime> start, int days) = (choice % 6) switch
        {
            0 => ("15min", date => date.Date.AddMinutes((int)date.TimeOfDay.TotalMinutes / 15 * 15), 2),
            1 => ("day", date => date.Date, 40),
            2 => ("week", date => date.Date.AddDays(-(((int)date.DayOfWeek + 6) % 7)), 300),
            3 => ("business day", date => date.Date.AddDays(date.DayOfWeek switch { DayOfWeek.Saturday => -1, DayOfWeek.Sunday => -2, _ => 0 }), 40),
            4 => ("quarter", date => new DateTime(date.Year, date.Month - ((date.Month - 1) % 3), 1), 2000),
            _ => ("year", (Func<DateTime, DateTime>)(date => new DateTime(date.Year, 1, 1)), 9000),
        };
        var random = new Random(seed);
        (string Id, DateTime Date, int Value)[] events =
            [.. Enumerable.Range(0, 300).Select(_ => ($"{random.Next(3)}", At("2019-12-20").AddSeconds(random.Next(days * 86_400)), random.Next(100)))];

        IReadOnlyList<TimeSeries> all = TimeSeries.FromEvents(events, one => one.Id, one => one.Date, one => one.Value, Frequency.Parse(every));

        Assert.Equal(events.Select(one => one.Id).Distinct(), all.Select(series => series.Name));
        Assert.All(all, series =>
        {
            ILookup<DateTime, int> groups = events.Where(one => one.Id == series.Name).ToLookup(one => start(one.Date), one => one.Value);
            bool dropped = series.Warnings.Any(warning => warning.Contains("dropped"));
            Assert.Equal(series.Timestamps.Select(date => (double)groups[date].Sum()), series.Values);
            Assert.Equal(groups.Min(group => group.Key), series.Timestamps[0]);
            Assert.Equal(start(events.Max(one => one.Date)), dropped ? series.NextDates(1)[0] : series.Timestamps[^1]);
            Assert.Empty(series.AbsentDates);
        });
    }

    [Theory]
    [InlineData("2024-06-12 17:00", 5)]
    [InlineData("2024-06-28 17:00", 6)]
    [InlineData("2024-03-29 17:00", 3)]
    [InlineData("2024-02-12 17:00", 1)]
    public void A_month_is_dropped_if_the_log_stops_before_its_last_working_days(string stop, int months)
    {
        IEnumerable<(DateTime, double)> orders = Steps("2024-01-01", 5000, 1)
            .Where(date => date.Hour is >= 9 and <= 17 && date.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday) && date <= At(stop)).Select(date => (date, 1.0));

        var series = TimeSeries.FromEvents("v", orders, Frequency.Monthly);

        Assert.Equal(months, series.Values.Length);
        Assert.Equal(months < At(stop).Month ? [$"The last period, from {stop[..7]}-01, is unfinished and was dropped: the rows stop at {stop}:00."] : [], series.Warnings);
    }

    [Theory]
    [InlineData(2, 30)]
    [InlineData(4, 60)]
    [InlineData(200, 5)]
    public void A_quiet_end_of_a_whole_period_is_seldom_taken_for_an_unfinished_one(int perDay, int days)
    {
        var random = new Random(1);
        TimeSeries Log() => TimeSeries.FromEvents("v", Enumerable.Range(0, perDay * days).Select(_ => (At("2024-01-01").AddDays(random.NextDouble() * days), 1.0)), Frequency.Daily);

        Assert.InRange(Enumerable.Range(0, 200).Count(_ => Log().Warnings.Any(warning => warning.Contains("dropped"))), 0, 4);
    }

    [Fact]
    public void Regular_readings_lose_a_last_period_that_lacks_any_step()
    {
        TimeSeries weekly = On(Steps("2024-01-04", 4 + 7 + 6, 24)).WithHolidays([At("2024-01-06")]).Resample(Frequency.Weekly);

        Assert.Equal([10, 56], weekly.Values);
        Assert.Equal(Dates("2024-01-01,2024-01-08"), weekly.Timestamps);
        Assert.Equal(["The first", "The last ", "'v' keeps"], weekly.Warnings.Select(warning => warning[..9]));
        Assert.NotNull(weekly.Holidays);
        Assert.Equal([2, 5], On(Enumerable.Range(1, 6).Select(month => new DateTime(2024, month, 1))).Resample(Frequency.Quarterly, Aggregate.Mean).Values);
    }

    [Fact]
    public void In_a_zone_a_day_has_the_hours_of_its_clock()
    {
        TimeSeries hours = On(Steps("2024-10-26T00:00+02:00", 73, 1)).InZone(Berlin);

        TimeSeries days = hours.Resample(Frequency.Daily, Aggregate.Count);

        Assert.Equal([24, 25, 24], days.Values);
        Assert.Equal(Dates("2024-10-26T00:00+02:00,2024-10-27T00:00+02:00,2024-10-28T00:00+01:00"), days.Timestamps);
        Assert.Equal(hours.Values, hours.Resample(Frequency.Hourly).Values);
        Assert.Equal(
            Dates("2024-01-01T10:00+05:30"),
            TimeSeries.FromEvents("v", [(At("2024-01-01 10:50"), 1)], Frequency.Hourly, zone: TimeZoneInfo.FindSystemTimeZoneById("Asia/Kolkata")).Timestamps);
    }

    [Fact]
    public void Objects_become_series_by_their_ids()
    {
        (string Shop, string Day, double? Sales)[] rows = [("Caf\u00E9 1", "2024-01-02", 5), ("B", "2024-01-01", 1), ("Cafe\u0301\u00A01", "2024-01-01", null), ("Ｂ", "2024-01-02", 2)];

        IReadOnlyList<TimeSeries> all = TimeSeries.From(rows, row => row.Shop, row => At(row.Day), row => row.Sales);

        Assert.Equal(["Café 1", "B"], all.Select(series => series.Name));
        Assert.Equal([[Gap, 5], [1, 2]], all.Select(series => series.Values));
        Assert.Contains("FromEvents", Assert.Throws<ArgumentException>("rows", () => TimeSeries.From("v", rows, row => At(row.Day), row => row.Sales)).Message);
    }

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        TimeSeries daily = On(Steps("2024-01-01", 9, 24));
        (DateTime, double)[] stray = [(At("2024-01-01"), 1), (At("2124-01-01"), 1)];

        Assert.Throws<ArgumentException>("events", () => TimeSeries.FromEvents("v", [], Frequency.Daily));
        Assert.Contains("index 0", Assert.Throws<ArgumentException>("events", () => TimeSeries.FromEvents("v", [(default, double.PositiveInfinity)], Frequency.Daily)).Message);
        Assert.Contains("2124-01-01", Assert.Throws<ArgumentOutOfRangeException>("every", () => TimeSeries.FromEvents("v", stray, Frequency.Parse("minute"))).Message);
        Assert.Throws<ArgumentOutOfRangeException>("aggregate", () => daily.Resample(Frequency.Weekly, (Aggregate)9));
        Assert.Throws<ArgumentException>("every", () => daily.Resample(Frequency.Hourly));
        Assert.Throws<InvalidOperationException>(() => new TimeSeries("v", [1]).Resample(Frequency.Daily));
        Assert.Throws<InvalidOperationException>(() => daily.WithCovariate("price", new double[9]).Resample(Frequency.Weekly));
        Assert.Throws<OperationCanceledException>(() => TimeSeries.FromEvents("v", stray, Frequency.Yearly, cancellationToken: new(canceled: true)));
        Assert.All(["", "0 days", "fortnight", "5m", "101 years", "99999999999 s"], text => Assert.Throws<FormatException>(() => Frequency.Parse(text)));
        Assert.Equal(Frequency.Of(TimeSpan.FromMinutes(15)), Frequency.Parse("Every 15 minutes"));
    }
}
