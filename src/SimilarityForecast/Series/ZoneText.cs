namespace SimilarityForecast;

/// <summary>A zone as text. One of the system's goes by its id, so that a stored series follows later changes of its rules.</summary>
internal static class ZoneText
{
    public static string? Of(TimeZoneInfo? zone) => zone is null ? null : IsOfSystem(zone) ? zone.Id : zone.ToSerializedString();

    public static TimeZoneInfo? Parse(string? text) =>
        text is null ? null : text.EndsWith(';') ? TimeZoneInfo.FromSerializedString(text) : TimeZoneInfo.FindSystemTimeZoneById(text);

    /// <summary>Whether two texts name one zone, as its Windows id and its IANA id do, or two names with the same rules.</summary>
    public static bool AreSame(string? one, string? other) => one is not null && other is not null
        && (IsWindowsId(one, other) || IsWindowsId(other, one) || Parse(one)!.HasSameRules(Parse(other)!));

    private static bool IsWindowsId(string id, string ianaId) =>
        TimeZoneInfo.TryConvertIanaIdToWindowsId(ianaId, out string? own) && own == id;

    private static bool IsOfSystem(TimeZoneInfo zone) =>
        TimeZoneInfo.TryFindSystemTimeZoneById(zone.Id, out TimeZoneInfo? known) && known.HasSameRules(zone);
}
