using SimilarityForecast.Data;

namespace SimilarityForecast.Tests.Series;

public class WordTests
{
    private const double Gap = double.NaN;

    [Theory]
    [InlineData("true,FALSE,True,", new[] { 1, 0, 1, Gap })]
    [InlineData("no,yes, Yes ,n", new[] { 0.0, 1, 1, 0 })]
    [InlineData(",1,,1", new[] { 0.0, 1, 0, 1 })]
    [InlineData("x,,,X", new[] { 1.0, 0, 0, 1 })]
    public void Words_for_yes_and_no_make_a_flag(string words, double[] expected)
    {
        Covariate flag = Days(0, 4).WithCategory("promo", words.Split(',')).Covariates[0];

        Assert.Equal(expected, flag.Values);
        Assert.Null(flag.Categories);
    }

    [Fact]
    public void Flags_and_ones_among_gaps_are_0_and_1()
    {
        TimeSeries series = Days(0, 3)
            .WithFlag("a", [true, false, false, true])
            .WithPastFlag("b", [false, true, false])
            .WithCovariate("c", [Gap, 1, Gap])
            .WithCovariate(new TimeSeries("d", [1, Gap, Gap], Days(0, 3).Timestamps))
            .WithCovariate("e", [0, 1, Gap]);

        Assert.Equal(
            [[1, 0, 0, 1], [0, 1, 0], [0, 1, 0], [1, 0, 0], [0, 1, Gap]],
            series.Covariates.Select(covariate => covariate.Values));
        Assert.Equal([true, false], series.Covariates.Take(2).Select(covariate => covariate.IsKnownAhead));
    }

    [Fact]
    public void Categories_are_numbered_by_first_use_and_keep_their_labels()
    {
        var series = new TimeSeries("sales", [Gap, 5, 7, 6], [.. Days(0, 3).Timestamps, Days(4, 1).Timestamps[0]]);

        TimeSeries with = series.WithCategory("kind", ["X", "y", null, "x", ""]).InZone(TimeZoneInfo.Utc).Fill(GapFill.Linear);
        Covariate handedOn = new LiveSeries(with, 1).Now.ToTimeSeries(ahead: 1).Covariates[0];

        Assert.All([with.Covariates[0], handedOn], covariate =>
        {
            Assert.Equal([1, Gap, Gap, 0, 2], covariate.Values);
            Assert.Equal(["X", "y", "(none)"], covariate.Categories);
        });
    }

    [Fact]
    public void An_append_goes_by_label()
    {
        var live = new LiveSeries(Days(0, 3).WithPastCategory("kind", ["yes", "maybe", "no"]), 1);

        live.Append(Days(3, 2).WithPastCategory("kind", ["later", "Maybe"]), "later");
        live.Append(Days(5, 2).WithPastCategory("kind", ["no", "yes"]), "later");

        Assert.Equal([0, 1, 2, 3, 1, 2, 0], live.Now.Covariates[0].Values);
        Assert.Equal(["yes", "maybe", "no", "later"], live.Now.Covariates[0].Categories);
    }

    [Fact]
    public void An_append_of_another_kind_or_past_the_limit_is_refused()
    {
        var words = new LiveSeries(Days(0, 100).WithCategory("kind", Labels(100, 50)), 1);
        var numbers = new LiveSeries(Days(0, 100).WithFlag("kind", new bool[100]), 1);
        string Refusal(LiveSeries live, TimeSeries batch) =>
            Assert.Throws<ArgumentException>("later", () => live.Append(batch, "later")).Message;

        Assert.Contains("'kind' the number 3", Refusal(words, Days(100, 1).WithCovariate("kind", [3])));
        Assert.Contains("'kind' 51 categories", Refusal(words, Days(100, 1).WithCategory("kind", ["new"])));
        Assert.Contains("'kind' the category 'new'", Refusal(numbers, Days(100, 1).WithCategory("kind", ["new"])));
        Assert.Equal((100, 50), (words.Now.Length, words.Now.Covariates[0].Categories.Count));
    }

    [Theory]
    [InlineData(200, 51, "'note' has more than 50 different texts")]
    [InlineData(30, 30, "'note' is free text")]
    public void Free_text_and_too_many_categories_are_refused_by_name(int rows, int kinds, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<ArgumentException>("labels", () => Days(0, rows).WithCategory("note", Labels(rows, kinds))).Message);

    private static IEnumerable<string> Labels(int count, int kinds) => Enumerable.Range(0, count).Select(i => $"kind {i % kinds}");

    private static TimeSeries Days(int first, int count) => new(
        "sales",
        [.. Enumerable.Range(first, count).Select(day => 10.0 + day)],
        [.. Enumerable.Range(first, count).Select(day => new DateTime(2024, 1, 1).AddDays(day))]);
}
