using System.CommandLine;
using Forecaster.Input;
using Forecaster.Output;
using Forecaster.Settings;
using SimilarityForecast;
using SimilarityForecast.Data;
using SimilarityForecast.Evaluation;
using SimilarityForecast.Seasonality;

namespace Forecaster.Commands;

/// <summary>Forecasts each chosen series.</summary>
internal sealed class ForecastCommand(InputOptions input, PredictorOptions predictors) : ICommand
{
    /// <summary>The least that a forecast holds for a step: a value and a date, and with AutoKnn or LearnedKnn about four more.</summary>
    private const int BytesOfStep = 16, BytesOfAutomaticStep = BytesOfStep + (4 * sizeof(double));

    private readonly Option<string[]> _levels = new("--levels") { HelpName = "percents", Description = "The intervals, or none [default: 80,95 for AutoKnn and LearnedKnn, or else none]" };
    private readonly Option<bool> _pool = new("--pool") { Description = "Let AutoKnn or LearnedKnn find neighbors in every series of the file" };

    private readonly Option<string> _totals = new("--totals")
    {
        HelpName = "period",
        Description = "Give the total of each week, month, quarter and so on in place of the steps, with its own intervals",
    };

    private readonly Option<string[]> _by = new("--by")
    {
        HelpName = "column",
        Description = "Forecast a long file's items, their groups by this column and their total, so that they add up; can be repeated",
    };

    public string Activity => "Forecasting";

    public Option[] Options => [_levels, _pool, _totals, _by];

