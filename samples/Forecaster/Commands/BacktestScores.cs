using SimilarityForecast.Display;
using SimilarityForecast.Evaluation;

namespace Forecaster.Commands;

/// <summary>Lays the scores of a backtest out, with a row for each predictor.</summary>
/// <param name="result">The comparison.</param>
/// <param name="levels">The levels of its bands; empty if it has none.</param>
internal sealed class BacktestScores(ComparisonResult result, double[] levels)
{
    /// <summary>The means over the series. An undefined mean is an empty cell.</summary>
    public void WriteCsv(TextWriter writer)
    {
        (string Header, Func<int, double> Cell)[] columns =
        [
            Column("mase", result.Scores(series => Metric.Mase(series.Period)).Means),
            Means("rmse", Metric.Rmse),
            Means("mae", Metric.Mae),
            Means("mape", Metric.Mape),
            Means("smape", Metric.Smape),
            Means("theil_u", Metric.TheilU),
            Means("pocid", Metric.Pocid),
            Column("mcpm", result.Mcpm.Means),
            Column("mean_rank", result.Mcpm.MeanRanks),
            ("failed", method => result.Backtests.Count(row => row[method] is null)),
            .. levels.Length == 0 ? [] : BandColumns(),
        ];
        writer.WriteLine($"predictor,{string.Join(",", columns.Select(column => column.Header))}");
        foreach ((int method, string name) in result.Methods.Index())
        {
            IEnumerable<double> cells = columns.Select(column => column.Cell(method));
            writer.WriteLine($"{name},{string.Join(",", cells.Select(cell => double.IsNaN(cell) ? "" : $"{cell}"))}");
        }
    }

    /// <summary>The scores of all series as one, in which each counts by its size, lowest WAPE first.</summary>
    public Table Together()
    {
        (string Header, Func<int, double> Cell)[] columns =
        [
            ("Series", method => Tests(method).Count()),
            ("Lowest MAE on", Wins),
            ("WAPE", Wape),
            ("Bias", Bias),
            .. levels.Take(1).Select(_ => ("Weighted quantile loss", (Func<int, double>)WeightedQuantileLoss)),
            .. levels.Select(Metric.Coverage).Select(metric => (metric.Name, (Func<int, double>)(method => ByStep(method, metric)))),
        ];
        var table = new Table($"All {result.Series.Count} series together", ["Method", .. columns.Select(column => column.Header)]);
        foreach (int method in Enumerable.Range(0, result.Methods.Count).OrderByDescending(method => -Wape(method)))
        {
            table.Add([result.Methods[method], .. columns.Select(column => Table.Number(column.Cell(method)))]);
        }

        return table;
    }

    private static (string, Func<int, double>) Column(string header, IReadOnlyList<double> cells) => (header, method => cells[method]);

    private (string, Func<int, double>) Means(string header, Metric metric) => Column(header, result.Scores(metric).Means);

    private (string, Func<int, double>)[] BandColumns() =>
    [
        Means("wape", Metric.Wape),
        Means("bias", Metric.Bias),
        Means("quantile_loss", Metric.QuantileLoss),
        .. levels.Select(level => Means($"coverage_{100 * level:0.###}", Metric.Coverage(level))),
        ("total_wape", Wape),
        ("total_bias", Bias),
    ];

    private IEnumerable<BacktestResult> Tests(int method) => result.Backtests.Select(row => row[method]).OfType<BacktestResult>();

    private double Wins(int method) => result.Backtests.Count(row =>
        row[method] is { } own && own.Score(Metric.Mae) == row.Min(test => test?.Score(Metric.Mae)));

    private double Wape(int method) => OfActual(method, test => test.Actual.Length * test.Score(Metric.Mae));

    private double Bias(int method) => OfActual(method, test => test.Predicted.Sum() - test.Actual.Sum());

    private double WeightedQuantileLoss(int method) => OfActual(method, test => test.Actual.Length * test.Score(Metric.QuantileLoss));

    /// <summary>A sum over the series, in percent of their absolute actual values. The app has filled their gaps.</summary>
    private double OfActual(int method, Func<BacktestResult, double> total) =>
        Tests(method).Sum(test => test.Actual.Sum(Math.Abs)) is > 0 and double actual
            ? 100 * Tests(method).Sum(total) / actual
            : double.NaN;

    private double ByStep(int method, Metric metric) =>
        Tests(method).Sum(test => test.Actual.Length * test.Score(metric)) / Tests(method).Sum(test => (double)test.Actual.Length);
}
