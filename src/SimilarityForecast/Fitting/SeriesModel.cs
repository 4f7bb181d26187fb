using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using SimilarityForecast.Seasonality;

namespace SimilarityForecast.Fitting;

/// <summary>Any predictor fitted to a series. It keeps the series, checks what goes in, and dates what comes out.</summary>
/// <remarks>The fit follows each append. A new one is made when the past changes: by a correction, a trim or another frequency.</remarks>
internal sealed partial class SeriesModel : IForecastModel
{
    private readonly IPredictor _predictor;

    /// <summary>The fit's threads without its token, which may be cancelled long before the model's last use.</summary>
    private readonly Work _work;
    private ISeriesFit _fit;

    /// <summary>The length of the series when the fit was made.</summary>
    private int _fitted;
    private string? _method;

    /// <summary>For a what-if, the model whose fit it shares, and the number of changes that this had had.</summary>
    private (SeriesModel Model, long Changes)? _basis;

    /// <summary>Fits a predictor to a series that the model may keep.</summary>
    public SeriesModel(IPredictor predictor, LiveSeries series, Work work)
    {
        _predictor = predictor;
        _work = work with { CancellationToken = default };
        _fit = work.Fit(predictor, series.Now);
        _fitted = series.Now.Length;
        Series = series;
    }

    public LiveSeries Series { get; private set; }

    public static SeriesModel Of(IPredictor predictor, ReadOnlySpan<double> series, Work work = default)
    {
        Guard.Series(series);
        return new(predictor, new LiveSeries(series), work);
    }

    public static SeriesModel Of(IPredictor predictor, TimeSeries? series, Work work = default) =>
        new(predictor, Read(TimeSeries.Checked(series)), work);

    /// <summary>A checked series with its gaps filled. Without a frequency, the values are asked for a season to fill by.</summary>
    public static LiveSeries Read(TimeSeries series)
    {
        var plain = new LiveSeries(series, period: 1);
        return AsksForPeriod(plain) && Period.Detect(plain.Now.Values) is int period ? new LiveSeries(series, period) : plain;
    }

    /// <summary>Whether the way that a series' gaps are filled depends on all of its values.</summary>
    public static bool AsksForPeriod(LiveSeries series) => series is { Filled: > 0, Now.Period: null };

    public Forecast Predict(int horizon) => Predict(horizon, default);

    public Forecast Predict(int horizon, CancellationToken cancellationToken) => Predict(horizon, skipped: null, cancellationToken);

    /// <summary>Forecasts some steps.</summary>
    /// <param name="horizon">Their number.</param>
    /// <param name="skipped">The steps between the last known value and the first of them; null if the caller chose no start.</param>
    /// <param name="cancellationToken">Stops the forecast.</param>
    public Forecast Predict(int horizon, int? skipped, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        CheckBasis();
        Observations series = Series.Now;
        (DateTime[] timestamps, int[]? steps) = Series.Ahead(Guard.Horizon(horizon), skipped ?? 0);
        var dates = new ForecastDates(timestamps, series.Zone, steps);
        List<Note?> covariateNotes = CovariateReach.Check(series, horizon, dates);

        int modelHorizon = steps is null ? horizon : steps.Max() + 1;
        Forecast forecast = _fit.Predict(series, modelHorizon, _work with { CancellationToken = cancellationToken });
        Forecast dated = forecast.Dated(series, dates);
        return new Forecast(dated)
        {
            Explanation = dated.Explanation with { Method = dated.Explanation.Method ?? (_method ??= $"{_predictor}") },
            FilledGaps = Series.Filled,
            Notes = Note.List([
                .. forecast.Notes,
                Notes.GapsFilled(Series.Filled),
                Series.Filled * 2L > series.Length ? Notes.MostlyGaps : null,
                series is { ClockStore: not null, Spacing: null, Length: > 1 } ? Notes.IrregularDates : null,
                skipped is null ? Notes.TrailingGaps(Series.TrailingGaps) : null,
                .. covariateNotes]),
        };
    }

    /// <summary>Forecasts the steps after a date. Before the last known value, that takes a fit to what was known then.</summary>
    public Forecast PredictAfter(DateTime date, int horizon, CancellationToken cancellationToken)
    {
        Guard.Horizon(horizon);
        CheckBasis();
        DateTime origin = ChosenOrigin.Of(Series, date);
        SeriesModel model = origin >= Series.Last ? this
            : Of(_predictor, ChosenOrigin.Until(Series, origin), _work with { CancellationToken = cancellationToken });
        return model.Predict(horizon, ChosenOrigin.StepsSkipped(model.Series, origin, horizon), cancellationToken);
    }

    /// <summary>A model that asks the same fit about another future of a covariate.</summary>
    /// <inheritdoc cref="CovariateFuture.Replace" path="/param"/>
    public SeriesModel WhatIf(CovariateSource future, string nameArgument, string argument)
    {
        CheckBasis();
        var supposed = (SeriesModel)MemberwiseClone();
        supposed.Series = CovariateFuture.Replace(Series, future, nameArgument, argument);
        supposed._basis ??= (this, _changes);
        return supposed;
    }

    private void CheckBasis()
    {
        if (_basis is (SeriesModel model, long changes) && model._changes != changes)
        {
            throw new InvalidOperationException("The model has taken readings since this what-if was made; call WhatIf on it again.");
        }
    }
}
