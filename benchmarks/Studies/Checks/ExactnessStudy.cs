using SimilarityForecast;
using SimilarityForecast.Evaluation;
using SimilarityForecast.Reference;
using Studies.Data;
using Studies.Frame;

namespace Studies.Checks;

/// <summary>Holds kNN-TSPI's fast search against the tests' naive scan on the ICMC-USP series. The study fails if a neighbor differs.</summary>
internal static class ExactnessStudy
{
    /// <summary>The most that tuning tries. A smaller k's neighbors are the first of these.</summary>
    private const int Neighbors = 9;

    public static Study Study { get; } = new("exactness", "Checks that kNN-TSPI's neighbors equal a naive scan's on the ICMC-USP series", Run);

    private static void Run(StudyContext context)
    {
        StudySeries[] all = context.Data.Icmc();
        var table = new ResultTable(
            $"kNN-TSPI against the naive scan on {all.Length} series", "Rescaling", "Iteration", "Steps", "Steps that differ", "First that differs");
        List<Step> everyStep = [];
        foreach (Rescaling rule in Enum.GetValues<Rescaling>())
        {
            foreach (Iteration iteration in Enum.GetValues<Iteration>())
            {
                Step[] steps = [.. context.Map($"{rule}, {iteration.Word()} iteration", all, series => Steps(series, rule, iteration).ToArray()).SelectMany(part => part)];
                table.Add($"{rule}", iteration.Word(), steps.Length, steps.Count(step => !step.Agrees), Array.Find(steps, step => !step.Agrees)?.ToString());
                everyStep.AddRange(steps);
            }
        }

        context.Report.Add("exactness", table);
        int differing = everyStep.Count(step => !step.Agrees);
        context.Report.Conclude(differing == 0, $"{differing} of {everyStep.Count} steps differ in their neighbors.");
    }

    /// <summary>Each step of the test part, with each window of the tuning grid and with the period itself.</summary>
    private static IEnumerable<Step> Steps(StudySeries series, Rescaling rule, Iteration iteration)
    {
        int stride = iteration == Iteration.Updated ? 1 : series.Horizon;
        foreach (int window in Tuner.Grid(new KnnTspi(), series.Period).Select(candidate => candidate.Window!.Value).Union([series.Period]))
        {
            IForecastModel model = new KnnTspi(window, Neighbors) { Rescaling = rule }.Fit(series.Training);
            var reference = new NaiveKnn(NaiveMethod.Tspi, window, Neighbors) { Rescaling = Enum.Parse<NaiveRescaling>($"{rule}") };
            for (int t = 0; t < series.Horizon; t += stride)
            {
                Forecast fast = model.Predict(stride);
                NaiveForecast naive = reference.Predict(series.Values[..^(series.Horizon - t)], stride);
                for (int i = 0; i < stride; i++)
                {
                    bool agrees = fast.Neighbors[i].Select(neighbor => neighbor.Start).SequenceEqual(naive.Neighbors[i].Select(neighbor => neighbor.Start));
                    yield return new Step(series.Name, window, t + i + 1, agrees);
                }

                model.Append(series.Test[t]);
            }
        }
    }

    private sealed record Step(string Series, int Window, int Number, bool Agrees)
    {
        public override string ToString() => $"{Series}, window {Window}, step {Number}";
    }
}
