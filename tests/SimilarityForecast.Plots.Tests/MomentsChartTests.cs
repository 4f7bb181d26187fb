using System.Globalization;
using System.Xml.Linq;
using SimilarityForecast.Data;

namespace SimilarityForecast.Plots.Tests;

public sealed class MomentsChartTests
{
    [Theory]
    [InlineData(100)]
    [InlineData(-100)]
    public void The_heaviest_moment_lies_over_the_present_at_its_level(double level)
    {
        TimeSeries series = Monthly("Sales", 96, t => level + (0.5 * t) + (20 * Math.Sin(t * Math.PI / 6)) + (3 * Math.Sin(t * t)));
        Forecast forecast = new AutoKnn().Predict(series, 6);
        var picture = new Picture(Chart.Neighbors(series, forecast));
        XElement[] lines = [.. picture.Colored("polyline", Picture.FirstNeighbor)];
        XElement present = picture.Colored("polyline", Picture.Ink).Last();

        // Positive values are scaled by the ratio of the means, and others are shifted by their difference.
        int length = Picture.Points(lines[^2]).Length, end = forecast.Explain().Episodes[0].Index + 1;
        (double then, double now) = (series.Values[(end - length)..end].Average(), series.Values[^length..].Average());
        double[] expected = Array.ConvertAll(series.Values, value => level > 0 ? value * now / then : value + now - then);

        picture.AssertShows(expected[(end - length)..end], lines[^2], 0.2);
        picture.AssertShows(expected[(end - 1)..Math.Min(96, end + 6)], lines[^1], 0.2);
        Assert.Equal(Picture.Points(present)[^1].X, Picture.Points(lines[^2])[^1].X);
    }

    [Fact]
    public void The_legend_has_each_moment_once_with_its_date_and_series()
    {
        TimeSeries[] stores = [.. Enumerable.Range(1, 12).Select(store => Monthly($"Store {store}", store == 1 ? 20 : 60, t => store * (50 + (20 * Math.Sin(t * Math.PI / 6)) + (3 * Math.Sin(store * t * t)))))];
        Forecast forecast = new AutoKnn { Pool = SeriesPool.From(stores) }.Predict(stores[0], 6);
        var picture = new Picture(Chart.Neighbors(stores[0], forecast));
        string[] names = [.. picture.Labels.Where(label => label.EndsWith("%)", StringComparison.Ordinal)).Select(label => label.Split(" (")[0])];

        Assert.Equal(
            forecast.Explain().Episodes.Take(5).Select(moment => moment.Timestamp!.Value.ToString("MMM yyyy", CultureInfo.InvariantCulture)
                + (moment.Series is null ? "" : $" of {moment.SeriesName}")),
            names);
        Assert.Equal(5, names.Distinct().Count());
        Assert.Contains("Now: Dec 2023", picture.Labels);
        picture.AssertLegible();
        picture.AssertInside();
    }

    [Fact]
    public void Moments_that_do_not_lie_in_the_series_are_refused()
    {
        TimeSeries series = Monthly("Sales", 96, t => 50 + Math.Sin(t * t));
        Assert.Throws<ArgumentException>("series", () => Chart.Neighbors(series.Values.AsSpan(0, 3), new AutoKnn().Predict(series, 6)));
    }

    private static TimeSeries Monthly(string name, int count, Func<int, double> value) =>
        new(name, [.. Enumerable.Range(0, count).Select(value)], [.. Enumerable.Range(-count, count).Select(new DateTime(2024, 1, 1).AddMonths)]);
}
