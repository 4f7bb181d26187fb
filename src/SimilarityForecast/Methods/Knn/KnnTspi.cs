using SimilarityForecast.Complexity;
using SimilarityForecast.Distances;
using SimilarityForecast.Ensembles;
using SimilarityForecast.Internal;

namespace SimilarityForecast;

/// <summary>
/// kNN-TSPI (Parmezan and Batista, 2015; Parmezan et al., 2022): forecasts from the past windows whose shape is nearest to the latest
/// one's, whatever their level and spread. Neighbors overlap neither each other nor the query.
/// </summary>
/// <remarks>A series needs at least twice the window plus one values.</remarks>
public sealed record KnnTspi : IKnnPredictor
{
    private const int DefaultNeighbors = 5;

    /// <summary>Creates a predictor with five neighbors that takes its window from each series that it is fitted to.</summary>
    public KnnTspi()
    {
    }

    /// <summary>Creates the predictor.</summary>
    /// <param name="window">The number of values compared, from 2 to 100,000. One seasonal cycle is a good start.</param>
    /// <param name="neighbors">The most windows that a step uses, from 1 to 10,000.</param>
    public KnnTspi(int window, int neighbors)
    {
        Window = window;
        Neighbors = neighbors;
    }

    /// <summary>
    /// The number of values compared. If null it is the series' period; without one it is 12, or less for a short series.
    /// <see cref="Forecast.Window"/> tells which was taken.
    /// </summary>
    public int? Window { get; init => field = value is int window ? KnnRules.Window(window, shortest: 2) : null; }

    /// <summary>The most windows that a step uses. If fewer are found, those are used.</summary>
    public int Neighbors { get; init => field = KnnRules.Neighbors(value); } = DefaultNeighbors;

    /// <summary>The distance between two z-normalized windows; by default <see cref="DistanceMeasure.Euclidean"/>.</summary>
    public IDistance Distance { get; init => field = KnnRules.Distance(value); } = DistanceMeasure.Euclidean;

    /// <summary>
    /// The estimate whose ratio between two windows multiplies their distance; by default
    /// <see cref="ComplexityEstimate.SquaredDifference"/>.
    /// </summary>
    public IComplexityEstimate Complexity
    {
        get;
        init => field = Guard.NotNull(value, "an estimate, or ComplexityEstimate.None to turn the factor off", nameof(Complexity));
    } = ComplexityEstimate.SquaredDifference;

    /// <summary>How the neighbors become a forecast; by default <see cref="EnsembleFunction.Mean"/>.</summary>
    public IEnsembleFunction Ensemble { get; init => field = KnnRules.Ensemble(value); } = EnsembleFunction.Mean;

    /// <summary>How a neighbor's next step is put on the query's scale; by default <see cref="Rescaling.Capped"/>.</summary>
    public Rescaling Rescaling { get; init => field = Guard.Defined(value, nameof(Rescaling)); }

    /// <summary>The most threads that a long search uses; null, the default, for every core. Results do not depend on it.</summary>
    public int? MaxDegreeOfParallelism { get; init => field = Guard.Threads(value, nameof(MaxDegreeOfParallelism)); }

    /// <inheritdoc/>
    public IForecastModel Fit(ReadOnlySpan<double> series) => KnnRules.Fit(this, series);

    /// <summary>The method's name and settings.</summary>
    public override string ToString() => KnnRules.Print(
        nameof(KnnTspi),
        ("window", Window, null),
        ("neighbors", Neighbors, Window is null ? DefaultNeighbors : null),
        ("distance", Distance, DistanceMeasure.Euclidean),
        ("complexity", Complexity, ComplexityEstimate.SquaredDifference),
        ("ensemble", Ensemble, EnsembleFunction.Mean),
        ("rescaling", Rescaling, Rescaling.Capped));

    KnnSettings IKnnPredictor.SettingsFor(ReadOnlySpan<double> series)
    {
        int window = Window ?? KnnRules.WindowFrom(series, windowsLost: 2);
        return new(window, Neighbors, Distance, MaxDegreeOfParallelism)
        {
            Complexity = Complexity,
            Ensemble = Ensemble,
            Rescaling = Rescaling,
            Lag = window + 1,
            Exclusion = window,
        };
    }

    IKnnPredictor IKnnPredictor.With(int window, int neighbors) => this with { Window = window, Neighbors = neighbors };

    IKnnPredictor IKnnPredictor.WithThreads(int? threads) => this with { MaxDegreeOfParallelism = threads };
}
