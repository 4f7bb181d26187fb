global using PlainSeries = (double[] Values, System.DateTime[] Dates, (string Name, double[] Values)[] Covariates);
global using Timed = (double Seconds, double[] Forecast);
using SimilarityForecast;
using SimilarityForecast.Data;

namespace Studies.AutoSpeed;

/// <summary>
/// The timed work. It also runs on a release's library, so it makes released calls alone, and no type of ours goes in or out.
/// </summary>
internal static class Workloads
{
    private const double Level = 0.8;

    private static double Now => Environment.CpuUsage.TotalTime.TotalSeconds;

    /// <summary>Forecasts each series by itself. One with no dates is given the period.</summary>
    public static Timed[] Fresh(PlainSeries[] all, int period, int horizon, int count) =>
    [
        .. all.Take(count).Select(series => Time(() =>
        {
            var predictor = new AutoKnn { Period = series.Dates.Length == 0 ? period : null };
            return predictor.WithIntervals(Level).Predict(Cut(series, 0, series.Values.Length, horizon), horizon);
        })),
    ];

    /// <summary>Forecasts each series from a pool of them all. The first forecast pays for the pool.</summary>
    public static Timed[] Pooled(PlainSeries[] all, int period, int horizon, int count)
    {
        TimeSeries[] pasts = [.. all.Select((series, number) => new TimeSeries($"series {number}", series.Values, series.Dates))];
        var predictor = new Lazy<IPredictor>(() => new AutoKnn { Pool = SeriesPool.From(pasts) }.WithIntervals(Level));
        return [.. pasts.Take(count).Select(past => Time(() => predictor.Value.Predict(past, horizon)))];
    }

    /// <summary>Fits and forecasts without the last values, untimed. Then appends each, with its covariates, and forecasts.</summary>
    public static Timed[] Live(PlainSeries[] all, int period, int horizon, int count)
    {
        PlainSeries series = all.Single();
        int first = series.Values.Length - count;
        IForecastModel model = new AutoKnn().WithIntervals(Level).Fit(Cut(series, 0, first, horizon));
        model.Predict(horizon);
        return
        [
            .. Enumerable.Range(first, count).Select(t => Time(() =>
            {
                model.Append(Cut(series, t, t + 1, horizon));
                return model.Predict(horizon);
            })),
        ];
    }

    /// <summary>The band is read while the clock runs, in case it is computed late.</summary>
    private static Timed Time(Func<Forecast> predict)
    {
        double start = Now;
        Forecast forecast = predict();
        GC.KeepAlive(forecast.Intervals[0].Upper);
        return (Now - start, forecast.Values);
    }

    private static TimeSeries Cut(PlainSeries series, int start, int end, int horizon)
    {
        var cut = new TimeSeries("", series.Values[start..end], series.Dates.Length == 0 ? null : series.Dates[start..end]);
        foreach ((string name, double[] values) in series.Covariates)
        {
            cut = cut.WithCovariate(name, values.AsSpan(start..(end + horizon)));
        }

        return cut;
    }
}
