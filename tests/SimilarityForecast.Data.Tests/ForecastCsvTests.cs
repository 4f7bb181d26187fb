using SimilarityForecast.Baselines;
using static SimilarityForecast.Data.Tests.Sample;

namespace SimilarityForecast.Data.Tests;

public class ForecastCsvTests
{
    private static readonly TimeSeries Monthly = new("sales", [1, 2], Dates("2020-11-30,2020-12-31"));

    [Fact]
    public void Each_step_has_its_date() =>
        Assert.Equal("series,date,forecast\nsales,2021-01-31,1.5\nsales,2021-02-28,-2\n", Csv((Monthly, new Forecast([1.5, -2]))));

    [Fact]
    public void Series_without_dates_have_steps() => Assert.Equal(
        "series,date,step,forecast\nsales,2021-01-31,1,3\nplain,,1,4\n",
        Csv((Monthly, new Forecast([3])), (new TimeSeries("plain", [1]), new Forecast([4]))));

    [Fact]
    public void Times_keep_their_zone() => Assert.Equal(
        "series,date,forecast\nv,2020-01-02T00:00:00Z,3\nv,2020-01-02T01:00:00Z,4\n",
        Csv((Only("t,v\n2020-01-01T23:00+01:00,1\n2020-01-02T00:00+01:00,2\n"), new Forecast([3, 4]))));

    [Fact]
    public void A_dated_forecast_needs_no_series_and_shows_local_time()
    {
        TimeSeries load = new TimeSeries("load", [1, 2, double.NaN], Dates("2024-10-27 00:00,2024-10-27 01:00,2024-10-27 02:00")).InZone(Berlin);
        var writer = new StringWriter { NewLine = "\n" };

        ForecastCsv.Write(writer, new Naive().Predict(load, 3));

        Assert.Equal("series,date,forecast\nload,2024-10-27T02:00:00+02:00,2\nload,2024-10-27T02:00:00+01:00,2\nload,2024-10-27T03:00:00+01:00,2\n", writer.ToString());
        Assert.Equal(writer.ToString(), Csv((load, new Naive().Predict(load, 3))));
    }

    [Fact]
    public void Days_in_a_zone_are_written_as_days() => Assert.Equal(
        "series,date,forecast\nv,2024-03-31,3\nv,2024-04-01,4\n",
        Csv((new TimeSeries("v", [1, 2], Dates("2024-03-29,2024-03-30")).InZone(Berlin), new Forecast([3, 4]))));

    [Fact]
    public void Intervals_are_read_back_as_they_were_written()
    {
        var series = new TimeSeries("v", [.. Enumerable.Range(0, 60).Select(i => Math.Sin(i * i))], [.. Enumerable.Range(0, 60).Select(i => new DateTime(2020, 1, 1).AddDays(i))]);
        Forecast forecast = new Naive().WithIntervals(0.8, 0.975).Predict(series.Values, 3);

        SeriesFile file = Read(Csv((series, forecast)));

        Assert.Equal(["forecast", "lower_80", "upper_80", "lower_97.5", "upper_97.5"], file.Series.Select(column => column.Name));
        Assert.Equal([forecast.Values, .. forecast.Intervals.SelectMany(band => new[] { band.Lower, band.Upper })], file.Series.Select(column => column.Values));
        Assert.Equal(Dates("2020-03-01,2020-03-02,2020-03-03"), file.Series[0].Timestamps);
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+x", "'+x")]
    [InlineData(" -x", "' -x")]
    [InlineData("@x", "'@x")]
    [InlineData("\tx", "\"'\tx\"")]
    [InlineData("a;=b", "\"a;=b\"")]
    [InlineData("a, \"b\"", "\"a, \"\"b\"\"\"")]
    public void A_name_stays_text(string name, string cell) =>
        Assert.Equal($"series,step,forecast\n{cell},1,2\n", Csv((new TimeSeries(name, [1]), new Forecast([2]))));

    [Fact]
    public void A_refused_call_leaves_the_file_as_it_was()
    {
        string path = Path.GetTempFileName();
        try
        {
            ForecastCsv.Write(path, Monthly, new Forecast([3]));

            Assert.Throws<ArgumentException>("forecasts", () => ForecastCsv.Write(path, [(Monthly, new Forecast([4])), (Monthly, null)]));
            Assert.Equal(["series,date,forecast", "sales,2021-01-31,3"], File.ReadAllLines(path));
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static string Csv(params (TimeSeries, Forecast)[] forecasts)
    {
        var writer = new StringWriter { NewLine = "\n" };
        ForecastCsv.Write(writer, forecasts);
        return writer.ToString();
    }
}
