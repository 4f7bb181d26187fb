using System.Numerics.Tensors;
using SimilarityForecast.Baselines;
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

        // A cycle that a covariate drives must not be the main one, or the season would take that covariate's whole effect.
        Seasons found = Shown(series, launch);
        int calendars = series.Period ?? 1;
        bool isDriven = found.Period != calendars && found.Period > 1
            && Array.Exists(series.Covariates, covariate => Drives(covariate, found.Period, series, launch));
        return isDriven ? Seasons.Around(calendars, series) with { Other = found.Period } : found;
    }

    /// <summary>Whether a known covariate repeats exactly in a cycle, and explains over half of the latest values' variance.</summary>
    private static bool Drives(Covariate covariate, int cycle, Observations series, int launch)
    {
        int start = Math.Max(launch, series.Length - Tuning.SeasonValues);
        double[] entries = series.Entries(covariate, start, 0);
        return covariate.IsKnownAhead && entries.Length > cycle && entries.AsSpan(cycle).SequenceEqual(entries.AsSpan(..^cycle))
            && Math.Pow(MathNet.Numerics.Statistics.Correlation.Pearson(entries, series.Values[start..].ToArray()), 2) > 0.5;
    }

    private static Seasons Shown(Observations series, int launch)
    {
        ReadOnlySpan<double> values = series.Values[launch..];
        Seasons first = Seasons.Around(series.Period ?? Detect(Winsorized(values, Tuning.SeasonValues)), series);
        if (values.Length < Tuning.FewestToQuestion)
        {
            return first;
        }

        double[] latest = Winsorized(values, Math.Clamp(4 * first.Period, Tuning.SeasonValues / 3, Tuning.SeasonValues));
        if (TensorPrimitives.Min<double>(latest) == TensorPrimitives.Max<double>(latest))
        {
            return first;
        }

        var test = new PhaseTest(latest);
        bool holds = Evidence(test, first.Period, latest) > PhaseTest.LeastEvidence;
        if (holds || series.Period is null)
        {
            return WithStrongestCycle(first, series, latest, test);
        }

        // A calendar's period that does not show gives way to a clear cycle. A minute or a day of short steps is a mere guess, and gives
        // way to any.
        Seasons shown =
            WithStrongestCycle(Seasons.Around(DayOfWeek(OnTheClock(Detect(latest), first.Frequency)), series), series, latest, test);
        bool isGuess = first.Frequency?.Ticks is > 0 and < TimeSpan.TicksPerHour;
        bool givesWay = shown.Period == 1
            ? isGuess && latest.Length >= Tuning.CyclesToDropCalendar * first.Period
            : !IsPartOf(shown.Period, first, holds: isGuess && latest.Length >= 2 * first.Period)
                && (isGuess || Evidence(test, shown.Period, latest) > Tuning.ClearSeason + Math.Log(latest.Length));
        return givesWay ? shown : first;
    }

    /// <summary>
    /// The period of bare values, or 1. A week of hours, or of parts of hours, gives the day, since the week is tried anyway.
    /// </summary>
    public static int Detect(ReadOnlySpan<double> values) => DayOfWeek(Period.Detect(values) ?? 1);

    private static int DayOfWeek(int period) => period % HoursInWeek == 0 ? period / DaysInWeek : period;

    /// <summary>The steps in an hour, a day or a week, if a cycle is within a fiftieth of that; otherwise the cycle.</summary>
    private static int OnTheClock(int cycle, Frequency? frequency)
    {
        long[] spans = frequency is { Ticks: > 0, Open: null }
            ? [TimeSpan.TicksPerHour, TimeSpan.TicksPerDay, DaysInWeek * TimeSpan.TicksPerDay]
            : [];
        return (int)spans
            .Where(span => span % frequency!.Ticks == 0)
            .Select(span => span / frequency!.Ticks)
            .FirstOrDefault(steps => 50 * Math.Abs(steps - cycle) <= cycle, cycle);
    }

    private static double Evidence(PhaseTest test, int period, double[] values) =>
        period > 1 && values.Length >= 2 * period ? test.Evidence(period) : 0;

    /// <summary>
    /// Adds the strongest cycle that some seasons leave unexplained, if it is clear: beside them, or in their place if it is stronger.
    /// </summary>
    private static Seasons WithStrongestCycle(Seasons first, Observations series, double[] values, PhaseTest test)
    {
        double own = Evidence(test, first.Period, values);
        bool holds = own > PhaseTest.LeastEvidence;
        double[] rest = holds ? WithoutSeason(values, first.Period) : values;
        int[] candidates = [.. Candidates(rest).Select(cycle => OnTheClock(cycle, first.Frequency)).Where(cycle => cycle > 1 && !IsPartOf(cycle, first, holds))];
        if (candidates.Length == 0)
        {
            return first;
        }

        // A cycle that was searched for is the best of many, so its p-value is multiplied by their number.
        test = holds ? new PhaseTest(rest) : test;
        int found = candidates.MaxBy(test.Evidence);
        double evidence = test.Evidence(found) - Math.Log(values.Length);
        bool isCalendars = first.Period == series.Period && first is not { Week: 0, Year: 0 };
        return evidence <= Tuning.ClearSeason ? first
            : !holds || (evidence > own && !isCalendars) ? Seasons.Around(DayOfWeek(found), series)
            : first with { Other = found };
    }

    /// <summary>The cycles that the autocorrelations of the values, less their trend, and of their differences show.</summary>
    private static int[] Candidates(double[] values)
    {
        (double intercept, double slope) = Decomposition.Line(values);
        double scale = 1 / (TensorPrimitives.Max<double>(values) - TensorPrimitives.Min<double>(values) + double.Epsilon);
        float[] levels = new float[values.Length], steps = new float[values.Length - 1];
        for (int t = 0; t < levels.Length; t++)
        {
            levels[t] = (float)((values[t] - intercept - (slope * (t + 1))) * scale);
        }

        TensorPrimitives.Subtract(levels.AsSpan(1), levels.AsSpan(..^1), steps);
        return [RepeatingPeak(levels), RepeatingPeak(steps)];
    }

    /// <summary>
    /// The lag of the highest autocorrelation after the first that is negative, if that is high at twice and thrice the lag too; otherwise
    /// 0.
    /// </summary>
    private static int RepeatingPeak(float[] values)
    {
        float Covariance(int lag) => TensorPrimitives.Dot(values.AsSpan(lag), values.AsSpan(..^lag));

        (int best, float highest, bool hasFallen) = (0, 0, false);
        for (int lag = 1; lag <= values.Length / 4; lag++)
        {
            float covariance = Covariance(lag);
            hasFallen |= covariance < 0;
            if (hasFallen && covariance > highest)
            {
                (best, highest) = (lag, covariance);
            }
        }

        double least = Tuning.RepeatingCycle * Covariance(0) / values.Length;
        return Enumerable.Range(1, 3).All(times => Covariance(times * best) > least * (values.Length - (times * best))) ? best : 0;
    }

    /// <summary>
    /// Whether a cycle is about a whole number of some seasons' weeks or years, or a harmonic of their period if that holds.
    /// </summary>
    private static bool IsPartOf(int cycle, Seasons seasons, bool holds)
    {
        double year = seasons.Frequency?.Months > 0 ? seasons.Period : seasons.Year;
        bool isYears = year > 1 && cycle > 0.9 * year && Math.Abs(Math.IEEERemainder(cycle, year)) < 0.05 * year;
        bool isWeeks = seasons.Week > 0 && cycle % seasons.Week == 0;
        return isYears || isWeeks || cycle == seasons.Period || (holds && Math.Max(seasons.Week, seasons.Period) % cycle == 0);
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
