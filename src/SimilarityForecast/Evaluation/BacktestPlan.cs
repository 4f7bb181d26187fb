using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;
using SimilarityForecast.Validation;
using static System.FormattableString;

namespace SimilarityForecast.Evaluation;

/// <summary>Where a backtest cuts a series. Backtests, tuners and comparisons all run on it.</summary>
internal sealed class BacktestPlan(int horizon, Iteration iteration, int origins, int? step)
{
    private readonly int _horizon = Guard.Horizon(horizon);
    private readonly Iteration _iteration = Guard.Defined(iteration);
    private readonly int _origins = CheckOrigins(origins);
    private readonly int _step = CheckStep(step) ?? horizon;

    /// <summary>The number of values from the first origin to the series' end.</summary>
    public long Tested => _horizon + ((_origins - 1L) * _step);

    public static int CheckOrigins(int origins) => Guard.InRange(origins, 1, Limits.Horizon);

    public static int? CheckStep(int? step) => step is int given ? Guard.InRange(given, 1, Limits.Length, nameof(step)) : null;

    /// <summary>Checks that the series has a value before the first origin.</summary>
    /// <param name="series">The values.</param>
    /// <param name="label">What an error calls the series.</param>
    public void Check(ReadOnlySpan<double> series, string label = "series")
    {
        Check(series.Length, label);
        Guard.Series(series);
    }

    /// <summary>Checks a series, and gives it with an entry for every step from its first known value to its last.</summary>
    public TimeSeries Prepare(TimeSeries? series)
    {
        TimeSeries regular = TimeSeries.Checked(series).Regular().Known();
        Check(regular.Values.Length, "series");
        return regular.Detached();
    }

    /// <summary>Checks a series by its number of steps.</summary>
    public void Check(int length, string label)
    {
        if ((long)_origins * _horizon > Limits.Length)
        {
            throw Guard.OutOfRange("origins", _origins, Invariant($"at most {Limits.Length / _horizon} at a horizon of {_horizon}"));
        }

        if (length > 0 && length <= Tested)
        {
            string plan = Invariant($"horizon is {_horizon}") + (_origins > 1 ? Invariant($" with {_origins} origins {_step} apart") : "");
            throw new ArgumentOutOfRangeException(
                _horizon < length ? "origins" : "horizon",
                Invariant($"{plan}, which tests on the last {Tested} values, but {label} has {length}. ")
                + "Test on fewer, so that some are left to fit.");
        }
    }

    /// <summary>Backtests a predictor on a prepared series, which the result keeps.</summary>
    public BacktestResult Run(string name, IPredictor predictor, TimeSeries series, Work work, IProgress<double>? progress = null)
    {
        var run = new BacktestRun([name], predictor, series, Origins(series), _iteration);
        return new BacktestResult(name, series, _iteration, run.Record(work, progress)[0]);
    }

    /// <summary>Backtests several methods that one fit serves.</summary>
    /// <param name="names">The methods' names.</param>
    /// <param name="predictor">What is fitted at each origin.</param>
    /// <param name="predictEach">Given the model and a horizon, each method's forecast.</param>
    /// <param name="series">A prepared series, which the results keep.</param>
    /// <param name="work">The threads and the token.</param>
    public BacktestResult[] RunEach(
        string[] names, IPredictor predictor, Func<IForecastModel, int, Forecast[]> predictEach, TimeSeries series, Work work)
    {
        var run = new BacktestRun(names, predictor, series, Origins(series), _iteration) { PredictEach = predictEach };
        return [.. names.Zip(run.Record(work, progress: null), (name, record) => new BacktestResult(name, series, _iteration, record))];
    }

    /// <summary>Sets forecasts that were made elsewhere, one origin's after another, against a prepared series.</summary>
    public BacktestResult Score(string name, TimeSeries series, double[]? predicted)
    {
        double[][] values = [.. BacktestRun.Checked(name, predicted, _origins * _horizon).Chunk(_horizon)];
        TrackRow[] rows = [.. Origins(series).Origins.Zip(values, Row)];
        return new BacktestResult(name, series, iteration: null, new TrackRecord(rows));

        TrackRow Row(int origin, double[] forecast) =>
            new(origin, new Forecast(forecast) { Dates = Dates(series, origin, _horizon) }, series.Values[origin..(origin + _horizon)]);
    }

    /// <summary>The dates of a forecast from an origin of a prepared series. Irregular ones could not have been foreseen.</summary>
    public static ForecastDates Dates(TimeSeries series, int origin, int steps) =>
        series.HasRegularDates ? new(series.Timestamps[origin..(origin + steps)], series.Zone, null) : ForecastDates.None;

    private RollingOrigins Origins(TimeSeries series) =>
        RollingOrigins.Back(latest: series.Values.Length - _horizon, earliest: 1, _step, _origins, _horizon);
}
