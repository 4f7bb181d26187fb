using SimilarityForecast.Data;
using static SimilarityForecast.Tests.Series.Calendar;

namespace SimilarityForecast.Tests.Series;

public class SeriesInputTests
{
    private const double Gap = double.NaN;

    private static readonly TimeSeries Sales = On(Dates("2024-01-01,2024-01-02,2024-01-04"), "sales");

    [Fact]
    public void A_covariate_is_matched_by_date_and_leaves_the_series_as_it_was()
    {
        TimeSeries price = On(Dates("2023-12-31,2024-01-02,2024-01-03,2024-01-04,2024-01-05,2024-01-07"), "price", 10);

        Assert.Equal([Gap, 11, 13, 14, Gap, 15], Sales.WithCovariate(price).Covariates[0].Values);
        Assert.Equal([Gap, 11, 13], Sales.WithPastCovariate(price).Covariates[0].Values);
        Assert.Equal([20, 21, Gap], Sales.WithPastCovariate(On(Steps("2024-01-01", 2, 24), "early", 20)).Covariates[0].Values);
        Assert.Empty(Sales.Covariates);
    }

    [Fact]
    public void Filling_an_absent_date_keeps_each_covariate_in_place()
    {
        TimeSeries filled = Sales.WithCovariate("price", [5, 6, 7, 8]).WithPastCovariate(On(Steps("2024-01-01", 9, 24), "visits", 10)).Fill(GapFill.Zero);

        Assert.Equal([[5, 6, Gap, 7, 8], [10, 11, 12, 13]], filled.Covariates.Select(covariate => covariate.Values));
        Assert.Equal([true, false], filled.Covariates.Select(covariate => covariate.IsKnownAhead));
    }

    [Fact]
    public void Months_match_whichever_day_stamps_them() => Assert.Equal(
        [10, 11, 12],
        On(Dates("2024-01-01,2024-02-01")).WithCovariate(On(Dates("2024-01-31,2024-02-29,2024-03-31"), "x", 10)).Covariates[0].Values);

    [Fact]
    public void A_covariate_around_the_clock_gives_the_open_hours()
    {
        TimeSeries shop = On(Steps("2024-01-01", 72, 1).Where(time => time.Hour is 9 or 10));

        Assert.Equal([9, 10, 33, 34, 57, 58, 81, 82], shop.WithCovariate(On(Steps("2024-01-01", 96, 1), "x", 0)).Covariates[0].Values);
    }

    [Fact]
    public void The_zone_may_come_before_or_after_a_covariate()
    {
        TimeSeries local = On(Dates("2024-03-31 00:00,2024-03-31 01:00,2024-03-31 03:00"));
        TimeSeries[] alike = [On(Dates("2024-03-31 00:00,2024-03-31 01:00,2024-03-31 03:00,2024-03-31 04:00"), "x", 10), On(Steps("2024-03-30T23:00Z", 4, 1), "x", 10)];

        Assert.All(
            alike.Append(alike[0].InZone(Berlin)).SelectMany(x => new[] { local.WithCovariate(x).InZone(Berlin), local.InZone(Berlin).WithCovariate(x) }),
            series => Assert.Equal([10, 11, 12, 13], series.Covariates[0].Values));
    }

    [Fact]
    public void Holidays_add_up_and_survive_other_changes()
    {
        TimeSeries series = Sales.WithHolidays([(At("2024-01-02"), "Fair")]).WithHolidays([new DateOnly(2025, 5, 1)]).InZone(Berlin).WithCovariate("x", [0, 0, 1]).Fill(GapFill.Zero);

        Assert.Equal(["Fair", "", null], Dates("2024-01-02 18:00,2025-05-01,2024-05-01").Select(series.Holidays.NameOf));
        Assert.Equal("sales: 4 values, daily, 2024-01-01 to 2024-01-04, with x, holidays", series.ToString());
        Assert.Throws<InvalidOperationException>(() => new TimeSeries("v", [1]).WithHolidays([At("2024-01-01")]));
    }

    [Fact]
    public void A_bad_covariate_is_refused_by_name()
    {
        static void Refused(string argument, string message, Func<TimeSeries> add) => Assert.Contains(message, Assert.Throws<ArgumentException>(argument, add).Message);

        Refused("covariate", "'x' is hourly, but 'sales' is daily", () => Sales.WithCovariate(On(Steps("2024-01-01", 200, 1), "x")));
        Refused("covariate", "'sales' is the series itself", () => Sales.WithCovariate(Sales));
        Refused("covariate", "name of the series itself", () => Sales.InZone(Berlin).WithPastCovariate(Sales));
        Refused("values", "'copy' is the series itself", () => Sales.WithPastCovariate("copy", Sales.Values));
        Refused("name", "'x' repeats a name", () => Sales.WithCovariate("x", [4, 5, 6]).WithPastCovariate("x", [7, 8, 9]));
        Refused("values", "'x' has 2 entries", () => Sales.WithCovariate("x", [4, 5]));
        Refused("values", "'x' has 4 entries", () => Sales.WithPastCovariate("x", [4, 5, 6, 7]));
        Refused("values", "at index 1", () => Sales.WithCovariate("x", [4, double.PositiveInfinity, 6]));
        Refused("covariate", "since 'x' has none", () => Sales.WithCovariate(new TimeSeries("x", [4, 5, 6])));
        Assert.All([Sales, Sales.InZone(Berlin)], series => Refused("covariate", "runs from 2020-01-01 to 2020-01-03", () => series.WithCovariate(On(Steps("2020-01-01", 3, 24), "x", 7))));
    }
}
