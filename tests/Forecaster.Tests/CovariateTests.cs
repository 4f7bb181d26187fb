namespace Forecaster.Tests;

public sealed class CovariateTests : Workspace
{
    [Theory]
    [InlineData("--covariate Price", 5)]
    [InlineData("--covariate price --horizon 2", 2)]
    [InlineData("--covariate Price --fill Linear", 5)]
    [InlineData("--covariate Price --all --pool", 5)]
    [InlineData("--past-covariate Price", 14)]
    public async Task The_rows_after_the_last_value_set_the_horizon(string options, int steps)
    {
        Csv csv = await CsvAsync([Shop(), .. options.Split(' ')]);
        Assert.Equal(Enumerable.Repeat("Sales", steps), csv.Cells("series"));
        Assert.Equal("2024-07-19", csv.Cells("date")[0]);
    }

    [Theory]
    [InlineData("AutoKnn")]
    [InlineData("LearnedKnn")]
    public async Task The_forecast_follows_the_covariate_and_the_report_says_how(string predictor)
    {
        Run run = (await RunAsync(Shop(), "--covariate", "Price", "--predictor", predictor, "--output", "-", "--report", PathOf("out.html"))).Succeeded();
        string html = File.ReadAllText(PathOf("out.html"));

        Assert.Equal(Enumerable.Range(200, 5).Select(day => 100.5 - (4 * Price(day))), new Csv(run.Output).Numbers("forecast"), (a, b) => Math.Abs(a - b) < 3);
        Assert.Matches("Inputs that mattered.*?<tbody><tr><td[^>]*>Price<", html);
        Assert.Matches(
            $@"now and in those episodes.*?>Price</td><td[^>]*>{Enumerable.Range(200, 5).Average(day => Price(day)):G4}<", html);
        Assert.Matches(@"class=""summary"">[^<]*Price, at [\d.]+, adds", html);
        Assert.All(["Linear adjustment", "<title>Neighbors", "<title>Effects", "<title>Covariates"], text => Assert.Contains(text, html));
    }

    [Fact]
    public async Task A_covariate_that_stops_short_is_refused_with_the_dates_that_it_lacks() =>
        (await RunAsync(Shop(), "--covariate", "Price", "--horizon", "7")).AssertRefused("'Price' reaches 5 steps ahead and lacks 2024-07-24, 2024-07-25");

    [Fact]
    public async Task A_predictor_that_cannot_use_an_input_says_so()
    {
        string[] options = [Shop(), "--covariate", "Price", "--holidays", "DE", "--predictor", "Theta"];
        Assert.Contains("without 'Price', the holidays", (await RunAsync(options)).Succeeded().Output);
        Assert.Contains("without 'Price', the holidays", (await RunAsync([.. options, "--output", "-"])).Succeeded().Error);
        Assert.Contains("Theta: without 'Price', the holidays", (await RunAsync(["backtest", .. options])).Succeeded().Output);
    }

    [Theory]
    [InlineData("--all", "north: Sales,south: Sales")]
    [InlineData("--column Sales --pool", "north: Sales,south: Sales")]
    [InlineData("--column south", "south: Sales")]
    public async Task Each_id_takes_its_own_covariate(string options, string names)
    {
        // The price is known for 2 more days in the north, and for 3 in the south.
        string file = Write(["Store,Day,Price,Sales", .. Rows(2).Select(row => $"north,{row}"), .. Rows(3).Select(row => $"south,{row}")]);
        Csv csv = await CsvAsync([file, "--covariate", "Price", .. options.Split(' ')]);
        Assert.Equal(names.Split(',').SelectMany(name => Enumerable.Repeat(name, name[0] == 'n' ? 2 : 3)), csv.Cells("series"));
    }

    [Theory]
    [InlineData("True", "False")]
    [InlineData("yes", "no")]
    [InlineData("1", "")]
    public async Task A_flag_in_words_gives_the_forecast_of_0_and_1(string set, string unset)
    {
        string Shops(string yes, string no) => Write([
            "Store,Day,Sales,Promo",
            .. from store in (string[])["north", "south"]
               from row in Daily(63, t => $"{(t < 60 ? 50 + (t % 3) + (Price(t) > 11 ? 30 : 0) : "")},{(Price(t) > 11 ? yes : no)}")
               select $"{store},{row}"]);

        Csv numbers = await CsvAsync(Shops("1", "0"), "--covariate", "Promo");
        Csv words = await CsvAsync(Shops(set, unset), "--covariate", "Promo");

        Assert.Equal(3, words.Numbers("forecast").Length);
        Assert.Equal(numbers.Numbers("forecast"), words.Numbers("forecast"));
    }

    [Fact]
    public async Task Categories_are_a_covariate_and_free_text_is_refused_by_name()
    {
        string file = Write(["Day,Sales,Ad,Note", .. Daily(62, t => $"{(t < 60 ? 50 + (t % 3) : "")},ad {t % 4},note {t}")]);

        Assert.Equal(2, (await CsvAsync(file, "--covariate", "ad")).Numbers("forecast").Length);
        (await RunAsync(file, "--past-covariate", "Note")).AssertRefused("'Note' has more than 50 different texts");
        (await RunAsync(file, "--column", "Ad")).AssertRefused("Ad: it holds categories");
    }

    private static int Price(int day) => 10 + (int)(5 * Math.Sin(day * day));

    /// <summary>200 days of sales that fall by 4 for each unit of the price, and then the price alone.</summary>
    private static IEnumerable<string> Rows(int ahead) => Daily(200 + ahead, t => $"{Price(t)},{(t < 200 ? 100 - (4 * Price(t)) + (t * t % 3) : "")}");

    private string Shop() => Write(["Day,Price,Sales", .. Rows(5)]);
}
