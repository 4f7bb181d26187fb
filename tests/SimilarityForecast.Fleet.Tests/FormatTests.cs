using System.Text.Json;
using System.Text.Json.Nodes;
using SimilarityForecast.Fleet.Storage;

namespace SimilarityForecast.Fleet.Tests;

[Collection(nameof(SharedCluster))]
public class FormatTests(SharedCluster cluster)
{
    [Fact]
    public async Task A_series_stored_in_format_1_opens_and_goes_on()
    {
        ISeriesGrain meter = cluster.New(out string id);
        cluster.Storage[id].Restore(Fixtures.Format1);
        await OpensAndGoesOn(meter, Fixtures.Series(id));
    }

    [Theory]
    [InlineData("written in format 2")]
    [InlineData("moved from format 1")]
    public async Task A_series_stored_in_format_2_opens_and_goes_on(string id)
    {
        cluster.Storage[id].Restore(Fixtures.Format2(id));
        await OpensAndGoesOn(cluster.Client.GetGrain<ISeriesGrain>(id), Fixtures.Series(id));
    }

    [Fact]
    public void Keys_differ_in_small_letters_and_digits_which_no_provider_folds_or_reads_as_a_number()
    {
        string[] ids = ["17", "017", "A1", "a1", "a1 ", "store/1", "store_1", "{0}", "a\nb", "\0", "é", "e\u0301", new('ü', 200)];
        SeriesKeys[] series = Array.ConvertAll(ids, id => new SeriesKeys(id));
        RecordKey[] keys = [.. series.SelectMany(one => (RecordKey[])[one.Head, one.Part(-1), one.Part(long.MinValue)])];

        Assert.All(keys, key => Assert.Matches("^s[0-9a-f]{32}-[0-9a-z]+ s[0-9a-f]{32}$", $"{key.Grain.Key} {key.State}"));
        Assert.Equal(keys.Length, keys.DistinctBy(key => key.Grain).Count());

        // Cosmos DB partitions by the state's name.
        Assert.Equal(ids.Length, keys.DistinctBy(key => key.State).Count());
    }

    [Fact]
    public async Task A_head_under_the_key_of_another_series_is_refused()
    {
        ISeriesGrain owner = cluster.New(out string ownerId), meter = cluster.New(out string id);
        await owner.AppendHours(0, 3);
        cluster.Storage[id].Put($"forecast-series/{new SeriesKeys(id).Head.Name}", cluster.Storage[ownerId].Texts.Single().Value);

        await Refused<InvalidDataException>(meter.Read, id, $"belongs to the series '{ownerId}'");
        await Refused<InvalidDataException>(meter.Delete, id);
    }

    [Theory]
    [InlineData("a flipped bit", "is damaged")]
    [InlineData("cut short", "is damaged")]
    [InlineData("no content", "is damaged")]
    [InlineData("another record", "is damaged")]
    [InlineData("a newer format", "is of format 3, and this release reads format 2")]
    [InlineData("missing", "is missing")]
    [InlineData("not JSON", "failed to read")]
    public async Task A_record_that_cannot_be_read_is_reported_and_left_as_it_is(string harm, string report)
    {
        ISeriesGrain meter = cluster.New(out string id);
        await meter.AppendHours(0, 2100);
        TestStorage.Shelf shelf = cluster.Storage[id];
        Dictionary<string, string> sound = shelf.Texts;
        foreach (string key in sound.Keys.Where(key => harm != "missing" || !key.EndsWith("head", StringComparison.Ordinal)))
        {
            await Cluster.Sleep(meter);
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

    private async Task OpensAndGoesOn(ISeriesGrain meter, TimeSeries expected)
    {
        Same.Series(expected, await meter.Read());
        await meter.Append(Utc(Hours(810, 200)), Readings(0, 200));
        await Cluster.Sleep(meter);
        AssertValues([.. expected.Values, .. Readings(0, 200)], (await meter.Read()).Values);
        await meter.Delete();
        Assert.Empty(cluster.Storage[expected.Name].Records);
    }

    private static string Harm(string text, string harm, string other)
    {
        JsonNode record = JsonNode.Parse(text);
        byte[] data = record["Data"]["$value"].Deserialize<byte[]>();
        data[^1] ^= (byte)(harm == "a flipped bit" ? 1 : 0);
        record["Data"]["$value"] = Convert.ToBase64String(harm == "cut short" ? data[..^8] : data);
        record["Format"] = harm == "a newer format" ? 3 : 2;
        return harm switch { "no content" => "{}", "another record" => other, "not JSON" => text[..20], _ => record.ToJsonString() };
    }
}
