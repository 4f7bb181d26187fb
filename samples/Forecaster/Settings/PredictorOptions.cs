using System.CommandLine;
using SimilarityForecast;
using SimilarityForecast.Complexity;
using SimilarityForecast.Distances;
using SimilarityForecast.Ensembles;
using static Forecaster.Settings.PredictorKind;

namespace Forecaster.Settings;

/// <summary>The options that name the predictors and their settings.</summary>
internal sealed class PredictorOptions
{
    private static readonly PredictorKind[] WithEnsemble = [PredictorKind.KnnTspi, PredictorKind.KnnTsp, PredictorKind.GlobalKnn];
    private static readonly PredictorKind[] Knn = [.. WithEnsemble, PredictorKind.HybridKnn];
    private static readonly PredictorKind[] Bounded = [PredictorKind.AutoKnn];

    private readonly Option<string[]> _predictor = new("--predictor")
    {
        HelpName = "name",
        Description = $"{Names.List<PredictorKind>()}. A backtest takes a list. [default: AutoKnn, or KnnTspi if one of its settings is given]",
    };

    private readonly Option<int?> _horizon = new("--horizon") { HelpName = "steps", Description = "How far ahead [default: as far as every --covariate reaches, or else whole periods, at least 12 steps]" };
    private readonly Option<int?> _window = new("--window") { HelpName = "values", Description = "How many values are compared [default: the period]" };
    private readonly Option<int?> _neighbors = new("--neighbors") { HelpName = "k", Description = "How many past windows a step uses [default: 5]" };
    private readonly Option<string> _distance = new("--distance") { HelpName = "name", Description = Names.List(typeof(DistanceMeasure)) };
    private readonly Option<string> _estimate = new("--estimate", "--complexity") { HelpName = "name", Description = Names.List(typeof(ComplexityEstimate)) };
    private readonly Option<string> _ensemble = new("--ensemble") { HelpName = "name", Description = Names.List(typeof(EnsembleFunction)) };
    private readonly Option<string> _rescaling = new("--rescaling") { HelpName = "rule", Description = Names.List<Rescaling>() };
    private readonly Option<bool> _tune = new("--tune") { Description = "Choose the window, up to --window, and the neighbors on the latest values" };
    private readonly Option<string> _minimum = new("--min") { HelpName = "value", Description = "The least value that the series can take, which binds forecasts and intervals" };
    private readonly Option<string> _maximum = new("--max") { HelpName = "value", Description = "The greatest value that the series can take" };
    private readonly Option<string> _point = new("--point") { HelpName = "name", Description = "Median, or Mean for forecasts that will be added up [default: Median]" };

    public IEnumerable<Option> All => [_horizon, _predictor, .. Settings.Select(setting => setting.Option)];

    private (Option Option, PredictorKind[] TakenBy)[] Settings =>
    [
        (_window, [.. Knn, MovingAverage]),
        (_neighbors, WithEnsemble),
        (_distance, Knn),
        (_estimate, Knn),
        (_ensemble, WithEnsemble),
        (_rescaling, [PredictorKind.KnnTspi]),
        (_tune, Knn),
        (_minimum, Bounded),
        (_maximum, Bounded),
        (_point, Bounded),
    ];

    /// <summary>Reads and checks the settings. One that none of the predictors takes is refused, since it would do nothing.</summary>
    /// <param name="arguments">The command line.</param>
    /// <param name="unnamed">The predictors if none is named, given whether a setting of kNN-TSPI is.</param>
    public PredictorSettings Read(ParseResult arguments, Func<bool, PredictorKind[]> unnamed)
    {
        (Option Option, PredictorKind[] TakenBy)[] given = [.. Settings.Where(setting => arguments.Has(setting.Option))];
        PredictorKind[] kinds = arguments.Has(_predictor)
            ? [.. arguments.Items(_predictor).Select(name => Names.Choice<PredictorKind>(name, _predictor)).Distinct()]
            : unnamed(given.Any(setting => setting.TakenBy.Contains(PredictorKind.KnnTspi)));
        if (given.FirstOrDefault(setting => !setting.TakenBy.Intersect(kinds).Any()) is (Option idle, PredictorKind[] takers))
        {
            throw new Refusal($"{idle.Name} is not a setting of {string.Join(" or ", kinds)}; use it with --predictor {string.Join(" or ", takers)}.");
        }

        if (arguments.GetValue(_tune) && arguments.Has(_neighbors))
        {
            throw new Refusal("--tune chooses the number of neighbors; leave out either it or --neighbors.");
        }

        if (arguments.GetValue(_tune) && arguments.GetValue(_window) is int longest and < 3)
        {
            throw new Refusal($"--window is {longest}, but --tune tries windows from 3 up to it; give 3 or more.");
        }

        var settings = new PredictorSettings(kinds)
        {
            Horizon = arguments.GetValue(_horizon),
            Window = arguments.GetValue(_window),
            Neighbors = arguments.GetValue(_neighbors),
            Distance = arguments.Member<IDistance>(_distance, typeof(DistanceMeasure)),
            Estimate = arguments.Member<IComplexityEstimate>(_estimate, typeof(ComplexityEstimate)),
            Ensemble = arguments.Member<IEnsembleFunction>(_ensemble, typeof(EnsembleFunction)),
            Rescaling = arguments.Choice<Rescaling>(_rescaling),
            Tune = arguments.GetValue(_tune),
            Minimum = arguments.Number(_minimum),
            Maximum = arguments.Number(_maximum),
            Point = arguments.Choice<PointForecast>(_point) ?? PointForecast.Median,
        };
        if (settings.Minimum > settings.Maximum)
        {
            throw new Refusal($"--min is {settings.Minimum}, but it must be no more than --max, {settings.Maximum}.");
        }

        settings.Check();
        return settings;
    }
}
