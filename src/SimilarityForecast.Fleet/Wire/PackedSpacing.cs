using SimilarityForecast.Data;

namespace SimilarityForecast.Fleet.Wire;

/// <summary>The <see cref="Spacing"/> of an excerpt, whose few dates would not show it.</summary>
[GenerateSerializer]
[Immutable]
[Alias("forecast-spacing")]
internal sealed record PackedSpacing(int Months, long Ticks, int[]? OpenSlots, int DayOfMonth, TimeSpan TimeOfDay)
{
    public static PackedSpacing? Of(Spacing? spacing) => spacing?.Frequency is { } frequency
        ? new(frequency.Months, frequency.Ticks, frequency.Open?.Slots, spacing.DayOfMonth, spacing.TimeOfDay)
        : null;

    public Spacing Unpack(TimeZoneInfo? zone)
    {
        Frequency frequency = Months > 0 ? Frequency.OfMonths(Months)
            : OpenSlots is null ? Frequency.OfTicks(Ticks)
            : Frequency.Of(new OpenTimes(Ticks, OpenSlots));
        return new(frequency, DayOfMonth) { Zone = zone, TimeOfDay = TimeOfDay };
    }
}
