using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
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
                Invariant($"{plan}, which tests on the last {Tested} values, but {label} has {length}. Test on fewer, so that some are left to fit."));
        }
    }

    /// <summary>Backtests a predictor on a prepared series, which the result keeps.</summary>
    public BacktestResult Run(string name, IPredictor predictor, TimeSeries series, Work work, IProgress<double>? progress = null) =>
        RunEach([name], predictor, (model, steps, token) => [model.Predict(steps, token)], series, work, progress)[0];

    /// <summary>Backtests several methods that one fit serves.</summary>
    /// <param name="names">The methods' names.</param>
    /// <param name="predictor">What is fitted at each origin.</param>
    /// <param name="predictEach">Given the model, a horizon and a token, each method's forecast.</param>
    /// <param name="series">A prepared series, which the results keep.</param>
    /// <param name="work">The threads and the token.</param>
    /// <param name="progress">Told the share of origins that is done.</param>
    public BacktestResult[] RunEach(
        string[] names, IPredictor predictor, Func<IForecastModel, int, CancellationToken, Forecast[]> predictEach, TimeSeries series, Work work, IProgress<double>? progress)
    {
        int seen = _iteration == Iteration.Updated ? series.Values.Length - 1 : Origin(series, _origins - 1);
        SharedFits? shared = predictor is IKnnPredictor knn && SharedFits.Serves(series) ? new(knn, series, seen) : null;
        bool isBare = series.IsBare || shared is not null, hasInputs = series.Sources.Length > 0 || series.Holidays is not null;
        (double[][] Values, string? Fallback)[] predicted = work.Map(_origins, ForecastFold, progress);
        return [.. names.Select((name, method) => Result(name, _iteration, series, fold => predicted[fold].Values[method], hasInputs ? predicted[^1].Fallback : null))];

        (double[][], string?) ForecastFold(int fold, Work share)
        {
            // The predictor is handed the training part alone, and each test value only after it is forecast.
            int origin = Origin(series, fold), stride = _iteration == Iteration.Updated ? 1 : _horizon;
            IForecastModel model = Fit(predictor, shared, series, origin, share);
            double[][] forecasts = [.. names.Select(_ => new double[_horizon])];
            Forecast[] next = [];
            for (int t = origin; t < origin + _horizon; t += stride)
            {
                share.CancellationToken.ThrowIfCancellationRequested();

                // A forecast starts after the last known value, so it has the gaps before the origin to cross.
                int known = Array.FindLastIndex(series.Values, t - 1, double.IsFinite) + 1, gaps = t - known;
                if (t > origin && isBare)
                {
                    model.Append(series.Values[t - 1]);
                }
                else if (t > origin && gaps == 0)
                {
                    model.Append(series.Slice(Array.FindLastIndex(series.Values, t - 2, double.IsFinite) + 1, t));
                }

                next = predictEach(model, gaps + stride, share.CancellationToken);
                for (int method = 0; method < names.Length; method++)
                {
                    CheckForecast(names[method], next[method].Values, gaps + stride).AsSpan(gaps).CopyTo(forecasts[method].AsSpan(t - origin));
                }
            }

            return (forecasts, next[0].Fallback);
        }
    }

    /// <summary>Sets forecasts that were made elsewhere, one origin's after another, against a prepared series.</summary>
    public BacktestResult Score(string name, TimeSeries series, double[]? predicted)
    {
        double[] values = CheckForecast(name, predicted, _origins * _horizon);
        return Result(name, null, series, fold => values.AsSpan(fold * _horizon, _horizon).ToArray(), fallback: null);
    }

    private int Origin(TimeSeries series, int fold) => series.Values.Length - _horizon - ((_origins - 1 - fold) * _step);

    private BacktestResult Result(string name, Iteration? how, TimeSeries series, Func<int, double[]> predicted, string? fallback) =>
        new(name, series, how, _horizon, [.. Enumerable.Range(0, _origins).Select(fold => new BacktestFold(series, Origin(series, fold), predicted(fold)))]) { Fallback = fallback };

    private static IForecastModel Fit(IPredictor predictor, SharedFits? shared, TimeSeries series, int origin, Work work)
    {
        try
        {
            return shared is not null ? shared.Fit(origin, work)
                : series.IsBare ? work.Fit(predictor, series.Values.AsSpan(0, origin))
                : SeriesModel.Of(predictor, series.Slice(0, origin), work);
        }
        catch (ArgumentException refusal) when (refusal.ParamName == nameof(series))
        {
            throw Checks.InContext(Invariant($"With the last {series.Values.Length - origin} of {series.Values.Length} values held out"), refusal);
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
