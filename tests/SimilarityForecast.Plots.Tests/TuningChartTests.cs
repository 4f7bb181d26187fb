using System.Xml.Linq;
using SimilarityForecast.Baselines;
using SimilarityForecast.Evaluation;

namespace SimilarityForecast.Plots.Tests;

public sealed class TuningChartTests
{
    private static readonly double[] Line = [.. Enumerable.Range(0, 20).Select(t => (double)t)];

    [Fact]
    public void Each_score_stands_at_its_window_and_k_and_the_best_is_outlined()
    {
        // On a rising line the k nearest windows are the latest, which lag by 1 to k: the error is (k + 1) / 2 at any window.
        var picture = new Picture(Chart.Tuning(Tuner.Over(Tuner.Grid(new GlobalKnn(3, 1), [4, 6, 40], [1, 3, 9]), horizon: 1).Tune(Line)));
        (double X, double Y)[] At(string label) => [.. picture.Places(label).Where(place => place.Y < picture.Place("40").Y)];

        foreach ((string k, string mse) in new[] { ("k = 1", "1"), ("k = 3", "4"), ("k = 9", "25") })
        {
            Assert.Equal([picture.Places("4").Last().X, picture.Place("6").X], At(mse).Select(place => place.X));
            Assert.All(At(mse), place => Assert.Equal(picture.Place(k).Y, place.Y, 1.0));
        }

        XElement outline = picture.Colored("rect", Picture.FirstNeighbor).Single();
        Assert.InRange(At("1")[0].X - Picture.Number(outline, "x"), 0, Picture.Number(outline, "width"));
        Assert.InRange(At("1")[0].Y - Picture.Number(outline, "y"), 0, Picture.Number(outline, "height"));
        Assert.Contains("No score", picture.Labels);
        picture.AssertInside();
    }

    [Fact]
    public void Thousands_of_candidates_make_a_small_file()
    {
        Chart chart = Chart.Tuning(Tuner.Holdout(new KnnTspi(), Line, maxWindow: 2001, horizon: 2));
        Assert.InRange(chart.ToSvg().Length, 0, 150_000);
        new Picture(chart).AssertInside();
    }

    [Fact]
    public void Other_candidates_get_bars_best_first()
    {
        // The last value is missed by 1 and by 2, and a season of 50 does not fit.
        var picture = new Picture(Chart.Tuning(Tuner.Over([new SeasonalNaive(50), new MovingAverage(3), new Naive()], horizon: 1).Tune(Line)));
        double[] widths = [.. picture.All("rect").Skip(1).Select(bar => Picture.Number(bar, "width"))];

        Assert.Equal(["Naive", "1", "MovingAverage(window: 3)", "4", "SeasonalNaive(period: 50)", "no score"], picture.Labels[2..]);
        Assert.Equal(4, widths[1] / widths[0], 0.01);
    }
}
