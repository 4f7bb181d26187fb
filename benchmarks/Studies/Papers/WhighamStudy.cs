using SimilarityForecast.Metrics;
using Studies.Frame;
using static Studies.Frame.ResultTable;

namespace Studies.Papers;

/// <summary>Whigham and Aldridge's (2000) point that RMSE can prefer a flat line to the right shape. They publish no data, so the series is ours.</summary>
internal static class WhighamStudy
{
    private const int Length = 60;
    private const double Mean = 50;

    public static Study Study { get; } = new("whigham", "Whigham and Aldridge 2000: RMSE and the shape error on a flat line and on the right shape", Run);

    private static void Run(StudyContext context)
    {
        double[] actual = Sample(Wave);
        (string Name, double[] Values)[] forecasts =
        [
            ("Flat line at the mean", Sample(_ => Mean)),
            ("Right shape, swings 2.25 times too large", Sample(t => Mean + (2.25 * (Wave(t) - Mean)))),
            ("Right shape, 20 too high", Sample(t => Wave(t) + 20)),
            ("Right shape, one outlier of 130", Sample(t => Wave(t) + (t == Length / 2 ? 130 : 0))),
            ("Right shape, two steps late", Sample(t => Wave(t - 2))),
        ];
        context.Report.Add("errors", new ResultTable($"Errors on {Length} values of two waves", "Forecast", "RMSE", "F, order 3", "S, order 3", $"S, order {Length - 1}")
            .AddRows(forecasts.Select(forecast => (object?[])
            [
                forecast.Name,
                Fixed(Accuracy.Rmse(actual, forecast.Values), 2),
                Fixed(Accuracy.DifferenceError(actual, forecast.Values, 3), 2),
                Fixed(Accuracy.ShapeError(actual, forecast.Values, 3), 2),
                Fixed(Accuracy.ShapeError(actual, forecast.Values, Length - 1), 2),
            ])));
        context.Report.Save("series", new ResultTable("The series", ["Actual", .. forecasts.Select(forecast => forecast.Name)])
            .AddRows(actual.Select((value, t) => (object?[])[value, .. forecasts.Select(forecast => forecast.Values[t])])));
    }

    /// <summary>In whole numbers, since the high differences of a smooth wave are rounding noise.</summary>
    private static double Wave(int t) => Math.Round(Mean + (20 * double.SinPi(t / 6.0)) + (10 * double.SinPi(t / 2.5)));

    private static double[] Sample(Func<int, double> value) => [.. Enumerable.Range(0, Length).Select(value)];
}
