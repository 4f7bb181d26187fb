using System.Runtime.CompilerServices;
using SimilarityForecast.Batches;
using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;

namespace SimilarityForecast;

/// <summary>Intervals for any predictor, and forecasts of many series.</summary>
public static class AutoExtensions
{
    private const string APredictor = "a predictor such as new AutoKnn()";

    /// <summary>Adds prediction intervals, calibrated on the predictor's own out-of-sample errors in each series.</summary>
    /// <param name="predictor">The method.</param>
    /// <param name="levels">The share of actual values that each band should hold, above 0 and below 1, such as 0.8 and 0.95.</param>
    public static IntervalPredictor WithIntervals(this IPredictor predictor, params double[] levels) => new(predictor, levels);

    /// <summary>Forecasts many series in parallel, and gives the results in input order as they are read.</summary>
    /// <param name="predictor">The method.</param>
    /// <param name="series">Read a little ahead of the results, on the caller's thread. Each array is copied, so it may be reused.</param>
    /// <param name="horizon">The number of steps, from 1 to 1,000,000.</param>
    /// <param name="maxDegreeOfParallelism">The most threads to use; null for every core. It does not change the results.</param>
    /// <param name="progress">Told the number of series done, as each result is handed over.</param>
    /// <param name="cancellationToken">Makes the enumeration throw <see cref="OperationCanceledException"/>.</param>
    /// <returns>
    /// A result for each series. One that fails carries its error, and the rest go on. Each enumeration does the work anew.
    /// </returns>
    public static IEnumerable<SeriesResult> PredictMany(
        this IPredictor predictor,
        IEnumerable<double[]> series,
        int horizon,
        int? maxDegreeOfParallelism = null,
        IProgress<int>? progress = null,
        CancellationToken cancellationToken = default)
    {
        Guard.NotNull(predictor, APredictor);

        // A series past the limit is about to be refused, so it is not worth a copy.
        var pipeline = new Pipeline<double[]>(
            Guard.Horizon(horizon),
            maxDegreeOfParallelism,
            values => (values.Length <= Limits.Length ? [.. values] : values, values.Length),
            (values, work) => Forecast(work.Fit(predictor, Guard.NotNull(values, "an array of values", nameof(series))), horizon, work));
        return pipeline.Run(Guard.NotNull(series, "a sequence of series"), progress, cancellationToken);
    }

    /// <summary>
    /// Forecasts many series in parallel, each with its dates and covariates, and gives the results in input order as they are read.
    /// </summary>
    /// <inheritdoc cref="PredictMany(IPredictor, IEnumerable{double[]}, int, int?, IProgress{int}?, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static IEnumerable<SeriesResult> PredictMany(
        this IPredictor predictor,
        IEnumerable<TimeSeries> series,
        int horizon,
        int? maxDegreeOfParallelism = null,
        IProgress<int>? progress = null,
        CancellationToken cancellationToken = default)
    {
        Guard.NotNull(predictor, APredictor);
        var pipeline = new Pipeline<TimeSeries>(
            Guard.Horizon(horizon),
            maxDegreeOfParallelism,
            one => (one.Detached(), one.Values.Length),
            (one, work) => Forecast(SeriesModel.Of(predictor, one, work), horizon, work));
        return pipeline.Run(Guard.NotNull(series, "a sequence of series"), progress, cancellationToken);
    }

    private static Forecast Forecast(IForecastModel model, int horizon, Work work) =>
        OutOfSample.Checked(model.Predict(horizon, work.CancellationToken), model, horizon);
}
