using System.Text.Json;
using SimilarityForecast.Data;

namespace Forecaster.Tests;

public class TotalsTests : Workspace
{
    /// <summary>Three items of two brands and two numbered shops, from January to 14 March 2024.</summary>
    private static IEnumerable<string> Sales =>
    [
        "date,item,brand,units,price,shop",
        .. Daily(74, t => $"penne,A,{10 + (t * 7 % 5)},2,1"),
        .. Daily(74, t => $"fusilli,A,{4 + (t * 3 % 4)},3,2"),
        .. Daily(74, t => $"orzo,<B>,{20 + (t % 7)},4,2"),
    ];

    [Fact]
    public async Task Totals_by_month_include_the_days_so_far_and_finish_the_month()
    {
        string file = Write(Daily(74, _ => 10));
        Csv csv = await CsvAsync(file, "--totals", "month");
        Assert.Equal(["2024-03-01"], csv.Cells("date"));
        Assert.Equal([310], csv.Numbers("forecast"));
        double[] months = (await CsvAsync(file, "--totals", "month", "--horizon", "60", "--predictor", "Naive")).Numbers("upper_95");
        Assert.Equal([310, 300], months);
    }

    [Fact]
    public async Task A_long_file_gives_items_groups_and_a_total_that_add_up()
    {
        Csv csv = await CsvAsync(Write(Sales), "--by", "brand", "--by", "shop", "--horizon", "3");
        ILookup<string, double> nodes = csv.Cells("series").Zip(csv.Numbers("forecast")).ToLookup(row => row.First, row => row.Second);
        Assert.Equal(
            ["Total", "brand: A", "brand: <B>", "shop: 1", "shop: 2", "penne: units", "fusilli: units", "orzo: units"],
            nodes.Select(node => node.Key));
        Assert.Equal(nodes["Total"].Last(), nodes["brand: A"].Last() + nodes["brand: <B>"].Last(), 1e-5);
        Assert.Equal(nodes["shop: 2"].First(), nodes["fusilli: units"].First() + nodes["orzo: units"].First(), 1e-5);
        Assert.InRange(nodes["Total"].Average(), 36, 45);
    }

    [Fact]
    public async Task A_hierarchy_by_month_goes_to_every_format()
    {
        string[] arguments =
            [Write(Sales), "--by", "brand", "--column", "units", "--totals", "month", "--report", PathOf("plan.html"), "--output"];
        Run run = (await RunAsync([.. arguments, PathOf("plan.json")])).Succeeded();
        (await RunAsync([.. arguments, PathOf("plan.parquet")])).Succeeded();
        JsonElement[] rows = [.. JsonDocument.Parse(File.ReadAllText(PathOf("plan.json"))).RootElement.EnumerateArray()];
        Assert.Equal(rows[0].GetProperty("forecast").GetDouble(), rows[3..].Sum(row => row.GetProperty("forecast").GetDouble()), 1e-6);
        SeriesFile parquet = SeriesFile.Read(PathOf("plan.parquet"), new() { IdColumns = ["series"] });
        Assert.Equal([rows[1].GetProperty("forecast").GetDouble()], parquet["brand: A: forecast"].Values);
        Assert.Contains("reconciled, monthly totals", run.Output);
        string report = File.ReadAllText(PathOf("plan.html"));
        Assert.Contains("<title>Forecast by brand</title>", report);
        Assert.Contains("brand: &lt;B&gt;", report);
        Assert.DoesNotContain("<B>", report);
    }

    [Fact]
    public async Task A_report_leads_with_sentences_and_has_the_total_and_the_peak()
    {
        Run run = (await RunAsync(Write(Daily(70, t => t % 7 == 5 ? 30 : 10)), "--horizon", "7", "--report", PathOf("r.html")))
            .Succeeded();
        string report = File.ReadAllText(PathOf("r.html"));
        Assert.Contains("The forecast averages 12.86, and is highest on 2024-03-16, at 30. ", report);
        Assert.Contains("the baseline is 12.86; the day of the week adds 17.14.", report);
        Assert.Contains("the total of all 7 steps is 90, and their peak 30.", report);
        Assert.Matches(@"Total +90 +90 ", run.Output);
    }

    [Theory]
    [InlineData("--by size", "--by names 'size', but the columns are")]
    [InlineData("--by units", "'units' is both '10' and '12' for 'penne'")]
    [InlineData("--by brand --all", "would add 'units' to 'price'")]
    [InlineData("--by brand --levels none", "need intervals")]
    [InlineData("--by brand --max 15", "item 'orzo: units' cannot be forecast")]
    [InlineData("--totals fortnight", "--totals: 'fortnight' is not a frequency")]
    [InlineData("--totals hour", "--totals is hourly, but the forecast is daily")]
    [InlineData("--totals year --horizon 9", "9 steps finish no such period")]
    public async Task What_cannot_be_added_up_is_refused(string options, string cause) =>
        (await RunAsync([Write(Sales), .. options.Split(' ')])).AssertRefused(cause);

    [Fact]
    public async Task An_item_without_a_group_and_a_series_without_dates_are_refused()
    {
        (await RunAsync(Write([.. Sales, .. Daily(74, _ => "rice,,1,1,1")]), "--by", "brand")).AssertRefused("empty for 'rice: units'");
        (await RunAsync(Write(["1", "2", "4"]), "--totals", "week")).AssertRefused("--totals needs regular dates");
    }
}