    public Outcome Run(ParseResult arguments, IProgress<double> progress, CancellationToken cancellationToken)
    {
        PredictorSettings settings = predictors.Read(arguments, hasSetting => [hasSetting ? PredictorKind.KnnTspi : PredictorKind.AutoKnn]);
        PredictorKind kind = settings.Kinds is [var one] ? one : throw new Refusal("A forecast takes one --predictor; the backtest command compares several.");
        (Totals? totals, string[] by) = (Totals.Parse(arguments.GetValue(_totals)), [.. (arguments.GetValue(_by) ?? []).Distinct()]);
        Option? needsPaths = by.Length > 0 ? _by : totals is not null ? _totals : null;
        double[] levels = Levels.Read(arguments, _levels) ?? (kind.IsAutomatic() || needsPaths is not null ? [0.8, 0.95] : []);
        if (needsPaths is not null && levels.Length == 0)
        {
            throw new Refusal($"{needsPaths.Name} adds up scenarios, which need intervals; leave out either it or --levels none.");
        }

        bool pooled = arguments.GetValue(_pool);
        if (pooled && !kind.IsAutomatic())
        {
            throw new Refusal($"--pool is not a setting of {kind}; use it with --predictor AutoKnn or LearnedKnn.");
        }

        Selection selection = input.Read(arguments, GapFill.Linear, cancellationToken, by);
        bool keepsGaps = kind.IsAutomatic() && !selection.IsFillGiven;
        TimeSeries Handed(ReadySeries series) => keepsGaps ? series.Read : series.Filled;
        CheckMemory(selection.Chosen.Length, settings.Horizon, kind, levels.Length);
        ReadySeries[] pool = pooled ? (selection with { Chosen = [.. selection.InFile] }).Map((series, _) => series, null, cancellationToken).Results : [];
        settings = settings with { Pool = pooled ? SeriesPool.From(pool.Select(Handed)) : null };
        (ForecastView[] views, string[] failures) =
            selection.Groupings is { } groupings ? (Reconciled(groupings), []) : selection.Map(Forecast, progress, cancellationToken);
        IEnumerable<(TimeSeries, Forecast)> forecasts = views.Select(view => (view.Series.Filled, view.Totals ?? view.Forecast));
        return new Outcome($"Forecast of {selection.FileName}", views.Select(view => view.ToSection()), writer => ForecastCsv.Write(writer, forecasts))
        {
            Forecasts = forecasts,
            Notes = selection.Notes,
            Warnings = selection.Warnings,
            Failures = failures,
        };

        ForecastView Forecast(ReadySeries series, IProgress<double> done)
        {
            int? period = series.Period ?? Period.Detect(series.Values);
            int horizon = HorizonOf(series, period);
            IPredictor predictor = settings.Create(kind, series.Values, series.Period, selection.Period, horizon);
            TuningResult<IPredictor>? tuning = (predictor as Tuner<IPredictor>)?.Tune(series.Values, new Scaled(done, levels.Length > 0 ? 0.2 : 0.95), cancellationToken);
            IPredictor best = tuning?.Best ?? predictor;

            // Intervals are calibrated on the tuner itself, since its winner was chosen on the values that they would be measured on.
            Forecast forecast = (levels.Length > 0 ? predictor.WithIntervals(levels) : best).Predict(Handed(series), horizon, cancellationToken);
            return View(series, forecast, best, period) with { Tuning = tuning };
        }

        ForecastView[] Reconciled(Groupings groupings)
        {
            (ReadySeries[] items, string[] lacking) = selection.Map((series, _) => series, null, cancellationToken);
            if (lacking.Length > 0)
            {
                throw new Refusal($"A total cannot do without {lacking[0]}");
            }

            // The item that ends last, and of those the longest, sets the horizon and the predictor's settings.
            ReadySeries lead = items.MaxBy(item => (item.Filled.Timestamps.LastOrDefault(), item.Values.Length))!;
            int? period = lead.Period ?? Period.Detect(lead.Values);
            int horizon = HorizonOf(lead, period);
            IPredictor predictor = settings.Create(kind, lead.Values, lead.Period, selection.Period, horizon);
            HierarchyForecast plan = groupings.Of(items.Select(Handed))
                .Predict(predictor.WithIntervals(levels), horizon, null, progress, cancellationToken);
            IEnumerable<ReadySeries> groups = plan.Nodes.SkipLast(items.Length)
                .Select(node => new ReadySeries(plan.History(node), selection.Fill, selection.Period));
            return [.. groups.Concat(items).Zip(plan.Nodes, (series, node) => View(series, node, predictor, period) with { Plan = plan })];
        }

        int HorizonOf(ReadySeries series, int? period) =>
            settings.Horizon ?? series.Reach ?? totals?.Finishing(settings.HorizonFor(period), series) ?? settings.HorizonFor(period);

        ForecastView View(ReadySeries series, Forecast forecast, IPredictor predictor, int? period)
        {
            int used = selection.Period ?? (series.Period > 1 ? series.Period : null) ?? forecast.Period ?? period ?? 1;
            return new(series, forecast, $"{predictor}", used)
            {
                IsAutomatic = kind.IsAutomatic(),
                KeepsGaps = keepsGaps,
                Pool = pool,
                Totals = totals?.Of(forecast, cancellationToken),
            };
        }
    }

    /// <summary>Every forecast is held until all are done, so that a failure leaves no output half written.</summary>
    private static void CheckMemory(int series, int? horizon, PredictorKind kind, int levels)
    {
        double needed = (double)series * (horizon ?? 0) * ((kind.IsAutomatic() ? BytesOfAutomaticStep : BytesOfStep) + (2 * sizeof(double) * levels));
        long available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (needed > available)
        {
            throw new Refusal(
                $"--horizon {horizon} for {series} series needs {needed / 1e6:N0} MB or more, but there are {available / 1e6:N0} MB; "
                + $"use a horizon below {Math.Floor(horizon!.Value * (available / needed))}{(series > 1 ? ", or fewer series" : "")}.");
        }
    }

    /// <summary>The progress of a tuning, which is about this share of the work: intervals tune again at several origins.</summary>
    private sealed class Scaled(IProgress<double> whole, double share) : IProgress<double>
    {
        public void Report(double value) => whole.Report(share * value);
    }
}
