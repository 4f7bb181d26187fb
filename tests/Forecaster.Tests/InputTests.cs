using Forecaster.Input;
using SimilarityForecast.Data;

namespace Forecaster.Tests;

public sealed class InputTests : Workspace
{
    [Fact]
    public async Task A_column_of_numbers_gets_its_period_detected_and_its_steps_numbered()
    {
        string file = Write(Enumerable.Range(0, 40).Select(t => $"{"1239"[t % 4]}"));
        Csv csv = await CsvAsync(file, "--horizon", "4");
        Run run = await RunAsync(file, "--predictor", "KnnTspi");

        Assert.Equal([1, 2, 3, 9], csv.Numbers("forecast"));
        Assert.Equal([1, 2, 3, 4], csv.Numbers("step"));
        Assert.Contains("no dates; period 4 (detected)", run.Error);
        Assert.Contains("window: 4", run.Output);
    }

    [Theory]
    [InlineData("", "Close")]
    [InlineData("--column open", "Open")]
    [InlineData("--column Volume --column Open", "Volume Open")]
    [InlineData("--all", "Open Close Volume")]
    [InlineData("--all --pool", "Open Close Volume")]
    public async Task The_chosen_columns_are_forecast(string options, string names)
    {
        string file = Write(["Date,Open,Close,Volume", .. Monthly(30, t => $"{t},{100 + t},{200 + t}")]);
        Csv csv = await CsvAsync([file, "--horizon", "1", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        Assert.Equal(names.Split(' '), csv.Cells("series"));
        Assert.Equal(names.Split(' ').Select(name => name switch { "Open" => 30.0, "Close" => 130, _ => 230 }), csv.Numbers("forecast"));
        Assert.All(csv.Cells("date"), date => Assert.Equal("2002-07-01", date));
    }

    [Theory]
    [InlineData("linear", "Linear", 50)]
    [InlineData("last-value", "LastValue", 40)]
    [InlineData("season-earlier", "SeasonEarlier", 20)]
    [InlineData("zero", "Zero", 0)]
    public async Task Gaps_are_filled_as_asked_and_that_is_said(string fill, string said, double value)
    {
        string file = Write(["Month,Sales", .. Monthly(7, t => t is 4 or 6 ? "NA" : 10 * (t + 1))]);
        Run run = await RunAsync(file, "--fill", fill, "--predictor", "SeasonalNaive", "--period", "3", "--horizon", "3", "--output", "-");

        Assert.Equal([40, value, 60], new Csv(run.Succeeded().Output).Numbers("forecast"));
        Assert.Contains($"Sales: 5 values, monthly, 2000-01 to 2000-06; period 3 (as given); 1 gap filled by {said}, 1 gap at the ends dropped.", run.Error);
    }

    [Fact]
    public async Task An_ambiguous_file_names_the_option_that_settles_it()
    {
        string file = Write(["Date,Sales", .. Enumerable.Range(2010, 8).Select(year => $"1/2/{year},{year}")]);
        (await RunAsync(file)).AssertRefused("--date-order");
        Assert.Equal("2018-02-01", (await CsvAsync(file, "--date-order", "day-first")).Cells("date")[0]);
        Assert.Equal("2018-01-02", (await CsvAsync(file, "--date-order", "month-first")).Cells("date")[0]);
    }

    [Fact]
    public async Task Repeated_dates_are_settled_by_their_option()
    {
        string file = Write(["Date,Paid", .. Monthly(9, t => t), "2000-09-01,100"]);
        (await RunAsync(file)).AssertRefused("--repeated-dates");
        Assert.Equal(108, (await CsvAsync(file, "--repeated-dates", "sum", "--predictor", "naive", "--horizon", "1")).Numbers("forecast").Single());
    }

    [Fact]
    public void Every_option_of_the_reader_is_on_the_command_line() =>
        Assert.All(typeof(SeriesFileOptions).GetProperties(), property =>
            Assert.Matches($"^Set --[a-z-]+ for '{property.Name}'$", new ReadingOptions().Reword($"Set {property.Name} for '{property.Name}'")));

    [Fact]
    public async Task A_series_that_fails_does_not_stop_the_others()
    {
        string file = Write(["Month,Young,Old", .. Monthly(20, t => $"{(t < 16 ? "" : t)},{t}")]);
        Run run = await RunAsync(file, "--all", "--window", "4", "--horizon", "1", "--output", "-");

        Assert.Equal(1, run.ExitCode);
        Assert.Equal(["Old"], new Csv(run.Output).Cells("series"));
        Assert.Contains("Failed on Young: series has 4 values", run.Error);
    }

    [Theory]
    [InlineData("")]
    [InlineData("only\nwords\nhere")]
    [InlineData("\0\u0001\u0002\0\u0003")]
    public async Task A_file_without_values_gets_one_line(string text) => (await RunAsync(Write([text]))).AssertRefused("input.csv");

    [Fact]
    public async Task One_value_is_enough() => Assert.Equal(7, (await CsvAsync(Write(["7"]), "--horizon", "1")).Numbers("forecast").Single());
}
