namespace SimilarityForecast.Data;

/// <summary>Where consecutive rows of a series in a zone lie among a model's steps, which are those of the local clock.</summary>
/// <param name="Steps">The model's step of each row.</param>
/// <param name="Repeats">For a row whose time the clock repeats, how many rows earlier it first showed that time; otherwise 0.</param>
internal sealed record ClockSteps(int[] Steps, int[] Repeats)
{
    /// <summary>Places dates that follow a series, or that begin an empty one.</summary>
    public static ClockSteps Of(Observations series, DateTime[] dates)
    {
        int lastStep = Math.Max(0, series.Length - 1);
        DateTime lastClock = series.Length > 0 ? series.ClockStore![lastStep] : series.Zone.Clock(dates[0]);
        int[] steps = new int[dates.Length];
        int[] repeats = new int[dates.Length];
        for (int row = 0; row < dates.Length; row++)
        {
            DateTime clock = series.Zone.Clock(dates[row]);
            steps[row] = lastStep + (int)series.Spacing!.Steps(lastClock, clock);

            // Asking the zone is slow, and a repeat can only begin where the clock goes back.
            if (row == 0 || repeats[row - 1] > 0 || steps[row] <= steps[row - 1])
            {
                DateTime first = series.Zone.Instant(clock);
                repeats[row] = first < dates[row] ? (int)series.Calendar!.Steps(first, dates[row]) : 0;
            }
        }

        return new ClockSteps(steps, repeats);
    }

    /// <summary>A model's covariate with these rows' entries. Of a repeated time it reads the first, unless that is a gap.</summary>
    /// <param name="onClock">The covariate by the model's steps.</param>
    /// <param name="given">The covariate by the user's rows, the new entries included.</param>
    /// <param name="firstRow">The index there of the first new entry.</param>
    /// <param name="entries">The new entries.</param>
    public EntryList Overlay(EntryList onClock, EntryList given, int firstRow, ReadOnlySpan<double> entries)
    {
        int count = Math.Min(entries.Length, Steps.Length);
        if (count == 0)
        {
            return onClock;
        }

        int start = Math.Max(0, Steps.Take(count).Min());
        double[] placed = new double[Math.Max(0, Steps.Take(count).Max() + 1 - start)];
        Array.Fill(placed, double.NaN);
        for (int row = 0; row < count; row++)
        {
            bool isRead = Repeats[row] == 0 || double.IsNaN(given[firstRow + row - Repeats[row]]);
            if (isRead && Steps[row] >= start && !double.IsNaN(entries[row]))
            {
                placed[Steps[row] - start] = entries[row];
            }
        }

        return onClock.With(start, placed);
    }
}
