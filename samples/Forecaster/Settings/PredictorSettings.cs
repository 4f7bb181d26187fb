using SimilarityForecast;
using SimilarityForecast.Baselines;
using SimilarityForecast.Complexity;
using SimilarityForecast.Distances;
using SimilarityForecast.Ensembles;
using SimilarityForecast.Evaluation;
using SimilarityForecast.Seasonality;

namespace Forecaster.Settings;

/// <summary>What the user asked of the predictors. Whatever is null is taken from each series, or left at the library's default.</summary>
internal sealed record PredictorSettings(PredictorKind[] Kinds)
{
    private const int FewestSteps = 12;

    public int? Horizon { get; init; }

    public int? Window { get; init; }

    public int? Neighbors { get; init; }

    public IDistance? Distance { get; init; }

    public IComplexityEstimate? Estimate { get; init; }

    public IEnsembleFunction? Ensemble { get; init; }

    public Rescaling? Rescaling { get; init; }

    public bool Tune { get; init; }

    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    public PointForecast Point { get; init; }

    public SeriesPool? Pool { get; init; }

    /// <summary>The horizon that was given, or else the fewest whole periods that make twelve steps.</summary>
    public int HorizonFor(int? period) => Horizon ?? (period is int steps ? (FewestSteps + steps - 1) / steps * steps : FewestSteps);

    /// <summary>A horizon that leaves most of a series to fit on.</summary>
    public static int HeldOut(int horizon, int length) => Math.Clamp(length / 4, 1, horizon);

    /// <summary>Has the library refuse a setting out of range now, and not once for each series.</summary>
    public void Check()
    {
        new Naive().Predict([0], Horizon ?? 1);
        Array.ForEach(Kinds, kind => Create(kind, new double[FewestSteps], period: 1, givenPeriod: null, horizon: 1));
    }

    /// <summary>Creates a predictor for one series.</summary>
    /// <param name="kind">Which predictor.</param>
    /// <param name="values">The values that its settings may be taken from, which a test part is not among.</param>
    /// <param name="period">The period that the user or the dates give; null to detect it.</param>
    /// <param name="givenPeriod">That of the user alone, for a predictor that reads the dates itself.</param>
    /// <param name="horizon">The number of steps that it is meant for.</param>
    public IPredictor Create(PredictorKind kind, double[] values, int? period, int? givenPeriod, int horizon)
    {
        var defaults = new KnnTspi();
        int k = Neighbors ?? defaults.Neighbors;
        IEnsembleFunction ensemble = Ensemble ?? defaults.Ensemble;
        return kind switch
        {
            PredictorKind.AutoKnn => new AutoKnn { Period = givenPeriod, Pool = Pool, Minimum = Minimum, Maximum = Maximum, Point = Point },
            PredictorKind.LearnedKnn => new LearnedKnn { Period = givenPeriod, Pool = Pool },
            PredictorKind.KnnTspi => Tuned(new KnnTspi(Length(), k)
            {
                Distance = Distance ?? defaults.Distance,
                Complexity = Estimate ?? defaults.Complexity,
                Ensemble = ensemble,
                Rescaling = Rescaling ?? defaults.Rescaling,
            }),
            PredictorKind.KnnTsp => Tuned(new KnnTsp(Length(), k) { Distance = Corrected(defaults.Distance), Ensemble = ensemble }),
            PredictorKind.GlobalKnn => Tuned(new GlobalKnn(Length(), k) { Distance = Corrected(defaults.Distance), Ensemble = ensemble }),
            PredictorKind.HybridKnn => Tuned(new HybridKnn(Length()) { Distance = Corrected(new HybridKnn().Distance) }),
            PredictorKind.Theta => new Theta(Season()),
            PredictorKind.HoltWinters => new HoltWinters(Season()),
            PredictorKind.SimpleExponentialSmoothing => new SimpleExponentialSmoothing(),
            PredictorKind.MovingAverage => new MovingAverage(Length()),
            PredictorKind.SeasonalNaive => new SeasonalNaive(Season()),
            PredictorKind.Drift => new Drift(),
            _ => new Naive(),
        };

        int Season() => period ?? Period.Detect(values) ?? 1;

        // A known period comes first, where the series holds it twice with three candidates to spare. Otherwise the library chooses.
        int Length() => Window ?? (period is int steps and >= 3 && values.Length >= (2 * steps) + 3 ? steps : defaults.Predict(values, 1).Window!.Value);

        IPredictor Tuned(IPredictor knn) => Tune ? Tuner.Over(Tuner.Grid(knn, Window ?? Math.Max(3, Length())), HeldOut(horizon, values.Length)) : knn;
    }

    /// <summary>Only <see cref="KnnTspi"/> has an estimate of its own. The others take it as a part of their distance.</summary>
    private IDistance Corrected(IDistance usual) => Estimate is null ? Distance ?? usual : (Distance ?? usual).CorrectedBy(Estimate);
}
