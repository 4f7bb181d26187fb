using SimilarityForecast.Data;

namespace SimilarityForecast.Fleet.Packing;

/// <summary>A frequency is neither sent nor stored, but found from the dates again.</summary>
internal static class Spacings
{
    public static Spacing? Of(DateTime[] dates, TimeZoneInfo? zone) =>
        SpacingDetector.FirstNotRising(dates) >= 0 ? null : zone is null ? SpacingDetector.Detect(dates) : SpacingDetector.Detect(dates, zone);
}
