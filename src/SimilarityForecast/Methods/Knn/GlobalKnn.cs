using SimilarityForecast.Distances;
using SimilarityForecast.Ensembles;
using SimilarityForecast.Internal;

namespace SimilarityForecast;

/// <summary>
/// kNN regression on a table of lagged values: each window of the fitted series is a row, and its next value is the target.
/// </summary>
/// <remarks>
/// A series needs at least one value more than the window. <see cref="IForecastModel.Append"/> moves the query, but adds no row.
/// </remarks>
public sealed record GlobalKnn : IKnnPredictor
{
    /// <summary>Creates the predictor.</summary>
    /// <param name="window">The number of values compared, from 1 to 100,000.</param>
    /// <param name="neighbors">The most windows that a step uses, from 1 to 10,000.</param>
    public GlobalKnn(int window, int neighbors)
    {
        Window = window;
        Neighbors = neighbors;
    }

    /// <summary>The number of values compared.</summary>
    public int Window { get; init => field = KnnRules.Window(value); }

    /// <inheritdoc cref="KnnTspi.Neighbors"/>
    public int Neighbors { get; init => field = KnnRules.Neighbors(value); }

    /// <summary>The distance between two windows; by default <see cref="DistanceMeasure.Euclidean"/>.</summary>
    public IDistance Distance { get; init => field = KnnRules.Distance(value); } = DistanceMeasure.Euclidean;

    /// <inheritdoc cref="KnnTspi.Ensemble"/>
    public IEnsembleFunction Ensemble { get; init => field = KnnRules.Ensemble(value); } = EnsembleFunction.Mean;

    /// <inheritdoc cref="KnnTspi.MaxDegreeOfParallelism"/>
    public int? MaxDegreeOfParallelism { get; init => field = Guard.Threads(value, nameof(MaxDegreeOfParallelism)); }

    int? IKnnPredictor.Window => Window;

    /// <inheritdoc/>
    public IForecastModel Fit(ReadOnlySpan<double> series) => KnnRules.Fit(this, series);

    /// <summary>The method's name and settings.</summary>
    public override string ToString() => KnnRules.Print(nameof(GlobalKnn), Window, Neighbors, Distance, Ensemble);

    KnnSettings IKnnPredictor.SettingsFor(ReadOnlySpan<double> series) =>
        new(Window, Neighbors, Distance, MaxDegreeOfParallelism) { Ensemble = Ensemble, Learns = false };

    IKnnPredictor IKnnPredictor.With(int window, int neighbors) => this with { Window = window, Neighbors = neighbors };

    IKnnPredictor IKnnPredictor.WithThreads(int? threads) => this with { MaxDegreeOfParallelism = threads };
}
