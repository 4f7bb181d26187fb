using System.Xml.Linq;
using SimilarityForecast.Baselines;
using SimilarityForecast.Data;
using SimilarityForecast.Evaluation;

namespace SimilarityForecast.Plots.Tests;

/// <summary>Charts of a series that brings its own dates.</summary>
public sealed class DatedChartTests
{
    private static readonly DateTime Monday = new(2024, 3, 4);

    [Fact]
    public void A_series_is_drawn_as_its_values_and_dates_are()
    {
        TimeSeries series = Series(Enumerable.Range(0, 40).Select(Monday.AddMonths));
        var knn = new KnnTspi(4, 2);
        var titled = new ChartOptions { Title = "A" };
        ChartOptions dated = titled with { Dates = [.. series.Timestamps, .. series.NextDates(3)] };

        foreach (Forecast forecast in new[] { knn.Predict(series, 3), knn.Predict(series.Values, 3) })
        {
            Assert.Equal(Chart.Forecast(series.Values, forecast, dated).ToSvg(), Chart.Forecast(series, forecast, titled).ToSvg());
            Assert.Equal(Chart.Neighbors(series.Values, forecast, dated).ToSvg(), Chart.Neighbors(series, forecast, titled).ToSvg());
        }

        Assert.Equal(
            Chart.Backtest(Backtest.Holdout(knn, series.Values, 3), titled with { Dates = series.Timestamps }).ToSvg(),
            Chart.Backtest(Backtest.Holdout(knn, series, 3), titled).ToSvg());
    }

    [Fact]
    public void Gaps_and_absent_dates_break_the_line_and_the_forecast_starts_at_the_last_value()
    {
        int[] days = [0, 1, 2, 4, 5, 6, 7, 8, 9, 10, 11];
        var series = new TimeSeries("Load", [1, 2, 3, 4, 5, double.NaN, 6, double.NaN, 7, 8, double.NaN], [.. days.Select(day => Monday.AddDays(day))]);
        var picture = new Picture(Chart.Forecast(series, new Naive().Predict(series, 5)));
        XElement[] lines = [.. picture.Colored("polyline", Picture.Ink).Where(line => Picture.Points(line).Distinct().Count() > 1)];

        Assert.Equal([[1, 2, 3], [4, 5], [7, 8]], lines.Select(line => picture.Values(line).Select(value => (int)Math.Round(value)).ToArray()));
        Assert.Single(picture.Colored("ellipse", Picture.Ink));
        Assert.Equal(Picture.Points(lines[^1])[^1], Picture.Points(picture.Colored("polyline", Picture.Accent).Single())[0]);
        Assert.Equal(["Forecast of Load", "5 steps after 14 Mar 2024, from 11 values"], picture.Labels[..2]);
    }

    [Fact]
    public void A_neighbor_after_absent_dates_keeps_its_date()
    {
        // The last three values, 1, 9 and 5, came before on 14 to 16 March.
        double[] values = [3, 3, 4, 3, 2, 2, 3, 1, 9, 5, 7, 6, 6, 4, 1, 9, 5];
        var series = new TimeSeries("", values, [.. Enumerable.Range(0, 20).Except([2, 4, 5]).Select(day => Monday.AddDays(day))]);
        var knn = new KnnTsp(3, 1);
        foreach (Forecast forecast in new[] { knn.Predict(series, 1), knn.Predict(values, 1) })
        {
            Assert.Contains("14 Mar 2024 to 16 Mar 2024 (distance 0)", new Picture(Chart.Neighbors(series, forecast)).Labels);
        }
    }

