using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;
using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Validation;

/// <summary>Where a prepared series is scored, and how its forecasters' values become track records.</summary>
internal static class RecordPlan
{
    /// <summary>A forecast needs this many values before it to say anything of today's.</summary>
    private const int ShortestPast = 4;

    /// <summary>The most origins in the record of a series of some length.</summary>
    public static int Count(int length) => length < Tuning.FewestToLearn ? Tuning.OriginsIfShort : Tuning.Origins;

    /// <summary>The steps between origins. They span several horizons and the longest season, in today's phase where that leaves enough.</summary>
    public static int Stride(int length, Seasons seasons, int horizon)
    {
        long wanted = Math.Max(Math.Max((long)Tuning.RecordHorizons * horizon, Tuning.RecordValues), Math.Max(seasons.Week, seasons.Period));
        long span = Math.Min(wanted, length - Earliest(length, seasons));
        int stride = (int)Math.Max(1, (span + (Count(length) / 2)) / Count(length)), period = seasons.ShortPeriod;
        bool isInPhase = period > 1 && 2 * stride > period && length - Earliest(length, seasons) >= (long)Count(length) * period;
        if (!isInPhase)
        {
            // Otherwise the origins should fall in many phases.
            return stride > 2 && (period % stride == 0 || stride % period == 0) && period > 1 ? stride + 1 : stride;
        }

        // Origins a week apart would all fall on one weekday.
        int cycles = Math.Max(1, (stride + (period / 2)) / period);
        return period * (seasons.Week > 0 && cycles * period % seasons.Week == 0 ? cycles - 1 : cycles);
    }

    /// <summary>The origins of a series' record, as lengths of the whole series. Each follows a known value, and has one after it.</summary>
    public static RollingOrigins Origins(PreparedSeries series, int horizon)
    {
        Seasons seasons = series.Scaled.Seasons;
        int stride = Stride(series.Length, seasons, horizon), earliest = Earliest(series.Length, seasons);
        List<int> origins = [];
        for (int length = series.Length - stride; length >= earliest && origins.Count < Count(series.Length); length -= stride)
        {
            if (CanScore(series, length, horizon))
            {
                origins.Insert(0, series.Scaled.Offset + length);
            }
        }

        return new([.. origins], horizon);
    }

    /// <summary>Whether a forecast from a length could have been made without hindsight, and has a value to be scored on.</summary>
    public static bool CanScore(PreparedSeries series, int length, int horizon) =>
        !series.Scaled.IsGap(length - 1) && !series.IsOutlier(length - 1)
        && Enumerable.Range(length, Math.Min(horizon, series.Length - length)).Any(series.IsKnown);

    /// <summary>The track records of some forecasters.</summary>
    /// <param name="series">The series.</param>
    /// <param name="origins">The origins.</param>
    /// <param name="forecasters">Their number.</param>
    /// <param name="work">Has the token that stops it.</param>
    /// <param name="forecast">Given a length of the prepared series and a number of steps, each one's values; null where it has none.</param>
    public static TrackRecord[] Record(this PreparedSeries series, RollingOrigins origins, int forecasters, Work work, Func<int, int, double[]?[]> forecast)
    {
        int offset = series.Scaled.Offset;
        int Steps(int origin) => Math.Min(origins.Horizon, offset + series.Length - origin);
        Forecast?[] Floored(int origin, Work share)
        {
            var floor = new Bounds(series.Series.Take(origin).Floor(allowNegative: false));
            return Array.ConvertAll(forecast(origin - offset, Steps(origin)), values => values is null ? null : new Forecast(floor.Apply(values)));
        }

        return origins.Record(origin => series.Actual(origin - offset, origin - offset + Steps(origin)), forecasters, Floored, work with { Threads = 1 });
    }

    /// <summary>The least length at an origin: a third of the series, and enough cycles to show the season if that leaves some to score.</summary>
    private static int Earliest(int length, Seasons seasons)
    {
        long seasonal = (long)SeasonalPattern.FullCycles * seasons.Period;
        seasonal = length - seasonal >= Math.Max(4, seasons.Period / 2) ? seasonal : length - 2L * seasons.Period >= 4 ? 2L * seasons.Period : 0;
        return (int)Math.Max(Math.Max(ShortestPast, length - (2L * length / 3)), seasonal);
    }
}
