using System.CommandLine;
using System.Globalization;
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
    private readonly Option<string[]> _levels = new("--levels") { HelpName = "percents", Description = "The intervals, or none [default: 80,95 for AutoKnn, or else none]" };
    private readonly Option<bool> _pool = new("--pool") { Description = "Let AutoKnn find neighbors in every series of the file" };

    public string Activity => "Forecasting";

    public Option[] Options => [_levels, _pool];

    public Outcome Run(ParseResult arguments, IProgress<double> progress, CancellationToken cancellationToken)
    {
        PredictorSettings settings = predictors.Read(arguments, hasSetting => [hasSetting ? PredictorKind.KnnTspi : PredictorKind.AutoKnn]);
        PredictorKind kind = settings.Kinds is [var one] ? one : throw new Refusal("A forecast takes one --predictor; the backtest command compares several.");
        double[] levels = Levels(arguments) ?? (kind == PredictorKind.AutoKnn ? [0.8, 0.95] : []);
        bool pooled = arguments.GetValue(_pool);
        if (pooled && kind != PredictorKind.AutoKnn)
        {
            throw new Refusal($"--pool is not a setting of {kind}; use it with --predictor AutoKnn.");
        }

        Selection selection = input.Read(arguments, GapFill.Linear, cancellationToken);
        ReadySeries[] pool = pooled ? (selection with { Chosen = [.. selection.InFile] }).Map(series => series, null, cancellationToken).Results : [];
        settings = settings with { Pool = pooled ? SeriesPool.From(pool.Select(series => series.Values)) : null };
        (ForecastView[] views, string[] failures) = selection.Map(Forecast, progress, cancellationToken);
        return new Outcome(
            $"Forecast of {selection.FileName}",
            views.Select(view => view.ToSection()),
            writer => ForecastCsv.Write(writer, views.Select(view => (view.Series.Filled, view.Forecast))))
        {
            Notes = selection.Notes,
            Warnings = selection.Warnings,
            Failures = failures,
        };

        ForecastView Forecast(ReadySeries series)
        {
            int? period = series.Period ?? Period.Detect(series.Values);
            int horizon = settings.HorizonFor(period);
            DateTime[]? dates = series.Filled.HasRegularDates ? series.Filled.NextDates(horizon) : null;
            IPredictor predictor = settings.Create(kind, series.Values, series.Period, horizon);
            TuningResult<IPredictor>? tuning = (predictor as Tuner<IPredictor>)?.Tune(series.Values, cancellationToken: cancellationToken);
            IPredictor best = tuning?.Best ?? predictor;

            // Intervals are calibrated on the tuner itself, since its winner was chosen on the values that they would be measured on.
            Forecast forecast = (levels.Length > 0 ? predictor.WithIntervals(levels) : best).Predict(series.Values, horizon);
            int used = series.Period ?? forecast.Period ?? period ?? 1;
            return new ForecastView(series, forecast, $"{best}", used) { Dates = dates, Tuning = tuning, Pool = pool };
        }
    }

    private double[]? Levels(ParseResult arguments) => arguments.Items(_levels) switch
    {
        [] => null,
        [string only] when only.Equals("none", StringComparison.OrdinalIgnoreCase) => [],
        string[] items => [.. items.Select(Level).Distinct()],
    };

    /// <summary>Reads 80, 80% or 0.8.</summary>
    private static double Level(string text) =>
        double.TryParse(text.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out double level) && level is > 0 and < 100
            ? level < 1 && !text.EndsWith('%') ? level : level / 100
            : throw new Refusal($"--levels holds '{text}', but it must be percents between 0 and 100, such as 80,95, or none.");
}
