using SimilarityForecast;
using SimilarityForecast.Distances;
using SimilarityForecast.Evaluation;
using Studies.Frame;
using static System.FormattableString;

namespace Studies.Papers;

/// <summary>Abbas and Arif's (2008) NMSE of the hybrid selector on three series. The study fails if a figure does not reproduce.</summary>
internal static class AbbasArifStudy
{
    private const double Tolerance = 0.0005;

    private static readonly (string Name, Func<int, IPredictor> WithWindow)[] Methods =
    [
        ("Nearest neighbor", window => new GlobalKnn(window, 1)),
        ("Hybrid, Chebyshev", window => new HybridKnn(window) { Distance = DistanceMeasure.Chebyshev }),
        ("Hybrid, Manhattan", window => new HybridKnn(window) { Distance = DistanceMeasure.Manhattan }),
        ("Hybrid, Euclidean", window => new HybridKnn(window) { Distance = DistanceMeasure.Euclidean }),
    ];

    private static readonly (string Name, string File, int Training, int Test, int Window, double[] Published)[] Series =
    [
        ("Sunspots", "sunspots_yearly_1700-1988", 200, 50, 10, [2.581, 0.8143, 2.5811, 0.747]),
        ("Iowa electricity", "iowa_electricity_monthly_1971-1979", 70, 30, 12, [0.4915, 0.1943, 0.2641, 0.4930]),
        ("American River", "american_river_monthly", 540, 60, 12, [0.9563, 0.9158, 1.4828, 0.8956]),
    ];

    public static Study Study { get; } = new("abbas-arif", "Abbas and Arif 2008: the hybrid selector's NMSE on three series", Run);

    private static void Run(StudyContext context)
    {
        var table = new ResultTable("NMSE, approximate iteration", "Series", "Method", "NMSE", "Published", "Difference");
        List<double> differences = [];
        foreach ((string name, string file, int training, int test, int window, double[] published) in Series)
        {
            double[] values = context.Data.Hybrid(file, training + test);
            foreach (((string method, Func<int, IPredictor> withWindow), double expected) in Methods.Zip(published))
            {
                double nmse = Backtest.Holdout(withWindow(window), values, test, cancellationToken: context.CancellationToken).Score(Metric.Nmse);
                differences.Add(nmse - expected);
                table.Add(name, method, ResultTable.Fixed(nmse, 4), expected, ResultTable.Fixed(nmse - expected, 5));
            }
        }

        context.Report.Add("nmse", table);
        int within = differences.Count(difference => Math.Abs(difference) <= Tolerance);
        context.Report.Conclude(within == differences.Count, Invariant($"{within} of {differences.Count} figures are within {Tolerance} of the published ones."));
    }
}
