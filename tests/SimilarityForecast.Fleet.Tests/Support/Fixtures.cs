using System.Text.Json.Nodes;

namespace SimilarityForecast.Fleet.Tests.Support;

/// <summary>What each release wrote through Orleans's default serializer. These files are never written again.</summary>
internal static class Fixtures
{
    /// <summary>Two chunks, recent rows over them, rows past a retention, and the leavings of an append that crashed.</summary>
    public static Dictionary<string, string> Format1 => Records(Load("format-1.json"));

    /// <summary>The same series, written anew or moved, with a value and a wrong date that were taken back; and one with labels.</summary>
    public static Dictionary<string, string> Format2(string id) => Records(Load("format-2.json")[id]);

    /// <summary>The series that each of them holds.</summary>
    public static TimeSeries Series(string id)
    {
        int[] hours = [.. Enumerable.Range(10, 800).Where(t => t != 100)];
        double[] values = Array.ConvertAll(hours, t => t switch { 200 => Gap, 300 => -1, _ => t / 4.0 });
        return new TimeSeries(id, values, Utc(Array.ConvertAll(hours, Hour)))
            .WithCovariate("température", [.. hours.Concat([810, 811, 812]).Select(t => t % 24 * 1.5)])
            .WithPastCovariate("visitors", Array.ConvertAll(hours, t => t % 7.0))
            .WithHolidays([(new DateTime(2024, 3, 29), "Good Friday"), (new DateTime(2024, 12, 25), "Christmas")])
            .InZone(Berlin);
    }

    private static JsonNode Load(string name)
    {
        using Stream stream = typeof(Fixtures).Assembly.GetManifestResourceStream(name);
        return JsonNode.Parse(stream);
    }

    private static Dictionary<string, string> Records(JsonNode shelf) =>
        shelf.AsObject().ToDictionary(record => record.Key, record => record.Value.ToJsonString());
}
