using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Fitting;

/// <summary>Finds, among the steps of a series, the date that a forecast is to start after.</summary>
internal static class ChosenOrigin
{
    /// <summary>A user's date as the series tells the time, if a forecast can start after it.</summary>
    public static DateTime Of(LiveSeries series, DateTime date)
    {
        if (series.Now.ClockStore is null)
        {
            throw Refusal(series, date, "the model was fitted without dates; call Predict, or fit it to a series that has them");
        }

        date = series.Interpret(date);
        if (date < series.First)
        {
            throw Refusal(series, date, $"the model's history begins with {Text(series, series.First)}; choose no earlier one");
        }

        if (date > series.Last && !series.Now.HasRegularDates)
        {
            throw Refusal(series, date, $"the series has no regular dates to count by; choose {Text(series, series.Last)} or earlier");
        }

        return date;
    }

    /// <summary>The series as far as a date. Covariates that are known ahead keep what lies after it.</summary>
    public static TimeSeries Until(LiveSeries series, DateTime date)
    {
        TimeSeries whole = series.ToTimeSeries();
        int found = Array.BinarySearch(whole.Timestamps, date);
        return whole.Slice(0, found >= 0 ? found + 1 : ~found);
    }

    /// <summary>The number of steps after the last known value that are no later than a date.</summary>
    public static int StepsSkipped(LiveSeries series, DateTime date, int horizon)
    {
        if (series.Now.Calendar is not { } calendar)
        {
            return 0;
        }

        // The count is the nearest whole number, so the date after it settles the matter.
        long steps = calendar.Steps(series.Last, date);
        long skipped = steps > Limits.Horizon ? steps : calendar.After(series.Last, (int)steps + 1).Count(due => due <= date);
        if (skipped + horizon > Limits.Horizon)
        {
            string fault = Invariant($"the forecast would end {skipped + horizon} steps after the last known value");
            throw Refusal(series, date, Invariant($"{fault}; it can reach {Limits.Horizon}"));
        }

        return (int)skipped;
    }

    private static string Text(LiveSeries series, DateTime date) => IsoDate.Format(date, series.Now.Zone);

    private static ArgumentException Refusal(LiveSeries series, DateTime date, string fault) =>
        new($"date is {Text(series, date)}, but {fault}.", nameof(date));
}
