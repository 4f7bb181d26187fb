using System.Numerics.Tensors;

namespace SimilarityForecast.Validation;

/// <summary>A forecast from a past origin, beside what came.</summary>
/// <param name="Origin">The number of values that it saw.</param>
/// <param name="Forecast">The forecast, which reaches at least as far as <paramref name="Actual"/>.</param>
/// <param name="Actual">The values that followed, up to a horizon of them, with NaN for a gap.</param>
internal sealed record TrackRow(int Origin, Forecast Forecast, double[] Actual)
{
    /// <summary>The number of steps that can be scored, gaps included.</summary>
    public int Steps => Actual.Length;

    /// <summary>The number of errors that are known.</summary>
    public int Count
    {
        get
        {
            int count = 0;
            foreach (double value in Actual)
            {
                count += double.IsNaN(value) ? 0 : 1;
            }

            return count;
        }
    }

    /// <summary>By how much the series exceeded the forecast at a step, from 0; NaN at a gap.</summary>
    public double Error(int step) => Actual[step] - Forecast.Values[step];

    /// <summary>The mean absolute error of a median, or the root of the mean squared error of a mean; NaN if no error is known.</summary>
    public double MeanError(PointForecast point)
    {
        double sum = 0;
        for (int step = 0; step < Steps; step++)
        {
            double error = Error(step);
            sum = double.IsNaN(error) ? sum : point == PointForecast.Mean ? double.Hypot(sum, error) : sum + Math.Abs(error);
        }

        return sum / (point == PointForecast.Mean ? Math.Sqrt(Count) : Count);
    }
}

/// <summary>A forecaster's out-of-sample errors: a row for each past origin, earliest first, and a column for each step.</summary>
/// <remarks>Weights, bands, scenarios and backtests all read it. <see cref="RollingOrigins"/> makes it.</remarks>
internal sealed record TrackRecord(TrackRow[] Rows)
{
    public static TrackRecord Empty { get; } = new([]);

    /// <summary>The number of errors that are known.</summary>
    public int Count => Rows.Sum(row => row.Count);

    /// <summary>The number of different values behind them, but at most that many. Forecasts that overlap share theirs.</summary>
    public int ValuesScored => Rows.Length == 0 ? 0 : Math.Min(Count, Rows[^1].Origin + Rows[^1].Steps - Rows[0].Origin);

    /// <summary>The record of a weighted mean of forecasters. Where one lacks an origin, the others share its weight.</summary>
    public static TrackRecord Combine(TrackRecord[] records, double[] weights)
    {
        List<TrackRow> rows = [];
        foreach (TrackRow row in records.MaxBy(record => record.Rows.Length)!.Rows)
        {
            double[] sums = new double[row.Steps];
            double total = 0;
            for (int i = 0; i < records.Length; i++)
            {
                if (weights[i] > 0 && records[i].At(row.Origin) is { } own)
                {
                    TensorPrimitives.MultiplyAdd(own.Forecast.Values, weights[i], sums, sums);
                    total += weights[i];
                }
            }

            if (total > 0)
            {
                TensorPrimitives.Divide(sums, total, sums);
                rows.Add(row with { Forecast = new Forecast(sums) });
            }
        }

        return new([.. rows]);
    }

    /// <summary>The row of an origin, or null.</summary>
    public TrackRow? At(int origin)
    {
        foreach (TrackRow row in Rows)
        {
            if (row.Origin == origin)
            {
                return row;
            }
        }

        return null;
    }
}
