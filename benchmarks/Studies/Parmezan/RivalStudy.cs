using System.CommandLine;
using SimilarityForecast;
using SimilarityForecast.Baselines;
using SimilarityForecast.Evaluation;
using Studies.Data;
using Studies.Frame;
using static Studies.Frame.RivalScript;

namespace Studies.Parmezan;

/// <summary>Section VI-B of Parmezan, Souza and Batista (2022): kNN-TSPI against statistical and learning methods, beside Table 6.</summary>
internal static class RivalStudy
{
    private static readonly Option<string?> Forecasts = new("--forecasts")
    {
        Description = "Score the forecasts that an earlier run left in this folder, and run no script",
    };

    private static readonly (string Name, Option<string> Program, (double, double)? Pocid)[] Scripted =
    [
        ("ARIMA", Rscript, (33.73, 48.87)),
        ("SARIMA", Rscript, (61.64, 61.27)),
        ("ETS", Rscript, null),
        ("GP", Python, (59.36, 56.42)),
        ("SVM", Python, (58.85, 55.65)),
        ("Tree", Python, (21.07, 31.36)),
        ("MLP", Python, (58.07, 56.61)),
        ("RNN", Python, (43.64, 49.17)),
        ("LSTM", Python, (50.73, 51.62)),
    ];

    public static Study Study { get; } = new("rivals", "Parmezan 2022: kNN-TSPI against statistical and learning methods", Run)
    {
        Options = [Forecasts, Rscript, Python],
    };

    private static void Run(StudyContext context)
    {
        StudySeries[] series = context.Data.Icmc();
        string? earlier = context.ValueOf(Forecasts);
        if (earlier is not null && !Directory.Exists(earlier))
        {
            throw new StudyException($"The forecasts folder {earlier} does not exist; leave --forecasts out to run the scripts.");
        }

        List<Entry> entries =
        [
            PredictorStudies.KnnTspi(new KnnTspi { Rescaling = Rescaling.Inclusive }),
            PredictorStudies.KnnTspi(new KnnTspi { Rescaling = Rescaling.Capped }),
            Entry.Tuned("MA", period => Enumerable.Range(1, (period - 1) / 2).Select(half => new MovingAverage((2 * half) + 1)), (46.66, 43.40)),
            Entry.Fitted("HWA", period => new HoltWinters(period), (51.05, 51.84)),
            Entry.Fitted("HWM", period => new HoltWinters(period, SeasonalForm.Multiplicative), (53.47, 49.99)),
            Entry.Fitted("Theta", period => new Theta(period)),
        ];
        foreach ((string name, Option<string> program, (double, double)? published) in Scripted)
        {
            string file = Path.Combine(earlier ?? Path.Combine(context.Report.Folder, "forecasts"), $"{name}.csv");
            var script = new RivalScript(context.ValueOf(program)!, program == Rscript ? "statistical.R" : "learners.py", name);
            string? obstacle = earlier is null
                ? context.WithProgress(name, progress => script.Run(context.Data.IcmcPath, file, series.Length, progress, context.CancellationToken))
                : null;
            if (obstacle is null && File.Exists(file))
            {
                entries.Add(new Entry(Read(name, file, series), published));
            }
            else
            {
                context.Report.Note(ResultTable.Escape($"{name} is left out: {obstacle ?? $"there is no {file}"}."));
            }
        }

        Experiment.Run(context, "rivals", "kNN-TSPI and its rivals", entries);
    }

    /// <summary>Reads a script's lines of id, iteration and values. A series without a line counts as a failure.</summary>
    private static Func<Iteration, Competitor> Read(string name, string file, StudySeries[] series)
    {
        Dictionary<(string, Iteration), double[]> forecasts = [];
        foreach (CsvLine line in CsvLine.ReadAll(file))
        {
            StudySeries one = Array.Find(series, one => one.Name == line[0]) ?? throw line.Malformed($"the data folder has no series '{line[0]}'");
            Iteration iteration = Enum.GetNames<Iteration>().Contains(line[1])
                ? Enum.Parse<Iteration>(line[1])
                : throw line.Malformed($"the iteration is '{line[1]}', but it must be Approximate or Updated");
            double[] values = line.Numbers(2);
            if (values.Length != one.Horizon || !forecasts.TryAdd((one.Name, iteration), values))
            {
                throw line.Malformed($"{one.Name} needs one forecast of {one.Horizon} values for each iteration");
            }
        }

        return iteration => Competitor.FromForecasts(name, one => forecasts.GetValueOrDefault((one.Name, iteration)));
    }
}
