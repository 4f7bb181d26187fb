using System.Text.Json;
using System.Text.Json.Nodes;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Json;

/// <summary>JSON that System.Text.Json wrote with the release e7fbede, and checks that series and forecasts share.</summary>
internal static class Released
{
    private static readonly string[] Lines = File.ReadAllLines(Path.Combine(AppContext.BaseDirectory, "Json", "released.jsonl"));

    private static readonly string[] Damage = ["null", "-1", "2000000000", "1e300", "\"x\"", "[]", "{}", "[null]", "true"];

    public static string Series => Lines[0];

    public static string SeriesWithGaps => Lines[1];

    public static string Forecast => Lines[2];

    /// <summary>Asserts that JSON has every property of some other, with the same value.</summary>
    public static void AssertKept(JsonNode expected, JsonNode actual)
    {
        if (expected is JsonObject properties)
        {
            Assert.All(properties, property => Assert.True(actual.AsObject().ContainsKey(property.Key), property.Key));
            Assert.All(properties, property => AssertKept(property.Value, actual[property.Key]));
        }
        else if (expected is JsonArray items)
        {
            Assert.Equal(items.Count, actual.AsArray().Count);
            Assert.All(items, (item, index) => AssertKept(item, actual[index]));
        }
        else
        {
            Assert.Equal(expected?.ToJsonString(), actual?.ToJsonString());
        }
    }

    /// <summary>Replaces one random part of a value's JSON at a time. Each is refused, or reads and can be used.</summary>
    public static void AssertDamageIsRefused<T>(T value, Action<T> use)
    {
        string json = JsonSerializer.Serialize(value);
        int refused = 0;
        Check.ForAll(600, random =>
        {
            JsonNode root = JsonNode.Parse(json);
            JsonNode parent = root;
            int index = random.Next(Count(parent));
            while (Count(Child(parent, index)) > 0 && random.Next(4) > 0)
            {
                parent = Child(parent, index);
                index = random.Next(Count(parent));
            }

            JsonNode damage = JsonNode.Parse(Damage[random.Next(Damage.Length)]);
            if (parent is JsonObject properties)
            {
                properties[properties.ElementAt(index).Key] = damage;
            }
            else
            {
                parent[index] = damage;
            }

            try
            {
                use(root.Deserialize<T>());
            }
            catch (JsonException)
            {
                refused++;
            }
        });
        Assert.InRange(refused, 200, 590);

        // On .NET 8, an object's properties have no index.
        static JsonNode Child(JsonNode node, int index) => node is JsonObject properties ? properties.ElementAt(index).Value : node[index];

        static int Count(JsonNode node) => (node as JsonObject)?.Count ?? (node as JsonArray)?.Count ?? 0;
    }
}
