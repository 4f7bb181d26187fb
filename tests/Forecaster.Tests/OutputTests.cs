using System.Text.Json;
using System.Text.RegularExpressions;
using Forecaster.Output;

namespace Forecaster.Tests;

public sealed class OutputTests : Workspace
{
    [Fact]
    public async Task The_CSV_file_has_dates_and_bands()
    {
        Run run = (await RunAsync("--output", PathOf("out.csv"))).Succeeded();
        var csv = new Csv(File.ReadAllText(PathOf("out.csv")));

        Assert.Equal(["series", "date", "forecast", "lower_80", "upper_80", "lower_95", "upper_95"], csv.Header);
        Assert.Equal(["1961-01-01", "1961-12-01"], [csv.Cells("date")[0], csv.Cells("date")[^1]]);
        Assert.Contains("Wrote", run.Error);
        Assert.Contains("1961-12", run.Output);
    }

    [Fact]
    public async Task The_extension_chooses_the_format()
    {
        foreach (string name in new[] { "out.json", "out.jsonl", "out.parquet" })
        {
            (await RunAsync("--predictor", "SeasonalNaive", "--horizon", "3", "--output", PathOf(name))).Succeeded();
        }

        Assert.Equal("1961-02-01", JsonElement.Parse(File.ReadAllText(PathOf("out.json")))[1].GetProperty("date").GetString());
        Assert.Equal(391, JsonElement.Parse(File.ReadAllLines(PathOf("out.jsonl"))[1]).GetProperty("forecast").GetDouble());
        Assert.Equal("PAR1"u8, File.ReadAllBytes(PathOf("out.parquet")).AsSpan(0, 4));
    }

