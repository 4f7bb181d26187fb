using System.CommandLine;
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
    public async Task Without_a_fill_the_default_forecast_is_handed_the_gaps()
    {
        string file = Write(["Month,Sales", .. Monthly(30, t => t == 20 ? "NA" : t * t)]);
        Assert.Contains("1 gap filled from earlier values", (await RunAsync(file)).Succeeded().Output);
        Assert.All(
            [await RunAsync(file, "--fill", "linear"), await RunAsync(file, "--predictor", "Theta"), await RunAsync("backtest", file)],
            run => Assert.Matches("(?s)^(?!.*earlier values).*1 gap filled by L", run.Error + run.Output));
    }

    [Fact]
    public async Task A_dash_reads_standard_input()
    {
        byte[] input = File.ReadAllBytes(Write(["Month,Sales", .. Monthly(20, t => 2 * t)]));
        Run run = await RunAsync(Timeout.InfiniteTimeSpan, ["-", "--predictor", "drift", "--horizon", "1", "-o", "-"], CancellationToken.None, input);
        Assert.Equal(["series,date,forecast", "Sales,2001-09-01,40"], run.Succeeded().Output.TrimEnd().Split(Environment.NewLine));
        Assert.Contains("Sales: 20 values", (await RunAsync(Timeout.InfiniteTimeSpan, ["backtest", "-"], CancellationToken.None, input)).Succeeded().Error);
    }

    [Theory]
    [InlineData("sum", 12)]
    [InlineData("mean", 6)]
    [InlineData("count", 2)]
    public async Task A_log_of_events_is_aggregated(string rule, double last)
    {
        string file = Write(["Day,Paid", .. Daily(20, _ => 5), .. Daily(20, _ => 7)]);
        Csv csv = await CsvAsync(file, "--every", "day", "--aggregate", rule, "--predictor", "naive", "--horizon", "1");
        Assert.Equal(("2024-01-21", last), (csv.Cells("date").Single(), csv.Numbers("forecast").Single()));
        (await RunAsync(file)).AssertRefused("--every");
    }

    [Fact]
    public async Task In_a_zone_the_dates_skip_the_hour_that_the_clock_skips()
    {
        // The last row is at midnight before New York's clocks went forward in 2024.
        string file = Write(Enumerable.Range(0, 121).Select(t => FormattableString.Invariant($"{new DateTime(2024, 3, 5).AddHours(t):yyyy-MM-dd HH:mm},{t % 24}")));
        string[] options = [file, "--zone", "america/new_york", "--horizon", "3"];
        Csv csv = await CsvAsync(options);

        Assert.Equal(["2024-03-10T01:00:00-05:00", "2024-03-10T03:00:00-04:00", "2024-03-10T04:00:00-04:00"], csv.Cells("date"));
        Assert.Equal([1, 3, 4], csv.Numbers("forecast"));
        Assert.Contains("2024-03-10 03:00-04:00", (await RunAsync(options)).Output);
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

    [Fact]
    public async Task The_default_series_is_no_id_and_no_constant()
    {
        string file = Write(["Day,Order ID,Channel,Amount", .. Daily(20, t => $"{5000 + (t * t)},2,{t % 4}")]);

        Assert.Equal(["Amount"], (await CsvAsync(file, "--predictor", "Naive", "--horizon", "1")).Cells("series"));
    }

    [Fact]
    public async Task Holidays_are_added_and_removed_from_files()
    {
        File.WriteAllText(PathOf("add.csv"), "date,name\n2024-10-01,Fair\n2024-12-25,Yule\n");
        File.WriteAllText(PathOf("remove.csv"), "2024-10-03\n2024-12-25\n");
        var options = new HolidayOptions();
        var reading = new ReadingOptions();
        var command = new RootCommand();
        options.All.Concat(reading.All).ToList().ForEach(command.Add);

        HolidayCalendar[] calendars = options.Read(
            command.Parse(["--holidays", "DE", "--add-holidays", PathOf("add.csv"), "--remove-holidays", PathOf("remove.csv")]), reading);
        HolidayCalendar all = new Inputs([], calendars).AddTo(new TimeSeries("v", [1], [new DateTime(2024, 1, 1)])).Holidays;

        DateTime[] days = [new(2024, 10, 1), new(2024, 10, 3), new(2024, 12, 25), new(2024, 3, 29)];
        Assert.Equal(["Fair", null, "Yule", "Good Friday"], days.Select(all.NameOf));
        (await RunAsync("--remove-holidays", PathOf("remove.csv"))).AssertRefused("name one with --holidays");
        (await RunAsync("--add-holidays", PathOf("none.csv"))).AssertRefused("--add-holidays: there is no file");
        (await RunAsync("--holidays", "CN")).AssertRefused("list them in a file for --add-holidays");
    }
}
