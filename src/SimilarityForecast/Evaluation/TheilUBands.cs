namespace SimilarityForecast.Evaluation;

/// <summary>The number of series in each of the ranges of Theil's U that Parmezan and others (2022) report.</summary>
/// <param name="Reliable">U is at most 0.55.</param>
/// <param name="Better">U is above 0.55 and below 1.</param>
/// <param name="Equal">U is 1: as good as repeating the previous actual value.</param>
/// <param name="Worse">U is above 1.</param>
/// <param name="Undefined">The method failed, or the actual values never change.</param>
public readonly record struct TheilUBands(int Reliable, int Better, int Equal, int Worse, int Undefined)
{
    /// <summary>The number of series with U below 1.</summary>
    public int BelowOne => Reliable + Better;

    internal static TheilUBands Of(double[] scores) =>
        new(
            scores.Count(u => u <= 0.55),
            scores.Count(u => u is > 0.55 and < 1),
            scores.Count(u => u == 1),
            scores.Count(u => u > 1),
            scores.Count(double.IsNaN));
}