    [Theory]
    [InlineData("--all")]
    [InlineData("--all --pool")]
    [InlineData("--all --output -")]
    [InlineData("backtest --all")]
    [InlineData("--column none")]
    public async Task A_file_cannot_send_control_characters_to_the_terminal(string options)
    {
        string file = Write(["Month,A\u001B[2Jb,C\u009B1m\ad", .. Monthly(40, t => $"{t * t % 7},{(t == 9 ? "\u001B]0;x" : t * t % 11)}")]);
        Run run = await RunAsync([.. options.Split(' '), file]);
        Assert.Contains("[2Jb", run.Output + run.Error);
        Assert.DoesNotContain((run.Output + run.Error).ReplaceLineEndings(""), char.IsControl);
    }

    [Fact]
    public async Task The_console_has_every_step_of_a_long_horizon_and_the_report_says_where_it_stops()
    {
        Run run = (await RunAsync("--predictor", "naive", "--horizon", "3000", "--report", PathOf("out.html"))).Succeeded();
        Assert.Equal(3000, Regex.Count(run.Output, " 432.000"));
        Assert.Contains("the first 2000 of 3000 steps", File.ReadAllText(PathOf("out.html")));
    }

    [Fact]
    public async Task Forecasts_that_no_memory_holds_are_refused_at_once()
    {
        string file = Write(["id,day,sales", .. Enumerable.Range(0, 20_000).SelectMany(id => Daily(2, t => t).Select(line => $"s{id},{line}"))]);
        (await RunAsync(file, "--all", "--horizon", "1000000", "--levels", string.Join(',', Enumerable.Range(1, 99)))).AssertRefused("--horizon 1000000 for 20000 series needs");
    }

    [Theory]
    [InlineData("--all", 8)]
    [InlineData("--tune", 3)]
    [InlineData("backtest", 2)]
    [InlineData("backtest --all", 4)]
    public async Task The_report_stands_alone_and_keeps_names_as_text(string options, int charts)
    {
        string file = Write(["Month,<b>R&D</b>,売上", .. Monthly(60, t => $"{50 + (t * t % 17)},{90 + (t * t * t % 23)}")]);
        (await RunAsync([.. options.Split(' '), file, "--report", PathOf("out.html")])).Succeeded();
        string html = File.ReadAllText(PathOf("out.html"));

        Assert.Contains("<h2>&lt;b&gt;R&amp;D&lt;/b&gt;</h2>", html);
        Assert.DoesNotMatch("<b>|<script|<link|src=|url\\(|href=\"[^#]", html);
        Assert.Equal(charts, Regex.Count(html, "<svg"));
        Assert.Contains("<table>", html);
    }

    [Theory]
    [InlineData(2, 1, 0)]
    [InlineData(5, 1, -3)]
    [InlineData(40, 0, 0)]
    [InlineData(40, 0, 0.1)]
    [InlineData(40, 1e-100, 0)]
    [InlineData(40, 1e100, 0)]
    [InlineData(40, 0.01, 1e12)]
    public async Task Awkward_series_get_a_report(int length, double scale, double offset)
    {
        string file = Write(Monthly(length, t => offset + (scale * (t * t % 7))));
        string[][] runs = length < 10 ? [[], ["backtest"]] : [[], ["backtest"], ["--tune"], ["backtest", "--tune"], ["--predictor", "HybridKnn", "--levels", "50"]];
        foreach (string[] options in runs)
        {
            (await RunAsync([.. options, file, "--report", PathOf("out.html")])).Succeeded();
            Assert.All(Regex.Matches(File.ReadAllText(PathOf("out.html")), "<svg.*?</svg>", RegexOptions.Singleline).DefaultIfEmpty(), chart =>
                Assert.DoesNotMatch("NaN|Infinity", chart!.Value));
        }
    }

    [Fact]
    public async Task Irregular_dates_number_the_steps_and_say_so()
    {
        string file = Write(Enumerable.Range(0, 40).Select(t => FormattableString.Invariant($"{new DateTime(2020, 1, 1).AddDays((20 * t) + (t * t * t % 17)):yyyy-MM-dd},{t % 5}")));
        Run run = (await RunAsync(file, "--report", PathOf("out.html"))).Succeeded();
        Assert.Contains("irregular dates taken as evenly spaced", run.Error);
        Assert.Contains("Step  Forecast", run.Output);
    }

    [Theory]
    [InlineData("--output")]
    [InlineData("--report")]
    public async Task The_input_is_never_overwritten(string option)
    {
        string file = Write(Monthly(30, t => t));
        string before = File.ReadAllText(file);
        List<string> paths = [file, PathOf(Path.Combine(".", "input.csv"))];
        if (!OperatingSystem.IsWindows())
        {
            paths.Add(File.CreateSymbolicLink(PathOf("link.csv"), file).FullName);
            paths.Add(Path.Combine(Directory.CreateSymbolicLink(PathOf("here"), PathOf("")).FullName, "input.csv"));
        }

        foreach (string path in paths)
        {
            (await RunAsync(file, option, path)).AssertRefused("is the input");
            (await RunAsync("backtest", path, option, file)).AssertRefused("is the input");
        }

        Assert.Equal(before, File.ReadAllText(file));
    }

    [Fact]
    public async Task A_refused_run_leaves_the_files_as_they_were()
    {
        string kept = Write(["kept"]);
        (await RunAsync("--output", kept, "--window", "100")).AssertRefused("201");
        (await RunAsync("--output", kept, "--report", kept)).AssertRefused("its own file");
        (await RunAsync("--output", kept, "--report", PathOf("absent/out.html"))).AssertRefused("folder that does not exist");
        Assert.Equal(["kept"], File.ReadAllLines(kept));
    }

    [Fact]
    public void Writing_that_stops_half_way_leaves_both_files_as_they_were()
    {
        string[] paths = [PathOf("out.csv"), PathOf("out.html")];
        Array.ForEach(paths, path => File.WriteAllText(path, "kept"));
        using var cancellation = new CancellationTokenSource();
        foreach (Action stop in new Action[] { () => throw new IOException("No space left on device"), cancellation.Cancel })
        {
            var outcome = new Outcome("Title", [], writer => { writer.Write(new string('x', 100_000)); stop(); }) { Notes = [], Warnings = [], Failures = [] };
            var terminal = new Terminal(TextWriter.Null, TextWriter.Null, onScreen: false, TimeSpan.Zero);

            Assert.NotNull(Record.Exception(() => new Destination(paths[0], paths[1]).Deliver(outcome, terminal, cancellation.Token)));
            Assert.Equal(["kept", "kept"], Directory.GetFiles(PathOf("")).Select(File.ReadAllText));
        }
    }

    [Fact]
    public void Tuning_one_series_reports_its_progress()
    {
        var (input, predictors) = (new Input.InputOptions(() => Stream.Null), new Settings.PredictorOptions());
        var command = new Commands.ForecastCommand(input, predictors);
        var root = new System.CommandLine.RootCommand { input.File };
        Array.ForEach([.. input.All, .. input.Reading.All, .. predictors.All, .. command.Options], root.Add);
        var shares = new Shares();
        command.Run(root.Parse("--tune"), shares, CancellationToken.None);

        Assert.InRange(shares.Distinct().Count(share => share is > 0 and < 1), 3, 100);
        Assert.Equal(shares.Order(), shares);
    }

    [Fact]
    public void Long_work_shows_its_progress_among_the_messages()
    {
        using StringWriter output = new();
        using var error = new Watcher("Working: 50%");
        bool seen = new Terminal(output, error, onScreen: false, TimeSpan.Zero).WithProgress("Working", progress =>
        {
            progress.Report(0.5);
            return error.Seen.Task.Wait(TimeSpan.FromMinutes(1));
        }, CancellationToken.None);

        Assert.True(seen);
        Assert.Equal("", output.ToString());
    }

    [Fact]
    public async Task Cancelling_writes_nothing()
    {
        Run run = await RunAsync(TimeSpan.Zero, ["--output", PathOf("out.csv")], new CancellationToken(canceled: true));
        Assert.Equal((130, "", "Cancelled."), (run.ExitCode, run.Output, run.Error.Trim()));
        Assert.False(File.Exists(PathOf("out.csv")));
    }

    private sealed class Shares : List<double>, IProgress<double>
    {
        public void Report(double value) => Add(value);
    }

    private sealed class Watcher(string awaited) : StringWriter(formatProvider: null)
    {
        public TaskCompletionSource Seen { get; } = new();

        public override void WriteLine(string? value)
        {
            if (value == awaited)
            {
                Seen.TrySetResult();
            }
        }
    }
}
