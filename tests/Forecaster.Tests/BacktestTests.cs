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
    [InlineData("live", 5)]
    public async Task The_errors_are_those_of_arithmetic(string iteration, double naive)
    {
        // On a line that rises by 2, repeating the last value misses by 2, 4, 6 and 8, or by 2 if it is told each value.
        Csv csv = await CsvAsync("backtest", Write(Monthly(40, t => 2 * t)), "--predictor", "naive,drift", "--horizon", "4", "--iteration", iteration);
        Assert.Equal(["Naive", "Drift"], csv.Cells("predictor"));
        Assert.Equal([naive, 0], csv.Numbers("mae"));
    }

    [Fact]
    public async Task Levels_add_columns_after_the_others()
    {
        // The test part is 100, 100, 100, 200 after values of 100 alone, so every quantile is 100.
        string file = Write(Monthly(40, t => t < 39 ? 100 : 200));
        string[] arguments = ["backtest", file, "--predictor", "naive", "--horizon", "4", "--origins", "1"];
        Csv plain = await CsvAsync(arguments);
        Csv csv = await CsvAsync([.. arguments, "--levels", "80,95"]);

        Assert.Equal("predictor,mase,rmse,mae,mape,smape,theil_u,pocid,mcpm,mean_rank,failed", string.Join(",", plain.Header));
        Assert.Equal(
            [.. plain.Header, "wape", "bias", "quantile_loss", "coverage_80", "coverage_95", "total_wape", "total_bias"], csv.Header);
        Assert.Equal([20, -20, 25, 0.75, 0.75], csv.Header[11..16].Select(column => csv.Numbers(column)[0]));
    }

    [Fact]
    public async Task All_series_together_count_by_their_size()
    {
        // The last value is missed by 10 of 20, and by 30 of 980.
        string file = Write(["Month,Small,Large", .. Monthly(30, t => t < 29 ? "10,1010" : "20,980")]);
        string[] arguments = ["backtest", file, "--all", "--predictor", "naive", "--horizon", "1", "--origins", "1"];
        Csv csv = await CsvAsync([.. arguments, "--levels", "80"]);

        Assert.Equal((4, 2), (csv.Numbers("total_wape")[0], csv.Numbers("total_bias")[0]));
        Assert.Equal((50 + (3000 / 980.0)) / 2, csv.Numbers("wape")[0], 5);
        Assert.Matches(@"All 2 series together[^$]*Naive +2 +2 +4 +2\s", (await RunAsync(arguments)).Succeeded().Output);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_pool_is_used_only_as_far_as_the_origin(bool dated)
    {
        async Task<double> Error(int changedFrom, params string[] options)
        {
            double Value(int series, int t) => (series > 0 && t >= changedFrom ? 3 : 1) * (50 + (9 * Math.Sin((t * t * 0.01) + series)));
            string Row(int t) => string.Join(",", Enumerable.Range(0, 6).Select(series => $"{Math.Round(Value(series, t))}"));
            string file = Write(
                dated ? ["Month,A,B,C,D,E,F", .. Monthly(60, Row)] : ["A,B,C,D,E,F", .. Enumerable.Range(0, 60).Select(Row)]);
            string[] arguments = ["backtest", file, "--column", "A", "--predictor", "AutoKnn", "--horizon", "6", "--origins", "1"];
            return (await CsvAsync([.. arguments, .. options])).Numbers("mae")[0];
        }

        double pooled = await Error(60, "--pool");
        Assert.NotEqual(await Error(60), pooled);
        Assert.Equal(pooled, await Error(54, "--pool"));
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
    [InlineData("--levels 120", "--levels holds '120'")]
    [InlineData("--pool --predictor Theta,Naive", "--pool is not a setting of Theta or Naive")]
    [InlineData("--iteration twice", "one of Approximate, Updated")]
    public async Task Bad_arguments_get_one_line(string options, string cause) => (await RunAsync(["backtest", .. options.Split(' ')])).AssertRefused(cause);
}
