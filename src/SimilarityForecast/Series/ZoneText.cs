namespace SimilarityForecast;

/// <summary>A zone as text. One of the system's goes by its id, so that a stored series follows later changes of its rules.</summary>
internal static class ZoneText
{
    public static string? Of(TimeZoneInfo? zone) => zone is null ? null : IsOfSystem(zone) ? zone.Id : zone.ToSerializedString();

    public static TimeZoneInfo? Parse(string? text) =>
        text is null ? null : text.EndsWith(';') ? TimeZoneInfo.FromSerializedString(text) : TimeZoneInfo.FindSystemTimeZoneById(text);

    private static bool IsOfSystem(TimeZoneInfo zone) =>
        TimeZoneInfo.TryFindSystemTimeZoneById(zone.Id, out TimeZoneInfo? known) && known.HasSameRules(zone);
}
