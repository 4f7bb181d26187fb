using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Data;

/// <summary>What a live series asks of the readings that it is given.</summary>
internal static class AppendRules
{
    /// <summary>Readings on the series' own clock and calendar, if their values and covariates suit it.</summary>
    /// <param name="series">The live series.</param>
    /// <param name="readings">The readings.</param>
    /// <param name="argument">What an error calls them.</param>
    public static TimeSeries Align(LiveSeries series, TimeSeries readings, string argument)
    {
        Observations now = series.Now;
        if ((DatesFault(now, readings) ?? ValuesFault(readings) ?? CovariatesFault(now, readings)) is string fault)
        {
            throw new ArgumentException($"{argument} {fault}.", argument);
        }

        DateTime[] dates = Array.ConvertAll(readings.Timestamps, date => series.Interpret(date, readings.Zone));
        return new TimeSeries(readings.Name, readings.Values, dates, now.Calendar) { Zone = now.Zone, Sources = readings.Sources };
    }

    /// <summary>Refuses aligned readings that do not follow the last known value by whole steps, or that are too many.</summary>
    /// <inheritdoc cref="Align" path="/param"/>
    public static void CheckSteps(LiveSeries series, TimeSeries readings, string argument)
    {
        Observations now = series.Now;
        long length = now.Length + (readings.Timestamps.Length == 0 ? readings.Values.Length : 0);
        DateTime previous = series.Last;
        foreach (DateTime date in readings.Timestamps)
        {
            long steps = now.Calendar?.Steps(previous, date) ?? 1;
            if (Demand(now.Calendar, previous, date, steps) is string demand)
            {
                string example = now.Calendar?.After(previous, 1) is [DateTime next] ? $", such as {IsoDate.Format(next, now.Zone)}" : "";
                string wayOut = date <= series.Last ? " Update takes a late or corrected reading." : "";
                throw new ArgumentException(
                    $"{argument} {(readings.Values.Length == 1 ? "is" : "holds")} {IsoDate.Format(date, now.Zone)}, "
                    + $"but it must be {demand} {IsoDate.Format(previous, now.Zone)}{example}.{wayOut}",
                    argument);
            }

            previous = date;
            length += steps;
        }

        if (length > Limits.Length)
        {
            throw new ArgumentException(
                Invariant($"{argument} would make {length} values, and a model holds {Limits.Length}; FitLatest keeps only the latest."),
                argument);
        }
    }

    /// <summary>How a date fails to follow another, in the words of an error; null if it follows it.</summary>
    public static string? Demand(Spacing? calendar, DateTime previous, DateTime date, long steps)
    {
        if (date <= previous)
        {
            return "later than";
        }

        if (steps > Limits.Horizon)
        {
            return Invariant($"at most {Limits.Horizon} steps after");
        }

        if (calendar is null)
        {
            return null;
        }

        DateTime[] due = calendar.After(previous, (int)Math.Max(steps, 0));
        bool isDue = steps >= 1 && due.Length == steps && calendar.Matches(due[^1], date);
        return isDue ? null : $"a whole number of steps ({calendar.Frequency}) after";
    }

    private static string? DatesFault(Observations series, TimeSeries readings) => (series.ClockStore, readings) switch
    {
        (null, { Timestamps.Length: > 0 }) => "is dated, but the model was fitted without dates; append the values alone",
        (not null, { Timestamps.Length: 0, Values.Length: > 0 }) => "has no dates; give it those of its values",
        _ => null,
    };

    private static string? ValuesFault(TimeSeries readings)
    {
        int index = Array.FindIndex(readings.Values, value => Math.Abs(value) > Limits.Magnitude);
        return index < 0 ? null
            : Invariant($"holds {readings.Values[index]} at index {index}; ")
                + Invariant($"use a number of magnitude at most {Limits.Magnitude}, or NaN for a gap");
    }

    private static string? CovariatesFault(Observations series, TimeSeries readings)
    {
        foreach (CovariateSource source in readings.Sources)
        {
            if (!Array.Exists(series.Covariates, own => own.Name == source.Name && own.IsKnownAhead == source.IsKnownAhead))
            {
                string kind = source.IsKnownAhead ? "covariate" : "past covariate";
                return $"has the {kind} '{source.Name}', which the model was not fitted with; fit a new one to add it";
            }
        }

        return null;
    }
}
