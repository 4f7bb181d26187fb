using System.Globalization;
using SimilarityForecast.Complexity;
using SimilarityForecast.Distances;
using SimilarityForecast.Ensembles;

namespace Forecaster.Tests;

public sealed class ForecastTests : Workspace
{
    public static TheoryData<string> Predictors => [.. Enum.GetNames<Settings.PredictorKind>()];

    [Fact]
    public async Task No_arguments_forecast_the_credited_example_a_year_ahead()
    {
        Run run = (await RunAsync()).Succeeded();

        Assert.Contains("Box and Jenkins", run.Error);
        Assert.Contains("Passengers: 144 values, monthly, 1949-01 to 1960-12; period 12 (from the dates); no gaps to fill.", run.Error);
        Assert.Equal(12, run.Output.Split('\n').Count(line => line.StartsWith("1961-", StringComparison.Ordinal)));
        Assert.All(["AutoKnn", "Lower 80%", "Upper 95%", "Neighbors", "Members"], text => Assert.Contains(text, run.Output));
    }

    [Theory]
    [InlineData("--window 12 --neighbors 3", 459.330196, 443.314712, 508.870718)]
    [InlineData("--neighbors 3", 459.330196, 443.314712, 508.870718)]
    [InlineData("--neighbors 3 --rescaling plain", 462.848204, 440.619924, 522.527899)]
    [InlineData("--neighbors 3 --predictor knn-tsp", 394, 383.333333, 405.333333)]
    [InlineData("--neighbors 3 --predictor GlobalKnn", 413.333333, 409, 423.666667)]
    [InlineData("--predictor seasonal-naive", 417, 391, 419)]
    public async Task The_example_gives_the_known_values(string options, double first, double second, double third)
    {
        Csv csv = await CsvAsync([.. options.Split(' '), "--horizon", "3"]);
        Assert.Equal([first, second, third], csv.Numbers("forecast"));
    }

    [Fact]
    public async Task The_neighbors_are_named_by_their_dates()
    {
        // The windows start at 84, 108 and 60.
        Run run = await RunAsync("--window", "12", "--neighbors", "3");
        Assert.Matches(@"1961-01 +459\.330 +1956-01, 1958-01, 1954-01", run.Output);
        Assert.Matches(@"1956-01 +1956-12 ", run.Output);
    }

    [Theory]
    [MemberData(nameof(Predictors))]
    public async Task Every_predictor_can_be_named(string name) =>
        Assert.Contains($"forecast by {name}", (await RunAsync("--predictor", name, "--levels", "90")).Succeeded().Output);

    [Theory]
    [InlineData("--distance", typeof(DistanceMeasure))]
    [InlineData("--estimate", typeof(ComplexityEstimate))]
    [InlineData("--ensemble", typeof(EnsembleFunction))]
    public async Task Every_member_of_a_catalog_can_be_named(string option, Type catalog)
    {
        string[] defaults = ["Euclidean", "SquaredDifference", "Mean"];
        foreach (string name in catalog.GetProperties().Select(member => member.Name).Except(defaults))
        {
            Assert.Contains($": {name})", (await RunAsync(option, name.ToLowerInvariant(), "--horizon", "1")).Succeeded().Output);
        }
    }

