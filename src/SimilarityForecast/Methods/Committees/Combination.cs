using SimilarityForecast.Internal;

namespace SimilarityForecast;

/// <summary>How a <see cref="Committee"/> turns its members' forecasts into one.</summary>
public enum Combination
{
    /// <summary>The mean of each step.</summary>
    Mean,

    /// <summary>The median of each step. A member's weight is then the share of the steps that it decided.</summary>
    Median,

    /// <summary>A mean weighted by each member's errors at rolling origins in the series, for the horizon asked for.</summary>
    Validated,
}
