using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using SimilarityForecast.Baselines;
using SimilarityForecast.Data;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Json;

public class SeriesJsonTests
{
    private const double Gap = double.NaN;

    private static readonly JsonSerializerOptions WithNaN = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    private static readonly TimeSeries Sales = new TimeSeries("sales", [1, Gap, 3, 4], [.. Dated.Days(5).Where(day => day.Day != 7)])
        .WithCovariate(Dated.Daily([5, 6, 7, 8, 9, 10, 11], "price"))
        .WithPastCategory("weather", ["sun", "rain", null, "sun"])
        .WithHolidays([(Dated.Start, "Opening"), (Dated.Start.AddYears(9), "Jubilee")])
        .InZone(Clock.Berlin);

    private static readonly Dictionary<string, TimeSeries> Kinds = new()
    {
        ["all"] = Sales,
        ["empty"] = new("", []),
        ["no dates"] = new TimeSeries("s", [Gap, 0.1, 1e-300]).WithCovariate("price", [1, 2, Gap, 4]),
        ["irregular"] = new("s", [1, 2, 3, 4], [.. new[] { 0, 0.13, 7.9, 31.4 }.Select(Dated.Start.AddDays)]),
        ["month ends"] = new("s", [1, 2, 3], [new(2021, 1, 31), new(2021, 2, 28), new(2021, 4, 30)]),
        ["one resampled date"] = Dated.Daily(new double[7]).Resample(Frequency.Weekly),
        ["opening hours"] = TimeSeries.From(
            "s", Dated.Hourly(new double[400]).Timestamps.Where(hour => hour.Hour is > 8 and < 17), hour => hour, hour => hour.Hour),
        ["autumn"] = new TimeSeries("s", Generated.Noise(9), Clock.Around(Clock.Autumn, 60, before: 5, count: 9)).InZone(Clock.Berlin),
        ["own zone"] = Dated.Daily([1, 2, 3])
            .InZone(TimeZoneInfo.CreateCustomTimeZone("Plant", TimeSpan.FromMinutes(90), "Plant", "Plant")),
    };

    public static TheoryData<string> Names => [.. Kinds.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_series_comes_back_whole(string kind)
    {
        TimeSeries series = Kinds[kind];
        foreach (JsonSerializerOptions options in new[] { JsonSerializerOptions.Default, JsonSerializerOptions.Web })
        {
            string json = JsonSerializer.Serialize(series, options);
            TimeSeries back = JsonSerializer.Deserialize<TimeSeries>(json, options);

            Clock.AssertSame(series, back);
            Assert.Equal(series.Spacing, back.Spacing);
            Assert.Equal(json, JsonSerializer.Serialize(back, options));
        }
    }

    [Fact]
    public void Holidays_and_the_entries_of_absent_dates_come_back()
    {
        TimeSeries back = JsonSerializer.Deserialize<TimeSeries>(JsonSerializer.Serialize(Sales));

        Assert.Equal(["Opening", null, "Jubilee"], new[] { 0, 1, 9 }.Select(year => back.Holidays.NameOf(Dated.Start.AddYears(year))));
        Assert.Equal([5, 6, 7, 8, 9, 10, 11], new Naive().Fit(back).Series().Covariates[0].Values);
    }

    [Fact]
    public void A_gap_is_null_unless_the_options_allow_NaN()
    {
        Assert.Contains("\"values\":[1,null,3,4]", JsonSerializer.Serialize(Sales, JsonSerializerOptions.Web));
        Assert.Contains("\"Values\":[1,\"NaN\",3,4]", JsonSerializer.Serialize(Sales, WithNaN));
    }

    [Fact]
    public void A_generated_serializer_needs_no_set_up()
    {
        string json = JsonSerializer.Serialize(Sales, UsersContext.Default.TimeSeries);

        Assert.StartsWith("{\"name\":\"sales\"", json);
        Clock.AssertSame(Sales, JsonSerializer.Deserialize(json, UsersContext.Default.TimeSeries));
    }

    [Fact]
    public void What_the_release_wrote_still_reads_and_its_properties_stay()
    {
        TimeSeries sales = JsonSerializer.Deserialize<TimeSeries>(Released.Series);
        TimeSeries gaps = JsonSerializer.Deserialize<TimeSeries>(Released.SeriesWithGaps, JsonSerializerOptions.Web);

        Assert.Equal((Frequency.Daily, "Europe/Berlin", 23), (sales.Frequency, sales.Zone.Id, sales.Covariates[0].Values[13]));
        Assert.Contains("WithHolidays", Assert.Single(sales.Warnings));
        Assert.Equal([1, Gap, 3], gaps.Values);

        JsonObject written = JsonNode.Parse(Released.Series).AsObject();
        written.Remove("Warnings");
        Released.AssertKept(written, JsonSerializer.SerializeToNode(sales.WithHolidays([Dated.Start])));
    }

    [Theory]
    [InlineData("Values", "null", "Values is missing")]
    [InlineData("Values", "[1,null,3]", "4 dates")]
    [InlineData("Values", "[1,null,3,\"many\"]", "'many'")]
    [InlineData("Values", "[1,null,3,\"Infinity\"]", "index 3")]
    [InlineData("Gaps", "[2]", "Gaps lists other indexes")]
    [InlineData("AbsentDates", "[]", "AbsentDates lists 0")]
    [InlineData("Period", "12", "Period is 12")]
    [InlineData("Frequency", "{\"Months\":1}", "monthly, but Timestamps")]
    [InlineData("Frequency", "{\"Step\":\"00:00:00.0000001\"}", "but Timestamps")]
    [InlineData("Frequency", "{\"Step\":\"1.00:00:00\",\"Open\":[9]}", "Open")]
    [InlineData("Zone", "{\"Id\":\"Europe/Atlantis\"}", "'Europe/Atlantis' is not known")]
    [InlineData("Zone", "{\"Id\":\"UTC\",\"Rules\":\"Europe/Berlin\"}", "'UTC', but its Rules")]
    [InlineData("Holidays", "{\"Days\":[{}]}", "Date is missing")]
    [InlineData("Covariates", "[null]", "An entry of Covariates")]
    [InlineData("Covariates", "[{\"Name\":\"a\",\"IsKnownAhead\":false,\"Values\":[1]}]", "'a' has 1 entries")]
    [InlineData("Covariates", "[{\"Name\":\"a\",\"IsKnownAhead\":true,\"Values\":[1],\"Categories\":[\"x\"]}]", "'a' holds a code")]
    public void JSON_that_contradicts_itself_is_refused(string property, string value, string cause)
    {
        JsonNode json = JsonSerializer.SerializeToNode(Sales);
        json[property] = JsonNode.Parse(value);

        Assert.Contains(cause, Assert.Throws<JsonException>(() => json.Deserialize<TimeSeries>()).Message);
    }

    [Fact]
    public void Damaged_JSON_is_refused_or_gives_a_series_that_works() => Released.AssertDamageIsRefused(Sales, series =>
    {
        _ = series.ToString();
        Assert.True(Record.Exception(() => new Naive().Predict(series, 1)) is null or ArgumentException);
    });
}

[JsonSourceGenerationOptions(JsonSerializerDefaults.Web)]
[JsonSerializable(typeof(TimeSeries))]
[JsonSerializable(typeof(Forecast))]
internal sealed partial class UsersContext : JsonSerializerContext;
