using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;

namespace SimilarityForecast;

/// <summary>What a model that runs for years needs: a bounded history, late readings, its series back, and other questions.</summary>
public static class LiveModelExtensions
{
    private const string AName = "the name of a covariate, such as \"price\"";

    /// <summary>Fits a model that keeps only the latest steps of its series, so that its memory stays flat.</summary>
    /// <remarks>Whenever the series has outgrown them by an eighth, the older steps are dropped and the model is fitted again.</remarks>
    /// <param name="predictor">The method.</param>
    /// <param name="series">The series. Its gaps and absent dates are filled from earlier values.</param>
    /// <param name="history">The number of steps to keep, gaps included, from 1 to 100,000,000.</param>
    /// <param name="cancellationToken">Stops the fit.</param>
    public static IForecastModel FitLatest(
        this IPredictor predictor, TimeSeries series, int history, CancellationToken cancellationToken = default)
    {
        Guard.NotNull(predictor, "a predictor such as new AutoKnn()");
        Guard.InRange(history, 1, Limits.Length);
        return Work.Run(work => SeriesModel.Live(predictor, series, history, work), null, cancellationToken);
    }

    /// <summary>A copy of the series that a model holds, with its covariates, holidays and zone, and a gap for each absent date.</summary>
    /// <param name="model">A model that was fitted to a <see cref="TimeSeries"/>.</param>
    public static TimeSeries Series(this IForecastModel model) => WithSeries(model).Series.ToTimeSeries();

    /// <summary>Takes a reading of any date: a new one, a late one, one that is sent again, or a correction.</summary>
    /// <remarks>A change to the past fits the model again. Like <see cref="IForecastModel.Append"/>, it needs the model alone.</remarks>
    /// <param name="model">A model that was fitted to a series with dates.</param>
    /// <param name="timestamp">A date of the series' frequency, no earlier than its kept history.</param>
    /// <param name="value">A finite value within ±1e120, or NaN for a gap.</param>
    /// <param name="correct">Whether it may replace a known value. NaN then takes that value back.</param>
    /// <param name="cancellationToken">Stops the new fit, and leaves the model as it was.</param>
    /// <exception cref="ArgumentException">The date or the value is refused, and the model is as it was.</exception>
    public static void Update(
        this IForecastModel model,
        DateTime timestamp,
        double value,
        bool correct = false,
        CancellationToken cancellationToken = default) =>
        WithSeries(model).Update(Reading(timestamp, value), correct, nameof(timestamp), cancellationToken);

    /// <summary>Takes readings of any date, with their covariates: all of them or none.</summary>
    /// <param name="model">A model that was fitted to a series with dates.</param>
    /// <param name="readings">New and late values, and ones that the model already has.</param>
    /// <param name="correct">Whether they may replace known values and entries. NaN then takes a value back.</param>
    /// <param name="cancellationToken">Stops the new fit, and leaves the model as it was.</param>
    /// <exception cref="ArgumentException">A date, a value or a covariate is refused, and the model is as it was.</exception>
    public static void Update(
        this IForecastModel model, TimeSeries readings, bool correct = false, CancellationToken cancellationToken = default) =>
        WithSeries(model).Update(Guard.NotNull(readings, "a series of dated readings"), correct, nameof(readings), cancellationToken);

    /// <summary>Forecasts the steps after a date, such as now, however long ago the last reading came.</summary>
    /// <param name="model">A model that was fitted to a series with dates.</param>
    /// <param name="date">Any time in or after the kept history. The forecast sees no value from after it.</param>
    /// <param name="horizon">The number of steps. With those from the last known value to the date, at most 1,000,000.</param>
    /// <param name="cancellationToken">Stops the forecast.</param>
    public static Forecast PredictAfter(
        this IForecastModel model, DateTime date, int horizon, CancellationToken cancellationToken = default) =>
        WithSeries(model).PredictAfter(date, horizon, cancellationToken);

    /// <summary>The same model with another future of a covariate. It learns nothing anew, and the original stays as it was.</summary>
    /// <param name="model">A model that was fitted with the covariate, as one that is known ahead.</param>
    /// <param name="name">The covariate.</param>
    /// <param name="future">An entry for each step after the last known value. Where it ends or is NaN, the model's stays.</param>
    /// <returns>A model to forecast from, or to change further. It takes no readings, and serves until the original takes one.</returns>
    public static IForecastModel WhatIf(this IForecastModel model, string name, ReadOnlySpan<double> future)
    {
        var source = new CovariateSource(Guard.NotNull(name, AName), IsKnownAhead: true, future.ToArray());
        return WithSeries(model).WhatIf(source, nameof(name), nameof(future));
    }

    /// <summary>The same for a covariate in words.</summary>
    /// <param name="model">A model that was fitted with the covariate, as one that is known ahead.</param>
    /// <param name="name">The covariate.</param>
    /// <param name="labels">A known label for each step after the last known value. Null keeps the model's own.</param>
    public static IForecastModel WhatIf(this IForecastModel model, string name, IEnumerable<string?> labels)
    {
        Guard.NotNull(name, AName);
        CodedWords words = CodedWords.Of(Guard.NotNull(labels, "a label for each step"), marksGap: _ => false, out string? fault)
            ?? throw new ArgumentException($"The covariate '{name}' {fault}.", nameof(labels));
        var source = new CovariateSource(name, IsKnownAhead: true, words.Values) { Categories = words.Categories };
        return WithSeries(model).WhatIf(source, nameof(name), nameof(labels));
    }

    /// <summary>The same for a future that is matched by date.</summary>
    /// <param name="model">A model that was fitted with the covariate, as one that is known ahead.</param>
    /// <param name="covariate">A series of the covariate's name. Its entries up to the last known value are not read.</param>
    public static IForecastModel WhatIf(this IForecastModel model, TimeSeries covariate)
    {
        TimeSeries entries = Guard.NotNull(covariate, "a series such as file[\"Temperature\"]").AsCovariate ?? covariate;
        TimeSeries? dated = entries.Timestamps.Length > 0 ? entries : null;
        var source = new CovariateSource(covariate.Name, IsKnownAhead: true, entries.Values, dated) { Categories = entries.Categories };
        return WithSeries(model).WhatIf(source, nameof(covariate), nameof(covariate));
    }

    internal static TimeSeries Reading(DateTime timestamp, double value) =>
        new("", [double.IsNaN(value) ? value : Guard.Value(value)], [timestamp], null);

    private static SeriesModel WithSeries(IForecastModel model) =>
        Guard.NotNull(model, "a model from predictor.Fit(series)") as SeriesModel
        ?? throw new ArgumentException("model was fitted to bare values, and keeps no series; fit it to a TimeSeries.", nameof(model));
}
