using System.Xml.Linq;

namespace SimilarityForecast.Plots.Tests;

public sealed class NeighborsChartTests
{
    /// <summary>The query 10, 30, 20 is ten times the window at 0, which went on with 4 and 5.</summary>
    private static readonly double[] Series = [1, 3, 2, 4, 5, 0, 10, 30, 20];

    [Theory]
    [InlineData(20, 40, new[] { 10.0, 30, 20 }, new[] { 20.0, 40, 50 })]
    [InlineData(20, 23, new[] { 10.0, 30, 20 }, new[] { 20, 23, 24.5 })]
    [InlineData(2, 4, new[] { 1.0, 3, 2 }, new[] { 2.0, 4, 5 })]
    public void A_neighbor_is_drawn_at_the_scale_that_the_predictor_gave_it(double last, double next, double[] window, double[] continuation)
    {
        var picture = new Picture(Chart.Neighbors(Series, new Forecast([next, next], [[new Neighbor(0, 0, last, next) { Length = 3 }], []])));
        XElement[] lines = [.. picture.Colored("polyline", Picture.FirstNeighbor)];

        picture.AssertShows(window, lines[^2], 0.05);
        picture.AssertShows(continuation, lines[^1], 0.05);
        picture.AssertShows([10, 30, 20], picture.Colored("polyline", Picture.Ink).Last(), 0.05);
        picture.AssertInside();
    }

    [Fact]
    public void The_legend_dates_each_window()
    {
        var options = new ChartOptions { Dates = [.. Enumerable.Range(0, 10).Select(new DateTime(2020, 1, 1).AddMonths)] };
        var picture = new Picture(Chart.Neighbors(Series, OneStep(new Neighbor(1, 0.25, 20, 25) { Length = 3 }), options));
        Assert.Contains("Feb 2020 to Apr 2020 (distance 0.25)", picture.Labels);
        Assert.Contains("Query: Jul 2020 to Sep 2020", picture.Labels);
    }

    [Fact]
    public void A_neighbor_from_a_pool_shows_only_what_it_suggests()
    {
        var picture = new Picture(Chart.Neighbors(Series, OneStep(new Neighbor(100, 0, 20, 25) { Length = 3, Series = 1 })));
        picture.AssertShows([20, 25], picture.Colored("polyline", Picture.FirstNeighbor).Single(), 0.05);
        Assert.Contains("Pool series 1, index 100 to 102 (distance 0)", picture.Labels);
    }

    [Fact]
    public void A_forecast_without_neighbors_or_of_another_series_is_refused()
    {
        Assert.Throws<ArgumentException>("forecast", () => Chart.Neighbors(Series, new Forecast([1])));
        Assert.Throws<ArgumentException>("series", () => Chart.Neighbors(Series, OneStep(new Neighbor(6, 0, 1, 1) { Length = 3 })));
    }

    private static Forecast OneStep(Neighbor neighbor) => new([neighbor.Next], [[neighbor]]);
}
