using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using SimilarityForecast.Seasonality;
using static System.FormattableString;

namespace SimilarityForecast.Fitting;

/// <summary>Any predictor fitted to a series. It keeps the series, checks what goes in, and dates what comes out.</summary>
internal sealed class SeriesModel : IForecastModel
{
    private const int DatesListed = 3;

    private readonly IPredictor _predictor;
    private readonly int _fitted;

    /// <summary>The fit's threads without its token, which may be cancelled long before the model's last use.</summary>
    private readonly Work _work;
    private LiveSeries _series;
    private ISeriesFit _fit;

    private SeriesModel(IPredictor predictor, LiveSeries series, Work work)
    {
        (_predictor, _series, _fitted, _work) = (predictor, series, series.Now.Length, work with { CancellationToken = default });
        _fit = work.Fit(predictor, series.Now);
    }

    public static SeriesModel Of(IPredictor predictor, ReadOnlySpan<double> series, Work work = default)
    {
        Guard.Series(series);
        return new(predictor, new LiveSeries(series), work);
    }

    public static SeriesModel Of(IPredictor predictor, TimeSeries? series, Work work = default) => new(predictor, Read(TimeSeries.Checked(series)), work);

    /// <summary>A checked series with its gaps filled. Without a frequency, the values are asked for a season to fill by.</summary>
    public static LiveSeries Read(TimeSeries series)
    {
        var plain = new LiveSeries(series, period: 1);
        return plain is { Filled: > 0, Now.Period: null } && Period.Detect(plain.Now.Values) is int period ? new LiveSeries(series, period) : plain;
    }

    public Forecast Predict(int horizon) => Predict(horizon, default);

    public Forecast Predict(int horizon, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        Observations series = _series.Now;
        (DateTime[] dates, int[]? steps) = _series.Ahead(Guard.Horizon(horizon));
        Note?[] assumed = [.. series.Covariates.Where(covariate => covariate.IsKnownAhead).Select(covariate => CheckReach(covariate, horizon, dates, steps))];
        Forecast forecast = _fit.Predict(series, (steps?.Max() + 1) ?? horizon, _work with { CancellationToken = cancellationToken });
        int filled = _series.Filled;
        Forecast dated = forecast.Dated(series, new ForecastDates(dates, series.Zone, steps));
        return new Forecast(dated)
        {
            Explanation = dated.Explanation with { Method = dated.Explanation.Method ?? $"{_predictor}" },
            FilledGaps = filled,
            Notes = Note.List([
                .. forecast.Notes,
                Notes.GapsFilled(filled),
                filled * 2L > series.Length ? Notes.MostlyGaps : null,
                series is { ClockStore: not null, Spacing: null, Length: > 1 } ? Notes.IrregularDates : null,
                .. assumed]),
        };
    }

    public void Append(double value) => Grow(series => series.Append(value));

    public void Append(TimeSeries later, string argument) => Grow(series => series.Append(later, argument));

    private void Grow(Action<LiveSeries> add)
    {
        LiveSeries grown = _series.Copy();
        add(grown);
        try
        {
            _fit.Follow(grown.Now);
        }
        catch
        {
            // A value cannot be taken back from a model that accepted it, so all are built again without it.
            _fit = _work.Fit(_predictor, _series.Now.Take(_fitted));
            _fit.Follow(_series.Now);
            throw;
        }

        _series = grown;
    }

    /// <summary>Refuses a covariate that stops short of the horizon, and says if it has gaps there.</summary>
    private Note? CheckReach(Covariate covariate, int horizon, DateTime[] dates, int[]? steps)
    {
        Observations series = _series.Now;
        int reached = 0, gaps = 0;
        for (int at; reached < horizon && (at = series.Length + (steps?[reached] ?? reached)) < covariate.Values.Length; reached++)
        {
            gaps += double.IsNaN(covariate.Values[at]) ? 1 : 0;
        }

        if (reached == horizon)
        {
            return Notes.CovariateGaps(covariate.Name, gaps);
        }

        Func<DateTime, string> write = IsoDate.Writer(dates, series.Zone);
        string missing = dates.Length == 0 ? Invariant($"{horizon - reached} of them")
            : horizon - reached <= DatesListed ? string.Join(", ", dates[reached..].Select(write))
            : Invariant($"the {horizon - reached} dates from {write(dates[reached])} to {write(dates[^1])}");
        throw new ArgumentException(
            Invariant($"horizon is {horizon}, but the covariate '{covariate.Name}' reaches {reached} steps ahead and lacks {missing}. ")
            + (reached > 0 ? Invariant($"Extend it, forecast at most {reached} steps, or give it as a past covariate.") : "Extend it, or give it as a past covariate."),
            nameof(horizon));
    }
}
