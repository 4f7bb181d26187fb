using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using SimilarityForecast.Data;
using SimilarityForecast.Json;

namespace SimilarityForecast;

/// <summary>Writes and reads a <see cref="TimeSeries"/>. It needs no set-up, and is public for generated serializers.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TimeSeriesJsonConverter : JsonConverter<TimeSeries>
{
    /// <inheritdoc/>
    public override TimeSeries Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        JsonForm.Read(ref reader, options, (SeriesForm form) => form.ToSeries());

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, TimeSeries value, JsonSerializerOptions options) =>
        JsonForm.Write(writer, SeriesForm.Of(value), options);
}

/// <summary>Writes and reads a <see cref="Forecast"/>. It needs no set-up, and is public for generated serializers.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ForecastJsonConverter : JsonConverter<Forecast>
{
    /// <inheritdoc/>
    public override Forecast Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        JsonForm.Read(ref reader, options, (ForecastForm form) => form.ToForecast());

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, Forecast value, JsonSerializerOptions options) =>
        JsonForm.Write(writer, ForecastForm.Of(value), options);
}
