using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Evaluation;

/// <summary>Fits a predictor at a backtest's origins, and moves a model along the series.</summary>
/// <remarks>No model is handed a value from after its origin.</remarks>
internal sealed class FoldModels
{
    private readonly IPredictor _predictor;
    private readonly TimeSeries _series;
    private readonly SharedFits? _shared;

    /// <summary>The series as it was at each origin. These share their arrays, or the kept forecasts would hold a copy each.</summary>
    private readonly Dictionary<int, LiveSeries> _pasts = [];

    /// <param name="predictor">The method.</param>
    /// <param name="series">A prepared series.</param>
    /// <param name="origins">The origins, rising.</param>
    /// <param name="iteration">How the models will be used.</param>
    public FoldModels(IPredictor predictor, TimeSeries series, int[] origins, Iteration iteration)
    {
        (_predictor, _series) = (predictor, series);
        if (predictor is IKnnPredictor knn && SharedFits.Serves(series))
        {
            _shared = new SharedFits(knn, series, iteration == Iteration.Updated ? series.Values.Length - 1 : origins[^1]);
        }
        else if (iteration == Iteration.Approximate && !ReadsBareValues)
        {
            var past = new LiveSeries(series.Slice(0, origins[0]), period: 1);
            _pasts[origins[0]] = past;
            foreach (int origin in origins.Skip(1))
            {
                past = past.Copy();
                past.Extend(Rows(past.Rows, origin));
                _pasts[origin] = past;
            }
        }
    }

    private bool ReadsBareValues => _series.IsBare && _predictor is not ISeriesMethod;

    public IForecastModel Fit(int origin, Work work)
    {
        try
        {
            return _shared is not null ? _shared.Fit(origin, work)
                : ReadsBareValues ? work.Fit(_predictor, _series.Values.AsSpan(0, origin))
                : new SeriesModel(_predictor, Past(origin), work);
        }
        catch (ArgumentException refusal) when (refusal.ParamName == "series")
        {
            int length = _series.Values.Length;
            throw Checks.InContext(Invariant($"With the last {length - origin} of {length} values held out"), refusal);
        }
    }

    /// <summary>Appends the values from one origin up to a later one.</summary>
    public void Advance(IForecastModel model, int from, int to)
    {
        if (_shared is not null || ReadsBareValues)
        {
            foreach (double value in _series.Values.AsSpan(from..to))
            {
                model.Append(value);
            }
        }
        else if (model is SeriesModel dated && _series.Values.AsSpan(from..to).ContainsAnyExcept(double.NaN))
        {
            dated.Extend(Rows(dated.Series.Rows, to));
        }
    }

    /// <summary>The forecast from an origin, by a model that has seen the values before it.</summary>
    public Forecast Predict(IForecastModel model, int origin, int steps, CancellationToken cancellationToken) =>
        _shared is null && !ReadsBareValues && model is SeriesModel dated
            ? dated.Predict(steps, skipped: origin - dated.Series.Rows, cancellationToken)
            : model.Predict(steps, cancellationToken);

    /// <summary>A forecast with its dates, which a shared fit does not know.</summary>
    public Forecast Dated(Forecast forecast, int origin)
    {
        if (_shared is null || _series.Timestamps.Length == 0)
        {
            return forecast;
        }

        var past = new Observations(_series.Values, origin) { Name = _series.Name, ClockStore = _series.Timestamps };
        return forecast.Dated(past, BacktestPlan.Dates(_series, origin, forecast.Values.Length));
    }

    private LiveSeries Past(int origin) =>
        _pasts.TryGetValue(origin, out LiveSeries? past) && !SeriesModel.AsksForPeriod(past)
            ? past
            : SeriesModel.Read(_series.Slice(0, origin));

    /// <summary>Some rows, without the covariates that are known ahead: a model has all of those from its fit.</summary>
    private TimeSeries Rows(int start, int end) =>
        new TimeSeries(_series, _series.Values, _series.Timestamps, _series.Spacing)
        {
            Sources = Array.FindAll(_series.Sources, source => !source.IsKnownAhead),
        }.Slice(start, end);
}
