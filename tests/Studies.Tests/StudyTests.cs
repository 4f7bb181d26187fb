using System.Globalization;
using System.Xml.Linq;
using SimilarityForecast.Evaluation;
using Studies.Frame;
using Studies.Parmezan;

namespace Studies.Tests;

public sealed class StudyTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData("predictors", 3)]
    [InlineData("distances", 25)]
    [InlineData("ensembles", 10)]
    [InlineData("complexity", 7)]
    public async Task A_comparison_writes_its_tables_and_its_diagram(string study, int methods)
    {
        (int exitCode, string output, _) = await _sandbox.RunAsync(study, _sandbox.Data);
        string stem = _sandbox.PathOf($"out/{study}/{study}-updated");
        Assert.Equal(0, exitCode);
        Assert.DoesNotContain("failed on", output);
        Assert.Equal(1 + methods, File.ReadAllLines($"{stem}.csv").Length);
        Assert.Equal(1 + (2 * methods), File.ReadAllLines($"{stem}-series.csv").Length);
        Assert.Equal("svg", XDocument.Load($"{stem}.svg").Root.Name.LocalName);
        Assert.Contains($"({study}-updated.svg)", File.ReadAllText(_sandbox.PathOf($"out/{study}/report.md")));
    }

    [Theory]
    [InlineData("neighbors", "Wins of kNN-TSPI")]
    [InlineData("timing", "2 series, both iterations")]
    [InlineData("exactness", "0 of 96 steps differ")]
    public async Task The_other_studies_run(string study, string expected)
    {
        (int exitCode, string output, _) = await _sandbox.RunAsync(study, _sandbox.Data);
        Assert.Equal(0, exitCode);
        Assert.Contains(expected, output);
    }

    [Fact]
    public async Task Without_the_tools_the_rivals_study_runs_and_says_which_it_left_out()
    {
        string missing = _sandbox.PathOf("missing");
        (int exitCode, string output, _) = await _sandbox.RunAsync("rivals", _sandbox.Data, "--rscript", missing, "--python", missing);
        Assert.Equal(0, exitCode);
        Assert.All("ARIMA SARIMA ETS GP SVM Tree MLP RNN LSTM".Split(' '), rival => Assert.Contains($"{rival} is left out", output));
        Assert.Equal("0", _sandbox.Cell("rivals/rivals-updated.csv", "HWA", "Failed"));
    }

    [Fact]
    public async Task A_rivals_forecasts_are_scored_and_a_missing_one_is_a_failure()
    {
        _sandbox.Write("forecasts/GP.csv", $"A,Updated,{string.Join(',', Sandbox.Numbers(Sandbox.Series(seed: 1)[^4..]))}");
        (_, string output, _) = await _sandbox.RunAsync("rivals", _sandbox.Data, "--forecasts", _sandbox.PathOf("forecasts"));
        Assert.Contains("updated iteration: GP failed on B,", output);
        Assert.Equal(["100.00", "1", "1"], "POCID,U < 1,Failed".Split(',').Select(column => _sandbox.Cell("rivals/rivals-updated.csv", "GP", column)));
    }

    [Fact]
    public async Task RMSE_prefers_the_flat_line_and_the_shape_error_does_not()
    {
        await _sandbox.RunAsync("whigham");
        double[][] rows =
        [
            .. File.ReadLines(_sandbox.PathOf("out/whigham/errors.csv")).Skip(1)
                .Select(line => Array.ConvertAll(line.Split(',')[^4..], field => double.Parse(field, CultureInfo.InvariantCulture))),
        ];
        Assert.All(rows[1..4], rightShape => Assert.True(rows[0][0] < rightShape[0] && rows[0][2] > rightShape[2]));
    }

    [Fact]
    public void A_win_is_an_error_below_every_other() =>
        Assert.Equal([2, 1, 0], PredictorStudies.Wins(new ScoreTable(["A", "B", "C"], [[1, 2, 3], [1, 1, 3], [4, 2, 3], [5, 6, double.NaN]])));

    [Fact]
    public void A_name_stays_text_in_both_formats()
    {
        ResultTable table = new ResultTable("Names", "Name", "Score").Add("=1+1", -1.5).Add("a|b,\"<i>", null);
        Assert.Equal("Name,Score\n'=1+1,-1.5\n\"a|b,\"\"<i>\",\n", table.ToCsv());
        Assert.Contains("a\\|b,\"\\<i>", table.ToMarkdown());
    }
}
