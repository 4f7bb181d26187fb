namespace Forecaster.Tests;

public sealed class BacktestTests : Workspace
{
    [Fact]
    public async Task The_usual_predictors_are_compared_on_three_years_of_the_example()
    {
        Run run = (await RunAsync("backtest")).Succeeded();
        Assert.Contains("Tested on the last 36 values, 12 at a time.", run.Error);
        Assert.All(["AutoKnn", "KnnTspi", "Theta", "HoltWinters", "SeasonalNaive", "MASE"], name => Assert.Contains(name, run.Output));
    }

    [Theory]
    [InlineData("approximate", 5)]
    [InlineData("updated", 2)]
    public async Task The_errors_are_those_of_arithmetic(string iteration, double naive)
    {
        // On a line that rises by 2, repeating the last value misses by 2, 4, 6 and 8, or by 2 if it is told each value.
        Csv csv = await CsvAsync("backtest", Write(Monthly(40, t => 2 * t)), "--predictor", "naive,drift", "--horizon", "4", "--iteration", iteration);
        Assert.Equal(["Naive", "Drift"], csv.Cells("predictor"));
        Assert.Equal([naive, 0], csv.Numbers("mae"));
    }

    [Fact]
    public async Task The_file_may_come_before_the_command() =>
        Assert.Contains("Sales: 40 values", (await RunAsync(Write(["Month,Sales", .. Monthly(40, t => t)]), "backtest")).Succeeded().Error);

    [Fact]
    public async Task A_gap_at_the_origin_is_not_filled_from_the_test_part()
    {
        string file = Write(Monthly(12, t => t switch { 10 => "NA", 11 => 105, _ => 5 }));
        Assert.Equal(100, (await CsvAsync("backtest", file, "--predictor", "naive", "--horizon", "1", "--origins", "1")).Numbers("mae").Single());
    }

    [Fact]
    public async Task The_period_is_not_detected_from_the_test_part()
    {
        string file = Write(Enumerable.Range(0, 100).Select(t => t < 20 ? "3" : $"{"1239"[t % 4]}"));
        Assert.Contains("period 4 (detected)", (await RunAsync(file)).Error);
        Assert.Contains("period 1 (none detected)", (await RunAsync("backtest", file, "--horizon", "80")).Succeeded().Error);
    }

    [Fact]
    public async Task A_predictor_that_fails_is_reported_beside_the_others()
    {
        Csv csv = await CsvAsync("backtest", "--predictor", "KnnTspi", "--predictor", "Naive", "--window", "100");
        Assert.Equal([1, 0], csv.Numbers("failed"));
        Assert.Equal("", csv.Cells("mae")[0]);
    }

    [Theory]
    [InlineData("--horizon 144", "tests on 144 of the 144 values")]
    [InlineData("--origins 0", "--origins is 0")]
    [InlineData("--origins 2147483647", "test on fewer")]
    [InlineData("--window 0", "window is 0")]
    [InlineData("--predictor KnnTspi --window 100", "at least 201")]
    [InlineData("--iteration twice", "one of Approximate, Updated")]
    public async Task Bad_arguments_get_one_line(string options, string cause) => (await RunAsync(["backtest", .. options.Split(' ')])).AssertRefused(cause);
}
