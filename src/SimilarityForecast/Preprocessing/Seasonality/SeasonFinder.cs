using System.Numerics.Tensors;
using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Seasonality;

/// <summary>Chooses a series' seasons. The calendar's are candidates, beside those that the values show.</summary>
internal static class SeasonFinder
{
    private const int DaysInWeek = 7, HoursInWeek = 168;

    /// <param name="series">The series.</param>
    /// <param name="given">The period that the user gave, which is not questioned.</param>
    /// <param name="launch">The index of the first value that counts.</param>
    public static Seasons Find(Observations series, int? given, int launch)
    {
        if (given is int period)
        {
            return Seasons.Around(period, series);
        }

        ReadOnlySpan<double> values = series.Values[launch..];
        if (series.Period is not int calendar)
        {
            return Seasons.Around(Detect(Winsorized(values, Tuning.SeasonValues)), series);
        }

        Seasons seasons = Seasons.Around(calendar, series);
        return values.Length < Tuning.FewestToQuestionCalendar ? seasons : Question(seasons, series, values);
    }

    /// <summary>The period of bare values, or 1. A week of hours, or of parts of hours, gives the day, since the week is tried anyway.</summary>
    public static int Detect(ReadOnlySpan<double> values)
    {
        int period = Period.Detect(values) ?? 1;
        return period % HoursInWeek == 0 ? period / DaysInWeek : period;
    }

    /// <summary>Sets the calendar's seasons against the strongest cycle that they leave unexplained.</summary>
    private static Seasons Question(Seasons calendar, Observations series, ReadOnlySpan<double> all)
    {
        double[] values = Winsorized(all, Math.Clamp(4 * calendar.Period, Tuning.SeasonValues / 3, Tuning.SeasonValues));
        if (TensorPrimitives.Min<double>(values) == TensorPrimitives.Max<double>(values))
        {
            return calendar;
        }

        var test = new PhaseTest(values);
        double own = calendar.Period > 1 && values.Length >= 2 * calendar.Period ? test.Evidence(calendar.Period) : 0;
        bool holds = own > PhaseTest.LeastEvidence;
        if (Period.Detect(holds ? WithoutSeason(values, calendar.Period) : values) is not int found || IsPartOf(found, calendar))
        {
            return calendar;
        }

        // The cycle found is the best of many, so its p-value is multiplied by their number.
        double evidence = test.Evidence(found) - Math.Log(values.Length);
        bool isClear = evidence > Tuning.ClearSeason;
        if (!holds)
        {
            return isClear || values.Length > Tuning.CyclesToDropCalendar * found && Wanders(values, found) ? Seasons.Around(found, series) : calendar;
        }

        return !isClear ? calendar
            : found % calendar.Period == 0 && calendar.Week == 0 && calendar.Year == 0 ? Seasons.Around(found, series)
            : calendar with { Other = found };
    }

    /// <summary>Whether a cycle that keeps no fixed phase is strong: the steps a period apart are closely correlated.</summary>
    private static bool Wanders(double[] values, int period) => Autocorrelation.OfSteps(values, period)?[period] > Tuning.StrongCycle;

    /// <summary>Whether a cycle divides one of the calendar's, or is about a whole number of its weeks or years.</summary>
    private static bool IsPartOf(int cycle, Seasons calendar)
    {
        double year = calendar.Frequency?.Months > 0 ? calendar.Period : calendar.Year;
        bool isYears = year > 1 && cycle > 0.9 * year && Math.Abs(Math.IEEERemainder(cycle, year)) < 0.05 * year;
        bool isWeeks = calendar.Week > 0 && cycle % calendar.Week == 0;
        return isYears || isWeeks || (Math.Max(calendar.Week, calendar.Period) % cycle == 0 && calendar.Period <= Tuning.HarmonicsOfCalendar * cycle);
    }

    /// <summary>The values less the mean of their phase.</summary>
    private static double[] WithoutSeason(double[] values, int period)
    {
        double[] rest = new double[values.Length];
        for (int phase = 0; phase < period; phase++)
        {
            double sum = 0;
            int count = 0;
            for (int t = phase; t < values.Length; t += period, count++)
            {
                sum += values[t];
            }

            for (int t = phase; t < values.Length; t += period)
            {
                rest[t] = values[t] - (sum / count);
            }
        }

        return rest;
    }

    /// <summary>The latest values, each brought to within one range of all but the most extreme, so that a spike hides no season.</summary>
    private static double[] Winsorized(ReadOnlySpan<double> all, int latest)
    {
        double[] values = all[Math.Max(0, all.Length - latest)..].ToArray();
        using var ranked = new Rented<double>(values.Length);
        values.CopyTo(ranked.Span);
        int extreme = Math.Min(values.Length / 16, 4);
        Median.Select(ranked.Span, extreme);
        double low = ranked.Array[extreme];
        Median.Select(ranked.Span, values.Length - 1 - extreme);
        double high = ranked.Array[values.Length - 1 - extreme];
        if (high > low)
        {
            TensorPrimitives.Clamp<double>(values, low - (high - low), high + (high - low), values);
        }

        return values;
    }
}
