namespace SimilarityForecast.Plots.Drawing;

/// <summary>A unit of time that an axis can count in.</summary>
/// <param name="Length">Its shortest length.</param>
/// <param name="Months">Its length in months, or 0 if it is shorter than one.</param>
/// <param name="Multiples">The round numbers of it that may lie between two ticks.</param>
/// <param name="Format">Writes a date in full, down to this unit.</param>
/// <param name="Tick">Writes a tick's label.</param>
/// <param name="Context">Writes what the label leaves out, which stands below it whenever it changes.</param>
internal readonly record struct CalendarUnit(TimeSpan Length, int Months, int[] Multiples, string Format, string Tick, string? Context)
{
    private const string Day = "d MMM yyyy";

    /// <summary>Shortest first.</summary>
    public static IReadOnlyList<CalendarUnit> All { get; } =
    [
        new(TimeSpan.FromMilliseconds(1), 0, [1, 2, 5, 10, 20, 50, 100, 200, 500], Day + " HH:mm:ss.fff", "HH:mm:ss.fff", Day),
        new(TimeSpan.FromSeconds(1), 0, [1, 2, 5, 10, 15, 30], Day + " HH:mm:ss", "HH:mm:ss", Day),
        new(TimeSpan.FromMinutes(1), 0, [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720], Day + " HH:mm", "HH:mm", Day),
        new(TimeSpan.FromDays(1), 0, [1, 2, 7, 14], Day, "d MMM", "yyyy"),
        new(TimeSpan.FromDays(28), 1, [1, 2, 3, 6], "MMM yyyy", "MMM", "yyyy"),
        new(TimeSpan.FromDays(365), 12, [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000], "yyyy", "yyyy", null),
    ];

    /// <summary>The unit that tells apart two dates this far from each other.</summary>
    public static CalendarUnit Of(TimeSpan step) => All.LastOrDefault(unit => unit.Length <= step, All[0]);

    /// <summary>The round dates, <paramref name="multiple"/> units apart, from one date to another.</summary>
    public IEnumerable<DateTime> Between(DateTime first, DateTime last, int multiple)
    {
        if (Months == 0)
        {
            // Tick 0 is a Monday's midnight, so weeks start on Mondays.
            long step = Length.Ticks * multiple;
            for (long ticks = (first.Ticks + step - 1) / step * step; ticks <= last.Ticks; ticks += step)
            {
                yield return new DateTime(ticks);
            }

            yield break;
        }

        int months = Months * multiple;
        for (int month = (Month(first) + months - 1) / months * months; month <= Month(last); month += months)
        {
            var date = new DateTime(month / 12, (month % 12) + 1, 1);
            if (date >= first)
            {
                yield return date;
            }
        }

        static int Month(DateTime date) => (12 * date.Year) + date.Month - 1;
    }
}
