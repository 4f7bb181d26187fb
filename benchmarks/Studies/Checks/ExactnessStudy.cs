using SimilarityForecast;
using SimilarityForecast.Evaluation;
using SimilarityForecast.Reference;
using Studies.Data;
using Studies.Frame;

namespace Studies.Checks;

/// <summary>Holds kNN-TSPI's scan against the tests' naive one on the ICMC-USP series, and its tree, forced on, against both. The study fails if a query gets other neighbors.</summary>
/// <remarks>
/// It also lets the scan follow its own forecasts, and counts those steps apart. The two round a forecast's last digit differently,
/// and once a forecast has all but stopped moving, that digit changes the next query's shape.
/// </remarks>
internal static class ExactnessStudy
{
    /// <summary>The most that tuning tries. A smaller k's neighbors are the first of these.</summary>
    private const int Neighbors = 9;

    public static Study Study { get; } = new("exactness", "Checks that kNN-TSPI's neighbors equal a naive scan's on the ICMC-USP series", Run);

    private static void Run(StudyContext context)
    {
        StudySeries[] all = context.Data.Icmc();
        var table = new ResultTable(
            $"kNN-TSPI against the naive scan on {all.Length} series",
            "Rescaling", "Iteration", "Steps", "Differ on the same query", "Differ through the tree", "Differ on the scan's own forecasts", "Where");
        List<Step> everyStep = [];
        foreach (Rescaling rule in Enum.GetValues<Rescaling>())
        {
            foreach (Iteration iteration in Comparing.Iterations)
            {
                Step[] steps = [.. context.Map($"{rule}, {iteration.Word()} iteration", all, series => Steps(series, rule, iteration)).SelectMany(part => part)];
                string where = string.Join("; ", steps.Where(step => step.Differs || step.TreeDiffers || step.DiffersOnOwnPath).Select(step => step.Place).Distinct());
                table.Add(
                    $"{rule}", iteration.Word(), steps.Length, steps.Count(step => step.Differs), steps.Count(step => step.TreeDiffers), steps.Count(step => step.DiffersOnOwnPath), where);
                everyStep.AddRange(steps);
            }
        }

        context.Report.Add("exactness", table);
        int differing = everyStep.Count(step => step.Differs || step.TreeDiffers);
        context.Report.Conclude(differing == 0, $"{differing} of {everyStep.Count} steps differ on the same query, in their neighbors or their value.");
    }

    /// <summary>Each step of the test part, with each window of the tuning grid and with the period itself.</summary>
    private static List<Step> Steps(StudySeries series, Rescaling rule, Iteration iteration)
    {
        List<Step> steps = [];
        int stride = iteration == Iteration.Updated ? 1 : series.Horizon;
        foreach (int window in Tuner.Grid(new KnnTspi(), series.Period).Select(candidate => candidate.Window!.Value).Union([series.Period]))
        {
            var predictor = new KnnTspi(window, Neighbors) { Rescaling = rule };
            KnnModel model = (KnnModel)predictor.Fit(series.Training), indexed = (KnnModel)predictor.Fit(series.Training);
            model.Tree?.Forbid();
            indexed.Tree?.Force();
            var reference = new NaiveKnn(NaiveMethod.Tspi, window, Neighbors) { Rescaling = Enum.Parse<NaiveRescaling>($"{rule}") };
            for (int seen = series.Values.Length - series.Horizon; seen < series.Values.Length; seen += stride)
            {
                steps.AddRange(Compare($"{series.Name}, window {window}", model.Predict(stride), indexed.Predict(stride), reference, series.Values[..seen]));
                model.Append(series.Values[seen]);
                indexed.Append(series.Values[seen]);
            }
        }

        return steps;
    }

    private static IEnumerable<Step> Compare(string place, Forecast fast, Forecast indexed, NaiveKnn reference, double[] observed)
    {
        NaiveScan scan = reference.Fit(observed);
        NaiveForecast own = scan.Predict(fast.Values.Length);
        double[] path = [.. observed[^reference.Window..], .. fast.Values];
        for (int i = 0; i < fast.Values.Length; i++)
        {
            // The first step's query is all observations, so the scan has already answered it.
            double[] query = path[i..(i + reference.Window)];
            (double value, NaiveNeighbor[] neighbors) = i == 0 ? (own.Values[0], own.Neighbors[0]) : scan.Step(query, i);
            bool sameValue = Math.Abs(fast.Values[i] - value) <= 1e-9 * query.Append(value).Max(Math.Abs);
            bool treeDiffers = !indexed.Neighbors[i].SequenceEqual(fast.Neighbors[i]);
            yield return new Step(place, !(sameValue && SameStarts(fast.Neighbors[i], neighbors)), treeDiffers, !SameStarts(fast.Neighbors[i], own.Neighbors[i]));
        }
    }

    private static bool SameStarts(IEnumerable<Neighbor> fast, NaiveNeighbor[] naive) =>
        fast.Select(neighbor => neighbor.Start).SequenceEqual(naive.Select(neighbor => neighbor.Start));

    private sealed record Step(string Place, bool Differs, bool TreeDiffers, bool DiffersOnOwnPath);
}
