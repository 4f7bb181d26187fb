namespace SimilarityForecast.Fleet.Tests;

[Collection(nameof(SharedCluster))]
public class CovariateTests(SharedCluster cluster)
{
    [Fact]
    public async Task A_series_keeps_its_covariates_holidays_and_zone_and_is_forecast_as_the_library_does()
    {
        // The 722 hours end on the day before summer time starts, and two of them are absent.
        ISeriesGrain meter = cluster.New(out string id);
        DateTime[] dates = Utc([.. Hours(-10, 100), .. Hours(92, 620)]);
        double[] values = Readings(0, 720);
        values[50] = Gap;
        TimeSeries load = new TimeSeries(id, values, dates)
            .WithCovariate(new TimeSeries("temperature", Readings(0, 800, 1), Utc(Hours(-20, 800))))
            .WithCovariate("price", Readings(0, 744, 2))
            .WithPastCovariate("visitors", Readings(0, 720, 3))
            .WithHolidays([(new DateTime(2024, 3, 29), "Good Friday"), (new DateTime(2025, 1, 1), "New Year")])
            .InZone(Berlin);
        await meter.Append(load);
        await Cluster.Sleep(meter);

        Same.Series(load, await meter.Read());
        Same.Forecasts(cluster.Predictor.Predict(load, 12), await meter.Predict(12));
        await Refused<ArgumentException>(() => meter.Predict(25), "'price' reaches 24 steps");
    }

    [Fact]
    public async Task A_newer_outlook_replaces_the_older_and_any_append_can_be_sent_again()
    {
        ISeriesGrain meter = cluster.New();
        TimeSeries[] sent =
        [
            new TimeSeries("", [1, 2, 3], Hours(0, 3)).WithCovariate("t", [10, 11, 12, 13, 14, 15]),
            new TimeSeries("", [4], Hours(3, 1)).WithCovariate("t", [23, 24, 25, 26]),
            new TimeSeries("", [6], Hours(5, 1)).WithCovariate("t", [35, 36, 37]),
        ];
        foreach (TimeSeries series in sent.Concat(sent.Reverse()))
        {
            await meter.Append(series);
        }

        AssertValues([10, 11, 12, 23, 35, 36, 37], (await meter.Read()).Covariates[0].Values);

        // The late value brings what was measured, and an outlook comes alone.
        await meter.Append(new TimeSeries("", [5], Hours(4, 1)).WithCovariate("t", [44]));
        await meter.Append(new TimeSeries("", [Gap], Hours(6, 1)).WithCovariate("t", [56, Gap, 58]));
        TimeSeries stored = await meter.Read();
        Assert.Equal([1, 2, 3, 4, 5, 6, Gap], stored.Values);
        Assert.Equal([10, 11, 12, 23, 44, 35, 56, 37, 58], stored.Covariates[0].Values);
    }

    [Fact]
    public async Task A_covariate_on_a_date_with_a_value_changes_only_as_a_correction()
    {
        ISeriesGrain meter = cluster.New();
        await meter.Append(new TimeSeries("", [1, 2], Hours(0, 2)).WithCovariate("t", [10, 11, 12]));
        TimeSeries measured = new TimeSeries("", [Gap], Hours(1, 1)).WithCovariate("t", [21]), past = new TimeSeries("", [3], Hours(2, 1)).WithPastCovariate("t", [12]);

        await Refused<ArgumentException>(() => meter.Append(measured), "'t' holds 21", "where 11 is stored");
        await Refused<ArgumentException>(() => meter.Append(past), "'t' as a past covariate");
        await meter.Append(measured, correct: true);
        await meter.Append(past, correct: true);

        Same.Series(new TimeSeries(meter.GetPrimaryKeyString(), [1, 2, 3], Hours(0, 3)).WithPastCovariate("t", [10, 21, 12]), await meter.Read());
    }

    [Fact]
    public async Task Steps_ahead_get_their_dates_from_the_stored_frequency()
    {
        ISeriesGrain shelf = cluster.New();
        DateTime[] days = [.. Enumerable.Range(0, 4000).Select(day => new DateTime(2010, 1, 4).AddDays(day)).Where(day => day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday))];
        TimeSeries friday = new TimeSeries("", [1], [days[2504]]).WithCovariate("price", [7, 8, 9]);
        await Refused<ArgumentException>(() => shelf.Append(friday), "2 steps of 'price'", "with dates");

        await shelf.Append(days[..2504], Readings(0, 2504));
        await shelf.Append(friday);
        await shelf.Append(days[2505..2507], [2, 3]);

        Assert.Equal(DayOfWeek.Friday, days[2504].DayOfWeek);
        AssertValues([Gap, 7, 8, 9], (await shelf.Read()).Covariates[0].Values[^4..]);
    }

    [Fact]
    public async Task Plain_dates_are_local_times_of_the_stored_zone_which_changes_only_as_a_correction()
    {
        ISeriesGrain meter = cluster.New();
        TimeSeries utc = new("", [1, 2], Utc(Hours(0, 2)));
        TimeZoneInfo own = TimeZoneInfo.CreateCustomTimeZone("Plant", TimeSpan.FromHours(3), "Plant", "Plant");
        await meter.Append(utc);
        await meter.Append(utc.InZone(Berlin));
        await meter.Append([Hour(3)], [3]);
        await Refused<ArgumentException>(() => meter.Append(utc.InZone(own)), "Plant", "Europe/Berlin");
        await meter.Append(utc.InZone(own), correct: true);
        await meter.Append([Hour(6)], [4]);

        Same.Series(new TimeSeries(meter.GetPrimaryKeyString(), [1, 2, 3, 4], Utc(Hours(0, 4))).InZone(own), await meter.Read());
    }

    [Fact]
    public async Task Holidays_add_up_and_a_correction_replaces_them()
    {
        ISeriesGrain meter = cluster.New(out string id);
        await meter.Append(Hourly(0, 2).WithHolidays([(Hour(24), "first")]));
        await meter.Append(Hourly(2, 2).WithHolidays([(Hour(48), "second")]));
        var records = cluster.Storage[id].Records.ToArray();
        await meter.Append(Hourly(0, 2).WithHolidays([(Hour(24), "first")]));
        Assert.Equal(records, cluster.Storage[id].Records);

        await meter.AppendHours(4, 200);
        HolidayCalendar both = (await meter.Read()).Holidays;
        await meter.Append(Hourly(0, 1).WithHolidays([(Hour(48), "only")]), correct: true);
        HolidayCalendar corrected = (await meter.Read()).Holidays;

        Assert.Equal(("first", "second"), (both.NameOf(Hour(24)), both.NameOf(Hour(48))));
        Assert.Equal((null, "only"), (corrected.NameOf(Hour(24)), corrected.NameOf(Hour(48))));
    }
}
