using System.CommandLine;
using Forecaster.Input;
using Forecaster.Output;
using Forecaster.Settings;
using SimilarityForecast;
using SimilarityForecast.Data;
using SimilarityForecast.Evaluation;
using SimilarityForecast.Plots;
using SimilarityForecast.Seasonality;

namespace Forecaster.Commands;

/// <summary>Compares predictors on the end of each chosen series.</summary>
internal sealed class BacktestCommand(InputOptions input, PredictorOptions predictors) : ICommand
{
    private const int UsualOrigins = 3;

    private static readonly PredictorKind[] Usual =
    [
        PredictorKind.AutoKnn, PredictorKind.KnnTspi, PredictorKind.Theta,
        PredictorKind.HoltWinters, PredictorKind.SeasonalNaive, PredictorKind.Naive,
    ];

    private readonly Option<int?> _origins = new("--origins")
    {
        HelpName = "count",
        Description = "How many horizons to test on [default: 3, or fewer for a short series]",
    };

    private readonly Option<string> _iteration = new("--iteration")
    {
        HelpName = "name",
        Description = "Approximate forecasts the steps at once; Updated, one at a time; Live, at once by one model that is appended to",
    };

    private readonly Option<string[]> _levels = new("--levels")
    {
        HelpName = "percents",
        Description = "Score intervals too, such as 80,95: their coverage and quantile loss, with WAPE and bias [default: none]",
    };

    private readonly Option<bool> _pool = new("--pool")
    {
        Description = "Let AutoKnn or LearnedKnn find neighbors in every series of the file, as far as each origin",
    };

    public string Activity => "Backtesting";

    public Option[] Options => [_origins, _iteration, _levels, _pool];

    public Outcome Run(ParseResult arguments, IProgress<double> progress, CancellationToken cancellationToken)
    {
        PredictorSettings settings = predictors.Read(arguments, _ => Usual);
        Iteration iteration = arguments.Choice<Iteration>(_iteration) ?? Iteration.Approximate;
        int? given = arguments.GetValue(_origins);
        if (given < 1)
        {
            throw new Refusal($"--origins is {given}, but it must be 1 or more.");
        }

        double[] levels = Levels.Read(arguments, _levels) ?? [];
        bool pooled = arguments.GetValue(_pool);
        if (pooled && !settings.Kinds.Any(kind => kind.IsAutomatic()))
        {
            string kinds = string.Join(" or ", settings.Kinds);
            throw new Refusal($"--pool is not a setting of {kinds}; use it with --predictor AutoKnn or LearnedKnn.");
        }

        // A straight line across a gap would hand the predictor a value from after its origin.
        Selection selection = input.Read(arguments, GapFill.LastValue, cancellationToken);
        (Trial[] trials, string[] failures) = selection.Map((series, _) => Trial.Of(series, settings, given ?? 1), null, cancellationToken);
        int origins = given ?? Math.Clamp(trials.Min(trial => trial.Series.Values.Length / 3 / trial.Horizon), 1, UsualOrigins);
        if (pooled)
        {
            settings = settings with { Pool = Pool(selection, origins * trials.Max(trial => trial.Horizon), cancellationToken) };
        }

        Dictionary<ComparisonSeries, Trial> entered = [];
        ComparisonSeries[] entries = Array.ConvertAll(trials, Enter);
        ComparisonResult result = Comparison.Run(
            settings.Kinds.Select(kind => new Competitor($"{kind}", entry => Create(kind, entered[entry]))),
            entries,
            iteration,
            origins,
            progress: progress,
            cancellationToken: cancellationToken);
        if (result.Failures.Count == entries.Length * settings.Kinds.Length)
        {
            throw new Refusal($"{result.Failures[0].Method} on {result.Failures[0].Series}: {Refusal.Reason(result.Failures[0].Error)}");
        }

        var scores = new BacktestScores(result, levels);
        var means = new Listing(() => result.ToString().Split(Environment.NewLine), result.ToHtml);
        Section summary = new("Comparison", null, Overview(result), trials.Length == 1 ? [means] : [means, Listing.Of(scores.Together())]);
        IEnumerable<Section> each = trials.Select((trial, i) =>
            new Section(trial.Series.Name, trial.Describe(entries[i].Period, origins), Winner(result, i), [])
            {
                Fallback = Fallback(result.Backtests[i]),
            });
        IEnumerable<Section> sections = trials.Length == 1 ? each.Append(summary) : each.Prepend(summary);
        return new Outcome($"Backtest of {selection.FileName}", sections, scores.WriteCsv)
        {
            Notes = selection.Notes,
            Warnings = selection.Warnings,
            Failures = failures,
        };

        IPredictor Create(PredictorKind kind, Trial trial)
        {
            IPredictor predictor = settings.Create(kind, trial.Training(origins), trial.Series.Period, selection.Period, trial.Horizon);
            return levels.Length > 0 ? predictor.WithIntervals(levels) : predictor;
        }

        ComparisonSeries Enter(Trial trial)
        {
            int period = trial.Series.Period ?? Period.Detect(trial.Training(origins)) ?? 1;
            var entry = new ComparisonSeries(trial.Series.Filled, trial.Horizon, period);
            entered.Add(entry, trial);
            return entry;
        }
    }

