using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Evaluation;

/// <summary>A named method in a comparison: a predictor, a predictor for each series, or forecasts that another tool made.</summary>
public sealed class Competitor
{
    private const string APredictor = "a predictor such as new KnnTspi()";

    private readonly Func<ComparisonSeries, BacktestPlan, Work, BacktestResult> _backtest;

    /// <summary>Enters a predictor under the name that it prints.</summary>
    public Competitor(IPredictor predictor)
        : this($"{predictor}", predictor)
    {
    }

    /// <summary>Enters a predictor under a name.</summary>
    public Competitor(string name, IPredictor predictor)
        : this(name, _ => predictor) => Guard.NotNull(predictor, APredictor);

    /// <summary>Enters a method whose settings depend on the series.</summary>
    /// <param name="name">What reports call the method.</param>
    /// <param name="predictorFor">For example <c>series => new Theta(series.Period)</c>. Several threads may call it at once.</param>
    public Competitor(string name, Func<ComparisonSeries, IPredictor> predictorFor)
        : this(name, (series, plan, work) => plan.Run(name, Guard.NotNull(predictorFor(series), APredictor), series.Source, work)) =>
        Guard.NotNull(predictorFor, "a function such as series => new Theta(series.Period)");

    private Competitor(string name, Func<ComparisonSeries, BacktestPlan, Work, BacktestResult> backtest)
    {
        Name = Guard.NotNull(name, "the name of the method");
        _backtest = backtest;
    }

    /// <summary>What reports call the method.</summary>
    public string Name { get; }

    /// <summary>Enters forecasts that another tool made.</summary>
    /// <param name="name">What reports call the method.</param>
    /// <param name="forecastOf">
    /// Gives the forecast of a series' test part; with several origins, one after another, earliest first. Null, NaN, a wrong length
    /// or an exception counts as a failure on that series. Several threads may call it at once.
    /// </param>
    public static Competitor FromForecasts(string name, Func<ComparisonSeries, double[]?> forecastOf)
    {
        Guard.NotNull(forecastOf, "a function such as series => forecasts[series.Name]");
        return new Competitor(name, (series, plan, _) => plan.Score(name, series.Source, forecastOf(series)));
    }

    /// <summary>The method's name.</summary>
    public override string ToString() => Name;

    internal BacktestResult Backtest(ComparisonSeries series, BacktestPlan plan, Work work) => _backtest(series, plan, work);
}
