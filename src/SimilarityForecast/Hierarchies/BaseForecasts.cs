using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Hierarchies;

/// <summary>A node of a hierarchy, with its past.</summary>
/// <param name="Forecast">Its forecast.</param>
/// <param name="History">The series that was forecast.</param>
/// <param name="Complete">Its values without gaps, up to the latest step of any item.</param>
internal sealed record Node(Forecast Forecast, TimeSeries History, double[] Complete);

/// <summary>Each node's own forecast, before they are made to add up.</summary>
/// <param name="Items">Those of the items. One that ends early has more steps than the horizon.</param>
/// <param name="Groups">Those of the total and the groups.</param>
/// <param name="Levels">The levels of their bands.</param>
internal sealed record BaseForecasts(Node[] Items, Node[] Groups, IReadOnlyList<double> Levels)
{
    /// <summary>About this share of a hierarchy's time goes into these forecasts.</summary>
    public const double ShareOfWork = 0.9;

    public static BaseForecasts Of(
        AlignedItems items, Structure structure, IntervalPredictor predictor, int horizon, Work work, IProgress<double>? progress)
    {
        int count = items.Series.Length;
        double ofItems = ShareOfWork * count / (count + structure.Groups.Length);
        Node[] own = work.Map(count, OfItem, Stage.Of(progress, 0, ofItems));
        Node[] groups = work.Map(structure.Groups.Length, OfGroup, Stage.Of(progress, ofItems, ShareOfWork));
        return new(own, groups, predictor.Levels);

        Node OfItem(int item, Work each)
        {
            Forecast forecast = Slim(predictor, "item", items.Series[item], horizon + items.Lag(item), each);
            return new(forecast, items.Series[item], GroupHistory.Complete(items.Series[item], forecast.Values[..^horizon]));
        }

        Node OfGroup(int group, Work each)
        {
            TimeSeries history = GroupHistory.Of(structure.Groups[group], items, own, horizon);
            return new(Slim(predictor, "group", history, horizon, each), history, history.Values);
        }
    }

    /// <summary>
    /// A forecast with no more than its paths are drawn from. Members and neighbors would take gigabytes, and are made again on demand.
    /// </summary>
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
