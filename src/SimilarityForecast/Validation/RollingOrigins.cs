using SimilarityForecast.Data;
using SimilarityForecast.Fitting;

namespace SimilarityForecast.Validation;

/// <summary>Rolling-origin evaluation (Tashman, 2000): forecasts from past origins, each of which sees only the values before it.</summary>
/// <param name="Origins">The number of values before each origin, rising.</param>
/// <param name="Horizon">The most steps that are scored from each.</param>
internal sealed record RollingOrigins(int[] Origins, int Horizon)
{
    /// <summary>Up to a number of origins a stride apart, counted back from the latest and none before the earliest.</summary>
    public static RollingOrigins Back(int latest, int earliest, int stride, int count, int horizon)
    {
        count = latest < earliest ? 0 : Math.Min(count, 1 + ((latest - earliest) / stride));
        return new([.. Enumerable.Range(0, count).Select(i => latest - ((count - 1 - i) * stride))], horizon);
    }

    /// <summary>Up to a number of origins spread evenly over the last values of a series.</summary>
    public static RollingOrigins Across(int length, int span, int count, int horizon)
    {
        count = Math.Clamp(span, 0, count);
        return new([.. Enumerable.Range(0, count).Select(i => length - span + (int)((long)i * span / count))], horizon);
    }

    /// <summary>The track records of some forecasters on a series, origin after origin.</summary>
    /// <param name="series">The series.</param>
    /// <param name="forecasters">Their number.</param>
    /// <param name="forecast">Given the past and the steps that can be scored, the forecast of each; null where one has none.</param>
    /// <param name="work">Has the token that stops it.</param>
    public TrackRecord[] Record(Observations series, int forecasters, Func<Observations, int, Forecast?[]> forecast, Work work) => Record(
        origin => series.Actual(origin, origin + Steps(series, origin)),
        forecasters,
        (origin, _) => forecast(series.Take(origin), Steps(series, origin)),
        work with { Threads = 1 });

    /// <summary>The same for any source of values. With more than one thread, the origins come in any order.</summary>
    /// <param name="actual">The values after an origin, with NaN for a gap.</param>
    /// <param name="forecasters">The number of forecasters.</param>
    /// <param name="forecast">Given an origin and the threads left for it, the forecast of each; null where one has none.</param>
    /// <param name="work">The threads and the token.</param>
    /// <param name="progress">Told the share of origins that is done.</param>
    public TrackRecord[] Record(
        Func<int, double[]> actual, int forecasters, Func<int, Work, Forecast?[]> forecast, Work work, IProgress<double>? progress = null)
    {
        Forecast?[][] forecasts = work.Map(Origins.Length, (i, share) => forecast(Origins[i], share), progress);
        double[][] actuals = Array.ConvertAll(Origins, actual.Invoke);
        var records = new TrackRecord[forecasters];
        List<TrackRow> rows = [];
        for (int forecaster = 0; forecaster < forecasters; forecaster++)
        {
            for (int i = 0; i < Origins.Length; i++)
            {
                if (forecasts[i][forecaster] is { } made)
                {
                    rows.Add(new TrackRow(Origins[i], made, actuals[i]));
                }
            }

            records[forecaster] = new TrackRecord([.. rows]);
            rows.Clear();
        }

        return records;
    }

    private int Steps(Observations series, int origin) => Math.Min(Horizon, series.Length - origin);
}