    [Fact]
    public void In_a_zone_the_axis_shows_the_local_clock_across_its_change()
    {
        // From 22:00 in Berlin on the night that has no 02:00.
        var start = new DateTime(2024, 3, 30, 21, 0, 0, DateTimeKind.Utc);
        TimeSeries series = Series(Enumerable.Range(0, 8).Select(hour => start.AddHours(hour))).InZone(TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin"));
        var picture = new Picture(Chart.Forecast(series, new Naive().Predict(series, 1)));
        string[] clock = ["22:00", "23:00", "00:00", "01:00", "03:00", "04:00", "05:00", "06:00"];

        Assert.Equal(Picture.Points(picture.Colored("polyline", Picture.Ink).Single()).Select(point => point.X), clock.Select(time => picture.Place(time).X), (a, b) => Math.Abs(a - b) < 0.11);
        Assert.DoesNotContain("02:00", picture.Labels);
        Assert.Contains("1 step after 31 Mar 2024 06:00, from 8 values; Europe/Berlin time", picture.Labels);
    }

    [Fact]
    public void Closed_hours_take_no_room()
    {
        TimeSeries series = Series(Open(days: 19));
        var picture = new Picture(Chart.Forecast(series, new Naive().Predict(series, 10)));
        (double X, double Y)[] points = Picture.Points(picture.Colored("polyline", Picture.Ink).Single());

        Assert.Equal(150, points.Length);
        Assert.All(points.Skip(1).Zip(points), pair => Assert.Equal((points[^1].X - points[0].X) / 149, pair.First.X - pair.Second.X, 0.11));
        Assert.Equal(points[50].X, picture.Place("11 Mar").X, 0.11);
        Assert.EndsWith("closed hours left out", picture.Labels[1]);
    }

    [Fact]
    public void Irregular_dates_name_the_history_alone()
    {
        TimeSeries series = Series([.. Enumerable.Range(0, 50).Select(second => Monday.AddSeconds(second)), Monday.AddYears(100)]);
        var picture = new Picture(Chart.Forecast(series, new Naive().Predict(series, 40)));
        (double X, double Y)[] points = Picture.Points(picture.Colored("polyline", Picture.Ink).Single());

        Assert.Equal(points[^1].X, picture.Place("2124").X, 0.11);
        Assert.Equal(points[1].X - points[0].X, points[^1].X - points[^2].X, 0.11);
    }

    [Fact]
    public void A_series_that_goes_on_past_the_origin_shows_what_came()
    {
        TimeSeries whole = Series(Enumerable.Range(0, 30).Select(day => Monday.AddDays(day)));
        Forecast forecast = new Naive().Predict(new TimeSeries("", whole.Values[..20], whole.Timestamps[..20]), 3);
        var picture = new Picture(Chart.Forecast(whole, forecast));

        picture.AssertShows(whole.Values[..20], picture.Colored("polyline", Picture.Ink).Single(), 0.1);
        picture.AssertShows(whole.Values[19..23], picture.Colored("polyline", Picture.FirstNeighbor).Single(), 0.1);
        Assert.Contains("2024-03-29", Assert.Throws<ArgumentException>("series", () => Chart.Forecast(Series(whole.Timestamps[25..]), forecast)).Message);
    }

    [Fact]
    public void A_long_history_does_not_dwarf_the_forecast()
    {
        TimeSeries series = Series(Enumerable.Range(0, 5000).Select(hour => Monday.AddHours(hour)));
        Forecast forecast = new Naive().Predict(series, 48);
        Assert.EndsWith("the last 384 are drawn", new Picture(Chart.Forecast(series, forecast)).Labels[1]);
        Assert.EndsWith("from 5,000 values", new Picture(Chart.Forecast(series, forecast, new() { History = 5000 })).Labels[1]);
    }

    [Theory]
    [InlineData(600)]
    [InlineData(880)]
    public void Dates_keep_apart_in_a_wide_font(int width)
    {
        var late = new DateTime(2028, 5, 28, 11, 59, 59);
        IEnumerable<DateTime>[] calendars =
        [
            .. new[] { 0.001, 1, 3600, 86_400 }.SelectMany(_ => new[] { 20, 85, 200 }, (step, count) => Enumerable.Range(0, count).Select(i => late.AddSeconds(i * step))),
            .. new[] { 3, 12, 26 }.Select(Open),
        ];
        foreach (TimeSeries series in calendars.Select(Series))
        {
            Forecast forecast = new KnnTspi(4, 5).Predict(series, 6);
            new Picture(Chart.Forecast(series, forecast, new() { Width = width })).AssertLegible();
            new Picture(Chart.Neighbors(series, forecast, new() { Width = width })).AssertLegible();
        }
    }

    /// <summary>From 08:00 to 17:00 on business days.</summary>
    private static IEnumerable<DateTime> Open(int days) => Enumerable.Range(0, 24 * days).Select(hour => Monday.AddHours(hour))
        .Where(date => date.Hour is >= 8 and <= 17 && date.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday));

    private static TimeSeries Series(IEnumerable<DateTime> dates) => new("Load", [.. dates.Select((_, t) => 10 + Math.Sin(t * t))], [.. dates]);
}
