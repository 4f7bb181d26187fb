using SimilarityForecast.Baselines;
using SimilarityForecast.Evaluation;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests;

/// <summary>What every predictor promises.</summary>
public class ContractTests
{
    private const int Horizon = 6;

    private static readonly Dictionary<string, IPredictor> All = new IPredictor[]
    {
        new KnnTspi(), new KnnTspi(12, 3), new KnnTsp(12, 3), new GlobalKnn(12, 3), new HybridKnn(), new HybridKnn(12),
        new Naive(), new SeasonalNaive(12), new Drift(), new MovingAverage(4), new SimpleExponentialSmoothing(), new Theta(12),
        new HoltWinters(12), new HoltWinters(12, SeasonalForm.Multiplicative),
        new LearnedKnn(),
        new AutoKnn(), new AutoKnn(12) { Pool = SeriesPool.From([AirPassengers.Values[..100], [.. AirPassengers.Values.Reverse()]]) },
        new Committee(new KnnTspi(12, 3), new Theta(12)),
        new KnnTspi(12, 3).WithIntervals(0.8, 0.95),
        Tuner.Over<IPredictor>([new KnnTspi(6, 2), new Drift()], Horizon),
    }.ToDictionary(predictor => $"{predictor}");

    public static TheoryData<string> Names => [.. All.Keys];

    [Fact]
    public void Every_predictor_is_under_contract()
    {
        IEnumerable<Type> predictors = typeof(IPredictor).Assembly.GetExportedTypes().Where(type => type.IsClass && type.IsAssignableTo(typeof(IPredictor)));
        Assert.Equal(predictors.Select(type => type.Name).Order(), All.Values.Select(predictor => predictor.GetType().Name).Distinct().Order());
        Assert.All(predictors, type => Assert.True(type.IsSealed && type.GetMethod("<Clone>$") is not null, $"{type} is not a sealed record."));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_forecast_has_a_finite_value_and_a_list_of_neighbors_for_each_step(string name)
    {
        Forecast forecast = All[name].Predict(AirPassengers.Values, Horizon);
        Assert.Equal(Horizon, forecast.Values.Length);
        Assert.Equal(Horizon, forecast.Neighbors.Count);
        Assert.All(forecast.Values, value => Assert.InRange(value, 200, 900));
        Assert.All(forecast.Neighbors, step => Assert.Equal(step.Select(n => n.Distance).Order(), step.Select(n => n.Distance)));
        Assert.Equal(All[name] is IntervalPredictor ? 2 : 0, forecast.Intervals.Count);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_model_shares_nothing_with_its_input_or_its_forecasts(string name)
    {
        double[] series = AirPassengers.Values;
        IForecastModel model = All[name].Fit(series);
        Assert.Equal(AirPassengers.Values, series);
        Array.Clear(series);
        Array.Clear(model.Predict(Horizon).Values);
        model.Predict(2 * Horizon);
        Assert.Equal(All[name].Predict(AirPassengers.Values, Horizon).Values, model.Predict(Horizon).Values);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Concurrent_forecasts_agree(string name)
    {
        double[] expected = All[name].Predict(AirPassengers.Values, Horizon).Values;
        IForecastModel model = All[name].Fit(AirPassengers.Values);
        Parallel.For(0, 32, _ => Assert.Equal(expected, model.Predict(Horizon).Values));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Appends_move_the_forecast_whether_or_not_one_was_made_between_them(string name)
    {
        IForecastModel watched = All[name].Fit(AirPassengers.Values.AsSpan(0, 120)), unwatched = All[name].Fit(AirPassengers.Values.AsSpan(0, 120));
        double[] before = watched.Predict(Horizon).Values;
        foreach (double value in AirPassengers.Values[120..127])
        {
            watched.Append(value);
            watched.Predict(Horizon);
            unwatched.Append(value);
        }

        Assert.NotEqual(before, watched.Predict(Horizon).Values);
        Assert.Equal(unwatched.Predict(Horizon).Values, watched.Predict(Horizon).Values);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_bad_series_is_refused(string name)
    {
        Check.Refused("series", () => All[name].Fit([]), "0 values", "at least");
        foreach (double bad in new[] { double.NaN, double.PositiveInfinity, -1e121 })
        {
            double[] series = AirPassengers.Values;
            series[77] = bad;
            Check.Refused("series", () => All[name].Fit(series), "index 77", "finite");
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_refused_call_leaves_the_model_as_it_was(string name)
    {
        IForecastModel model = All[name].Fit(AirPassengers.Values);
        double[] before = model.Predict(Horizon).Values;
        Assert.All([0, -1, int.MaxValue], horizon => Check.Refused("horizon", () => model.Predict(horizon), $"is {horizon}", "from 1 to 1000000"));
        Assert.All([double.NaN, double.NegativeInfinity, 1e121], value => Assert.Equal("value", Assert.ThrowsAny<ArgumentException>(() => model.Append(value)).ParamName));
        Assert.Equal(before, model.Predict(Horizon).Values);
    }
}
