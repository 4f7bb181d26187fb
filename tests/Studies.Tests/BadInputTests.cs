using Studies.Frame;

namespace Studies.Tests;

public sealed class BadInputTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData("There is no study 'nope'; use one of predictors", "nope")]
    [InlineData("needs the data folder", "predictors")]
    [InlineData("The data folder no-such-folder does not exist", "predictors", "no-such-folder")]
    [InlineData("--threads is 0", "whigham", "--threads", "0")]
    [InlineData("--threads is 'two', but it must be a whole number", "whigham", "--threads", "two")]
    [InlineData("Sideways", "predictors", "--rescaling", "Sideways")]
    public Task A_bad_command_gets_one_line_with_the_cause(string cause, params string[] args) => FailsWith(cause, args);

    [Theory]
    [InlineData("b.csv, line 3: field 1 is 'x'", "b.csv", "1", "2", "x")]
    [InlineData("b.csv, line 2: field 1 is 'NaN'", "b.csv", "1", "NaN")]
    [InlineData("b.csv, line 2: field 1 is ''", "b.csv", "1", "", "3")]
    [InlineData("b.csv, line 2: it has 2 fields", "b.csv", "1", "2,5")]
    [InlineData("b.csv is empty", "b.csv", "")]
    [InlineData("index.csv, line 3: m is 60, but its file has 2 values", "b.csv", "1", "2")]
    [InlineData("c.csv is missing", "index.csv", "id,file,m,max_p,h", "C,c.csv,60,5,4")]
    [InlineData("line 1: it has no column 'h'", "index.csv", "id,file,m,max_p", "A,a.csv,60,5")]
    [InlineData("line 1: no series follows it", "index.csv", "id,file,m,max_p,h")]
    [InlineData("line 2: the horizon is 60", "index.csv", "id,file,m,max_p,h", "A,a.csv,60,5,60")]
    [InlineData("line 2: field 4 is '0'", "index.csv", "id,file,m,max_p,h", "A,a.csv,60,0,4")]
    public Task A_malformed_file_is_named_with_its_line(string cause, string file, params string[] lines)
    {
        _sandbox.Write($"data/icmc/{file}", lines);
        return FailsWith(cause, "predictors", _sandbox.Data);
    }

    [Theory]
    [InlineData("has no series 'Z'", "Z,Updated,1,2,3,4")]
    [InlineData("the iteration is '1'", "A,1,1,2,3,4")]
    [InlineData("line 1: A needs one forecast of 4 values", "A,Updated,1,2,3")]
    [InlineData("line 2: A needs one forecast", "A,Updated,1,2,3,4", "A,Updated,1,2,3,4")]
    public Task A_rivals_forecasts_must_fit_the_data(string cause, params string[] lines)
    {
        _sandbox.Write("forecasts/ARIMA.csv", lines);
        return FailsWith(cause, "rivals", _sandbox.Data, "--forecasts", _sandbox.PathOf("forecasts"));
    }

    [Theory]
    [InlineData(100, "has 100 values, but the study needs 250")]
    [InlineData(600, "0 of 12 figures are within 0.0005")]
    public Task Other_data_than_Abbas_and_Arifs_fails_their_study(int length, string cause)
    {
        foreach (string name in new[] { "sunspots_yearly_1700-1988", "iowa_electricity_monthly_1971-1979", "american_river_monthly" })
        {
            _sandbox.Write($"data/hybrid/{name}.csv", Sandbox.Numbers(Sandbox.Series(seed: 3, length)));
        }

        return FailsWith(cause, "abbas-arif", _sandbox.Data);
    }

    [Fact]
    public async Task Cancelling_returns_while_the_study_is_still_busy()
    {
        using var source = new CancellationTokenSource();
        var release = new TaskCompletionSource();
        var stuck = new Study("stuck", "Waits until it is released", _ =>
        {
            source.Cancel();
            release.Task.Wait();
            throw new OperationCanceledException();
        });
        (int exitCode, _, string error) = await _sandbox.RunAsync([stuck], ["stuck"], source.Token);
        release.SetResult();
        Assert.Equal((130, "Cancelled."), (exitCode, error));
    }

    private async Task FailsWith(string cause, params string[] args)
    {
        (int exitCode, _, string error) = await _sandbox.RunAsync(args);
        Assert.Equal(1, exitCode);
        Assert.Contains(cause, error);
    }
}
