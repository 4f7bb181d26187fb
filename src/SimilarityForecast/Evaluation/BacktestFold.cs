using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Validation;

namespace SimilarityForecast.Evaluation;

/// <summary>The forecast from one origin of a backtest, beside the values that came.</summary>
public sealed class BacktestFold
{
    private readonly TrackRow _row;

    internal BacktestFold(TimeSeries series, TrackRow row)
    {
        _row = row;
        LastObserved = series.Values[Array.FindLastIndex(series.Values, row.Origin - 1, double.IsFinite)];
        Timestamps = series.Timestamps.Length == 0 ? [] : series.Timestamps[row.Origin..(row.Origin + row.Steps)];
    }

    private BacktestFold(BacktestFold fold, int[] steps)
    {
        _row = new TrackRow(fold.Origin, fold.Forecast.AtSteps(steps), Array.ConvertAll(steps, step => fold.Actual[step]));
        LastObserved = fold.LastObserved;
        Timestamps = fold.Timestamps.Length == 0 ? [] : Array.ConvertAll(steps, step => fold.Timestamps[step]);
    }

    /// <summary>The index of the first value forecast, which is also the number of values fitted.</summary>
    public int Origin => _row.Origin;

    /// <summary>The last value fitted, which Theil's U and POCID start from.</summary>
    public double LastObserved { get; }

    /// <summary>The test part, with NaN for a gap.</summary>
    public double[] Actual => _row.Actual;

    /// <summary>The values of its forecast.</summary>
    public double[] Predicted => Forecast.Values;

    /// <summary>Its forecast, with any bands.</summary>
    /// <remarks>With <see cref="Iteration.Updated"/>, it joins the values and bands of the one-step forecasts.</remarks>
    public Forecast Forecast => _row.Forecast;

    /// <summary>Its dates; empty if the series has none.</summary>
    public DateTime[] Timestamps { get; }

    /// <summary>The steps that can be scored; null if all are gaps.</summary>
    internal BacktestFold? WithoutGaps()
    {
        int[] known = [.. Enumerable.Range(0, Actual.Length).Where(step => !double.IsNaN(Actual[step]))];
        return known.Length == 0 ? null : known.Length == Actual.Length ? this : new BacktestFold(this, known);
    }
}
