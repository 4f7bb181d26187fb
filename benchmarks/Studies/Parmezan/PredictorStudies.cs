using SimilarityForecast;
using SimilarityForecast.Evaluation;
using Studies.Data;
using Studies.Frame;

namespace Studies.Parmezan;

/// <summary>Section VI-A of Parmezan, Souza and Batista (2022): kNN-TSPI against the earlier kNN predictors.</summary>
internal static class PredictorStudies
{
    private const int MostNeighbors = 11;

    /// <summary>The mean POCID of kNN-TSPI with its default distance, estimate and ensemble, which each of the paper's tables repeats.</summary>
    public static (double, double) PublishedKnnTspi => (61.86, 59.11);

    public static Study Predictors { get; } = Experiment.Study("predictors", "Parmezan 2022: the three kNN predictors, and kNN-TSPI's rescaling rules", (context, template) =>
    {
        Experiment.Run(context, "predictors", "The kNN predictors",
        [
            Entry.Tuned("Global kNN", new GlobalKnn(3, 1), (53.83, 53.88)),
            Entry.Tuned("kNN-TSP", new KnnTsp(3, 1), (59.31, 57.44)),
            KnnTspi(template),
        ]);
        Experiment.Run(context, "rescaling", "The rescaling rules", [.. Enum.GetValues<Rescaling>().Select(rule => KnnTspi(template with { Rescaling = rule }))]);
    });

    public static Study Neighbors { get; } = Experiment.Study("neighbors", "Parmezan 2022: the effect of k, with the window at the period", (context, template) =>
    {
        StudySeries[] series = context.Data.Icmc();
        foreach (Iteration iteration in Comparing.Iterations)
        {
            string[] names = ["Global kNN", "kNN-TSP", "kNN-TSPI"];
            var table = new ResultTable(
                $"Wins by MSE, and mean POCID, on {series.Length} series, {iteration.Word()} iteration, {template.Rescaling} rescaling",
                ["k", .. names.Select(name => $"Wins of {name}"), "Ties", .. names.Select(name => $"POCID of {name}")]);
            foreach (int k in Enumerable.Range(1, MostNeighbors))
            {
                Competitor[] competitors =
                [
                    new(names[0], one => new GlobalKnn(one.Period, k)),
                    new(names[1], one => new KnnTsp(one.Period, k)),
                    new(names[2], one => template with { Window = one.Period, Neighbors = k }),
                ];
                ComparisonResult result = context.Compare($"k = {k}, {iteration.Word()} iteration", competitors, series, iteration);
                int[] wins = Wins(result.Scores(Metric.Mse));
                table.Add([k, .. wins, series.Length - wins.Sum(), .. result.Scores(Metric.Pocid).Means.Select(mean => ResultTable.Fixed(mean, 2))]);
            }

            context.Report.Add($"neighbors-{iteration.Word()}", table);
        }
    });

    public static Entry KnnTspi(KnnTspi template) => Entry.Tuned($"kNN-TSPI ({template.Rescaling})", template, PublishedKnnTspi);

    /// <summary>For each method, the number of series on which its error is below every other's.</summary>
    internal static int[] Wins(ScoreTable errors) =>
    [
        .. errors.Methods.Select((_, method) => errors.Rows.Count(row => !double.IsNaN(row[method]) && row.Count(other => other <= row[method]) == 1)),
    ];
}
