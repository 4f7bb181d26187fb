using SimilarityForecast.Data;

namespace SimilarityForecast.Fitting;

/// <summary>Takes a part of a forecast.</summary>
internal static class ForecastSteps
{
    /// <summary>The forecast of some of its steps, with their dates, bands and neighbors.</summary>
    public static Forecast AtSteps(this Forecast forecast, int[] steps)
    {
        DateTime[] dates = forecast.Timestamps.Length == 0 ? [] : Array.ConvertAll(steps, step => forecast.Timestamps[step]);
        Observations series = forecast.Explanation.Past?.Series ?? new Observations([], 0);
        return forecast.Dated(series, new ForecastDates(dates, forecast.Dates.Zone, steps));
    }
}
