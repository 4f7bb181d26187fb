using static System.FormattableString;

namespace SimilarityForecast.Data;

/// <summary>How far apart a series' dates are. It prints as a phrase, such as "monthly" or "every 15 minutes".</summary>
public sealed record Frequency
{
    private const long Day = TimeSpan.TicksPerDay, Year = 52 * 7 * Day;

    private Frequency(int months, long ticks, OpenTimes? open = null) => (Months, Ticks, Open) = (months, ticks, open);

    /// <summary>Every hour.</summary>
    public static Frequency Hourly { get; } = OfTicks(TimeSpan.TicksPerHour);

    /// <summary>Every day.</summary>
    public static Frequency Daily { get; } = OfTicks(TimeSpan.TicksPerDay);

    /// <summary>Monday to Friday. Holidays are not known, so they count as absent dates.</summary>
    public static Frequency BusinessDaily { get; } = Of(new OpenTimes(Day, [0, 1, 2, 3, 4]));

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
    /// for minutes and hours, and in a minute for seconds. It is 1 where the steps do not divide that cycle. With opening hours it is
    /// one open day, or the week if the days differ in length.
    /// </summary>
    public int Period => this switch
    {
        { Months: > 0 } => StepsIn(12, Months),
        { Open: { } open } => Ticks < Day && open.PerDay is int day and > 1 ? day : open.Slots.Length,
        { Ticks: Day } => 7,
        { Ticks: > Day } => StepsIn(Year, Ticks),
        { Ticks: >= TimeSpan.TicksPerMinute } => StepsIn(Day, Ticks),
        { Ticks: >= TimeSpan.TicksPerSecond } => StepsIn(TimeSpan.TicksPerMinute, Ticks),
        _ => 1,
    };

    /// <summary>The steps in a week; null unless they are a day or shorter, and divide it.</summary>
    internal long? StepsInWeek => (long?)Open?.Slots.Length ?? (Ticks > 0 && Day % Ticks == 0 ? 7 * Day / Ticks : null);

    /// <summary>The step in calendar months, or 0 for a step of fixed length.</summary>
    internal int Months { get; }

    internal long Ticks { get; }

    /// <summary>The times of the week that have values; null if all do.</summary>
    internal OpenTimes? Open { get; }

    /// <summary>The frequency as a phrase.</summary>
    public override string ToString() => this switch
    {
        { Months: 1 } => "monthly",
        { Months: 3 } => "quarterly",
        { Months: 12 } => "yearly",
        { Months: > 0 } => Months % 12 == 0 ? Every(Months / 12, "year") : Every(Months, "month"),
        { Open: not null } => this == BusinessDaily ? "business days" : $"{OfTicks(Ticks)}{Open}",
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

    internal static Frequency Of(OpenTimes open) => new(0, open.Step, open.Slots.Length * open.Step == 7 * Day ? null : open);

    private static int StepsIn(long cycle, long step) => cycle % step == 0 ? (int)(cycle / step) : 1;

    private static string Every(double count, string unit) => count == 1 ? $"every {unit}" : Invariant($"every {count} {unit}s");
}
