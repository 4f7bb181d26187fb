namespace Studies.Tests;

public sealed class CompetitionTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    /// <summary>The values 1 to 20 with a gap at 10, then a test part of 21, a gap and 23.</summary>
    public CompetitionTests() => _sandbox.Write(
        "data/competitions/tiny.csv", $"S,1,3,{string.Join(',', Enumerable.Range(1, 23).Select(t => t is 10 or 22 ? "NaN" : $"{t}"))}");

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public async Task Gaps_are_filled_in_training_and_not_scored_in_the_test()
    {
        _sandbox.Write("ets/tiny.csv", "S,0.5,21,0,27,20,20,24,22,22,28,20,20,20,30,30,30");

        (int exitCode, _, string error) = await _sandbox.RunAsync("competition", _sandbox.Data, "--sets", "tiny", "--ets", _sandbox.PathOf("ets"));

        // The filled steps 0 and 2 leave the scale at 1. Repeating 20 is off by 1 and 3, and the forecast above by 0 and 4.
        Assert.True(exitCode == 0, error);
        Assert.Equal("2.000", _sandbox.Cell("competition/mase.csv", "tiny", "Seasonal naive"));
        Assert.Equal("2.000", _sandbox.Cell("competition/mase.csv", "tiny", "ETS"));
        Assert.Equal("500.00", _sandbox.Cell("competition/time.csv", "tiny", "ETS"));
        Assert.Equal("50.0", _sandbox.Cell("competition/coverage.csv", "tiny", "ETS 80"));
        Assert.Equal("100.0", _sandbox.Cell("competition/coverage.csv", "tiny", "ETS 95"));
        Assert.Equal("10.00", _sandbox.Cell("competition/msis.csv", "tiny", "ETS"));
        Assert.Equal(_sandbox.Cell("competition/mase.csv", "tiny", "AutoKnn"), _sandbox.Cell("competition/sources.csv", "tiny", "All"));
    }

    [Fact]
    public async Task Forecasts_of_another_series_are_refused()
    {
        _sandbox.Write("ets/tiny.csv", "T,0.5,21");
        (int exitCode, _, string error) = await _sandbox.RunAsync("competition", _sandbox.Data, "--sets", "tiny", "--ets", _sandbox.PathOf("ets"));
        Assert.Equal(1, exitCode);
        Assert.Contains("line 1: it must be series S", error);
    }

    [Theory]
    [InlineData("20", 0)]
    [InlineData("0", 1)]
    public async Task The_memory_study_needs_a_series(string count, int expected) =>
        Assert.Equal(expected, (await _sandbox.RunAsync("many-memory", "--series", count)).ExitCode);
}