    /// <summary>Every series of the file. The library cuts dated ones at each origin; the others lose the steps that are tested.</summary>
    private static SeriesPool Pool(Selection selection, int tested, CancellationToken cancellationToken)
    {
        Selection whole = selection with { Chosen = [.. selection.InFile] };
        TimeSeries[] all = whole.Map((series, _) => series.Filled, null, cancellationToken).Results;
        return SeriesPool.From(
            all.Select(one => one.Timestamps.Length > 0 ? one : one.Regular().Slice(0, Math.Max(0, one.Values.Length - tested))));
    }

    /// <summary>Which predictors did without a covariate or the holidays.</summary>
    private static string? Fallback(IEnumerable<BacktestResult?> tests)
    {
        string[] notes = [.. tests.Where(test => test?.Fallback is not null).Select(test => $"{test!.Name}: {test.Fallback}")];
        return notes.Length > 0 ? string.Join(". ", notes) : null;
    }

    private static IEnumerable<Chart> Overview(ComparisonResult result)
    {
        if (result.Methods.Count > 1)
        {
            yield return Chart.Radar(result);
            if (result.Mcpm.RankedSeries > 1)
            {
                yield return Chart.CriticalDifference(result.Mcpm);
            }
        }
    }

    private static IEnumerable<Chart> Winner(ComparisonResult result, int row)
    {
        if (result.Backtests[row].OfType<BacktestResult>().MinBy(test => test.Score(Metric.Rmse)) is BacktestResult best)
        {
            yield return Chart.Backtest(best, new()
            {
                Title = result.Methods.Count > 1 ? $"Lowest RMSE: {best.Name}" : best.Name,
                History = Math.Max(120, 2 * best.Actual.Length),
            });
        }
    }

    /// <summary>A series with the number of steps to test it on.</summary>
    private sealed record Trial(ReadySeries Series, int Horizon)
    {
        public static Trial Of(ReadySeries series, PredictorSettings settings, int origins)
        {
            int length = series.Values.Length;
            int horizon = settings.Horizon ?? PredictorSettings.HeldOut(settings.HorizonFor(series.Period), length / origins);
            return (long)horizon * origins < length ? new Trial(series, horizon) : throw new Refusal(
                $"--horizon {horizon} with --origins {origins} tests on {(long)horizon * origins} of the {length} values; "
                + "test on fewer, so that some are left to fit.");
        }

        /// <summary>The values before the first origin, which alone may decide a period or a window.</summary>
        public double[] Training(int origins) => Series.Values[..^(origins * Horizon)];

        public string Describe(int period, int origins) =>
            $"{Series.Describe(period)} Tested on the last {origins * Horizon} values, {Horizon} at a time.";
    }
}
