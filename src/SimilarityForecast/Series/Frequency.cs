using System.Numerics;
using static System.FormattableString;

namespace SimilarityForecast.Data;

/// <summary>How far apart a series' dates are. It prints as a phrase, such as "monthly" or "every 15 minutes".</summary>
public sealed record Frequency
{
    private const int EveryDay = 0b111_1111;
    private const int MondayToFriday = 0b011_1110;

    private Frequency(int months, long ticks, int weekdays = EveryDay) => (Months, Ticks, Weekdays) = (months, ticks, weekdays);

    /// <summary>Every hour.</summary>
    public static Frequency Hourly { get; } = OfTicks(TimeSpan.TicksPerHour);

    /// <summary>Every day.</summary>
    public static Frequency Daily { get; } = OfTicks(TimeSpan.TicksPerDay);

    /// <summary>Monday to Friday. Holidays are not known, so they count as absent dates.</summary>
    public static Frequency BusinessDaily { get; } = OnWeekdays(MondayToFriday);

    /// <summary>Every seven days.</summary>
    public static Frequency Weekly { get; } = OfTicks(7 * TimeSpan.TicksPerDay);

    /// <summary>Every calendar month.</summary>
    public static Frequency Monthly { get; } = OfMonths(1);

    /// <summary>Every three calendar months.</summary>
    public static Frequency Quarterly { get; } = OfMonths(3);

    /// <summary>Every calendar year.</summary>
    public static Frequency Yearly { get; } = OfMonths(12);

    /// <summary>
    /// The seasonal period that this frequency suggests: the steps in a year for weeks and months, in a week for days, in a day
    /// for minutes and hours, and in a minute for seconds. It is 1 where the steps do not divide that cycle.
    /// </summary>
    public int Period => this switch
    {
        { Months: > 0 } => StepsIn(12, Months),
        { Ticks: TimeSpan.TicksPerDay } => BitOperations.PopCount((uint)Weekdays),
        { Ticks: > TimeSpan.TicksPerDay } => StepsIn(52 * 7 * TimeSpan.TicksPerDay, Ticks),
        { Ticks: >= TimeSpan.TicksPerMinute } => StepsIn(TimeSpan.TicksPerDay, Ticks),
        { Ticks: >= TimeSpan.TicksPerSecond } => StepsIn(TimeSpan.TicksPerMinute, Ticks),
        _ => 1,
    };

    /// <summary>The step in calendar months, or 0 for a step of fixed length.</summary>
    internal int Months { get; }

    internal long Ticks { get; }

    /// <summary>A bit for each <see cref="DayOfWeek"/> that has values.</summary>
    internal int Weekdays { get; }

    internal bool SkipsDays => Weekdays != EveryDay;

    /// <summary>The frequency as a phrase.</summary>
    public override string ToString() => this switch
    {
        { Months: 1 } => "monthly",
        { Months: 3 } => "quarterly",
        { Months: 12 } => "yearly",
        { Months: > 0 } => Months % 12 == 0 ? Every(Months / 12, "year") : Every(Months, "month"),
        { Weekdays: MondayToFriday } => "business days",
        { SkipsDays: true } => $"daily except {string.Join(" and ", Enum.GetValues<DayOfWeek>().Where(day => !Includes(day)))}",
        { Ticks: TimeSpan.TicksPerHour } => "hourly",
        { Ticks: TimeSpan.TicksPerDay } => "daily",
        { Ticks: 7 * TimeSpan.TicksPerDay } => "weekly",
        _ when Ticks % Weekly.Ticks == 0 => Every(Ticks / Weekly.Ticks, "week"),
        _ when Ticks % TimeSpan.TicksPerDay == 0 => Every(Ticks / TimeSpan.TicksPerDay, "day"),
        _ when Ticks % TimeSpan.TicksPerHour == 0 => Every(Ticks / TimeSpan.TicksPerHour, "hour"),
        _ when Ticks % TimeSpan.TicksPerMinute == 0 => Every(Ticks / TimeSpan.TicksPerMinute, "minute"),
        _ => Every((double)Ticks / TimeSpan.TicksPerSecond, "second"),
    };

    internal static Frequency OfMonths(int months) => new(months, 0);

    internal static Frequency OfTicks(long ticks) => new(0, ticks);

    internal static Frequency OnWeekdays(int weekdays) => new(0, TimeSpan.TicksPerDay, weekdays);

    internal bool Includes(DayOfWeek day) => (Weekdays & (1 << (int)day)) != 0;

    private static int StepsIn(long cycle, long step) => cycle % step == 0 ? (int)(cycle / step) : 1;

    private static string Every(double count, string unit) => count == 1 ? $"every {unit}" : Invariant($"every {count} {unit}s");
}