    [Theory]
    [InlineData("--distance minkowski:0.5", "distance: Minkowski(0.5)")]
    [InlineData("--distance DtwWithBand(2)", "distance: DtwWithBand(2)")]
    [InlineData("--predictor KnnTsp --estimate edges", "Edges")]
    [InlineData("--tune --window 7", "the best of 15 by MSE")]
    [InlineData("--tune --levels 0.9", "Upper 90%")]
    public async Task Settings_reach_the_predictor_in_any_culture(string options, string printed)
    {
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };
        Run run = (await RunAsync(options.Split(' '))).Succeeded();
        Assert.Contains(printed, run.Output);
        Assert.Matches(@"1961-01 +\d{3}\.\d", run.Output);
    }

    [Theory]
    [InlineData("--horizon 0", "horizon is 0")]
    [InlineData("--horizon 2147483647", "1000000")]
    [InlineData("--horizon soon", "--horizon is 'soon', but it must be a whole number")]
    [InlineData("--window 99999999999", "--window is '99999999999', but it must be a whole number of at most 9 digits")]
    [InlineData("--max-bytes 1GB", "--max-bytes is '1GB', but it must be a whole number")]
    [InlineData("backtest --origins 1.5", "--origins is '1.5', but it must be a whole number")]
    [InlineData("--horizon 200000 --predictor naive", "9999")]
    [InlineData("--window 1073741824", "window is 1073741824")]
    [InlineData("--window 100", "at least 201")]
    [InlineData("--neighbors 0", "neighbors is 0")]
    [InlineData("--period 0", "--period is 0")]
    [InlineData("--levels 100", "--levels holds '100'")]
    [InlineData("--predictor arima", "one of AutoKnn, KnnTspi")]
    [InlineData("--predictor naive,drift", "backtest")]
    [InlineData("--predictor theta --window 3", "--window is not a setting of Theta")]
    [InlineData("--window 3 --pool", "--pool is not a setting of KnnTspi")]
    [InlineData("--tune --neighbors 3", "--tune")]
    [InlineData("--distance nearest", "one of Manhattan")]
    [InlineData("--distance minkowski", "Minkowski:P")]
    [InlineData("--distance minkowski:0", "0.05")]
    [InlineData("--distance manhattan:2", "takes no number")]
    [InlineData("--column sales", "the series are Passengers")]
    [InlineData("--encoding morse", "--encoding is 'morse'")]
    [InlineData("--horizn 3", "--horizn is not an option")]
    [InlineData("--levels 90 backtest", "--levels is not an option")]
    [InlineData("--tune --window 2", "--window is 2")]
    [InlineData("--decimal-mark x", "--decimal-mark is x")]
    [InlineData("--origins 3", "--origins is not an option")]
    [InlineData("--covariate price", "--covariate is 'price', but the series are Passengers")]
    [InlineData("--past-covariate passengers", "leave out the one to forecast")]
    [InlineData("--column Passengers --covariate Passengers", "is the series itself")]
    [InlineData("--holidays Atlantis", "--holidays is 'Atlantis'")]
    [InlineData("--zone Europe/Lisboa", "Europe/Lisbon")]
    [InlineData("--zone ../..", "--zone is '../..'")]
    [InlineData("--every fortnight", "--every: 'fortnight' is not a frequency")]
    [InlineData("--aggregate Sum", "--every")]
    [InlineData("--every day --aggregate total", "one of Sum, Mean")]
    [InlineData("--max 1,5", "--max is '1,5'")]
    [InlineData("--min 2 --max 1", "--min is 2")]
    [InlineData("--max 600", "holds 622 on 1960-07-01, which is above --max, 600")]
    [InlineData("--predictor theta --min 0", "--min is not a setting of Theta")]
    [InlineData("--point mode", "one of Median, Mean")]
    [InlineData("-", "Standard input")]
    [InlineData("no-such-file.csv", "There is no file 'no-such-file.csv'")]
    [InlineData(".", "is a folder")]
    public async Task Bad_arguments_get_one_line(string options, string cause) => (await RunAsync(options.Split(' '))).AssertRefused(cause);

    [Fact]
    public async Task The_heaviest_moments_are_named_once_each_and_all_weights_sum_to_one()
    {
        string[] lines = (await RunAsync()).Output.Split(Environment.NewLine);
        string[][] rows = [.. lines.SkipWhile(line => !line.StartsWith("Neighbors", StringComparison.Ordinal)).Skip(2).TakeWhile(line => line.Length > 0)
            .Select(line => line.Split("  ", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))];
        string[] file = [.. new StreamReader(typeof(App).Assembly.GetManifestResourceStream("AirPassengers.csv")!).ReadToEnd().Split('\n')];

        Assert.Equal(5, rows.Take(5).DistinctBy(row => row[0]).Count());
        Assert.All(rows.Take(5), row => Assert.Contains(file, line => line.StartsWith(row[0], StringComparison.Ordinal) && line.EndsWith($",{row[2]}", StringComparison.Ordinal)));
        Assert.Contains(rows, row => row[0] == "Theta, from no moment");
        Assert.Equal(1, rows.Sum(row => double.Parse(row[1], CultureInfo.InvariantCulture)), 0.005);
    }

    [Fact]
    public async Task Bounds_bind_the_forecast_and_its_bands()
    {
        string file = Write(Monthly(40, t => -20 + (3 * t) + Math.Sin(t * t)));
        Csv free = await CsvAsync(file), bound = await CsvAsync(file, "--min", "-25", "--max", "100");
        Assert.InRange(free.Numbers("forecast").Max(), 101, 200);
        Assert.Equal((100, 100), (bound.Numbers("forecast").Max(), bound.Numbers("upper_95").Max()));
    }

    [Fact]
    public async Task The_mean_of_rare_demand_adds_up()
    {
        // 10 are sold on one day in five, so 120 in 60 days.
        var random = new Random(1);
        string file = Write(Daily(600, _ => random.Next(5) == 0 ? 10 : 0));
        Assert.InRange((await CsvAsync(file, "--horizon", "60", "--point", "mean")).Numbers("forecast").Sum(), 80, 160);
    }

    [Fact]
    public async Task Help_names_both_commands_options()
    {
        Assert.Contains("backtest", (await RunAsync("--help")).Succeeded().Output);
        Assert.Contains("--origins", (await RunAsync("backtest", "--help")).Succeeded().Output);
    }
}
