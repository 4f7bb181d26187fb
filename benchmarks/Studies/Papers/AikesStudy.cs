using SimilarityForecast;
using SimilarityForecast.Distances;
using SimilarityForecast.Ensembles;
using SimilarityForecast.Evaluation;
using Studies.Data;
using Studies.Frame;
using static System.FormattableString;
using static Studies.Frame.ResultTable;

namespace Studies.Papers;

/// <summary>Aikes Junior, Lee, Ferrero and Wu (2012): ten distances in kNN-TSP, by the MAPE of one-step forecasts.</summary>
internal static class AikesStudy
{
    private const double Significance = 0.05;

    private static readonly int[] NeighborCounts = [1, 5, 10];

    private static readonly (string Name, IDistance Distance)[] Distances =
    [
        ("L1", DistanceMeasure.Manhattan),
        ("L2", DistanceMeasure.Euclidean),
        .. new[] { 3, 0.1, 0.3, 0.5, 0.7 }.Select(p => (Invariant($"L{p}"), DistanceMeasure.Minkowski(p))),
        ("DTW", DistanceMeasure.Dtw),
        ("Canberra", DistanceMeasure.Canberra),
        ("Geodesic", DistanceMeasure.Geodesic),
    ];

    /// <summary>The paper's Table 3.</summary>
    private static readonly (string File, int Window)[] RealSets =
        [("nngc1_1B_quarterly", 4), ("nngc1_1C_monthly", 12), ("nngc1_1D_weekly", 52), ("nngc1_1E_daily", 7), ("nngc1_1F_hourly", 24)];

    private static readonly string[] LeftOut = ["1.D-002", "1.E-003", "1.F-001", "1.F-002"];

    public static Study Study { get; } = new("aikes", "Aikes 2012: kNN-TSP with ten distances, on generated series and, given data, NN GC1", Run);

    private static void Run(StudyContext context)
    {
        // Read first, so that a bad file is refused before any work.
        StudySeries[]? real = context.HasData ? Real(context.Data) : null;
        Compare(context, "generated", "Generated series", ArtificialSeries.All());
        if (real is null)
        {
            context.Report.Note("NN GC1 is left out, since no data folder was given.");
        }
        else
        {
            Compare(context, "nngc1", "NN GC1", real);
        }
    }

    private static StudySeries[] Real(DataFolder data) =>
    [
        .. RealSets.SelectMany(set => data.Competition(set.File).Select(series => series with { Period = set.Window }))
            .Where(series => !LeftOut.Contains(series.Name)),
    ];

    private static void Compare(StudyContext context, string file, string title, StudySeries[] series)
    {
        ComparisonResult[] results = Array.ConvertAll(NeighborCounts, k => context.Compare(
            $"{title}, k = {k}",
            Distances.Select(entry => new Competitor(
                entry.Name, one => new KnnTsp(one.Period, k) { Distance = entry.Distance, Ensemble = EnsembleFunction.MeanRelative })),
            series,
            Iteration.Updated));
        ScoreTable[] byCount = Array.ConvertAll(results, result => result.Scores(Metric.Mape));
        var all = new ScoreTable(results[0].Methods, byCount.SelectMany(scores => scores.Rows));

        var table = new ResultTable(
            $"{title}: mean MAPE on the {byCount[0].RankedSeries} of {series.Length} series without a 0 in the test part",
            ["Distance", .. NeighborCounts.Select(k => $"k = {k}"), "Mean rank", "Better by Dunn's test at 5% than"]);
        DunnTest[] pairs = [.. all.Dunn()];
        context.Report.Add(file, table.AddRows(all.Methods.Select((name, i) => (object?[])
            [name, .. byCount.Select(scores => Fixed(scores.Means[i], 3)), Fixed(all.MeanRanks[i], 2), string.Join(", ", Beaten(name, pairs))])));
        context.Report.AddRankTests(file, $"{title}, ranks by MAPE over each series and k", all);
        context.Report.Save($"{file}-dunn", new ResultTable(title, "First", "Second", "z", "Adjusted p")
            .AddRows(pairs.Select(pair => (object?[])[pair.First, pair.Second, pair.Z, pair.AdjustedPValue])));
        context.Report.Save($"{file}-series", new ResultTable(title, "k", "Series", "Distance", "MAPE")
            .AddRows(NeighborCounts.Zip(results).SelectMany(run => run.Second.ScoreRows(Metric.Mape).Select(row => (object?[])[run.First, .. row]))));
    }

    private static IEnumerable<string> Beaten(string name, DunnTest[] pairs) =>
        pairs.Where(pair => pair.AdjustedPValue < Significance && name == (pair.Z < 0 ? pair.First : pair.Second))
            .Select(pair => pair.Z < 0 ? pair.Second : pair.First);
}
