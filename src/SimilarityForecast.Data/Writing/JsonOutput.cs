using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace SimilarityForecast.Data.Writing;

/// <summary>Writes forecasts as JSON records, one to a line, in an array or bare.</summary>
internal static class JsonOutput
{
    public static void Write(Stream stream, ForecastRows rows, bool inArray)
    {
        var pending = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(pending);
        bool first = true;
        pending.Write(inArray ? "[\n"u8 : []);
        foreach (ForecastRows.Row row in rows.All())
        {
            pending.Write(first ? [] : inArray ? ",\n"u8 : "\n"u8);
            first = false;
            WriteRecord(json, rows, row);
            json.Flush();
            json.Reset();
            if (pending.WrittenCount > 1 << 16)
            {
                stream.Write(pending.WrittenSpan);
                pending.ResetWrittenCount();
            }
        }

        pending.Write(inArray ? "\n]\n"u8 : first ? [] : "\n"u8);
        stream.Write(pending.WrittenSpan);
    }

    private static void WriteRecord(Utf8JsonWriter json, ForecastRows rows, ForecastRows.Row row)
    {
        json.WriteStartObject();
        json.WriteString("series", row.Name);
        if (rows.DateText(row) is string date)
        {
            // Names are escaped so that they are safe in a page, but the plus of an offset needs none of that.
            json.WriteString("date", JsonEncodedText.Encode(date, JavaScriptEncoder.UnsafeRelaxedJsonEscaping));
        }

        if (rows.HasSteps)
        {
            json.WriteNumber("step", row.Step);
        }

        for (int column = 0; column < rows.Numbers.Length; column++)
        {
            if (row[column] is double value && double.IsFinite(value))
            {
                json.WriteNumber(rows.Numbers[column], value);
            }
            else
            {
                json.WriteNull(rows.Numbers[column]);
            }
        }

        json.WriteEndObject();
    }
}
