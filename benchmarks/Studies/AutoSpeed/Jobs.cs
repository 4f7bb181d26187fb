using SimilarityForecast.Data;
using Studies.Data;
using Studies.Frame;
using Studies.Tasks;

namespace Studies.AutoSpeed;

/// <summary>Cuts the jobs out of the data.</summary>
internal static class Jobs
{
    private const int FreshOrigins = 10;
    private const int MonthlyStride = 7;
    private const int RaggedEnds = 24;

    private static readonly DateTime LastMonth = new(1994, 12, 1);

    public static Job[] Read(StudyContext context)
    {
        StudySeries[] monthly = [.. context.Data.Competition("m3_monthly").Where((_, i) => i % MonthlyStride == 0)];
        TimeSeries[] tasks = [.. ForecastTask.Read(context, ["vic_elec_h", "us_births_d"]).Select(task => task.Series[0])];
        return
        [
            Monthly("M3 monthly", nameof(Workloads.Fresh), monthly, end: null),
            Fresh("vic_elec_h", tasks[0], period: 24, horizon: 24, spacing: 73),
            Fresh("us_births_d", tasks[1], period: 7, horizon: 14, spacing: 37),
            Live("vic_elec_h", tasks[0], period: 24, horizon: 24, steps: 720),
            Live("us_births_d", tasks[1], period: 7, horizon: 14, steps: 360),
            Monthly("ending on one date", nameof(Workloads.Pooled), monthly, _ => LastMonth),
            Monthly($"ending on {RaggedEnds} dates", nameof(Workloads.Pooled), monthly, i => LastMonth.AddMonths(-(i % RaggedEnds))),
        ];
    }

    /// <summary>Forecasts from origins some steps apart. The last one ends with the series.</summary>
    public static Job Fresh(string name, TimeSeries whole, int period, int horizon, int spacing)
    {
        int[] origins = Origins(name, whole, horizon, FreshOrigins, spacing);
        PlainSeries[] pasts = Array.ConvertAll(origins, origin => Past(whole, origin, horizon));
        return new(name, nameof(Workloads.Fresh), period, pasts, Following(whole, origins, horizon));
    }

    /// <summary>A forecast after each of some appends. The last one ends with the series.</summary>
    public static Job Live(string name, TimeSeries whole, int period, int horizon, int steps)
    {
        int[] origins = Origins(name, whole, horizon, steps, spacing: 1);
        return new(name, nameof(Workloads.Live), period, [Past(whole, origins[^1], horizon)], Following(whole, origins, horizon));
    }

    private static Job Monthly(string name, string workload, StudySeries[] all, Func<int, DateTime>? end)
    {
        PlainSeries[] pasts = [.. all.Select(PlainSeries (one, i) => (one.Training, Months(one.Training.Length, end?.Invoke(i)), []))];
        return new(name, workload, all[0].Period, pasts, Array.ConvertAll(all, one => one.Test));
    }

    private static DateTime[] Months(int count, DateTime? end) =>
        end is { } last ? [.. Enumerable.Range(1 - count, count).Select(last.AddMonths)] : [];

    private static int[] Origins(string name, TimeSeries whole, int horizon, int count, int spacing)
    {
        int first = whole.Values.Length - horizon - ((count - 1) * spacing);
        return first > 2 * horizon
            ? [.. Enumerable.Range(0, count).Select(i => first + (i * spacing))]
            : throw new StudyException($"{name} has {whole.Values.Length} values, which are too few for {count} forecasts.");
    }

    private static PlainSeries Past(TimeSeries whole, int origin, int horizon)
    {
        (string, double[])[] covariates = [.. whole.Covariates.Select(one => (one.Name, one.Values[..(origin + horizon)]))];
        return (whole.Values[..origin], whole.Timestamps[..origin], covariates);
    }

    private static double[][] Following(TimeSeries whole, int[] origins, int horizon) =>
        Array.ConvertAll(origins, origin => whole.Values[origin..(origin + horizon)]);
}
