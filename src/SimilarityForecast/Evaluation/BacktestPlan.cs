using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Evaluation;

/// <summary>Where a backtest cuts a series, and how it forecasts each test part. Backtests, tuners and comparisons all run on it.</summary>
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
        if ((long)_origins * _horizon > Limits.Length)
        {
            throw Guard.OutOfRange("origins", _origins, Invariant($"at most {Limits.Length / _horizon} at a horizon of {_horizon}"));
        }

        if (!series.IsEmpty && series.Length <= Tested)
        {
            string plan = Invariant($"horizon is {_horizon}") + (_origins > 1 ? Invariant($" with {_origins} origins {_step} apart") : "");
            throw new ArgumentOutOfRangeException(
                _horizon < series.Length ? "origins" : "horizon",
                Invariant($"{plan}, which tests on the last {Tested} values, but {label} has {series.Length}. Test on fewer, so that some are left to fit."));
        }

        Guard.Series(series);
    }

    /// <summary>Backtests a predictor on a checked series. The result keeps the array.</summary>
    public BacktestResult Run(string name, IPredictor predictor, double[] series, Work work, IProgress<double>? progress = null) =>
        RunEach([name], predictor, (model, steps) => [model.Predict(steps).Values], series, work, progress)[0];

    /// <summary>Backtests several methods that one fit serves.</summary>
    /// <param name="names">The methods' names.</param>
    /// <param name="predictor">What is fitted at each origin.</param>
    /// <param name="predictEach">Given the model and a horizon, each method's forecast.</param>
    /// <param name="series">A checked series. The results keep the array.</param>
    /// <param name="work">The threads and the token.</param>
    /// <param name="progress">Told the share of origins that is done.</param>
    public BacktestResult[] RunEach(
        string[] names, IPredictor predictor, Func<IForecastModel, int, double[][]> predictEach, double[] series, Work work, IProgress<double>? progress)
    {
        double[][][] predicted = work.Map(_origins, ForecastFold, progress);
        return [.. names.Select((name, method) => Result(name, _iteration, series, fold => predicted[fold][method]))];

        double[][] ForecastFold(int fold, Work share)
        {
            // The predictor is handed the training part alone, and each test value only after it is forecast.
            int origin = Origin(series, fold);
            IForecastModel model = Fit(predictor, series, origin, share);
            int stride = _iteration == Iteration.Updated ? 1 : _horizon;
            double[][] forecasts = [.. names.Select(_ => new double[_horizon])];
            for (int t = 0; t < _horizon; t += stride)
            {
                share.CancellationToken.ThrowIfCancellationRequested();
                if (t > 0)
                {
                    model.Append(series[origin + t - 1]);
                }

                double[][] next = predictEach(model, stride);
                for (int method = 0; method < names.Length; method++)
                {
                    CheckForecast(names[method], next[method], stride).CopyTo(forecasts[method], t);
                }
            }

            return forecasts;
        }
    }

    /// <summary>Sets forecasts that were made elsewhere, one origin's after another, against a checked series.</summary>
    public BacktestResult Score(string name, double[] series, double[]? predicted)
    {
        double[] values = CheckForecast(name, predicted, _origins * _horizon);
        return Result(name, null, series, fold => values.AsSpan(fold * _horizon, _horizon).ToArray());
    }

    private int Origin(double[] series, int fold) => series.Length - _horizon - ((_origins - 1 - fold) * _step);

    private BacktestResult Result(string name, Iteration? how, double[] series, Func<int, double[]> predicted) =>
        new(name, series, how, [.. Enumerable.Range(0, _origins).Select(fold => new BacktestFold(series, Origin(series, fold), predicted(fold)))]);

    private static IForecastModel Fit(IPredictor predictor, double[] series, int origin, Work work)
    {
        try
        {
            return work.Fit(predictor, series.AsSpan(0, origin));
        }
        catch (ArgumentException refusal) when (refusal.ParamName == nameof(series))
        {
            throw Checks.InContext(Invariant($"With the last {series.Length - origin} of {series.Length} values held out"), refusal);
        }
    }

    private static double[] CheckForecast(string name, double[]? values, int length)
    {
        if (values is null || values.Length != length)
        {
            throw new InvalidOperationException(Invariant($"{name} gave {values?.Length ?? 0} forecast values in place of {length}."));
        }

        int bad = Array.FindIndex(values, value => !(Math.Abs(value) <= Limits.Magnitude));
        if (bad < 0)
        {
            return values;
        }

        // A forecast that has grown too large is refused as one that overflows is, so a tuner skips it. NaN is a fault of the predictor.
        string message = Invariant($"{name} forecast {values[bad]}; only finite values of magnitude at most {Limits.Magnitude} can be scored.");
        throw double.IsFinite(values[bad]) ? new ArgumentException(message) : new InvalidOperationException(message);
    }
}
