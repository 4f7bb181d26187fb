using System.Xml.Linq;
using SimilarityForecast.Baselines;
using SimilarityForecast.Data;

namespace SimilarityForecast.Plots.Tests;

public class FuturesChartTests
{
    private static readonly DateTime[] Days = [.. Enumerable.Range(0, 140).Select(day => new DateTime(2024, 1, 1).AddDays(day))];

    private static readonly TimeSeries Sales = new("sales", Of(140, t => 50 + (10 * (t % 7)) + (3 * Math.Sin(t * t))), Days);

    [Fact]
    public void The_high_path_is_one_of_the_forecasts_with_a_total_near_the_ninth_decile()
    {
        Forecast forecast = new SeasonalNaive(7).WithIntervals(0.8).Predict(Sales, 7);
        Picture picture = Checked(Chart.Paths(Sales, forecast));
        double[] high = picture.Values(picture.Colored("polyline", Picture.FirstNeighbor).Single())[1..];
        Scenarios futures = forecast.Simulate();
        Assert.Contains(futures.Paths, path => path.Zip(high).All(pair => Math.Abs(pair.First - pair.Second) < 0.1));
        Assert.Equal(0.1, futures.Total().ProbabilityAbove(high.Sum()), 0.03);
        Assert.Contains(picture.Labels, label => label.StartsWith("High: ", StringComparison.Ordinal));
    }

    [Fact]
    public void A_seasons_effect_is_drawn_around_zero()
    {
        TimeSeries exact = new("x", Of(140, t => 50 + (10 * (t % 7))), Days);
        Picture picture = Checked(Chart.Effects(exact, new SeasonalNaive(7).Predict(exact, 7)));
        picture.AssertShows([-30, -20, -10, 0, 10, 20, 30], picture.Colored("polyline", Picture.FirstNeighbor).Single(), 0.2);
        Assert.Contains("season: week", picture.Labels);
    }

    [Fact]
    public void A_covariate_is_drawn_as_it_is_and_as_it_was_in_the_heaviest_episode()
    {
        double[] prices = Of(143, t => 5 + (t * 37 % 11));
        TimeSeries series = Sales.WithCovariate("<price>", prices);
        Forecast forecast = new AutoKnn().Predict(series, 3);
        Picture picture = Checked(Chart.Covariates(series, forecast, new() { History = 2 }));
        int then = forecast.Explain().Episodes[0].Index;
        picture.AssertShows(prices[138..], picture.Colored("polyline", Picture.Ink).Single(), 0.05);
        picture.AssertShows(prices[(then - 1)..(then + 4)], picture.Colored("polyline", Picture.FirstNeighbor).Single(), 0.05);
        Assert.Contains("<price>", picture.Labels);
    }

    [Fact]
    public void Categories_are_named_on_their_axis()
    {
        TimeSeries series = Sales.WithCategory("sky", Enumerable.Range(0, 147).Select(t => t % 3 == 0 ? "sun" : "rain"));
        string[] labels = Checked(Chart.Covariates(series, new Naive().Predict(series, 7))).Labels;
        Assert.Contains("sun", labels);
        Assert.Contains("rain", labels);
    }

    [Fact]
    public void The_parts_of_a_hierarchy_are_stacked_up_to_its_total()
    {
        TimeSeries[] items = [.. Enumerable.Range(1, 7).Select(i => new TimeSeries($"item {i}", Of(140 - i, _ => i), Days[i..]))];
        Picture picture = Checked(Chart.Hierarchy(Hierarchy.Of(items).Predict(new Naive(), 2)));
        XElement[] layers = [.. picture.All("polygon").TakeLast(12)];
        Assert.Equal(7, picture.Values(layers[1]).Max(), 0.1);
        Assert.Equal(28, picture.Values(layers[^1]).Max(), 0.1);
        Assert.Contains("2 more: 6", picture.Labels);
    }

    [Fact]
    public void What_cannot_be_drawn_is_refused()
    {
        Forecast plain = new Naive().Predict(Sales, 3);
        Assert.Throws<InvalidOperationException>(() => Chart.Paths(Sales, plain));
        Assert.Throws<ArgumentException>("forecast", () => Chart.Covariates(Sales, plain));
        Assert.Throws<ArgumentException>("grouping", () => Chart.Hierarchy(Hierarchy.Of([Sales]).Predict(new Naive(), 1), "brand"));
    }

    private static double[] Of(int count, Func<int, double> value) => [.. Enumerable.Range(0, count).Select(value)];

    private static Picture Checked(Chart chart)
    {
        var picture = new Picture(chart);
        picture.AssertInside();
        picture.AssertLegible();
        return picture;
    }
}
