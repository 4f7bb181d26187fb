using System.Globalization;

namespace Studies.Tests;

public sealed class TasksTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    /// <summary>Twenty days that rise by 2, with a gap before the last window and one in it.</summary>
    public TasksTests()
    {
        string[] figures = [.. ((string[])["naive", "statistical", "chronos2", "best", "released"]).SelectMany(method => (string[])[$"{method}_mase", $"{method}_loss"])];
        _sandbox.Write(
            "data/tasks/index.csv",
            $"task,benchmark,horizon,windows,step,period,mase_period,loss,known,past,{string.Join(',', figures)}",
            "line,some,3,2,3,,1,SQL,price,,2,4,1,1,1,3,1,1,4,1");
        WriteSeries();
    }

    private void WriteSeries(params string[] moreRows)
    {
        using var file = new StreamWriter(new System.IO.Compression.GZipStream(File.Create(_sandbox.PathOf("data/tasks/line.csv.gz")), System.IO.Compression.CompressionMode.Compress));
        file.WriteLine("id,timestamp,target,price");
        for (int day = 1; day <= 20; day++)
        {
            file.WriteLine($"a,2024-01-{day:00},{(day is 17 or 19 ? "" : 2 * day)},{day % 2}");
        }

        Array.ForEach(moreRows, file.WriteLine);
    }

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public async Task Windows_are_scored_without_their_gaps_and_published_figures_are_divided_by_the_naive_ones()
    {
        (int exitCode, _, string error) = await _sandbox.RunAsync("tasks", _sandbox.Data);

        // Repeating the last known value is off by 1 and 2 steps in the first window, and by 2 and 4 in the second. A line is continued exactly.
        Assert.True(exitCode == 0, error);
        Assert.Equal("2.250", _sandbox.Cell("tasks/mase.csv", "line", "Seasonal naive"));
        Assert.Equal("0.000", _sandbox.Cell("tasks/mase.csv", "line", "AutoKnn"));
        Assert.Equal("0.500", _sandbox.Cell("tasks/summary.csv", "Chronos-2", "MASE"));
        Assert.Equal("0.750", _sandbox.Cell("tasks/summary.csv", "Chronos-2", "Quantile loss with covariates"));
    }

    [Fact]
    public async Task Each_task_is_set_over_the_last_release()
    {
        WriteSeries([.. Enumerable.Range(1, 20).Select(day => $"b,2024-01-{day:00},{day * day % 23},0")]);

        Assert.Equal(0, (await _sandbox.RunAsync("tasks", _sandbox.Data)).ExitCode);
        Assert.Equal(4, Mase("Last release"));
        Assert.True(Mase("AutoKnn") > 0.1);
        Assert.Equal(Mase("AutoKnn") / 4, Mase("Over the last release"), tolerance: 0.001);

        double Mase(string column) => double.Parse(_sandbox.Cell("tasks/mase.csv", "line", column), CultureInfo.InvariantCulture);
    }

    [Fact]
    public async Task A_series_with_no_value_before_a_window_is_left_out_of_it()
    {
        WriteSeries("b,2024-01-19,5,0", "b,2024-01-20,7,1");

        Assert.Equal(0, (await _sandbox.RunAsync("tasks", _sandbox.Data)).ExitCode);
        Assert.Equal("2", _sandbox.Cell("tasks/bands.csv", "line", "Forecasts"));
    }

    [Fact]
    public async Task A_part_that_a_task_does_not_have_gets_no_figure()
    {
        Assert.Equal(0, (await _sandbox.RunAsync("tasks-parts", _sandbox.Data)).ExitCode);
        Assert.Equal("", _sandbox.Cell("tasks-parts/parts.csv", "line", "Pool"));
        Assert.NotEqual("1.00", _sandbox.Cell("tasks-parts/parts.csv", "line", "Ridge"));
    }

    [Fact]
    public async Task A_rival_gets_no_test_value_and_one_that_is_not_installed_is_left_out()
    {
        (int exitCode, string output, _) = await _sandbox.RunAsync("tasks-rivals", _sandbox.Data, "--rscript", "no-such-program", "--python", "no-such-program");

        Assert.Equal(0, exitCode);
        Assert.Contains("Prophet is left out of line", output);
        Assert.Equal(["2024-01-14T00:00:00,28,0", "2024-01-15T00:00:00,,1"], File.ReadAllLines(_sandbox.PathOf("out/tasks-rivals/case0.csv"))[14..16]);
    }

    [Fact]
    public async Task An_unknown_task_is_refused_with_the_choices() =>
        Assert.Contains("the tasks are line", (await _sandbox.RunAsync("tasks", _sandbox.Data, "--tasks", "curve")).LastError);
}
