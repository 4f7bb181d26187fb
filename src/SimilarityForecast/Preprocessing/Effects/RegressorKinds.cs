using SimilarityForecast.Data;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Preprocessing;

/// <summary>Lists the regressors of a series: its covariates, and what its dates and holidays give.</summary>
internal static class RegressorKinds
{
    /// <summary>What the inputs that are no covariate are called.</summary>
    public const string Holidays = "holidays", Calendar = "calendar";

    /// <summary>The kinds that some series share.</summary>
    /// <param name="inputs">The series that names the covariates.</param>
    /// <param name="pasts">Each series, with the index of the first value that is learned from.</param>
    /// <param name="seasons">The seasons that they are long enough for.</param>
    public static RegressorKind[] Of(Observations inputs, (Observations Series, int Start)[] pasts, Seasons seasons)
    {
        // By name, so that not even a last digit depends on the order in which the user gave them.
        IEnumerable<RegressorKind> kinds = inputs.Covariates
            .OrderBy(covariate => covariate.Name, StringComparer.Ordinal)
            .SelectMany(covariate => OfCovariate(covariate.Name, covariate.IsKnownAhead, pasts, seasons));
        if (inputs.HasRegularDates)
        {
            kinds = kinds.Concat(OfDates(inputs.Spacing!.Frequency, inputs.Holidays is not null, pasts[0], seasons, pasts.Length > 1));
        }

        return [.. kinds.Select(kind => kind.Fit(pasts))];
    }

    /// <summary>The labels that a category has in some entries.</summary>
    public static IEnumerable<string> LabelsIn(Covariate category, double[] entries) =>
        entries.Where(double.IsFinite).Distinct().Select(code => category.Categories![(int)code]);

    private static Covariate Find(Observations series, string name) => Array.Find(series.Covariates, own => own.Name == name)!;

    private static IEnumerable<RegressorKind> OfCovariate(
        string name, bool isKnownAhead, (Observations Series, int Start)[] pasts, Seasons seasons)
    {
        var kind = new RegressorKind(name, (series, start, ahead) => series.Entries(Find(series, name), start, ahead))
        {
            IsCovariate = true,
            IsKnownAhead = isKnownAhead,
        };
        if (Find(pasts[0].Series, name).Categories is null)
        {
            return [kind with { Reach = seasons.Day == 1 ? Tuning.DaysAround : 2 }];
        }

        Dictionary<string, int> counts = [];
        foreach ((Observations series, int start) in pasts)
        {
            Covariate category = Find(series, name);
            foreach (string label in kind.Read(series, start, 0).Where(double.IsFinite).Select(code => category.Categories![(int)code]))
            {
                counts[label] = counts.GetValueOrDefault(label) + 1;
            }
        }

        // A gap, or a label that the past did not have, counts as the commonest label, and so has no effect.
        string[] labels = [.. counts.Keys.Order(StringComparer.Ordinal)];
        string? usual = labels.MaxBy(label => counts[label]);
        RegressorReader Reader(string label) => (series, start, ahead) =>
            Indicate(series, name, own => (own is not null && counts.ContainsKey(own) ? own : usual) == label, start, ahead);
        return labels.Select(label => kind with { Label = label, Read = Reader(label) });
    }

    /// <summary>1 where a category's label, which is null at a gap, is of some kind, and otherwise 0.</summary>
    private static double[] Indicate(Observations series, string name, Func<string?, bool> holds, int start, int ahead)
    {
        Covariate category = Find(series, name);
        double[] codes = series.Entries(category, start, ahead);
        return Array.ConvertAll(codes, code => holds(double.IsNaN(code) ? null : category.Categories![(int)code]) ? 1.0 : 0);
    }

