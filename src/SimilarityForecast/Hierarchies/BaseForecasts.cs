using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Hierarchies;

/// <summary>Each node's own forecast, before they are made to add up.</summary>
/// <param name="Items">Those of the items. One that ends early has more steps than the horizon.</param>
/// <param name="Groups">Those of the total and the groups.</param>
/// <param name="Levels">The levels of their bands.</param>
internal sealed record BaseForecasts(Forecast[] Items, Forecast[] Groups, IReadOnlyList<double> Levels)
{
    /// <summary>About this share of a hierarchy's time goes into these forecasts.</summary>
    public const double ShareOfWork = 0.9;

    public static BaseForecasts Of(
        AlignedItems items, Structure structure, IntervalPredictor predictor, int horizon, Work work, IProgress<double>? progress)
    {
        int count = items.Series.Length;
        double ofItems = ShareOfWork * count / (count + structure.Groups.Length);
        Forecast[] own = work.Map(
            count,
            (item, each) => Slim(predictor, "item", items.Series[item], horizon + items.Lag(item), each),
            Stage.Of(progress, 0, ofItems));
        double[][] complete = [.. own.Select((forecast, item) => GroupHistory.Complete(items.Series[item], forecast.Values[..items.Lag(item)]))];
        Forecast[] groups = work.Map(
            structure.Groups.Length,
            (group, each) => Slim(predictor, "group", GroupHistory.Of(structure.Groups[group], items, complete, horizon), horizon, each),
            Stage.Of(progress, ofItems, ShareOfWork));
        return new(own, groups, predictor.Levels);
    }

    /// <summary>A forecast with no more than its paths are drawn from. Members and neighbors would take gigabytes, and are made again on demand.</summary>
    private static Forecast Slim(IntervalPredictor predictor, string kind, TimeSeries series, int horizon, Work work)
    {
        Forecast whole = Predict(predictor, kind, series, horizon, work);
        QuantileFunction quantiles = whole.Distribution.Quantiles!;
        return new(whole)
        {
            Distribution = whole.Distribution with
            {
                Quantiles = QuantileFunction.FromTable(quantiles.ToTable()) with { IsRounded = quantiles.IsRounded },
            },
            Explanation = new()
            {
                Method = whole.Explanation.Method,
                Period = whole.Period,
                Past = whole.Explanation.Past! with { Iterated = false, Weigh = null },
                Basis = new(() => Predict(predictor, kind, series, horizon, default), LazyThreadSafetyMode.PublicationOnly),
            },
        };
    }

    private static Forecast Predict(IntervalPredictor predictor, string kind, TimeSeries series, int horizon, Work work)
    {
        try
        {
            return SeriesModel.Of(predictor, series, work).Predict(horizon, work.CancellationToken);
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            string message = $"The {kind} '{series.Name}' cannot be forecast, and no total can do without it: {Checks.Reason(error)}";
            throw error is ArgumentException refusal
                ? new ArgumentException(message, refusal.ParamName, error)
                : new InvalidOperationException(message, error);
        }
    }
}
