using SimilarityForecast;
using SimilarityForecast.Complexity;
using SimilarityForecast.Distances;
using SimilarityForecast.Ensembles;
using SimilarityForecast.Evaluation;
using Studies.Frame;
using static Studies.Frame.ResultTable;

namespace Studies.Parmezan;

/// <summary>kNN-TSPI with each distance, ensemble and estimate, beside Tables 7, 8 and 10 of the 2022 paper and Table II of the 2015 paper.</summary>
internal static class SettingStudies
{
    private static readonly (string Name, IDistance Distance, (double, double) Pocid)[] PublishedDistances =
    [
        ("Manhattan", DistanceMeasure.Manhattan, (58.78, 58.75)),
        ("Euclidean", DistanceMeasure.Euclidean, (60.44, 58.39)),
        ("Minkowski 3", DistanceMeasure.Minkowski(3), (58.93, 58.18)),
        ("Chebyshev", DistanceMeasure.Chebyshev, (59.10, 57.77)),
        ("Canberra", DistanceMeasure.Canberra, (60.06, 59.11)),
        ("Kulczynski", DistanceMeasure.Kulczynski, (54.94, 51.59)),
        ("Lorentzian", DistanceMeasure.Lorentzian, (57.33, 58.85)),
        ("Sorensen", DistanceMeasure.Sorensen, (49.02, 49.35)),
        ("Soergel", DistanceMeasure.Soergel, (53.80, 53.23)),
        ("Clark", DistanceMeasure.Clark, (54.54, 55.47)),
        ("Neyman", DistanceMeasure.Neyman, (46.94, 46.68)),
        ("Pearson", DistanceMeasure.Pearson, (47.95, 48.27)),
        ("Squared chi-square", DistanceMeasure.SquaredChiSquare, (47.02, 50.52)),
        ("Additive symmetric chi-square", DistanceMeasure.AdditiveSymmetricChiSquare, (47.11, 45.63)),
        ("Correlation", DistanceMeasure.Correlation, (61.05, 58.82)),
        ("Cosine", DistanceMeasure.Cosine, (60.93, 58.71)),
        ("Geodesic", DistanceMeasure.Geodesic, (61.01, 58.60)),
        ("Jaccard", DistanceMeasure.Jaccard, (60.93, 58.82)),
        ("Jeffreys", DistanceMeasure.Jeffreys, (51.76, 49.57)),
        ("Topsoe", DistanceMeasure.Topsoe, (49.35, 49.41)),
        ("Average", DistanceMeasure.Average, (60.71, 58.32)),
        ("DTW", DistanceMeasure.Dtw, (55.90, 55.88)),
        ("DTW-D", DistanceMeasure.DtwDelta, (51.76, 49.79)),
        ("CID", DistanceMeasure.Euclidean.CorrectedBy(ComplexityEstimate.SquaredDifference), PredictorStudies.PublishedKnnTspi),
        ("CIDDTW", DistanceMeasure.Dtw.CorrectedBy(ComplexityEstimate.SquaredDifference), (55.90, 54.55)),
    ];

    /// <summary>DW5 and DW6 are one function as printed, though their published results differ.</summary>
    private static readonly (string Name, IEnsembleFunction Ensemble, (double, double) Pocid)[] PublishedEnsembles =
    [
        ("Median", EnsembleFunction.Median, (61.71, 57.78)),
        ("MAV", EnsembleFunction.Mean, PredictorStudies.PublishedKnnTspi),
        ("MRV", EnsembleFunction.MeanRelative, (60.65, 57.32)),
        ("DW1", EnsembleFunction.InverseDistance, (60.68, 58.82)),
        ("DW2", EnsembleFunction.InverseSquaredDistance, (59.86, 60.32)),
        ("DW3", EnsembleFunction.Gaussian(1), (60.75, 59.00)),
        ("DW4", EnsembleFunction.Gaussian(2), (60.94, 58.77)),
        ("DW5", EnsembleFunction.Exponential(2), (62.24, 58.53)),
        ("DW6", EnsembleFunction.Exponential(2), (62.35, 57.49)),
        ("IW", EnsembleFunction.IndexWeighted, (62.70, 60.13)),
    ];

    private static readonly (IComplexityEstimate Estimate, (double, double)? Pocid, (double Pocid, int BelowOne, int Reliable) In2015)[] PublishedEstimates =
    [
        (ComplexityEstimate.None, null, (57.44, 33, 8)),
        (ComplexityEstimate.SquaredDifference, PredictorStudies.PublishedKnnTspi, (59.11, 38, 8)),
        (ComplexityEstimate.AbsoluteDifference, (61.04, 57.50), (57.45, 38, 10)),
        (ComplexityEstimate.Compression, (58.16, 58.91), (58.61, 38, 8)),
        (ComplexityEstimate.Edges, (59.53, 57.05), (57.05, 34, 5)),
        (ComplexityEstimate.ZeroCrossings, (60.84, 58.30), (58.30, 38, 8)),
        (ComplexityEstimate.PermutationEntropy, (60.15, 58.10), (57.92, 40, 6)),
    ];

    public static Study Distances { get; } = Experiment.Study("distances", "Parmezan 2022: kNN-TSPI with 25 distances", (context, template) =>
        Experiment.Run(context, "distances", $"Distances, {template.Rescaling} rescaling",
        [
            .. PublishedDistances.Select(row =>
                Entry.Tuned(row.Name, template with { Distance = row.Distance, Complexity = ComplexityEstimate.None }, row.Pocid)),
        ]));

    public static Study Ensembles { get; } = Experiment.Study("ensembles", "Parmezan 2022: kNN-TSPI with ten ensemble functions", (context, template) =>
        Experiment.Run(context, "ensembles", $"Ensemble functions, {template.Rescaling} rescaling",
            [.. PublishedEnsembles.Select(row => Entry.Tuned(row.Name, template with { Ensemble = row.Ensemble }, row.Pocid))]));

    public static Study Estimates { get; } = Experiment.Study("complexity", "Parmezan 2015: kNN-TSPI with each complexity estimate", CompareEstimates);

    private static void CompareEstimates(StudyContext context, KnnTspi template)
    {
        Entry[] entries = [.. PublishedEstimates.Select(row => Entry.Tuned($"{row.Estimate}", template with { Complexity = row.Estimate }, row.Pocid))];
        ComparisonResult updated = Experiment.Run(context, "complexity", $"Complexity estimates, {template.Rescaling} rescaling", entries)[Iteration.Updated];

        // The 2015 paper uses the updated iteration alone, and ranks by MAPE.
        ScoreTable pocid = updated.Scores(Metric.Pocid), mape = updated.Scores(Metric.Mape);
        var table = new ResultTable(
            "Beside the 2015 paper's table of 55 series",
            "Estimate", "POCID", "Published POCID", "U < 1", "Published U < 1", "U ≤ 0.55", "Published U ≤ 0.55", "Rank by MAPE");
        context.Report.Add("complexity-2015", table.AddRows(PublishedEstimates.Select((row, i) => (object?[])
        [
            updated.Methods[i],
            Fixed(pocid.Means[i], 2),
            Fixed(row.In2015.Pocid, 2),
            updated.TheilUBands[i].BelowOne,
            row.In2015.BelowOne,
            updated.TheilUBands[i].Reliable,
            row.In2015.Reliable,
            Fixed(mape.MeanRanks[i], 2),
        ])));
        context.Report.AddRankTests("complexity-2015", "Ranks by MAPE, updated iteration", mape);
    }
}
