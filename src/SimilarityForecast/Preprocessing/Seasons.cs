using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Preprocessing;

/// <summary>The seasons of a series, in steps. Each that it lacks is 0.</summary>
/// <param name="Period">The main cycle; 1 for none.</param>
internal sealed record Seasons(int Period)
{
    private const double WeeksInYear = 365.2425 / 7;

    /// <summary>Up to this period a cycle is a year of months or quarters, or a week of days. A longer one may be a day.</summary>
    private const int LongestWithoutWeek = 12;

    /// <summary>The week, where the main cycle is or may be a day.</summary>
    public int Week { get; init; }

    /// <summary>One more cycle that the values show.</summary>
    public int Other { get; init; }

    /// <summary>The year, where it is no whole number of steps.</summary>
    public double Year { get; init; }

    /// <summary>The steps in a day, where the dates are a day apart or less.</summary>
    public int Day { get; init; }

    /// <summary>The spacing of the dates; null without regular ones.</summary>
    public Frequency? Frequency { get; init; }

    /// <summary>Whether the main cycle is a year of weeks, which is too long to set a level by, and whose dates drift.</summary>
    public bool IsYearOfWeeks => Math.Abs(Period - Year) < 0.5;

    /// <summary>The main cycle if a level can be set by it; otherwise 1.</summary>
    public int ShortPeriod => IsYearOfWeeks ? 1 : Period;

    /// <summary>The number of values that make a level.</summary>
    public int Span => Math.Max(ShortPeriod, Tuning.LevelSpan);

    /// <summary>The cycles of a whole number of steps: the short period, which may be 1, and the others that there are.</summary>
    public int[] Cycles => [ShortPeriod, .. Week > 0 ? [Week] : (int[])[], .. Other > 0 ? [Other] : (int[])[]];

    /// <summary>The steps by which a lag of a year must move to keep its weekday.</summary>
    public int WeekdayStride => Math.Max(1, (int)Math.Round(Year / WeeksInYear));

    /// <summary>The number of latest values that are learned from.</summary>
    public int Kept => (int)Math.Clamp(
        Tuning.CyclesKept * Math.Max(Math.Max(Period, Other), Math.Max(Week, Year)),
        Tuning.FewestKept,
        Math.Max(Tuning.MostKept, Tuning.CyclesKept * Period));

    /// <summary>A main cycle with the week and the year that go with it.</summary>
    public static Seasons Around(int period, Observations series)
    {
        Frequency? frequency = series.HasRegularDates ? series.Spacing!.Frequency : null;
        double week = frequency?.StepsInWeek ?? (frequency?.Ticks > 0 ? (double)Frequency.Weekly.Ticks / frequency.Ticks : 0);
        double year = frequency is null ? WeeksInYear : week * WeeksInYear;
        if (period > LongestWithoutWeek && Math.Abs(period - year) < 0.5)
        {
            return new(period) { Year = year, Frequency = frequency };
        }

        bool isCalendars = frequency is not null && period == series.Period;
        return new(period)
        {
            Week = isCalendars ? (frequency!.StepsInWeek > period && week <= 7 * period ? (int)week : 0)
                : period > LongestWithoutWeek ? 7 * period : 0,
            Year = frequency is not null && year > 2 * period && year * Tuning.FewestYears < Tuning.MostKept ? year : 0,
            Day = frequency?.StepsInWeek is null ? 0 : (int)Math.Min(int.MaxValue, TimeSpan.TicksPerDay / frequency.Ticks),
            Frequency = frequency,
        };
    }

    /// <summary>Those that a series of some length has enough cycles of.</summary>
    public Seasons Within(int length) => this with
    {
        Period = length > (IsYearOfWeeks ? Tuning.FewestYears * Year : Period) ? Period : 1,
        Week = length > Week + Period ? Week : 0,
        Other = length > 2 * Other ? Other : 0,
        Year = length > Tuning.FewestYears * Year ? Year : 0,
    };

    /// <summary>Says which of the longer seasons that the dates suggest a series of some length is too short for.</summary>
    public Note[] Missed(int length) => Frequency is null ? [] : Note.List(
        Week == Frequency.StepsInWeek && length <= Week + Period ? Notes.SeasonNotLearned("weekly", Week + Period + 1) : null,
        length <= Tuning.FewestYears * Year ? Notes.SeasonNotLearned("yearly", (int)(Tuning.FewestYears * Year) + 1) : null);

    /// <summary>Each season's name and steps, shortest first.</summary>
    public (string Name, double Steps)[] Named() =>
        [.. Cycles.Select(cycle => (double)cycle).Append(Year).Where(steps => steps > 1).Order().Select(steps => (NameOf(steps), steps))];

    /// <summary>What a season of some steps is called.</summary>
    public string NameOf(double steps) =>
        steps == Year || steps * Frequency?.Months == 12 ? "season: year"
        : steps == Frequency?.StepsInWeek ? "season: week"
        : Day > 1 && (steps == Day || steps == Frequency!.Open?.PerDay) ? "season: day"
        : steps * Frequency?.Ticks == TimeSpan.TicksPerHour ? "season: hour"
        : Invariant($"season: {steps} steps");
}
