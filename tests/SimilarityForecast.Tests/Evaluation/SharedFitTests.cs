using SimilarityForecast.Data;
using SimilarityForecast.Evaluation;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Evaluation;

/// <summary>A backtest's origins share one index, and must forecast as if each were fitted alone.</summary>
public class SharedFitTests
{
    [Fact]
    public void Each_origin_forecasts_as_a_fit_of_its_own() => Check.ForAll(40, random =>
    {
        int window = random.Next(2, 14), k = random.Next(1, 6), horizon = random.Next(1, 20), origins = random.Next(1, 6), step = random.Next(1, 25);
        double[] values = random.GetItems([Shape.Walk, Shape.Periodic, Shape.Counts], 1)[0].Make(horizon + (origins * step) + random.Next(30, 300), random);
        IPredictor predictor = random.GetItems<IPredictor>([new KnnTspi(window, k), new KnnTspi(), new KnnTsp(window, k), new GlobalKnn(window, k), new HybridKnn(window)], 1)[0];
        DateTime[] dates = random.Next(2) == 0 ? null : [.. values.Select((_, day) => new DateTime(2020, 1, 1).AddDays(day))];
        TimeSeries Past(int length) => dates is null ? new("x", values[..length]) : new("x", values[..length], dates[..length]);
        var iteration = (Iteration)random.Next(2);
        foreach (BacktestFold fold in Backtest.RollingOrigin(predictor, Past(values.Length), horizon, origins, iteration, step).Folds)
        {
            IForecastModel model = predictor.Fit(Past(fold.Origin));
            double[] expected = model.Predict(horizon).Values;
            for (int i = 1; i < horizon && iteration == Iteration.Updated; i++)
            {
                model.Append(values[fold.Origin + i - 1]);
                expected[i] = model.Predict(1).Values[0];
            }

            Assert.Equal(expected, fold.Predicted);
        }
    });
}
