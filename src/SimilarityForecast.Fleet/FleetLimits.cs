namespace SimilarityForecast.Fleet;

/// <summary>The largest input that the fleet accepts. Its page of the manual states the same figures.</summary>
internal static class FleetLimits
{
    /// <summary>The characters of an id or a covariate's name. An id is part of every storage key, and stores bound those.</summary>
    public const int Name = 200;

    /// <summary>The values and covariate entries of one append, which is stored well within Orleans's time for a call.</summary>
    public const int Batch = 1_000_000;

    /// <summary>A series' dates times its columns. At 18 bytes each at worst, it can be read in one message.</summary>
    public const int Cells = 5_000_000;

    /// <summary>The bytes of a forecast, which leaves some of Orleans's 100 MB for the rest of its message.</summary>
    public const int ForecastBytes = 90_000_000;

    public const int Threads = 1024;
}
