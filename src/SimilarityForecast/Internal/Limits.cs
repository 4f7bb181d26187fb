namespace SimilarityForecast.Internal;

/// <summary>The largest input that the library accepts. The README states the same figures.</summary>
internal static class Limits
{
    /// <summary>The most covariates of one series. Each adds to the time and memory of learning.</summary>
    public const int Covariates = 100;

    /// <summary>Leaves room to square and sum a window's differences, and for a forecast to grow.</summary>
    public const double Magnitude = 1e120;

    public const int Length = 100_000_000;

    /// <summary>The values of all series in a pool, which copies them.</summary>
    public const int PoolValues = 100_000_000;

    public const int Window = 100_000;

    public const int Neighbors = 10_000;

    public const int Horizon = 1_000_000;

    /// <summary>The neighbors that one forecast lists, over all of its steps.</summary>
    public const int NeighborsPerForecast = 100_000_000;
}
