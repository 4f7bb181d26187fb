using SimilarityForecast.Distances;
using SimilarityForecast.Internal;

namespace SimilarityForecast;

/// <summary>
/// The hybrid selector of Abbas and Arif: of the past windows that correlate with the latest one, the nearest gives its next value.
/// </summary>
/// <remarks>A series needs at least one value more than the window.</remarks>
public sealed record HybridKnn : IKnnPredictor
{
    private const double DefaultThreshold = 0.8;

    /// <summary>Creates a predictor that takes its window from each series that it is fitted to.</summary>
    public HybridKnn()
    {
    }

    /// <summary>Creates the predictor.</summary>
    /// <param name="window">The number of values compared, from 2 to 100,000.</param>
    public HybridKnn(int window) => Window = window;

    /// <inheritdoc cref="KnnTspi.Window"/>
    public int? Window { get; init => field = value is int window ? KnnRules.Window(window, shortest: 2) : null; }

    /// <summary>The distance between two windows; by default <see cref="DistanceMeasure.Chebyshev"/>.</summary>
    public IDistance Distance { get; init => field = KnnRules.Distance(value); } = DistanceMeasure.Chebyshev;

    /// <summary>
    /// The uncentered correlation with the query, from -1 to 1, that a window must exceed; by default 0.8. If no window does, all are
    /// searched.
    /// </summary>
    public double Threshold { get; init => field = Guard.InRange(value, -1, 1, nameof(Threshold)); } = DefaultThreshold;

    /// <summary>
    /// Whether the last position is left out of the distance from the second step on; by default true. That position holds the previous
    /// neighbor's next value, which would favor the window after that neighbor.
    /// </summary>
    public bool AvoidBias { get; init; } = true;

    /// <inheritdoc cref="KnnTspi.MaxDegreeOfParallelism"/>
    public int? MaxDegreeOfParallelism { get; init => field = Guard.Threads(value, nameof(MaxDegreeOfParallelism)); }

    int IKnnPredictor.Neighbors => 1;

    /// <inheritdoc/>
    public IForecastModel Fit(ReadOnlySpan<double> series) => KnnRules.Fit(this, series);

    /// <summary>The method's name and settings.</summary>
    public override string ToString() => KnnRules.Print(
        nameof(HybridKnn),
        ("window", Window, null),
        ("distance", Distance, DistanceMeasure.Chebyshev),
        ("threshold", Threshold, DefaultThreshold),
        ("avoid bias", AvoidBias, true));

    KnnSettings IKnnPredictor.SettingsFor(ReadOnlySpan<double> series) =>
        new(Window ?? KnnRules.WindowFrom(series, windowsLost: 1), 1, Distance, MaxDegreeOfParallelism) { Threshold = Threshold, AvoidBias = AvoidBias };

    IKnnPredictor IKnnPredictor.With(int window, int neighbors) => this with { Window = window };

    IKnnPredictor IKnnPredictor.WithThreads(int? threads) => this with { MaxDegreeOfParallelism = threads };
}
