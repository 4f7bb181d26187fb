using SimilarityForecast;
using SimilarityForecast.Data;

namespace Studies.Tasks;

/// <summary>One series of a task at one test window.</summary>
/// <param name="Task">The task.</param>
/// <param name="Whole">The series with its test values.</param>
/// <param name="Window">The index of the window.</param>
/// <param name="Origin">The number of values before it.</param>
internal sealed record TaskCase(ForecastTask Task, TimeSeries Whole, int Window, int Origin)
{
    /// <summary>The bands whose bounds are the deciles.</summary>
    private static readonly double[] Levels = [0.2, 0.4, 0.6, 0.8];

    public double[] Actual => Whole.Values[Origin..(Origin + Task.Horizon)];

    /// <summary>The mean change over the task's period in the series' whole past; 0 if it has none.</summary>
    public double Scale => Enumerable.Range(Task.MasePeriod, Math.Max(0, Origin - Task.MasePeriod))
        .Select(t => Math.Abs(Whole.Values[t] - Whole.Values[t - Task.MasePeriod])).Where(double.IsFinite).DefaultIfEmpty().Average();

    public bool HasPast => Origin > 0 && Array.FindIndex(Whole.Values, 0, Origin, double.IsFinite) >= 0;

    public bool CanBeScored => Scale > 0;

    /// <summary>What a forecast may see: the past, and the known covariates to the window's end.</summary>
    public TimeSeries Past(bool covariates = true, bool dates = true) => Whole.Covariates.Where(_ => covariates).Aggregate(
        new TimeSeries(Whole.Name, Whole.Values[..Origin], dates && Whole.Timestamps.Length > 0 ? Whole.Timestamps[..Origin] : null),
        (past, covariate) => covariate.IsKnownAhead
            ? past.WithCovariate(covariate.Name, covariate.Values.AsSpan(0, Origin + Task.Horizon))
            : past.WithPastCovariate(covariate.Name, covariate.Values.AsSpan(0, Origin)));

    /// <summary>For each decile, its value at each step of the window.</summary>
    public double[][] Deciles(IPredictor predictor, TimeSeries past)
    {
        // A forecast starts after the last known value, which may lie before a gap.
        int skipped = Origin - 1 - Array.FindLastIndex(past.Values, double.IsFinite);
        Forecast forecast = predictor.WithIntervals(Levels).Predict(past, skipped + Task.Horizon);
        double[][] deciles = [.. forecast.Intervals.Reverse().Select(band => band.Lower), forecast.Values, .. forecast.Intervals.Select(band => band.Upper)];
        return Array.ConvertAll(deciles, decile => decile[skipped..]);
    }

    /// <summary>The same for the last cycle repeated, which is the reference of the published figures.</summary>
    public double[][] SeasonalNaive()
    {
        double[] values = new double[Task.Horizon];
        for (int step = 0; step < values.Length; step++)
        {
            int t = Origin - Task.MasePeriod + (step % Task.MasePeriod);
            while (t >= 0 && double.IsNaN(Whole.Values[t]))
            {
                t -= Task.MasePeriod;
            }

            values[step] = t >= 0 ? Whole.Values[t] : 0;
        }

        return [.. Enumerable.Repeat(values, 9)];
    }
}
