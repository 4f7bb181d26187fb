using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Json;

/// <summary>Writes and reads the plain classes of this folder under a user's options, such as a naming policy.</summary>
internal static class JsonForm
{
    private static readonly ConditionalWeakTable<JsonSerializerOptions, JsonSerializerOptions> Adapted = [];

    public static void Write<TForm>(Utf8JsonWriter writer, TForm form, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, form, TypeInfo<TForm>(options));

    /// <summary>Reads a form and builds what it stands for. Whatever is wrong with it is a <see cref="JsonException"/>.</summary>
    public static T Read<TForm, T>(ref Utf8JsonReader reader, JsonSerializerOptions options, Func<TForm, T> build)
        where TForm : class
    {
        try
        {
            return build(Needed(JsonSerializer.Deserialize(ref reader, TypeInfo<TForm>(options)), "It"));
        }
        catch (Exception fault) when (fault is JsonException or ArgumentException)
        {
            throw new JsonException($"The JSON is not a {typeof(T).Name}: {Checks.Reason(fault)}", fault);
        }
    }

    /// <summary>A property that the JSON must have.</summary>
    public static T Needed<T>(T? value, string name)
        where T : class => value ?? throw Missing(name);

    /// <inheritdoc cref="Needed{T}(T, string)"/>
    public static T Needed<T>(T? value, string name)
        where T : struct => value ?? throw Missing(name);

    /// <summary>A list that may be missing, but holds no null.</summary>
    public static T[] Items<T>(T?[]? items, string name)
        where T : class => Array.ConvertAll(items ?? [], item => Needed(item, $"An entry of {name}"));

    /// <summary>Refuses JSON that contradicts itself.</summary>
    public static void Require(bool holds, FormattableString fault)
    {
        if (!holds)
        {
            throw new JsonException($"{FormattableString.Invariant(fault)}.");
        }
    }

    private static JsonException Missing(string name) => new($"{name} is missing or null.");

    private static JsonTypeInfo<T> TypeInfo<T>(JsonSerializerOptions options) =>
        (JsonTypeInfo<T>)Adapted.GetValue(options, Adapt).GetTypeInfo(typeof(T));

    private static JsonSerializerOptions Adapt(JsonSerializerOptions options)
    {
        var adapted = new JsonSerializerOptions(options) { TypeInfoResolver = JsonForms.Default, ReferenceHandler = null };
        adapted.Converters.Add(new GapConverter());
        adapted.MakeReadOnly();
        return adapted;
    }
}

/// <summary>The forms' metadata is generated, so that no reflection is needed under Native AOT.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(SeriesForm))]
[JsonSerializable(typeof(ForecastForm))]
internal sealed partial class JsonForms : JsonSerializerContext;
