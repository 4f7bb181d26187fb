using static System.FormattableString;

namespace SimilarityForecast.Data;

/// <summary>Gives a series the frequency that it really has, where its dates miss it by a little or most of its rows are empty.</summary>
internal static class Regridding
{
    /// <summary>Fewer dates than this fit some frequency by chance.</summary>
    private const int LeastDates = 6;

    /// <summary>The share of its steps that a series must fill for the frequency to be its own.</summary>
    private const double LeastCoverage = 0.8;

    private const double Month = 365.25 / 12 * TimeSpan.TicksPerDay;

    /// <summary>The series itself, or one with other dates and a warning that says what was done.</summary>
    public static TimeSeries Settled(TimeSeries series) => Moved(Thinned(series));

    /// <summary>A series without its empty rows, if the others have a frequency of their own, as an hourly column in a table of quarter hours does.</summary>
    private static TimeSeries Thinned(TimeSeries series)
    {
        double[] values = series.Values;
        int span = Array.FindLastIndex(values, double.IsFinite) + 1 - Array.FindIndex(values, double.IsFinite), known = 0;
        foreach (double value in values)
        {
            known += double.IsNaN(value) ? 0 : 1;
        }

        if (series.Timestamps.Length == 0 || known < 4 || 2 * (known - 1) > span)
        {
            return series;
        }

        DateTime[] dates = [.. series.Timestamps.Where((_, i) => !double.IsNaN(values[i]))];
        TimeSeries thin = Moved(new TimeSeries(series, [.. values.Where(double.IsFinite)], dates, SpacingDetector.Detect(dates, series.Zone)));
        return thin.Spacing?.Coverage(thin.Timestamps) >= LeastCoverage && thin.Frequency != series.Frequency
            ? Warned(thin, Invariant($"'{series.Name}' has values in only {known} of its {values.Length} rows, and was read without the others: {thin.Frequency}."))
            : series;
    }

    private static TimeSeries Moved(TimeSeries series)
    {
        (DateTime[] dates, Spacing? own) = (series.Timestamps, series.Spacing);
        if (dates.Length < LeastDates || own?.Frequency is { Months: > 0 } || (own?.Frequency.Ticks < Month * 0.9 && own.Coverage(dates) >= LeastCoverage))
        {
            return series;
        }

        long usual = SpacingDetector.UsualStep(dates);
        bool isExact = own is not null && own.Frequency.Ticks > usual / 2 && dates.All(date => (date - dates[0]).Ticks % own.Frequency.Ticks == 0);
        DateTime[]? moved = isExact ? null
            : ToMonths(Array.ConvertAll(dates, date => series.Zone.Clock(date)), usual) is { } clocks ? Array.ConvertAll(clocks, clock => series.Zone.Instant(clock))
            : own is null || own.Frequency.Ticks <= usual / 2 || usual < TimeSpan.TicksPerDay ? ToSteps(dates, usual)
            : null;
        Spacing? spacing = moved is null ? null : SpacingDetector.Detect(moved, series.Zone);
        if (moved is null || !(spacing?.Coverage(moved) >= 0.5))
        {
            return series;
        }

        int farthest = Enumerable.Range(0, dates.Length).MaxBy(i => (dates[i] - moved[i]).Duration()), count = dates.Where((date, i) => date != moved[i]).Count();
        return Warned(
            new TimeSeries(series, series.Values, moved, spacing),
            Invariant($"The dates are not quite even, so {count} of {dates.Length} were moved to make them {spacing.Frequency}; ")
            + $"the farthest from {IsoDate.Format(dates[farthest], series.Zone)} to {IsoDate.Format(moved[farthest], series.Zone)}.");
    }

    /// <summary>Dates on one day of the month, if each is within a quarter of a step of it, and within a fortnight.</summary>
    private static DateTime[]? ToMonths(DateTime[] dates, long usual)
    {
        int months = (int)Math.Round(usual / Month);
        if (months is < 1 or > 12 || Math.Abs((usual / Month / months) - 1) > 0.15 || dates[0].Year == 1 || dates[^1].Year == 9999)
        {
            return null;
        }

        DateTime OnDay(DateTime date, int day) => Enumerable.Range(-1, 3).Select(date.Date.AddMonths)
            .Select(month => month.AddDays(Math.Min(day, DateTime.DaysInMonth(month.Year, month.Month)) - month.Day)).MinBy(due => (due - date).Duration());
        int best = Enumerable.Range(1, 31).MinBy(day => dates.Sum(date => Math.Pow((OnDay(date, day) - date.Date).TotalDays, 2)));

        // Readings around the turn of the month are due on its first day, though most may be a little early.
        foreach (int day in best is >= 30 or 2 ? [1, best] : (int[])[best])
        {
            DateTime[] moved = Array.ConvertAll(dates, date => OnDay(date, day));
            if (SpacingDetector.FirstNotRising(moved) < 0 && dates.Zip(moved).All(pair => (pair.First.Date - pair.Second).Duration().TotalDays <= Math.Min(14, 7.5 * months)))
            {
                return moved;
            }
        }

        return null;
    }

    /// <summary>Each date on the nearest free step back from the last, if most are about a step apart. Of random events, under a quarter are.</summary>
    private static DateTime[]? ToSteps(DateTime[] dates, long step)
    {
        (int near, int crowded) = (0, 0);
        for (int i = 1; i < dates.Length; i++)
        {
            long ticks = dates[i].Ticks - dates[i - 1].Ticks;
            near += Math.Abs(ticks - step) <= step / 3 ? 1 : 0;
            crowded += ticks <= step / 2 ? 1 : 0;
        }

        if (dates.Length < 2 * LeastDates || near * 2 < dates.Length || crowded * 10 > dates.Length)
        {
            return null;
        }

        var moved = new DateTime[dates.Length];
        for (long i = dates.Length - 1, back = -1; i >= 0; i--)
        {
            back = Math.Max(back + 1, (dates[^1].Ticks - dates[i].Ticks + (step / 2)) / step);
            if (back > dates[^1].Ticks / step)
            {
                return null;
            }

            moved[i] = dates[^1].AddTicks(-back * step);
        }

        return moved;
    }

    private static TimeSeries Warned(TimeSeries series, string warning) => new(series, series.Values, series.Timestamps, series.Spacing) { Warnings = [.. series.Warnings, warning] };
}
