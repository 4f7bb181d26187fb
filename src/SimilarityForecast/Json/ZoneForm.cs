using System.Runtime.Serialization;
using System.Text.Json;
using System.Text.Json.Serialization;
using static SimilarityForecast.Json.JsonForm;

namespace SimilarityForecast.Json;

/// <summary>A <see cref="TimeZoneInfo"/> in JSON: its public properties, and the rules of one that is not the system's.</summary>
internal sealed class ZoneForm
{
    public string? Id { get; set; }

    public bool? HasIanaId { get; set; }

    public string? DisplayName { get; set; }

    public string? StandardName { get; set; }

    public string? DaylightName { get; set; }

    public TimeSpan? BaseUtcOffset { get; set; }

    public bool? SupportsDaylightSavingTime { get; set; }

    /// <summary>What <see cref="ZoneText"/> gives. An earlier release wrote none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Rules { get; set; }

    public static ZoneForm? Of(TimeZoneInfo? zone) => zone is null ? null : new()
    {
        Id = zone.Id,
        HasIanaId = zone.HasIanaId,
        DisplayName = zone.DisplayName,
        StandardName = zone.StandardName,
        DaylightName = zone.DaylightName,
        BaseUtcOffset = zone.BaseUtcOffset,
        SupportsDaylightSavingTime = zone.SupportsDaylightSavingTime,
        Rules = ZoneText.Of(zone),
    };

    public static TimeZoneInfo Parse(string text)
    {
        try
        {
            return ZoneText.Parse(text)!;
        }
        catch (Exception fault) when (fault is TimeZoneNotFoundException or InvalidTimeZoneException or SerializationException
            or System.Security.SecurityException or IOException)
        {
            throw new JsonException($"The zone '{text}' is not known here; use an id such as Europe/Berlin.", fault);
        }
    }

    /// <summary>The zone; null for a user's own with summer time, whose rules an earlier release left out.</summary>
    public TimeZoneInfo? ToZone()
    {
        string id = Needed(Id, "The zone's Id");
        if (Rules is null && BaseUtcOffset is TimeSpan offset && !TimeZoneInfo.TryFindSystemTimeZoneById(id, out _))
        {
            return SupportsDaylightSavingTime == true ? null : TimeZoneInfo.CreateCustomTimeZone(id, offset, DisplayName, StandardName);
        }

        TimeZoneInfo zone = Parse(Rules ?? id);
        Require(Rules is null || zone.Id == id, $"The zone's Id is '{id}', but its Rules are those of '{zone.Id}'; leave the Rules out");
        return zone;
    }
}
