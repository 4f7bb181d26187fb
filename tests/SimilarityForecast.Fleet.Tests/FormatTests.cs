using System.Text.Json;
using System.Text.Json.Nodes;

namespace SimilarityForecast.Fleet.Tests;

[Collection(nameof(SharedCluster))]
public class FormatTests(SharedCluster cluster)
{
    /// <summary>
    /// format-1.json is what the first release wrote through Orleans's default serializer, and is never written again. It has two chunks, recent rows
    /// over them, rows past a retention, and the leavings of an append that crashed.
    /// </summary>
    [Fact]
    public async Task A_series_stored_in_format_1_opens_and_goes_on()
    {
        using Stream stream = typeof(FormatTests).Assembly.GetManifestResourceStream("format-1.json");
        ISeriesGrain meter = cluster.New(out string id);
        cluster.Storage[id].Restore(JsonNode.Parse(stream).AsObject().ToDictionary(record => record.Key, record => record.Value.ToJsonString()));

        int[] hours = [.. Enumerable.Range(10, 800).Where(t => t != 100)];
        TimeSeries expected = new TimeSeries(id, Array.ConvertAll(hours, t => t switch { 200 => Gap, 300 => -1, _ => t / 4.0 }), Utc(Array.ConvertAll(hours, Hour)))
            .WithCovariate("température", [.. hours.Concat([810, 811, 812]).Select(t => t % 24 * 1.5)])
            .WithPastCovariate("visitors", Array.ConvertAll(hours, t => t % 7.0))
            .WithHolidays([(new DateTime(2024, 3, 29), "Good Friday"), (new DateTime(2024, 12, 25), "Christmas")])
            .InZone(Berlin);
        Same.Series(expected, await meter.Read());

        await meter.Append(Utc(Hours(810, 200)), Readings(0, 200));
        AssertValues([.. expected.Values, .. Readings(0, 200)], (await meter.Read()).Values);
        await meter.Delete();
        Assert.Empty(cluster.Storage[id].Records);
    }

    [Theory]
    [InlineData("a flipped bit", "is damaged")]
    [InlineData("cut short", "is damaged")]
    [InlineData("no content", "is damaged")]
    [InlineData("another record", "is damaged")]
    [InlineData("a newer format", "is of format 2, and this release reads format 1")]
    [InlineData("missing", "is missing")]
    [InlineData("not JSON", "failed to read")]
    public async Task A_record_that_cannot_be_read_is_reported_and_left_as_it_is(string harm, string report)
    {
        ISeriesGrain source = cluster.New(out string sourceId);
        await source.AppendHours(0, 2100);
        Dictionary<string, string> sound = cluster.Storage[sourceId].Texts;
        foreach (string key in sound.Keys.Where(key => harm != "missing" || !key.EndsWith("head", StringComparison.Ordinal)))
        {
            ISeriesGrain meter = cluster.New(out string id);
            TestStorage.Shelf shelf = cluster.Storage[id];
            shelf.Restore(sound);
            shelf.Records.Remove(key);
            if (harm != "missing")
            {
                shelf.Put(key, Harm(sound[key], harm, sound.First(other => other.Key != key).Value));
            }

            var records = shelf.Records.ToArray();
            foreach (Func<Task> call in (Func<Task>[])[meter.Read, () => meter.Predict(1), () => meter.Append(Hours(0, 2200), new double[2200], correct: true), meter.Delete])
            {
                await (harm == "not JSON" ? Refused<IOException>(call, id, report) : Refused<InvalidDataException>(call, id, key.Split('/')[1], report));
            }

            Assert.Equal(records, shelf.Records);
            shelf.Restore(sound);
            AssertHolds(Hourly(0, 2100), await meter.Read());
        }
    }

    [Fact]
    public async Task A_head_that_a_newer_release_wrote_meanwhile_is_not_overwritten()
    {
        ISeriesGrain meter = cluster.New(out string id);
        await meter.AppendHours(0, 3);
        (string key, string text) = Assert.Single(cluster.Storage[id].Texts);
        cluster.Storage[id].Put(key, text = Harm(text, "a newer format", null));

        await Refused<InvalidDataException>(() => meter.AppendHours(3, 1), "upgrade");
        Assert.Equal(text, cluster.Storage[id].Texts[key]);
    }

    private static string Harm(string text, string harm, string other)
    {
        JsonNode record = JsonNode.Parse(text);
        byte[] data = record["Data"]["$value"].Deserialize<byte[]>();
        data[^1] ^= (byte)(harm == "a flipped bit" ? 1 : 0);
        record["Data"]["$value"] = Convert.ToBase64String(harm == "cut short" ? data[..^8] : data);
        record["Format"] = harm == "a newer format" ? 2 : 1;
        return harm switch { "no content" => "{}", "another record" => other, "not JSON" => text[..20], _ => record.ToJsonString() };
    }
}
