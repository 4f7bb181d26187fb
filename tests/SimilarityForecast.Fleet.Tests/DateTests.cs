using SimilarityForecast.Fleet.Appending;

namespace SimilarityForecast.Fleet.Tests;

[Collection(nameof(SharedCluster))]
public class DateTests(SharedCluster cluster)
{
    /// <summary>The wrong date is off the grid, half way on it, just after the end, or far from the series on either side.</summary>
    public static IEnumerable<object[]> WrongDates =>
        from hours in (double[])[20 + (7 / 3600.0), 20.5, 60 + (7 / 3600.0), 24 * 365 * 75, -24 * 365 * 54]
        from later in (int[])[0, 300]
        select new object[] { hours, later };

    [Theory]
    [MemberData(nameof(WrongDates))]
    public async Task A_wrong_date_that_is_taken_back_leaves_the_series_and_its_forecast_as_without_it(double hours, int later)
    {
        ISeriesGrain meter = cluster.New(out string id);
        DateTime[] wrong = [Hour(0).AddHours(hours)];
        await meter.AppendHours(0, 60);
        await meter.Append(wrong, [1]);
        await meter.AppendHours(60, later);
        await meter.Append(wrong, [Gap], correct: true);
        var records = cluster.Storage[id].Records.ToArray();
        await meter.Append(wrong, [Gap], correct: true);
        await meter.Append(wrong, [Gap]);
        await Cluster.Sleep(meter);

        Assert.Equal(records, cluster.Storage[id].Records);
        Same.Series(Hourly(0, 60 + later, id), await meter.Read());
        Same.Forecasts(cluster.Predictor.Predict(Hourly(0, 60 + later, id), 2), await meter.Predict(2));
    }

    [Fact]
    public async Task A_value_that_is_taken_back_on_the_grid_leaves_a_gap_and_a_wrong_gap_can_be_taken_back()
    {
        ISeriesGrain meter = cluster.New(out string id);
        DateTime wrong = Hour(3).AddSeconds(7);
        await meter.Append(Hours(0, 7), [0, 1, 2, 3, 4, 5, 6]);
        await meter.Append([wrong], [Gap]);
        await meter.Append([Hour(2), wrong, Hour(6)], [Gap, Gap, Gap], correct: true);
        Same.Series(new TimeSeries(id, [0, 1, Gap, 3, 4, 5, Gap], Hours(0, 7)), await meter.Read());

        await meter.Append([Hour(2)], [7]);
        AssertValues([0, 1, 7, 3, 4, 5, Gap], (await meter.Read()).Values);
    }

    [Fact]
    public async Task Taking_back_every_other_value_keeps_the_frequency()
    {
        ISeriesGrain meter = cluster.New(out string id);
        await meter.Append(Hours(0, 5), [0, 1, 2, 3, 4]);
        await meter.Append([Hour(1), Hour(3)], [Gap, Gap], correct: true);
        Same.Series(new TimeSeries(id, [0, Gap, 2, Gap, 4], Hours(0, 5)), await meter.Read());
    }

    [Fact]
    public async Task A_wrong_date_takes_its_covariates_with_it_and_blocks_no_later_outlook()
    {
        ISeriesGrain meter = cluster.New(out string id);
        DateTime[] wrong = Hours(700_000, 2);
        await meter.Append(Hourly(0, 3).WithCovariate("t", [10, 11, 12, 13, 14]));
        await meter.Append(new TimeSeries("", [1], wrong[..1]).WithCovariate(new TimeSeries("t", [1, 2], wrong)));
        await meter.Append(wrong, [Gap, Gap], correct: true);
        await meter.Append(Hourly(3, 1).WithCovariate("t", [13, 24, 25]));

        Same.Series(Hourly(0, 4, id).WithCovariate("t", [10, 11, 12, 13, 24, 25]), await meter.Read());
    }

    [Fact]
    public async Task Local_dates_in_a_plain_series_are_on_the_callers_clock()
    {
        ISeriesGrain meter = cluster.New(out string id);
        DateTime[] local = Array.ConvertAll(Hours(0, 4), date => DateTime.SpecifyKind(date, DateTimeKind.Local));
        await meter.AppendHours(0, 1);
        await meter.Append(local[1..2], Readings(1, 1));
        await meter.Append(new TimeSeries("", Readings(2, 2), local[2..]));
        Same.Series(Hourly(0, 4, id), await meter.Read());

        // Nothing of those calls is left in this context, so this is a client that tells no clock.
        DateTime[] instants = Utc(Hours(10, 2)), onSilo = Array.ConvertAll(instants, date => date.ToLocalTime());
        await Refused<ArgumentException>(() => cluster.Rival(id).Append(Batch.Of(onSilo, [1, 2], false)), "dates", "Local", "Unspecified");

        // A caller whose clock goes from five hours ahead of UTC to six between the two dates.
        long[] clock = [instants[0].Ticks, 5 * TimeSpan.TicksPerHour, instants[1].Ticks, 6 * TimeSpan.TicksPerHour];
        RequestContext.Set("forecast-clock", clock);
        await cluster.Rival(id).Append(Batch.Of(onSilo, [1, 2], false));
        Assert.Equal([Hour(15), Hour(17)], (await meter.Read()).Timestamps[^2..]);
    }

    [Theory]
    [InlineData("Europe/Berlin", "W. Europe Standard Time")]
    [InlineData("Europe/Rome", "W. Europe Standard Time")]
    [InlineData("Eastern Standard Time", "America/New_York")]
    [InlineData("UTC", "Etc/UTC")]
    public async Task Two_ids_of_one_zone_are_the_same_zone(string stored, string sent)
    {
        ISeriesGrain meter = cluster.New();
        await meter.Append(In(stored, 0));
        await meter.Append(In(sent, 1));
        await Refused<ArgumentException>(() => meter.Append(In("Europe/Paris", 2)), "Europe/Paris", stored);

        TimeSeries series = await meter.Read();
        Assert.Equal((stored, 2), (series.Zone.Id, series.Values.Length));

        static TimeSeries In(string zone, int hour) =>
            new TimeSeries("", [1], Utc(Hours(hour, 1))).InZone(TimeZoneInfo.FindSystemTimeZoneById(zone));
    }
}
