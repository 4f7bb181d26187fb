using System.Xml.Linq;
using SimilarityForecast.Baselines;
using SimilarityForecast.Evaluation;

namespace SimilarityForecast.Plots.Tests;

public sealed class EvaluationChartTests
{
    [Fact]
    public void A_backtest_shows_each_forecast_from_its_origin()
    {
        var picture = new Picture(Chart.Backtest(Backtest.RollingOrigin(new Naive(), [1, 4, 2, 8, 5, 7, 3], horizon: 2, origins: 2)));
        XElement actual = picture.Colored("polyline", Picture.Ink).Single();
        XElement[] forecasts = [.. picture.Colored("polyline", Picture.Accent).OrderBy(line => Picture.Points(line)[0].X)];

        picture.AssertShows([2, 2, 2], forecasts[0], 0.01);
        picture.AssertShows([5, 5, 5], forecasts[1], 0.01);
        Assert.Equal([Picture.Points(actual)[2], Picture.Points(actual)[4]], forecasts.Select(line => Picture.Points(line)[0]));
    }

    [Theory]
    [InlineData(1, null)]
    [InlineData(5, 1)]
    public void Thousands_of_origins_make_a_small_file(int horizon, int? step)
    {
        double[] series = [.. Enumerable.Range(0, 3100).Select(t => Math.Sin(t))];
        Chart chart = Chart.Backtest(Backtest.RollingOrigin(new Naive(), series, horizon, origins: 3000, step: step));
        Assert.InRange(chart.ToSvg().Length, 0, 80_000);
        Assert.NotEmpty(new Picture(chart).Colored("polyline", Picture.Accent));
    }

    [Fact]
    public void The_radars_are_best_first_and_their_areas_are_the_MCPM()
    {
        // Both get one direction of two wrong. MSE and Theil's U of "near" are a quarter of "far"'s: (1/16 + 1/4 + 1/4) / 3 of the full area.
        ComparisonResult comparison = Comparison.Run(
            [Competitor.FromForecasts("far", _ => [6, 6]), Competitor.FromForecasts("none", _ => null), Competitor.FromForecasts("near", _ => [4, 4])],
            [new ComparisonSeries("s", [0, 1, 2, 2], horizon: 2)]);
        var picture = new Picture(Chart.Radar(comparison));
        double[] areas = [.. picture.All("polygon").Select(Picture.Points).Select(p =>
            Math.Abs(((p[1].X - p[0].X) * (p[2].Y - p[0].Y)) - ((p[2].X - p[0].X) * (p[1].Y - p[0].Y))))];

        Assert.Equal(["near", "far", "none"], picture.Labels.Intersect(comparison.Methods));
        Assert.Equal(2, areas.Length);
        Assert.Equal(0.1875, areas[0] / areas[1], 0.002);
        Assert.Contains("MCPM undefined, failed on 1 series", picture.Labels);
    }

    [Fact]
    public void Bars_join_the_methods_within_the_critical_difference()
    {
        // Ranks 1 to 5 on eight series: 2.728 * sqrt(5 * 6 / (6 * 8)) = 2.16, which spans three methods.
        var picture = new Picture(Chart.CriticalDifference(new ScoreTable(["e", "d", "c", "b", "a"], Enumerable.Repeat<double[]>([5, 4, 3, 2, 1], 8))));
        int[][] joined = [.. picture.Colored("rect", Picture.Accent).Skip(1).Select(bar =>
        {
            double left = Picture.Number(bar, "x"), right = left + Picture.Number(bar, "width");
            return Enumerable.Range(1, 5).Where(rank => picture.Place($"{rank}").X > left && picture.Place($"{rank}").X < right).ToArray();
        })];

        Assert.Contains("Critical difference 2.16", picture.Labels);
        Assert.Equal([[1, 2, 3], [2, 3, 4], [3, 4, 5]], joined);
        Assert.True(picture.Place("a").X < picture.Place("1").X && picture.Place("e").X > picture.Place("5").X);
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(25, 52)]
    [InlineData(100, 2)]
    public void Every_method_is_named_within_the_sheet(int methods, int series)
    {
        string[] names = [.. Enumerable.Range(0, methods).Select(i => $"Method {i}")];
        var scores = new ScoreTable(names, Enumerable.Repeat(Enumerable.Range(0, methods).Select(i => (double)i).ToArray(), series));
        var picture = new Picture(Chart.CriticalDifference(scores));
        Assert.Equal(methods, names.Select(picture.Place).Distinct().Count());
        picture.AssertInside();
    }

    [Fact]
    public void One_method_has_no_critical_difference() =>
        Assert.Throws<ArgumentException>("scores", () => Chart.CriticalDifference(new ScoreTable(["a"], [[1.0]])));
}
