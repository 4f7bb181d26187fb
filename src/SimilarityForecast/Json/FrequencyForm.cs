using System.Text.Json.Serialization;
using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using static SimilarityForecast.Json.JsonForm;

namespace SimilarityForecast.Json;

/// <summary>A series' steps in JSON. They are stated, since a few dates may not show them.</summary>
/// <remarks>An earlier release wrote the period alone.</remarks>
internal sealed class FrequencyForm
{
    private const int MostMonths = 1200;

    /// <summary>The numbers just outside a month's days stand for its first and last business day.</summary>
    private const int LatestDay = 32;

    /// <summary>As in detection, one date in this many may lie off the steps.</summary>
    private const int DatesPerMiss = 10;

    public int? Period { get; set; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TimeSpan? Step { get; set; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Months { get; set; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? DayOfMonth { get; set; }

    /// <summary>The steps of the week that are open, from 0 at the start of Monday; null if all are.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int[]? Open { get; set; }

    /// <summary>The local time of day of one of the dates; null unless the steps follow the clock of the series' zone.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TimeSpan? LocalTime { get; set; }

    public static FrequencyForm? Of(Spacing? spacing) => spacing is not { Frequency: var frequency } ? null : new()
    {
        Period = frequency.Period,
        Step = frequency.Months > 0 ? null : TimeSpan.FromTicks(frequency.Ticks),
        Months = frequency.Months > 0 ? frequency.Months : null,
        DayOfMonth = frequency.Months > 0 ? spacing.DayOfMonth : null,
        Open = frequency.Open?.Slots,
        LocalTime = spacing.Zone is null ? null : spacing.TimeOfDay,
    };

    /// <summary>The steps, if some dates keep to them; null if none are stated.</summary>
    public Spacing? ToSpacing(TimeZoneInfo? zone, DateTime[] dates)
    {
        if (Step is null && Months is null)
        {
            return null;
        }

        Require(Step is null || Months is null, $"Frequency has both a Step and Months; give one of them");
        Require(LocalTime is null || zone is not null, $"Frequency has a LocalTime, but the series has no Zone");
        Guard.InRange(LocalTime?.TotalHours ?? 0, 0, 24, "LocalTime, in hours,");
        Frequency frequency = Months is int months ? Frequency.OfMonths(Guard.InRange(months, 1, MostMonths, nameof(Months))) : OfStep();
        var spacing = new Spacing(frequency, Guard.InRange(DayOfMonth ?? 1, 0, LatestDay, nameof(DayOfMonth)))
        {
            Zone = LocalTime is null ? null : zone,
            TimeOfDay = LocalTime ?? default,
        };
        Require(Fits(spacing, dates), $"Frequency is {frequency}, but Timestamps does not keep to that; mend it, or leave it out");
        return spacing;
    }

    private static bool Fits(Spacing spacing, DateTime[] dates)
    {
        if (spacing.CountAbsent(dates) > Limits.Length)
        {
            return false;
        }

        int misses = 0;
        for (int i = 1; i < dates.Length; i++)
        {
            long steps = spacing.Steps(dates[i - 1], dates[i]);
            if (steps < 1)
            {
                return false;
            }

            misses += steps <= Limits.Horizon && AppendRules.Demand(spacing, dates[i - 1], dates[i], steps) is not null ? 1 : 0;
        }

        return misses <= dates.Length / DatesPerMiss;
    }

    private Frequency OfStep()
    {
        Frequency frequency = Frequency.Of(Step!.Value);
        if (Open is null)
        {
            return frequency;
        }

        bool isRising = Open.Zip(Open.Skip(1)).All(pair => pair.First < pair.Second);
        Require(
            frequency.StepsInWeek is <= int.MaxValue and long slots && isRising && Open is [>= 0, ..] && Open[^1] < slots,
            $"Frequency's Open must list steps of a week in rising order, and its Step must divide a day");
        return Frequency.Of(new OpenTimes(frequency.Ticks, Open));
    }
}
