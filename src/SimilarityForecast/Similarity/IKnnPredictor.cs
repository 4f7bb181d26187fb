namespace SimilarityForecast;

/// <summary>A kNN predictor, whose <see cref="IPredictor.Fit"/> gives a <see cref="KnnModel"/>.</summary>
internal interface IKnnPredictor : IPredictor
{
    /// <summary>Null if it is taken from the series.</summary>
    int? Window { get; }

    int Neighbors { get; }

    int? MaxDegreeOfParallelism { get; }

    /// <summary>The settings of a fit to a series.</summary>
    KnnSettings SettingsFor(ReadOnlySpan<double> series);

    /// <summary>The same predictor with another window and, if it has one, another k.</summary>
    IKnnPredictor With(int window, int neighbors);

    IKnnPredictor WithThreads(int? threads);
}
