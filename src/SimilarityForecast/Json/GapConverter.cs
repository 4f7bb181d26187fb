using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace SimilarityForecast.Json;

/// <summary>JSON has no NaN, so a gap is null, or "NaN" where the options allow that. Both are read.</summary>
internal sealed class GapConverter : JsonConverter<double>
{
    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.String)
        {
            return reader.TokenType == JsonTokenType.Null ? double.NaN : reader.GetDouble();
        }

        string text = reader.GetString()!;
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : throw new JsonException($"'{text}' stands where a number belongs, or null for a gap.");
    }

    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
    {
        if (double.IsNaN(value) && !options.NumberHandling.HasFlag(JsonNumberHandling.AllowNamedFloatingPointLiterals))
        {
            writer.WriteNullValue();
        }
        else if (!double.IsFinite(value) || options.NumberHandling.HasFlag(JsonNumberHandling.WriteAsString))
        {
            writer.WriteStringValue(value.ToString(CultureInfo.InvariantCulture));
        }
        else
        {
            writer.WriteNumberValue(value);
        }
    }
}
