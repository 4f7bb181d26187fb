namespace Forecaster.Tests;

public sealed class SimilarTests : Workspace
{
    /// <summary>The first four values come again from index 6, ten times as large, and at the end, raised by 100.</summary>
    private static readonly double[] Values = [1, 5, 2, 3, 9, 8, 10, 50, 20, 30, 7, 6, 5, 101, 105, 102, 103.5];

    private string Days => Write(["day,sales", .. Daily(Values.Length, t => Values[t])]);

    [Fact]
    public async Task With_no_arguments_the_latest_year_of_the_example_is_searched_for()
    {
        Run run = (await RunAsync("similar")).Succeeded();
        Assert.Contains("1960-01-01 to 1960-12-01", run.Output);
        Assert.Equal(5, (await CsvAsync("similar")).Cells("from").Count(date => date.EndsWith("-01-01", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("--from 2024-01-07 --to 2024-01-10")]
    [InlineData("--from 2024-01-07T00:00 --length 4")]
    [InlineData("--to 2024-01-10 --length 4")]
    public async Task A_chosen_stretch_gets_its_like_from_before_and_after(string stretch)
    {
        Csv csv = await CsvAsync(["similar", Days, "--count", "2", "--horizon", "2", .. stretch.Split(' ')]);
        Assert.Equal(["question", "rank", "series", "from", "to", "distance", "next_1", "next_2"], csv.Header);
        Assert.Equal(["2024-01-01", "2024-01-14"], csv.Cells("from"));
        Assert.Equal(["2024-01-04", "2024-01-17"], csv.Cells("to"));
        Assert.Equal(0, csv.Numbers("distance")[0]);
        Assert.Equal(["8", ""], csv.Cells("next_2"));
    }

    [Fact]
    public async Task A_year_or_a_day_stands_for_all_of_it()
    {
        Assert.Contains("1955-01-01 to 1955-12-01", (await RunAsync("similar", "--from", "1955", "--to", "1955")).Succeeded().Output);
        string hours = Write(
            ["time,load", .. Enumerable.Range(0, 96).Select(t => $"{new DateTime(2024, 1, 1).AddHours(t):s},{t * t % 17}")]);
        Run run = await RunAsync("similar", hours, "--zone", "Europe/Berlin", "--from", "2024-01-02", "--to", "2024-01-02");
        Assert.Contains("2024-01-02T00:00:00+01:00 to 2024-01-02T23:00:00+01:00", run.Succeeded().Output);
    }

    [Fact]
    public async Task Without_dates_a_stretch_is_chosen_by_index()
    {
        string file = Write(Values.Select(value => FormattableString.Invariant($"{value}")));
        Assert.Equal(["6"], (await CsvAsync("similar", file, "--from", "0", "--to", "3", "--count", "1")).Cells("from"));
    }

    [Fact]
    public async Task A_pool_is_searched_for_given_values_or_a_stretch_and_its_names_stay_text()
    {
        string file = Write(
            ["day,a,=b<i>", .. Daily(Values.Length, t => FormattableString.Invariant($"{(t < 4 ? Values[t] : t)},{Values[t]}"))]);
        Csv given = await CsvAsync("similar", file, "--pool", "--like", "1,5,2,3.5", "--count", "1", "--report", PathOf("report.html"));
        Assert.Equal(("'=b<i>", "2024-01-14"), (given.Cells("series").Single(), given.Cells("from").Single()));
        string report = File.ReadAllText(PathOf("report.html"));
        Assert.Contains("Given values", report);
        Assert.DoesNotContain("<i>", report);

        Csv chosen = await CsvAsync("similar", file, "--pool", "--fill", "Zero", "--from", "2024-01-01", "--length", "4", "--count", "2");
        Assert.Equal(["'=b<i>", "'=b<i>"], chosen.Cells("series"));
        Assert.Equal(["2024-01-07", "2024-01-01"], chosen.Cells("from"));
    }

    [Fact]
    public async Task A_distance_is_corrected_only_by_a_named_estimate()
    {
        double[] usual = (await CsvAsync("similar")).Numbers("distance");
        Assert.Equal(usual, (await CsvAsync("similar", "--estimate", "SquaredDifference")).Numbers("distance"));
        Assert.True((await CsvAsync("similar", "--distance", "Euclidean")).Numbers("distance")[0] < usual[0]);
    }

    [Fact]
    public async Task A_stretch_with_a_gap_is_refused_unless_it_is_filled()
    {
        string file = Write(["day,sales", .. Daily(30, t => t == 27 ? "" : t * t % 11)]);
        (await RunAsync("similar", file)).AssertRefused("gap at index 27, 2024-01-28; choose another with --from or --to, or give --fill");
        Assert.NotEmpty((await CsvAsync("similar", file, "--fill", "Linear")).Cells("from"));
    }

    [Theory]
    [InlineData("--from 1900", "from 1949-01-01 to 1960-12-01")]
    [InlineData("--to 9999", "from 1949-01-01 to 1960-12-01")]
    [InlineData("--from soon", "a date such as")]
    [InlineData("--from 1960-06", "there are only 7")]
    [InlineData("--to 1949-03", "there are only 3")]
    [InlineData("--from 1955 --to 1954", "take in 0")]
    [InlineData("--from 1955 --to 1956 --length 3", "leave out one")]
    [InlineData("--length 100001", "from 2 to 100000")]
    [InlineData("--count 0", "from 1 to 10000")]
    [InlineData("--horizon 0", "horizon is 0")]
    [InlineData("--like 1", "lists 1")]
    [InlineData("--like 1,NaN", "'NaN'")]
    [InlineData("--like 1,2 --to 1955", "either it or --to")]
    [InlineData("--window 3", "--window is not a setting of similar")]
    [InlineData("--holidays DE", "--holidays is not a setting of similar")]
    public async Task Bad_arguments_are_refused_in_one_line(string arguments, string cause) =>
        (await RunAsync(["similar", .. arguments.Split(' ')])).AssertRefused(cause);
}
