using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using SimilarityForecast.Data.Formats;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Columnar;

/// <summary>What pandas notes in a Parquet file that the format cannot hold: periods, time zones, and an index that is a range.</summary>
internal sealed partial class PandasNote
{
    private readonly Dictionary<string, JsonElement> _columns = [];

    /// <param name="json">The note; null if the file has none.</param>
    public PandasNote(string? json)
    {
        // A table's attributes may hold NaN, which Python writes bare.
        JsonElement note = json is null
            ? default
            : JsonDocument.Parse(JsonText.WithoutBareWords(Encoding.UTF8.GetBytes(json))).RootElement;
        foreach (JsonElement column in Items(note, "columns"))
        {
            _columns[Text(column, "field_name") ?? Text(column, "name") ?? ""] = column;
        }

        if (Items(note, "index_columns") is [var index] && Text(index, "kind") == "range")
        {
            Range = (Text(index, "name"), Field(index, "start").GetInt64(), Field(index, "step").GetInt64());
        }
    }

    /// <summary>The index, if it counts in even steps and so has no column.</summary>
    public (string? Name, long Start, long Step)? Range { get; }

    /// <summary>The zone of a column of instants, or null.</summary>
    public TimeZoneInfo? Zone(string column, ReadContext context)
    {
        if (Text(Field(_columns.GetValueOrDefault(column), "metadata"), "timezone") is not string name || name == "UTC")
        {
            return null;
        }

        if (TimeText.TryParse($"00:00{name}", out _, out int? minutes) && minutes is int offset)
        {
            return offset == 0 ? null : TimeZoneInfo.CreateCustomTimeZone(name, TimeSpan.FromMinutes(offset), name, name);
        }

        if (!TimeZoneInfo.TryFindSystemTimeZoneById(name, out TimeZoneInfo? zone))
        {
            context.Warn(
                0,
                $"This system does not know the zone {ReadContext.Quote(name)}, so the times were read as UTC. Set Zone to give it.");
        }

        return zone;
    }

    /// <summary>The start of each period of a column, by its number from 1970; null if the column holds no periods.</summary>
    public Func<long, object?>? Periods(string column)
    {
        string type = Text(_columns.GetValueOrDefault(column), "numpy_type") ?? "";
        if (Period().Match(type) is not { Success: true } match)
        {
            return null;
        }

        // A week, a quarter or a year may name the day or the month that it ends with.
        string end = match.Groups["end"].Value;
        int monthsEarly = DateWords.Find(end) is (DateWord.MonthName, int month) ? 12 - month : 0;
        int weekday = Math.Max(0, "SUNMONTUEWEDTHUFRISAT".IndexOf(end, StringComparison.Ordinal) / 3);
        return match.Groups["unit"].Value switch
        {
            "Y" or "A" => number => Month((12 * number) - monthsEarly),
            "Q" => number => Month((3 * number) - monthsEarly),
            "M" => number => Month(number),
            "W" => number => After((7 * number) - 10 + weekday, TimeSpan.TicksPerDay),
            "B" => number => After(number + (2 * (long)Math.Floor((number + 3) / 5.0)), TimeSpan.TicksPerDay),
            "D" => number => After(number, TimeSpan.TicksPerDay),
            "h" or "H" => number => After(number, TimeSpan.TicksPerHour),
            "min" or "T" => number => After(number, TimeSpan.TicksPerMinute),
            "s" or "S" => number => After(number, TimeSpan.TicksPerSecond),
            "ms" or "L" => number => After(number, TimeSpan.TicksPerMillisecond),
            "us" or "U" => number => After(number, TimeSpan.TicksPerMicrosecond),
            "ns" or "N" => number => After(number / TimeSpan.NanosecondsPerTick, 1),
            _ => throw new SeriesFileException(
                $"{ReadContext.Quote(column)} is of the type {ReadContext.Quote(type)}, which is not supported; export it as timestamps."),
        };
    }

    private static DateTime? After(long steps, long ticks) => ParquetCells.SinceEpoch((Int128)steps * ticks, DateTimeKind.Unspecified);

    private static DateTime? Month(long number) =>
        number is > -1969 * 12 and < 8000 * 12 ? new DateTime(1970, 1, 1).AddMonths((int)number) : null;

    private static JsonElement Field(JsonElement record, string name) =>
        record.ValueKind == JsonValueKind.Object && record.TryGetProperty(name, out JsonElement value) ? value : default;

    private static string? Text(JsonElement record, string name) =>
        Field(record, name) is { ValueKind: JsonValueKind.String } text ? text.GetString() : null;

    private static JsonElement[] Items(JsonElement record, string name) =>
        Field(record, name) is { ValueKind: JsonValueKind.Array } list ? [.. list.EnumerateArray()] : [];

    [GeneratedRegex(@"^period\[[0-9]*(?<unit>[^-\]]*)-?(?<end>[^\]]*)\]$")]
    private static partial Regex Period();
}
