using System.Globalization;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Data;

/// <summary>How far apart a series' dates are. It prints as a phrase, such as "monthly" or "every 15 minutes".</summary>
public sealed record Frequency
{
    private const long Day = TimeSpan.TicksPerDay, Year = 52 * 7 * Day, Longest = 36_525 * Day;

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

    /// <summary>The ticks of a step, at the mean length of a month.</summary>
    internal double Length => Ticks + (Months * 365.25 / 12 * Day);

    /// <summary>A step of fixed length, such as 15 minutes.</summary>
    /// <param name="step">Longer than zero, and at most a century.</param>
    public static Frequency Of(TimeSpan step) =>
        step.Ticks is > 0 and <= Longest ? OfTicks(step.Ticks) : throw Guard.OutOfRange(nameof(step), step, "longer than zero, and at most a century");

    /// <summary>Reads a unit with or without a count: "day", "weekly", "15 minutes", "15min", "6h", "business day", "every 2 months".</summary>
    /// <param name="text">The phrase, in any case.</param>
    /// <exception cref="FormatException">It is no frequency; the message lists the units.</exception>
    public static Frequency Parse(string text)
    {
        string phrase = string.Concat(Guard.NotNull(text, "a phrase such as \"day\"").Where(c => c is not (' ' or '_'))).ToLowerInvariant();
        phrase = phrase.StartsWith("every", StringComparison.Ordinal) ? phrase["every".Length..] : phrase;
        int digits = phrase.TakeWhile(char.IsAsciiDigit).Count();
        int count = digits == 0 ? 1 : int.TryParse(phrase.AsSpan(0, digits), CultureInfo.InvariantCulture, out int number) ? number : 0;
        Frequency? unit = phrase[digits..] switch
        {
            "s" or "sec" or "second" or "seconds" => OfTicks(TimeSpan.TicksPerSecond),
            "min" or "mins" or "minute" or "minutes" => OfTicks(TimeSpan.TicksPerMinute),
            "h" or "hour" or "hours" or "hourly" => Hourly,
            "d" or "day" or "days" or "daily" => Daily,
            "businessday" or "businessdays" or "business-day" or "businessdaily" or "weekday" or "weekdays" when count == 1 => BusinessDaily,
            "w" or "week" or "weeks" or "weekly" => Weekly,
            "mo" or "month" or "months" or "monthly" => Monthly,
            "q" or "quarter" or "quarters" or "quarterly" => Quarterly,
            "y" or "year" or "years" or "yearly" => Yearly,
            _ => null,
        };
        return unit is not null && count > 0 && count * unit.Length <= Longest
            ? new(count * unit.Months, count * unit.Ticks, unit.Open)
            : throw new FormatException($"'{text}' is not a frequency; use second, minute, hour, day, business day, week, month, quarter or year, or a count of them such as 15min, up to a century.");
    }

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
