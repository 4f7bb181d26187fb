namespace SimilarityForecast;

/// <summary>How <see cref="KnnTspi"/> puts a neighbor's next step on the query's scale.</summary>
/// <remarks>The gain is the query's deviation over the neighbor's, or 1 for a flat neighbor.</remarks>
public enum Rescaling
{
    /// <summary>
    /// The step times the gain, but at most 1.5 times. Lines and periodic patterns continue exactly and nothing blows up;
    /// fast exponential growth falls short.
    /// </summary>
    Capped,

    /// <summary>The step times the gain, as the paper prints it. A nearly flat neighbor can blow the forecast up.</summary>
    Plain,

    /// <summary>
    /// As <see cref="Plain"/>, but a neighbor that varies no more than the query is normalized together with its next value,
    /// as in the ports of the authors' code. It is good at direction and on short noisy series, but does not continue a line exactly.
    /// </summary>
    Inclusive,
}
