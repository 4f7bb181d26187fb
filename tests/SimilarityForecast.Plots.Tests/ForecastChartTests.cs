using System.Globalization;
using System.Xml.Linq;
using SimilarityForecast.Baselines;

namespace SimilarityForecast.Plots.Tests;

public sealed class ForecastChartTests
{
    [Theory]
    [InlineData(1, 0)]
    [InlineData(1e-100, 0)]
    [InlineData(1e100, 0)]
    [InlineData(-1, 0)]
    [InlineData(0.001, 1e9)]
    [InlineData(1e10, 1e20)]
    public void The_lines_can_be_read_off_the_axis_at_any_magnitude(double scale, double offset)
    {
        double[] values = Array.ConvertAll<double, double>([1, 3, 2, 5, 4, 6], value => offset + (scale * value));
        var picture = new Picture(Chart.Forecast(values.AsSpan(0, 4), new Forecast(values[4..])));
        picture.AssertShows(values[..4], picture.Colored("polyline", Picture.Ink).Single(), 0.01 * Math.Abs(scale));
        picture.AssertShows(values[3..], picture.Colored("polyline", Picture.Accent).Single(), 0.01 * Math.Abs(scale));
        picture.AssertInside();
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-7)]
    [InlineData(1e120)]
    [InlineData(double.Epsilon)]
    public void One_constant_value_is_drawn(double value)
    {
        var picture = new Picture(Chart.Forecast([value], new Forecast([value])));
        picture.AssertShows([value, value], picture.Colored("polyline", Picture.Accent).Single(), 0.01 * Math.Max(1, Math.Abs(value)));
    }

    [Fact]
    public void A_million_values_make_a_small_file_that_keeps_the_spikes()
    {
        double[] series = [.. Enumerable.Range(0, 1_000_000).Select(t => Math.Sin(t))];
        (series[333_333], series[333_334], series[999_998]) = (50, -30, 20);
        Chart chart = Chart.Forecast(series, new Forecast([0]));
        var picture = new Picture(chart);
        double[] drawn = picture.Values(picture.Colored("polyline", Picture.Ink).Single());

        Assert.Equal([50, -30, 20], drawn.Where(value => Math.Abs(value) > 2).Select(value => Math.Round(value)));
        Assert.InRange(chart.ToSvg().Length, 0, 40_000);
    }

    [Fact]
    public void Each_band_is_drawn_and_named_and_the_narrower_lies_on_top()
    {
        double[] series = [.. Enumerable.Range(0, 80).Select(t => 50 + (10 * Math.Sin(t * t)))];
        Forecast forecast = new Naive().WithIntervals(0.8, 0.95).Predict(series, 2);
        var picture = new Picture(Chart.Forecast(series, forecast));

        Assert.Equal(["80% interval", "95% interval"], picture.Labels.Where(label => label.Contains('%')));
        Assert.Equal(2, picture.All("polygon").Count());
        foreach ((XElement shape, PredictionInterval band) in picture.All("polygon").Zip(forecast.Intervals.Reverse()))
        {
            picture.AssertShows([series[^1], .. band.Lower, band.Upper[1], band.Upper[0], series[^1]], shape, 0.1);
        }
    }

    [Fact]
    public void A_gap_breaks_the_line()
    {
        var picture = new Picture(Chart.Forecast([1, 2, double.NaN, 4, 5, 6], new Forecast([7])));
        Assert.Equal([2, 3], picture.Colored("polyline", Picture.Ink).Select(line => Picture.Points(line).Length));
    }

    [Fact]
    public void History_limits_what_is_drawn_and_says_so()
    {
        var picture = new Picture(Chart.Forecast([100, 2, 3, 4], new Forecast([5]), new() { History = 2 }));
        picture.AssertShows([3, 4], picture.Colored("polyline", Picture.Ink).Single(), 0.01);
        Assert.Contains("1 step after index 3, from 4 values, of which the last 2 are drawn", picture.Labels);
    }

    [Theory]
    [InlineData("1949-01-01", "months", 156, "1956", 84)]
    [InlineData("2020-11-01", "months", 7, "Feb", 3)]
    [InlineData("0001-01-01", "years", 40, "0020", 19)]
    [InlineData("9990-01-01", "years", 10, "9995", 5)]
    [InlineData("2024-02-20", "days", 40, "4 Mar", 13)]
    [InlineData("2024-02-20", "hours", 20, "10:00", 10)]
    public void A_round_date_stands_under_its_value(string start, string unit, int count, string label, int index)
    {
        var first = DateTime.Parse(start, CultureInfo.InvariantCulture);
        Func<int, DateTime> date = unit switch { "years" => first.AddYears, "months" => first.AddMonths, "days" => i => first.AddDays(i), _ => i => first.AddHours(i) };
        var options = new ChartOptions { Dates = [.. Enumerable.Range(0, count).Select(date)] };
        var picture = new Picture(Chart.Forecast(new double[count - 1], new Forecast([1]), options));

        XElement history = picture.Colored("polyline", Picture.Ink).Single();
        Assert.Equal(Picture.Points(history)[index].X, picture.Place(label).X, 0.11);
        picture.AssertInside();
    }

    [Fact]
    public void The_year_stands_a_line_below_its_first_month()
    {
        var options = new ChartOptions { Dates = [.. Enumerable.Range(0, 6).Select(new DateTime(2020, 11, 1).AddMonths)] };
        var picture = new Picture(Chart.Forecast([1, 2, 3, 4, 5], new Forecast([6]), options));

        Assert.Equal(picture.Place("Feb").Y, picture.Place("Jan").Y);
        Assert.Equal(picture.Place("Jan").X, picture.Place("2021").X);
        Assert.InRange(picture.Place("2021").Y - picture.Place("Jan").Y, 12, 16);
    }

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        var forecast = new Forecast([3]);
        var day = new DateTime(2020, 1, 1);
        Assert.Throws<ArgumentException>("series", () => Chart.Forecast([], forecast));
        Assert.Throws<ArgumentException>(() => Chart.Forecast([1, 1e300], forecast));
        Assert.Throws<ArgumentNullException>("forecast", () => Chart.Forecast([1], null!));
        Assert.Contains("needs 3", Refusal([day, day.AddDays(1)]));
        Assert.Contains("index 2", Refusal([day, day.AddDays(1), day]));

        string Refusal(DateTime[] dates) =>
            Assert.Throws<ArgumentException>("options", () => Chart.Forecast([1, 2], forecast, new() { Dates = dates })).Message;
    }
}
