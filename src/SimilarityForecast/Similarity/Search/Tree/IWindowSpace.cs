using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>Windows as points whose distance is Euclidean, times a complexity factor: what a <see cref="WindowTree"/> holds.</summary>
internal interface IWindowSpace
{
    /// <summary>The number of a point's coordinates.</summary>
    int Dimensions { get; }

    /// <summary>The most dimensions that the points can span.</summary>
    int Rank { get; }

    /// <summary>The windows are those that start from <see cref="First"/> up to this.</summary>
    int End { get; }

    int First { get; }

    /// <summary>Brings the coordinates into the range where <see cref="float"/> serves.</summary>
    Frame<OneLane> Frame { get; }

    /// <summary>Lays out the points and the complexities of a batch's windows.</summary>
    void Read(WindowBatch batch);

    /// <summary>Writes the distances of a batch's windows from a point of some complexity. Several threads may call it.</summary>
    void Measure(WindowBatch batch, ReadOnlySpan<double> query, double complexity, Span<double> distances);
}
