using System.Text.Json;
using System.Text.Json.Nodes;
using SimilarityForecast.Baselines;
using SimilarityForecast.Data;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Json;

public class ForecastJsonTests
{
    private static readonly double[] Heat = Generated.Noise(200, 2);

    private static readonly TimeSeries Load = new TimeSeries(
        "load",
        [.. Generated.Seasonal(150, period: 24).Select((value, t) => t % 40 == 20 ? double.NaN : value + (9 * Heat[t]))],
        Clock.Around(Clock.Autumn, 60, before: 153, count: 150)).InZone(Clock.Berlin).WithCovariate("heat", Heat);

    private static readonly Forecast Small = new Committee(new KnnTspi(3, 2), new Naive()).WithIntervals(0.8).Predict(Load, 5);

    [Theory]
    [InlineData("auto")]
    [InlineData("counts")]
    [InlineData("later")]
    public void A_forecast_comes_back_with_its_properties_quantiles_and_scenarios(string kind)
    {
        Forecast forecast = kind switch
        {
            "auto" => new AutoKnn().WithIntervals(0.8, 0.95).Predict(Load, 6),
            "counts" => new Theta().WithIntervals(0.9).Predict(Generated.Of(60, t => t * t % 7 % 3), 4),
            _ => new LearnedKnn().WithIntervals(0.8).Fit(Load).PredictAfter(Clock.Autumn.AddHours(5), 3),
        };

        string json = JsonSerializer.Serialize(forecast);
        Forecast back = JsonSerializer.Deserialize<Forecast>(json);

        Assert.Equal(json, JsonSerializer.Serialize(back));
        Assert.Equal(forecast.ToString(), back.ToString());
        Assert.Equal(forecast.Neighbors, back.Neighbors);
        Assert.Equal(forecast.Moments.Select(moment => $"{moment}"), back.Moments.Select(moment => $"{moment}"));
        Assert.Equal(forecast.Quantile(0.99), back.Quantile(0.99));
        Assert.Equal(forecast.Simulate().Paths, back.Simulate().Paths);
        Assert.Equal(Heating(forecast), Heating(back));
        Assert.Equal(back.Moments, back.Explain().Episodes);

        static double[] Heating(Forecast one) => one.Explain().Effects.SingleOrDefault(effect => effect.Name == "heat")?.Values;
    }

    [Fact]
    public void A_forecast_from_paths_keeps_its_bands_and_says_what_it_has_lost()
    {
        Forecast weeks = new Theta(7).WithIntervals(0.8).Predict(Dated.Daily(Dated.Weeks(70)), 14).Resample(Frequency.Weekly);
        string json = JsonSerializer.Serialize(weeks, UsersContext.Default.Forecast);
        Forecast back = JsonSerializer.Deserialize(json, UsersContext.Default.Forecast);

        Assert.Equal(weeks.Quantile(0.3), back.Quantile(0.3));
        Assert.Contains("JSON", Assert.Throws<InvalidOperationException>(() => back.Simulate()).Message);
        Assert.Contains("JSON", Assert.Throws<InvalidOperationException>(() => back.Resample(Frequency.Monthly)).Message);
    }

    [Fact]
    public void What_the_release_wrote_still_reads_and_its_properties_stay()
    {
        Forecast forecast = JsonSerializer.Deserialize<Forecast>(Released.Forecast);

        Assert.Equal(8.692558660547965, forecast.Intervals[0].Upper[1]);
        Released.AssertKept(JsonNode.Parse(Released.Forecast), JsonSerializer.SerializeToNode(forecast));
        Assert.Contains("not its quantiles", Assert.Throws<InvalidOperationException>(() => forecast.Quantile(0.5)).Message);
    }

    [Fact]
    public void A_summary_is_the_dates_values_bands_and_notes()
    {
        TimeSeries zeros = Dated.Daily([.. new double[40], double.NaN, 0]).InZone(Clock.Berlin);
        Forecast forecast = new Naive().WithIntervals(0.8).Predict(zeros, 1);
        string json = JsonSerializer.Serialize(forecast.Summary(), JsonSerializerOptions.Web);

        Assert.Equal(
            """{"timestamps":["2021-02-14T23:00:00Z"],"zone":"Europe/Berlin","values":[0],"intervals":"""
            + """[{"level":0.8,"lower":[0],"upper":[0]}],"notes":["1 gap filled from earlier values"]}""",
            json);
        Assert.Equal(0.8, JsonSerializer.Deserialize<ForecastSummary>(json, JsonSerializerOptions.Web).Intervals[0].Level);
    }

    [Theory]
    [InlineData("Values", "[1]", "Timestamps has 5 entries")]
    [InlineData("Neighbors", "[[]]", "Neighbors has 1 entries")]
    [InlineData("Intervals", "[{\"Level\":80}]", "Level is 80")]
    [InlineData("Intervals", "[{\"Level\":0.8,\"Lower\":[1,1,1,1,3],\"Upper\":[2,2,2,2,2]}]", "above its Upper")]
    [InlineData("Members", "[{\"Name\":\"a\",\"Forecast\":{\"Values\":[1]}}]", "member's Values has 1")]
    [InlineData("Distribution", "{\"Knots\":[1,2]}", "Knots has 2")]
    [InlineData("Zone", "\"Atlantis\"", "'Atlantis' is not known")]
    public void JSON_that_contradicts_itself_is_refused(string property, string value, string cause)
    {
        JsonNode json = JsonSerializer.SerializeToNode(Small);
        json[property] = JsonNode.Parse(value);

        Assert.Contains(cause, Assert.Throws<JsonException>(() => json.Deserialize<Forecast>()).Message);
    }

    [Fact]
    public void Damaged_JSON_is_refused_or_gives_a_forecast_that_works() => Released.AssertDamageIsRefused(Small, forecast =>
    {
        _ = $"{forecast}{forecast.Explain()}{JsonSerializer.Serialize(forecast)}";
        Assert.True(Record.Exception(() => forecast.Simulate()) is null or InvalidOperationException);
    });
}
