using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;
using SimilarityForecast.Validation;
using static System.FormattableString;

namespace SimilarityForecast.Evaluation;

/// <summary>Makes the track records of one backtest.</summary>
/// <param name="names">The names of the methods that one fit serves.</param>
/// <param name="predictor">What is fitted.</param>
/// <param name="series">A prepared series.</param>
/// <param name="origins">Its origins, each with a whole horizon after it.</param>
/// <param name="iteration">How a model moves along it.</param>
internal sealed class BacktestRun(string[] names, IPredictor predictor, TimeSeries series, RollingOrigins origins, Iteration iteration)
{
    private readonly FoldModels _models = new(predictor, series, origins.Origins, iteration);

    /// <summary>With <see cref="Iteration.Live"/>, the one model and the origin that it has reached.</summary>
    private (IForecastModel Model, int Origin)? _live;

    /// <summary>Given a model and a horizon, each method's forecast; null for a single method, which the model itself forecasts.</summary>
    public Func<IForecastModel, int, Forecast[]>? PredictEach { get; init; }

    /// <summary>Refuses values that cannot be scored.</summary>
    public static double[] Checked(string name, double[]? values, int length)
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
        string message = Invariant($"{name} forecast {values[bad]}; ")
            + Invariant($"only finite values of magnitude at most {Limits.Magnitude} can be scored.");
        throw double.IsFinite(values[bad]) ? new ArgumentException(message) : new InvalidOperationException(message);
    }

    /// <summary>A track record for each name.</summary>
    public TrackRecord[] Record(Work work, IProgress<double>? progress)
    {
        Func<int, Work, Forecast[]> forecast = iteration switch
        {
            Iteration.Updated => StepByStep,
            Iteration.Live => (origin, _) => AtOnce(Appended(origin, work), origin, work),
            _ => (origin, share) => AtOnce(_models.Fit(origin, share), origin, share),
        };

        // One model must meet the origins in order, and has the threads to itself.
        Work overOrigins = iteration == Iteration.Live ? work with { Threads = 1 } : work;
        return origins.Record(origin => series.Values[origin..(origin + origins.Horizon)], names.Length, forecast, overOrigins, progress);
    }

    private IForecastModel Appended(int origin, Work work)
    {
        (IForecastModel model, int reached) = _live ?? (_models.Fit(origin, work), origin);
        _models.Advance(model, reached, origin);
        _live = (model, origin);
        return model;
    }

    /// <summary>Each forecast gets values of its own, since a user's model may give the same array again.</summary>
    private Forecast[] AtOnce(IForecastModel model, int origin, Work work) => Array.ConvertAll(
        Predict(model, origin, origins.Horizon, work),
        forecast => _models.Dated(new Forecast(forecast, [.. forecast.Values]), origin));

    private Forecast[] StepByStep(int origin, Work work)
    {
        IForecastModel model = _models.Fit(origin, work);
        JoinedSteps[] joined = Array.ConvertAll(names, _ => new JoinedSteps(origins.Horizon));
        for (int now = origin; now < origin + origins.Horizon; now++)
        {
            _models.Advance(model, Math.Max(origin, now - 1), now);
            Forecast[] next = Predict(model, now, 1, work);
            for (int method = 0; method < names.Length; method++)
            {
                joined[method].Add(next[method]);
            }
        }

        ForecastDates dates = BacktestPlan.Dates(series, origin, origins.Horizon);
        return Array.ConvertAll(joined, steps => steps.ToForecast(dates));
    }

    private Forecast[] Predict(IForecastModel model, int origin, int steps, Work work)
    {
        work.CancellationToken.ThrowIfCancellationRequested();
        Forecast[] forecasts = PredictEach?.Invoke(model, steps) ?? [_models.Predict(model, origin, steps, work.CancellationToken)];
        for (int method = 0; method < names.Length; method++)
        {
            Checked(names[method], forecasts[method]?.Values, steps);
        }

        return forecasts;
    }
}