    private static IEnumerable<RegressorKind> OfDates(
        Frequency frequency, bool hasHolidays, (Observations Series, int Start) past, Seasons seasons, bool isPooled)
    {
        bool isWeekly = frequency.Ticks == Frequency.Weekly.Ticks, isMonthly = frequency.Months is 1 or 3;
        if (hasHolidays)
        {
            yield return CountOfDays(Holidays, (series, day) => series.Holidays!.NameOf(day) is not null);
        }

        // Days have their holidays' names from the calendar effects. In weeks and months, a holiday that moves takes its effect along.
        foreach (string name in hasHolidays && (isWeekly || isMonthly) ? HolidayNames(past.Series, past.Start) : [])
        {
            yield return CountOfDays(Holidays, (series, day) => series.Holidays!.NameOf(day) == name) with { Reach = isWeekly ? 1 : 0 };
        }

        if (isMonthly)
        {
            yield return CountOfDays(Calendar, (series, day) =>
                day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday) && (!hasHolidays || series.Holidays!.NameOf(day) is null));
            yield return CountOfDays(Calendar, (_, _) => true);
        }

        // The week of Christmas drifts, and jumps in a year of 53. Two days find it whether a week is dated by its start or its end.
        // Each series of a pool has a Christmas of its own, which the year's features tell better than a shared effect.
        foreach (int date in isWeekly && seasons.Year > 0 && !isPooled ? [24, 25] : (int[])[])
        {
            yield return CountOfDays(Calendar, (_, day) => day.Month == 12 && day.Day == date) with { Reach = 1 };
        }

        if (seasons.Year > 0 && !seasons.IsYearOfWeeks)
        {
            yield return new RegressorKind(seasons.NameOf(seasons.Year), TimeOfYear) { Measure = Measure.TimeOfYear };
        }
    }

    private static double[] TimeOfYear(Observations series, int start, int ahead) =>
        Array.ConvertAll(series.Clocks(start, ahead), clock => double.Ieee754Remainder(clock.Ticks / (365.2425 * TimeSpan.TicksPerDay), 1));

    private static IEnumerable<string> HolidayNames(Observations series, int start)
    {
        int first = series.ClockStore![start].Year, last = series.ClockStore[series.Length - 1].Year;
        return Enumerable.Range(first, last - first + 1)
            .SelectMany(year => series.Holidays!.Year(year).Values)
            .GroupBy(name => name)
            .Where(same => same.Count() > 1)
            .Select(same => same.Key)
            .Order(StringComparer.Ordinal)
            .Take(Limits.Covariates / 2);
    }

    /// <summary>The number of days of some kind in each step, from its date up to the next step's.</summary>
    private static RegressorKind CountOfDays(string input, Func<Observations, DateTime, bool> counts) =>
        new(input, (series, start, ahead) =>
    {
        Frequency frequency = series.Spacing!.Frequency;
        DateTime[] clocks = series.Clocks(start, ahead);
        double[] found = new double[clocks.Length];
        for (int t = 0; t < found.Length; t++)
        {
            if (t > 0 && clocks[t].Date == clocks[t - 1].Date)
            {
                found[t] = found[t - 1];
                continue;
            }

            (DateTime first, int days) = DaysOf(clocks[t].Date, frequency);
            for (int i = 0; i < days; i++)
            {
                found[t] += counts(series, first.AddDays(i)) ? 1 : 0;
            }
        }

        return found;
    });

    /// <summary>The days that a step covers, up to the last that there is. Months may be dated by any of their days.</summary>
    private static (DateTime First, int Count) DaysOf(DateTime date, Frequency frequency)
    {
        DateTime first = frequency.Months > 0 ? date.AddDays(1 - date.Day) : date;
        int months = Math.Min(frequency.Months, Spacing.MonthNumber(DateTime.MaxValue) - Spacing.MonthNumber(first));
        long days = frequency.Months > 0 ? (first.AddMonths(months) - first).Days : frequency.Ticks / TimeSpan.TicksPerDay;
        return (first, (int)Math.Clamp(days, 1, (DateTime.MaxValue - first).Days + 1));
    }
}
