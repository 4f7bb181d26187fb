using System.Runtime.CompilerServices;
using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;

namespace SimilarityForecast;

/// <summary>The one-line forecast, and any predictor on a <see cref="TimeSeries"/>.</summary>
public static class PredictorExtensions
{
    private const string APredictor = "a predictor such as new KnnTspi()";
    private const string AModel = "a model from predictor.Fit(series)";

    /// <summary>Fits the predictor to a series and forecasts it.</summary>
    /// <param name="predictor">The method.</param>
    /// <param name="series">Evenly spaced, finite values, oldest first.</param>
    /// <param name="horizon">The number of steps, from 1 to 1,000,000.</param>
    public static Forecast Predict(this IPredictor predictor, ReadOnlySpan<double> series, int horizon)
    {
        Guard.NotNull(predictor, APredictor);
        Guard.Horizon(horizon);
        return predictor.Fit(series).Predict(horizon);
    }

    /// <summary>Fits the predictor to a series and forecasts it, unless it is cancelled.</summary>
    /// <param name="predictor">The method.</param>
    /// <param name="series">Evenly spaced, finite values, oldest first.</param>
    /// <param name="horizon">The number of steps, from 1 to 1,000,000.</param>
    /// <param name="cancellationToken">Stops the forecast.</param>
    public static Forecast Predict(
        this IPredictor predictor, ReadOnlySpan<double> series, int horizon, CancellationToken cancellationToken)
    {
        Guard.Series(series);
        return predictor.Predict(TimeSeries.Bare(series.ToArray()), horizon, cancellationToken);
    }

    /// <summary>Forecasts the steps after the last known value of a series, with their dates.</summary>
    /// <param name="predictor">The method. <see cref="Forecast.Fallback"/> names any covariate or holidays that it cannot use.</param>
    /// <param name="series">The series. Its gaps and absent dates are filled from earlier values.</param>
    /// <param name="horizon">The number of steps, from 1 to 1,000,000.</param>
    /// <param name="cancellationToken">Stops the forecast.</param>
    /// <exception cref="ArgumentException">The series is too short, or a covariate stops short of the horizon.</exception>
    [OverloadResolutionPriority(-1)]
    public static Forecast Predict(
        this IPredictor predictor, TimeSeries series, int horizon, CancellationToken cancellationToken = default)
    {
        Guard.NotNull(predictor, APredictor);
        Guard.Horizon(horizon);
        return Work.Run(work => SeriesModel.Of(predictor, series, work).Predict(horizon, cancellationToken), null, cancellationToken);
    }

    /// <summary>Fits a model whose forecasts have dates, and which takes dated values.</summary>
    /// <param name="predictor">The method.</param>
    /// <param name="series">The series. Its gaps and absent dates are filled from earlier values.</param>
    /// <param name="cancellationToken">Stops the fit.</param>
    public static IForecastModel Fit(this IPredictor predictor, TimeSeries series, CancellationToken cancellationToken = default)
    {
        Guard.NotNull(predictor, APredictor);
        return Work.Run(work => SeriesModel.Live(predictor, series, history: null, work), null, cancellationToken);
    }

    /// <summary>Forecasts, unless it is cancelled. The token reaches inside intervals, committees and learning.</summary>
    /// <param name="model">The model.</param>
    /// <param name="horizon">The number of steps, from 1 to 1,000,000.</param>
    /// <param name="cancellationToken">Stops the forecast, and leaves the model as it was.</param>
    public static Forecast Predict(this IForecastModel model, int horizon, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return Guard.NotNull(model, AModel) is SeriesModel series ? series.Predict(horizon, cancellationToken) : model.Predict(horizon);
    }

    /// <summary>Adds a value by its date. Any dates that it skips are gaps.</summary>
    /// <param name="model">A model that was fitted to a series with dates.</param>
    /// <param name="timestamp">A step after the last known value. In a zone, a date of unspecified kind is local time.</param>
    /// <param name="value">A finite value within ±1e120, or NaN for a gap.</param>
    /// <exception cref="ArgumentException">The date or the value is refused, and the model is as it was.</exception>
    public static void Append(this IForecastModel model, DateTime timestamp, double value) =>
        Dated(model).Append(LiveModelExtensions.Reading(timestamp, value), nameof(timestamp));

    /// <summary>Adds later values by their dates, with their covariates.</summary>
    /// <remarks>Newer entries of a covariate replace older ones, as a weather forecast's do.</remarks>
    /// <param name="model">A model that was fitted to a <see cref="TimeSeries"/>.</param>
    /// <param name="later">Values after the last known one. To add a covariate's future alone, give gaps for values.</param>
    /// <exception cref="ArgumentException">A date, a value or a covariate is refused, and the model is as it was.</exception>
    public static void Append(this IForecastModel model, TimeSeries later) =>
        Dated(model).Append(Guard.NotNull(later, "a series of the values that have come since"), nameof(later));

    private static SeriesModel Dated(IForecastModel model) => Guard.NotNull(model, AModel) as SeriesModel
        ?? throw new ArgumentException(
            "model was fitted to bare values, so it has no dates; fit it to a TimeSeries, or append the value alone.", nameof(model));
}
