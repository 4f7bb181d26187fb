using SimilarityForecast.Display;
using SimilarityForecast.Evaluation;

namespace SimilarityForecast.Tests.Evaluation;

/// <summary>The expected values are R's, from the calls that the tests quote.</summary>
public class ScoreTableTests
{
    private static readonly double[][] Rows = [[1, 2, 3, 4], [2, 2, 5, 7], [3, 1, 4, 4], [1, 3, 2, 9], [5, 5, 5, 6], [2, 4, 8, 6], [1, 7, 3, 8]];
    private static readonly ScoreTable Table = new(["A", "B", "C", "D"], Rows);

    [Fact] // colMeans(t(apply(rows, 1, rank)))
    public void Ties_share_their_ranks() => Close([1.35714285714, 2.07142857143, 2.78571428571, 3.78571428571], Table.MeanRanks);

    [Fact] // friedman.test(rows)
    public void Friedman_corrects_for_ties()
    {
        FriedmanTest test = Table.Friedman();
        Close([14.8125, 3, 0.00198409754192], [test.Statistic, test.DegreesOfFreedom, test.PValue]);
    }

    [Theory] // qtukey(1 - significance, methods, Inf) / sqrt(2), which is good to about six digits
    [InlineData(2, 0.05, 1.959964)]
    [InlineData(3, 0.05, 2.343701)]
    [InlineData(5, 0.05, 2.727774)]
    [InlineData(10, 0.05, 3.163684)]
    [InlineData(25, 0.05, 3.657861)]
    [InlineData(100, 0.05, 4.302489)]
    [InlineData(10, 0.1, 2.919889)]
    [InlineData(4, 0.001, 3.753891)]
    public void The_critical_difference_holds_for_any_number_of_methods(int methods, double significance, double q)
    {
        var table = new ScoreTable(Enumerable.Range(0, methods).Select(i => $"{i}"), Enumerable.Repeat(new double[methods], 7));
        Assert.Equal(q, table.CriticalDifference(significance) / Math.Sqrt(methods * (methods + 1) / 42.0), 2e-6);
    }

    [Fact] // p.adjust(2 * pnorm(-abs(z)), "bonferroni"), with z the difference of mean ranks over sqrt(4 * 5 / 6 / 7)
    public void Dunn_adjusts_for_the_number_of_pairs()
    {
        IReadOnlyList<DunnTest> pairs = Table.Dunn();
        Assert.Equal(["AB", "AC", "AD", "BC", "BD", "CD"], pairs.Select(pair => pair.First + pair.Second));
        Close([-2.07019667803, 0.038433930236782], [pairs[1].Z, pairs[1].PValue]);
        Close([1, 0.23060358142069, 0.00259578662898, 1, 0.07789783758030, 0.88379483173606], pairs.Select(pair => pair.AdjustedPValue));
        Close([0.90186896459072, 0.11530179071035, 0.00129789331449], Table.Dunn("A").Select(pair => pair.AdjustedPValue));
    }

    [Theory]
    [InlineData(false, new[] { 1, 2.25, 2.75 })]
    [InlineData(true, new[] { 1.5, 1.75, 2.75 })]
    public void A_missing_score_ranks_last_and_a_series_without_any_is_left_out(bool higherIsBetter, double[] ranks)
    {
        const double None = double.NaN;
        var table = new ScoreTable(["A", "B", "C"], [[1, 2, None], [5, None, None], [None, None, None]], higherIsBetter);
        Assert.Equal(ranks, table.MeanRanks);
        Assert.Equal([3, 2, None], table.Means);
        Assert.Equal(2, table.RankedSeries);
    }

    [Fact]
    public void Tests_that_have_nothing_to_go_on_give_NaN()
    {
        Assert.Equal(double.NaN, new ScoreTable(["A", "B"], [[1, 1]]).Friedman().PValue);
        Assert.Equal(double.NaN, new ScoreTable(["A"], [[1]]).CriticalDifference());
        Assert.Equal(double.NaN, new ScoreTable(["A", "B"], [[double.NaN, double.NaN]]).Dunn().Single().AdjustedPValue);
    }

    [Fact]
    public void It_prints_the_best_method_first_and_then_the_tests() =>
        Assert.Matches(@"(?s)A +2.14286 +1.35714.*D .*7 +14.8125 +0.0019841 +1.7728$", Table.ToString());

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        Assert.Contains("index 1", Assert.Throws<ArgumentException>("rows", () => new ScoreTable(["A", "B"], [[1, 2], [1]])).Message);
        Assert.Throws<ArgumentException>("rows", () => new ScoreTable(["A"], []));
        Assert.Throws<ArgumentException>("methods", () => new ScoreTable([null], [[1]]));
        Assert.Throws<ArgumentOutOfRangeException>("significance", () => Table.CriticalDifference(0.95));
        Assert.Throws<ArgumentOutOfRangeException>("control", () => Table.Dunn("E"));
    }

    private static void Close(double[] expected, IEnumerable<double> actual) =>
        Assert.Equal(expected, actual, (first, second) => Math.Abs(first - second) < 1e-9);
}
