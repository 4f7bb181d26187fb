using System.Xml.Linq;
using SimilarityForecast.Data;

namespace SimilarityForecast.Plots.Tests;

public sealed class SimilarChartTests
{
    /// <summary>The last three values are ten times the first three, which went on with 4, 5 and 0.</summary>
    private static readonly double[] Values = [1, 3, 2, 4, 5, 0, 10, 30, 20];

    [Fact]
    public void A_stretch_and_what_followed_are_drawn_on_the_chosen_ones_scale()
    {
        var picture = new Picture(Chart.Similar(new TimeSeries("sales", Values).FindSimilar(6, 3, count: 1)));
        XElement[] lines = [.. picture.Colored("polyline", Picture.FirstNeighbor)];

        picture.AssertShows([10, 30, 20], lines[^2], 0.05);
        picture.AssertShows([20, 40, 50, 0], lines[^1], 0.05);
        Assert.Contains("Similar stretches of sales", picture.Labels);
        Assert.Contains("Chosen: index 6 to 8", picture.Labels);
        picture.AssertInside();
        picture.AssertLegible();
    }

    [Fact]
    public void The_legend_dates_stretches_past_absent_dates_and_names_their_series()
    {
        DateTime[] months = [.. Enumerable.Range(0, 10).Where(month => month != 4).Select(new DateTime(2020, 1, 1).AddMonths)];
        TimeSeries[] series = [new("north", Values, months), new("<south>", [5, 9, 7.5])];
        SimilarStretches similar = new SimilarityIndex(series).FindSimilar(series[0], 6, 3, count: 2);
        var picture = new Picture(Chart.Similar(similar, new() { Width = 600 }));

        Assert.Contains("Chosen: north, Aug 2020 to Oct 2020", picture.Labels);
        Assert.Contains(picture.Labels, label => label.StartsWith("north, Jan 2020 to Mar 2020 (distance", StringComparison.Ordinal));
        Assert.Contains(picture.Labels, label => label.StartsWith("<south>, index 0 to 2 (distance", StringComparison.Ordinal));
        picture.AssertLegible();
    }

    [Fact]
    public void Given_values_set_the_scale()
    {
        var picture = new Picture(Chart.Similar(new TimeSeries("", Values[..6]).FindSimilar([-2, 2, 0], count: 1)));
        picture.AssertShows([-2, 2, 0], picture.Colored("polyline", Picture.Ink).Single(), 0.05);
        picture.AssertShows([0, 4, 6, -4], picture.Colored("polyline", Picture.FirstNeighbor).Last(), 0.05);
    }

    [Fact]
    public void With_nothing_found_a_chosen_stretch_is_drawn_alone_and_given_values_are_refused()
    {
        var series = new TimeSeries("", Values);
        Assert.Contains("No other stretch to compare with", new Picture(Chart.Similar(series.FindSimilar(0, 9))).Labels);
        Assert.Equal("similar", Assert.Throws<ArgumentException>(() => Chart.Similar(series.FindSimilar(new double[10]))).ParamName);
    }
}
