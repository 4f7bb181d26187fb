using SimilarityForecast;
using SimilarityForecast.Evaluation;

namespace Studies.Parmezan;

/// <summary>A method in one of Parmezan's comparisons.</summary>
/// <param name="For">The method under an iteration, which is also the one that it is tuned with.</param>
/// <param name="Published">Its mean POCID in the 2022 paper, if it is there.</param>
internal sealed record Entry(Func<Iteration, Competitor> For, (double Approximate, double Updated)? Published = null)
{
    /// <summary>A kNN predictor that is tuned on each series' training part, over the papers' grid.</summary>
    public static Entry Tuned(string name, IPredictor template, (double, double)? published = null) =>
        Tuned(name, maxWindow => Tuner.Grid(template, maxWindow), published);

    /// <summary>The same for any candidates, given the series' longest window.</summary>
    public static Entry Tuned(string name, Func<int, IEnumerable<IPredictor>> candidates, (double, double)? published = null) =>
        new(iteration => new Competitor(name, series => Tuner.Over(candidates(series.Period), series.Horizon) with { Iteration = iteration }), published);

    /// <summary>A predictor that needs no tuning, given the series' period.</summary>
    public static Entry Fitted(string name, Func<int, IPredictor> predictor, (double, double)? published = null) =>
        new(_ => new Competitor(name, series => predictor(series.Period)), published);

    public double? PublishedPocid(Iteration iteration) => iteration == Iteration.Updated ? Published?.Updated : Published?.Approximate;
}
