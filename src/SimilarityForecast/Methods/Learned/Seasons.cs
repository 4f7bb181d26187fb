using SimilarityForecast.Preprocessing;
using SimilarityForecast.Data;
using static System.FormattableString;

namespace SimilarityForecast.Learning;

/// <summary>The seasons that the learned similarity reads.</summary>
/// <param name="Period">The steps in the shortest cycle; 1 for none.</param>
/// <param name="Week">The steps in a week, where that cycle may be a day; otherwise 0.</param>
/// <param name="Year">The steps in a year, where that is longer and not a whole number of them; otherwise 0.</param>
/// <param name="Day">The steps in an open day, where the dates are a day apart or less; otherwise 0.</param>
internal sealed record Seasons(int Period, int Week, double Year, int Day)
{
    /// <summary>A longer season is read from this many cycles on, when a third of the moments can look back over one.</summary>
    public const double FewestCycles = 1.5;

    private const double WeeksInYear = 365.2425 / 7;

    /// <summary>Without a season, this many values make a level.</summary>
    private const int PlainSpan = 4;

    /// <summary>Fewer values give too few moments, and more add work and little else. Between them, history is kept for a few of the longest season.</summary>
    private const int FewestKept = 16_000, MostKept = 200_000, CyclesKept = 4;

    /// <summary>The number of values that make a level.</summary>
    public int Span => Math.Max(Period, PlainSpan);

    /// <summary>The steps by which a lag of a year must move to keep its weekday.</summary>
    public int WeekdayStride => Math.Max(1, (int)Math.Round(Year / WeeksInYear));

    /// <summary>The number of latest values that are learned from.</summary>
    public int Kept => (int)Math.Clamp(CyclesKept * Math.Max(Math.Max(Period, Week), Year), FewestKept, Math.Max(MostKept, CyclesKept * Period));

    /// <summary>Whether the dates gave them.</summary>
    public bool AreDated { get; private init; }

    /// <summary>The seasons that a series' frequency suggests, or that go with a period that was given or detected.</summary>
    public static Seasons Of(Observations series, Cycles cycles)
    {
        Frequency? frequency = series.HasRegularDates ? series.Spacing!.Frequency : null;
        double year = (frequency?.StepsInWeek ?? (frequency?.Ticks > 0 ? (double)Frequency.Weekly.Ticks / frequency.Ticks : 0)) * WeeksInYear;
        int day = frequency?.StepsInWeek is null ? 0 : frequency.Ticks == TimeSpan.TicksPerDay ? 1 : (int)Math.Min(int.MaxValue, TimeSpan.TicksPerDay / frequency.Ticks);

        // A year of weeks is too long to set the level by, and its dates drift.
        bool isYear = cycles.Period > 12 && Math.Abs(cycles.Period - (frequency is null ? WeeksInYear : year)) < 0.5;
        return isYear ? new(1, 0, frequency is null ? WeeksInYear : year, 0) { AreDated = frequency is not null }
            : new(cycles.Period, cycles.Week ?? 0, year > 2 * cycles.Period && year * FewestCycles < MostKept ? year : 0, day) { AreDated = frequency is not null && cycles.Period == series.Period };
    }

    /// <summary>Those that a series of some length has enough cycles of.</summary>
    public Seasons Within(int length) => this with
    {
        Period = length > Period ? Period : 1,
        Week = length > FewestCycles * Week ? Week : 0,
        Year = length > FewestCycles * Year ? Year : 0,
    };

    /// <summary>Says which of the longer seasons that the dates suggest a series of some length is too short for; null if none.</summary>
    public Note[] Missed(int length) => Note.List(((double[])[Week, Year])
        .Where(steps => AreDated && length <= FewestCycles * steps)
        .Select(steps => Notes.SeasonNotLearned(steps == Year ? "yearly" : "weekly", (int)(FewestCycles * steps) + 1)));

    /// <summary>What a season of some steps is called.</summary>
    public string NameOf(double steps) =>
        steps == Year || (AreDated && Day == 0 && steps <= 12) ? "season: year"
        : AreDated && Day > 0 && (steps == Week || Day == 1) ? "season: week"
        : AreDated && Day > 0 && Week > 0 ? "season: day"
        : Invariant($"season: {steps} steps");
}
