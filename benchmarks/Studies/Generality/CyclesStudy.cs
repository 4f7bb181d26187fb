using SimilarityForecast;
using SimilarityForecast.Data;
using SimilarityForecast.Evaluation;
using Studies.Frame;
using Studies.Tasks;
using static Studies.Frame.ResultTable;

namespace Studies.Generality;

/// <summary>AutoKnn, bare and with dates, beside a tuned KnnTspi on series whose cycles keep no calendar.</summary>
internal static class CyclesStudy
{
    private const int Origins = 8;
    private const int TuningOrigins = 4;
    private const int ValuesPerWindow = 12;

    private static readonly DateTime Start = new(2024, 1, 1);
    private static readonly int[] Windows = [6, 12, 24, 48, 96, 192];
    private static readonly int[] Neighbors = [1, 3, 5];

    private static readonly Cycle[] Cycles =
    [
        new("cycles", "mackey_glass", TimeSpan.FromMinutes(1), Horizon: 50),
        new("cycles", "lorenz", TimeSpan.FromSeconds(1), Horizon: 20),
        new("cycles", "batches", TimeSpan.FromMinutes(5), Horizon: 48),
        new("icmc", "55.I_laser", TimeSpan.FromSeconds(1), Horizon: 30),
        new("icmc", "15.D_star", TimeSpan.FromDays(1), Horizon: 20),
        new("icmc", "53.I_ecg-a", TimeSpan.FromSeconds(1), Horizon: 25),
    ];

    public static Study Study { get; } = new("cycles", "AutoKnn beside a tuned KnnTspi, on cycles that keep no calendar", Run);

    private static void Run(StudyContext context)
    {
        Errors[] errors = context.Map("Cycles", Cycles, cycle => Measure(context, cycle));
        var table = new ResultTable(
            $"Mean absolute error over the last {Origins} horizons",
            ["Series", "Tuned KnnTspi", "AutoKnn bare", "With dates", "Bare over tuned", "With dates over tuned", "With dates over bare"]);
        foreach ((Cycle cycle, Errors one) in Cycles.Zip(errors))
        {
            table.Add([cycle.Name, one.Tuned, one.Bare, one.Dated, .. one.Ratios.Select(ratio => Fixed(ratio, 2))]);
        }

        IEnumerable<double?> means = errors[0].Ratios.Select((_, i) => TaskScore.GeometricMean(errors.Select(one => one.Ratios[i])));
        table.Add(["Geometric mean", null, null, null, .. means.Select(mean => Fixed(mean, 2))]);
        context.Report.Add("errors", table);
    }

    private static Errors Measure(StudyContext context, Cycle cycle)
    {
        double[] values = context.Data.Values(cycle.Folder, cycle.Name);
        int needed = ((Origins + TuningOrigins) * cycle.Horizon) + (ValuesPerWindow * Windows[0]);
        if (values.Length < needed)
        {
            throw new StudyException($"{cycle.Name} has {values.Length} values, but the study needs {needed}.");
        }

        var bare = new TimeSeries(cycle.Name, values);
        var dated = new TimeSeries(cycle.Name, values, [.. values.Select((_, t) => Start + (t * cycle.Step))]);
        IEnumerable<int> windows = Windows.Where(window => window <= values.Length / ValuesPerWindow);
        Tuner<KnnTspi> tuner = Tuner.Over(Tuner.Grid(new KnnTspi(), windows, Neighbors), cycle.Horizon) with
        {
            Metric = Metric.Mae,
            Origins = TuningOrigins,
        };
        return new(Error(tuner, bare), Error(new AutoKnn(), bare), Error(new AutoKnn(), dated));

        double Error(IPredictor predictor, TimeSeries series)
        {
            BacktestResult test = Backtest.RollingOrigin(
                predictor, series, cycle.Horizon, Origins, maxDegreeOfParallelism: 1, cancellationToken: context.CancellationToken);
            return test.Score(Metric.Mae);
        }
    }

    private sealed record Cycle(string Folder, string Name, TimeSpan Step, int Horizon);

    private sealed record Errors(double Tuned, double Bare, double Dated)
    {
        public double[] Ratios => [Bare / Tuned, Dated / Tuned, Dated / Bare];
    }
}
