using SimilarityForecast.Data;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Seasonality;

namespace SimilarityForecast.Uncertainty;

/// <summary>
/// Finds how a forecast's errors move together. The forecaster's own track record says it best, but is thin. A smoother's errors in the
/// series, the same in the pool, and a local level model share the rest of the variance by their evidence.
/// </summary>
internal static class DependenceEstimator
{
    /// <summary>
    /// The paths after those of the grid that may follow the forecaster's own errors. A prime, so that no season fills one slot.
    /// </summary>
    public const int OwnPaths = 61;

    /// <summary>A short series borrows this many rows from each of this many others, and looks at no more than the last number.</summary>
    private const int RowsBorrowed = 6, Lenders = 12, MostAsked = 48;

    /// <summary>A series with this much evidence of its own does not borrow.</summary>
    private const double EnoughEvidence = 12;

    /// <summary>This many of the latest values decide the seed, and whether the series holds whole numbers.</summary>
    private const int LatestValues = 400;

    /// <summary>Whether a forecast has its dependence, or the series to find it in. One from JSON may have neither.</summary>
    public static bool CanFind(Forecast forecast) =>
        forecast.Distribution.Dependence is not null || forecast.Explanation.Past?.Series.Length > 0;

    /// <summary>The dependence of a forecast that has quantiles.</summary>
    /// <param name="forecast">The forecast.</param>
    /// <param name="shared">The origins that it shares with other series; null for its own.</param>
    public static StepDependence Of(Forecast forecast, OriginGrid? shared = null)
    {
        if (forecast.Distribution.Dependence is { } known)
        {
            return known;
        }

        Past past = CanFind(forecast) ? forecast.Explanation.Past! : throw new InvalidOperationException(
            "The forecast was read from JSON that does not say how its steps move together; call Simulate before it is written.");
        Observations series = past.Series;
        int steps = forecast.Distribution.Quantiles!.Steps, seed = Seed(series);
        Seasons seasons = SeasonFinder.Find(series, forecast.Period ?? series.Period, launch: 0);
        OriginGrid grid = shared ?? OriginGrid.For(series.Length, seasons.Period, steps);
        var smoother = new Smoother(series, seasons, grid.Reach);
        ErrorBlock own = Recorded(forecast.Distribution.Errors, series, steps), smoothed = Smoothed(smoother, series, grid, steps);
        ErrorBlock borrowed = smoothed.Evidence < EnoughEvidence ? Borrowed(past, seasons, steps, seed) : new();

        double ownShare = own.Evidence / (own.Evidence + ScenarioTuning.RowsForOwnErrors);
        double fromPool = Math.Min(borrowed.Evidence, ScenarioTuning.MostPoolRows);
        double perRow = (1 - ownShare) / (smoothed.Evidence + fromPool + ScenarioTuning.ModelRows);
        double trust = smoother.Count / (smoother.Count + ScenarioTuning.ValuesForAlpha);
        return new(
            [
                .. own.Standardized(ownShare),
                .. smoothed.Standardized(perRow * smoothed.Evidence),
                .. borrowed.Standardized(perRow * fromPool),
            ],
            new LocalLevel(
                Share: perRow * ScenarioTuning.ModelRows,
                Alpha: ScenarioTuning.UsualAlpha * Math.Pow(smoother.Alpha / ScenarioTuning.UsualAlpha, trust),
                LevelVariance: ScenarioTuning.LevelValues / smoother.Count),
            seed,
            forecast.Distribution.Quantiles.IsRounded || IsWhole(series));
    }

    private static ErrorBlock Recorded(RecordedErrors record, Observations series, int steps)
    {
        var block = new ErrorBlock();
        bool[] taken = new bool[OwnPaths];
        for (int i = record.Origins.Length - 1, later = int.MaxValue; i >= Math.Max(0, record.Origins.Length - OwnPaths); i--)
        {
            (int origin, float[] errors) = (record.Origins[i], record.Errors[i]);
            if (errors.Length < steps || !Array.Exists(errors, error => Math.Abs(error) > 0))
            {
                continue;
            }

            // The slot goes by the origin, so that series with the same origins get the same future.
            int slot = Math.Abs(series.Length - origin) % OwnPaths;
            while (taken[slot])
            {
                slot = (slot + 1) % OwnPaths;
            }

            float[] known = Array.ConvertAll(errors[..steps], error => float.IsFinite(error) ? error : 0);
            block.Add(OriginGrid.MostOrigins + slot, series.Timestamp(origin - 1), known, later - origin);
            (taken[slot], later) = (true, origin);
        }

        return block;
    }

    private static ErrorBlock Smoothed(Smoother smoother, Observations series, OriginGrid grid, int steps)
    {
        var block = new ErrorBlock();
        int span = (int)Math.Min(grid.Reach, series.Length - smoother.Earliest);
        for (int i = 0; grid.Back(i) <= span; i++)
        {
            int back = (int)grid.Back(i), origin = series.Length - back;
            if (back >= steps && !series.IsGap(origin - 1))
            {
                block.Add(i, series.Timestamp(origin - 1), smoother.Errors(origin, steps), grid.Stride);
            }
        }

        return block;
    }

    private static ErrorBlock Borrowed(Past past, Seasons seasons, int steps, int seed)
    {
        var block = new ErrorBlock();
        int count = past.Pool is null ? 0 : past.PoolCount, asked = Math.Min(count, MostAsked), stride = (steps + 1) / 2;
        for (int i = 0, lenders = 0; i < asked && lenders < Lenders; i++)
        {
            Observations other = past.Pool!((int)(((uint)seed + ((long)i * count / asked)) % count));

            // A pool may hold the series itself, with the values that are being forecast.
            if (other.Length <= steps || other.Values.StartsWith(past.Series.Values) || past.Series.Values.StartsWith(other.Values))
            {
                continue;
            }

            var smoother = new Smoother(other, seasons, steps + ((long)RowsBorrowed * stride));
            for (int row = 0, origin = other.Length - steps; row < RowsBorrowed && origin >= smoother.Earliest; row++, origin -= stride)
            {
                block.Add(-1, null, smoother.Errors(origin, steps), stride);
                lenders += row == 0 ? 1 : 0;
            }
        }

        return block;
    }

    private static bool IsWhole(Observations series) => Array.TrueForAll(
        series.Actual(Math.Max(0, series.Length - LatestValues), series.Length), value => double.IsNaN(value) || double.IsInteger(value));

    /// <summary>A hash of the name and of where the latest values rise, which no change of unit alters.</summary>
    private static int Seed(Observations series)
    {
        ulong hash = series.Name.Aggregate(0UL, (sum, letter) => RandomScores.Mix(sum + letter));
        for (int t = Math.Max(1, series.Length - LatestValues); t < series.Length; t++)
        {
            hash = (3 * hash) + (ulong)(1 + Math.Sign(series.Store[t] - series.Store[t - 1]));
        }

        return (int)RandomScores.Mix(hash);
    }
}
