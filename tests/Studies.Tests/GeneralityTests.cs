using System.Globalization;
using System.Xml.Linq;

namespace Studies.Tests;

public sealed class GeneralityTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public async Task Each_method_of_the_cycles_study_comes_near_the_noise_of_a_plain_cycle()
    {
        WriteCycles(length: 700);

        (int exitCode, _, string error) = await _sandbox.RunAsync("cycles", _sandbox.Data);

        // The noise is uniform with a width of 1, so no forecast has a mean error much under 0.25. A flat line's is 1.25.
        Assert.True(exitCode == 0, error);
        Assert.All(["Tuned KnnTspi", "AutoKnn bare", "With dates"], method => Assert.InRange(Cycles("lorenz", method), 0.2, 0.6));
        double ratio = Cycles("lorenz", "With dates") / Cycles("lorenz", "Tuned KnnTspi");
        Assert.Equal(ratio, Cycles("lorenz", "With dates over tuned"), tolerance: 0.006);
    }

    [Fact]
    public async Task A_cycle_that_is_too_short_is_refused()
    {
        WriteCycles(length: 100);

        Assert.Contains("has 100 values, but the study needs", (await _sandbox.RunAsync("cycles", _sandbox.Data)).LastError);
    }

    [Fact]
    public async Task The_everyday_study_counts_by_kind_draws_the_worst_and_follows_its_seed()
    {
        (int exitCode, _, string error) = await _sandbox.RunAsync("everyday", "--series", "26");

        Assert.True(exitCode == 0, error);
        Assert.Equal("2", _sandbox.Cell("everyday/kinds.csv", "noise", "Series"));
        Assert.Equal("svg", XDocument.Load(_sandbox.PathOf("out/everyday/worst-error-1.svg")).Root.Name.LocalName);
        int overTwice = Enumerable.Range(0, 26).Count(number => Everyday(number) > 2);
        Assert.Equal($"{overTwice}", _sandbox.Cell("everyday/shares.csv", "Over twice the naive error", "Series"));

        double first = Everyday(0);
        await _sandbox.RunAsync("everyday", "--series", "1", "--seed", "1");
        Assert.NotEqual(first, Everyday(0));
    }

    private double Cycles(string series, string column) =>
        double.Parse(_sandbox.Cell("cycles/errors.csv", series, column), CultureInfo.InvariantCulture);

    private double Everyday(int number) =>
        double.Parse(_sandbox.Cell("everyday/series.csv", $"{number}", "Error over naive"), CultureInfo.InvariantCulture);

    private void WriteCycles(int length)
    {
        string[] files =
            ["cycles/mackey_glass", "cycles/lorenz", "cycles/batches", "icmc/55.I_laser", "icmc/15.D_star", "icmc/53.I_ecg-a"];
        foreach ((int seed, string file) in files.Index())
        {
            _sandbox.Write($"data/{file}.csv", Sandbox.Numbers(Sandbox.Series(seed, length)));
        }
    }
}
